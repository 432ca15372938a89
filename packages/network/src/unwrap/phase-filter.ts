import { angleRad, cosine, decay, sine } from "@arcwatch/core";
import type { SiteContext } from "../site-context.js";
import type { Neighbourhood } from "./neighbourhood.js";
import { Slopes } from "./slopes.js";

const MOST_ROUNDS = 6;

/**
 * Filters one date's wrapped residuals in space. Each point's phasor is added to its neighbours' mean phasor, which
 * counts as far as they agree. That removes most of the noise where the field is smooth, and fades where it is rough.
 */
export class PhaseFilter {
  /** After `apply`, for the living points: the cosine and the sine of the residual, side by side; */
  readonly phasors: Float64Array;
  /** and the filtered residual, within ±π, with its variance. */
  readonly filteredRad: Float64Array;
  readonly varianceRad2: Float32Array;
  /** The squared length of its neighbours' mean phasor: 1 where they agree, and near 0 in noise. */
  readonly powers: Float32Array;
  readonly slopes: Slopes;
  /** The neighbours' mean phasor. */
  private readonly means: Float64Array;

  constructor(
    private readonly site: SiteContext,
    private readonly neighbourhood: Neighbourhood,
  ) {
    this.phasors = new Float64Array(2 * site.points);
    this.filteredRad = new Float64Array(site.points);
    this.varianceRad2 = new Float32Array(site.points);
    this.means = new Float64Array(2 * site.points);
    this.powers = new Float32Array(site.points);
    this.slopes = new Slopes(site);
  }

  apply(residualRad: Float64Array): void {
    const { site, neighbourhood, phasors, means, powers, filteredRad, varianceRad2 } = this;
    const { living, noiseRad2 } = neighbourhood;
    const { ownWeight, nominalNoiseRad2, filteredNoiseShare, halfSayPower, roughPower } = site.parameters;
    for (let point = 0; point < site.points; point++) {
      phasors[2 * point] = living[point] ? cosine(residualRad[point]) : 0;
      phasors[2 * point + 1] = living[point] ? sine(residualRad[point]) : 0;
    }
    const rough: number[] = [];
    for (let point = 0; point < site.points; point++) {
      if (!living[point]) continue;
      this.level(point);
      const power = powers[point];
      if (power < roughPower && power < roughPower * decay(neighbourhood.mean(point, noiseRad2))) rough.push(point);
    }
    this.findSlopes(rough, residualRad);
    for (let point = 0; point < site.points; point++) {
      if (!living[point]) continue;
      const power = powers[point];
      const say = power / (power + halfSayPower + 1e-9);
      const own = (ownWeight * nominalNoiseRad2) / (nominalNoiseRad2 + noiseRad2[point]);
      const real = own * phasors[2 * point] + say * means[2 * point];
      const imaginary = own * phasors[2 * point + 1] + say * means[2 * point + 1];
      filteredRad[point] = angleRad(imaginary, real);
      varianceRad2[point] =
        filteredNoiseShare * Math.max(0, (say + own) ** 2 / (real * real + imaginary * imaginary + 1e-9) - 1);
    }
  }

  /** The cosine of a point's residual against its neighbours' alone, whose mean is 0 in noise. NaN without neighbours. */
  agreement(point: number): number {
    const { phasors, means } = this;
    const product = phasors[2 * point] * means[2 * point] + phasors[2 * point + 1] * means[2 * point + 1];
    return product / Math.sqrt(this.powers[point]);
  }

  private level(point: number): void {
    const { means } = this;
    this.neighbourhood.meanOfPair(point, this.phasors, means);
    this.powers[point] = means[2 * point] ** 2 + means[2 * point + 1] ** 2;
  }

  /** Neighbours that disagree may agree once a slope is taken out. The clear slopes are carried on into the unclear. */
  private findSlopes(rough: readonly number[], residualRad: Float64Array): void {
    const { slopes } = this;
    const { living } = this.neighbourhood;
    const { slopedPower, carriedSlopePower } = this.site.parameters;
    slopes.clear();
    let left = rough.filter(
      (point) => !(slopes.fit(point, residualRad, living) && this.tilt(point, residualRad, slopedPower)),
    );
    for (let round = 0, before = rough.length; round < MOST_ROUNDS && left.length < before; round++) {
      before = left.length;
      left = left.filter(
        (point) => !(slopes.carryTo(point, residualRad, living) && this.tilt(point, residualRad, carriedSlopePower)),
      );
    }
    for (const point of slopes.dropNarrow(rough)) this.level(point);
  }

  /** Takes a point's slope out of its neighbours' mean phasor if that makes it long enough, and else drops the slope. */
  private tilt(point: number, residualRad: Float64Array, leastPower: number): boolean {
    const { neighbourhood, slopes } = this;
    const levelRad = (other: number): number => residualRad[other] - slopes.riseRad(point, point, other);
    const real = neighbourhood.meanOf(point, (other) => cosine(levelRad(other)));
    const imaginary = neighbourhood.meanOf(point, (other) => sine(levelRad(other)));
    const power = real * real + imaginary * imaginary;
    const isKept = power > Math.max(leastPower, this.powers[point]);
    if (isKept) [this.means[2 * point], this.means[2 * point + 1], this.powers[point]] = [real, imaginary, power];
    else slopes.drop(point);
    return isKept;
  }
}
