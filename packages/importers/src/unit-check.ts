import { InputError } from "@arcwatch/core";
import { quote, type WarningCounter } from "@arcwatch/formats/toolkit";
import { type LengthUnit, metresPer, type TableClues, type Unit } from "./delivery.js";
import { SampledMedian, type SeriesFit } from "./series-fit.js";
import type { Understood } from "./understand.js";

const LENGTHS: LengthUnit[] = ["mm", "cm", "m"];
const ASK = "give --units mm, cm, m or rad";
/** The largest value below which a whole file cannot be millimetres: noise alone is more. */
const LEAST_MM = 0.5;
/** No radar's series keep this close to their lines. Below the range, only rounding is left, as in a model's values. */
const TOO_SMOOTH_MM = [0.035, 0.2];
/** No stack's typical point strays this far from its line. */
const TOO_ROUGH_MM = 100;
/** A velocity may be projected to the vertical, or come from another model than a line. */
const RATIO_TOLERANCE = 1.45;

const short = (value: number): number => Number(value.toPrecision(2));

/** Checks a table's unit and sign against its velocities, its headers and the size of its values. */
export class UnitCheck {
  private low = Infinity;
  private high = -Infinity;
  private readonly scatter = new SampledMedian();
  /** Sums over the points of the products of the published velocity v and the series' own rate r. */
  private readonly sums = { count: 0, vv: 0, vr: 0, rr: 0 };

  constructor(
    private readonly file: string,
    private readonly delivery: Understood,
    private readonly clues: TableClues,
    private readonly warnings: WarningCounter,
  ) {}

  /** Takes a point's least and greatest value, its line and its published velocity. */
  add(low: number, high: number, fit: SeriesFit | undefined, velocity = Number.NaN): void {
    this.low = Math.min(this.low, low);
    this.high = Math.max(this.high, high);
    if (!fit) return;
    if (fit.count >= 10) this.scatter.add(fit.scatter);
    // -9999 is no velocity.
    if (!(Math.abs(velocity) < 9999)) return;
    this.sums.count++;
    this.sums.vv += velocity ** 2;
    this.sums.vr += velocity * fit.ratePerYear;
    this.sums.rr += fit.ratePerYear ** 2;
  }

  /** The delivery with the unit that the clues agree on. Where they disagree, it asks; a flag is only warned of. */
  settle(): Understood {
    const ratios = this.ratios();
    this.checkSign(ratios);
    const { delivery } = this;
    const shown = this.unitByVelocity(ratios);
    const settled: Understood = shown
      ? { ...delivery, unit: shown, unitFrom: "clues", conventions: { ...delivery.conventions, units: shown } }
      : delivery;
    const isConfirmed = ratios !== undefined && this.clues.velocity?.unit !== undefined;
    if (settled.unitFrom !== "flag" && !isConfirmed) this.checkSize(settled);
    return settled.unit === "rad" && this.fitsOneCycle() ? { ...settled, unit: "wrapped" } : settled;
  }

  /** The series' rates over the velocities, by the regression of each on the other. Undefined where unrelated. */
  private ratios(): [least: number, most: number] | undefined {
    const { count, vv, vr, rr } = this.sums;
    const explained = Math.min(1, (vr * vr) / (vv * rr));
    const isRelated = explained >= 0.5 && explained * (count - 1) > 36 * (1 - explained);
    return count >= 3 && isRelated ? [vr / vv, rr / vr] : undefined;
  }

  private checkSign(ratios?: [number, number]): void {
    const { conventions, sign } = this.delivery;
    const { saysAway, velocity } = this.clues;
    if (conventions.phaseSign !== undefined) return;
    const ask =
      "give --phase-sign 1 if positive in the date columns is toward the satellite, and --phase-sign -1 if away";
    if (saysAway && sign === 1) throw new InputError(`${this.file} speaks of ${quote(saysAway)}; ${ask}`);
    if (velocity && ratios && Math.sign(ratios[0]) !== sign) {
      const units = this.delivery.unitFrom === "assumed" ? "; check --units too" : "";
      throw new InputError(`${this.file}: its series run against its column ${quote(velocity.column)}; ${ask}${units}`);
    }
  }

  /** Another unit than the delivery's, where the velocities show it and nothing states otherwise. */
  private unitByVelocity(ratios?: [number, number]): LengthUnit | undefined {
    const { unit, unitFrom, wavelengthM } = this.delivery;
    const { velocity } = this.clues;
    if (!velocity) return undefined;
    const column = `its column ${quote(velocity.column)}`;
    if (!ratios) {
      if (unitFrom !== "assumed" || (velocity.unit ?? unit) === unit) return undefined;
      throw new InputError(`${this.file} states no unit for its dates, and ${column} is not in mm; ${ASK}`);
    }
    const [least, most] = ratios.map(Math.abs);
    const fits = (candidate: Unit): boolean =>
      (velocity.unit ? [velocity.unit] : [...LENGTHS, candidate]).some((ofVelocity) => {
        const expected = metresPer(ofVelocity, wavelengthM) / metresPer(candidate, wavelengthM);
        return expected > least / RATIO_TOLERANCE && expected < most * RATIO_TOLERANCE;
      });
    if (fits(unit)) return undefined;
    const others = [...LENGTHS, "rad" as const].filter(fits);
    if (unitFrom === "assumed" && velocity.unit && others.length === 1 && others[0] !== "rad") return others[0];
    const finding = `its series change ${short(least)} times as fast as ${column} says, which does not fit ${unit}`;
    if (unitFrom !== "flag" && others.length > 0) {
      throw new InputError(`${this.file}: ${finding} but fits ${others.join(" or ")}; ${ASK}`);
    }
    this.warnings.note(`${finding}; check --units`);
    return undefined;
  }

  private checkSize({ unit, unitFrom, wavelengthM }: Understood): void {
    const largest = Math.max(-this.low, this.high);
    const scatter = this.scatter.count >= 10 ? this.scatter.value : Number.NaN;
    const strays = `its typical point strays ${short(scatter)} from its line`;
    const ask = (cause: string): InputError => new InputError(`${this.file} states no unit, and ${cause}; ${ASK}`);
    if (unitFrom !== "assumed") {
      if (unit === "mm" || !(1000 * scatter * metresPer(unit, wavelengthM) > TOO_ROUGH_MM)) return;
      throw new InputError(`${this.file} should be in ${unit}, but ${strays}, which is too much; ${ASK}`);
    }
    if (largest > 0 && largest < LEAST_MM) {
      throw ask(`its largest value, ${Number(largest.toPrecision(3))}, is too small for millimetres`);
    }
    if (scatter > TOO_SMOOTH_MM[0] && scatter < TOO_SMOOTH_MM[1]) throw ask(`${strays}, too little for millimetres`);
    if (this.fitsOneCycle() && this.high - this.low > 6.2 && scatter > 1)
      throw ask("its values fill one cycle of wrapped phase");
    if (scatter >= TOO_SMOOTH_MM[1] && scatter < 2 * TOO_SMOOTH_MM[1]) {
      this.warnings.note(
        `${strays}, which is little for millimetres; if it is in cm, import it afresh with --units cm`,
      );
    }
  }

  private fitsOneCycle(): boolean {
    return (this.low >= -3.15 && this.high <= 3.15) || (this.low >= 0 && this.high <= 6.29);
  }
}
