import type { SiteContext } from "../site-context.js";
import type { Neighbourhood } from "./neighbourhood.js";
import { Slopes } from "./slopes.js";

const MOST_ROUNDS = 6;

/**
 * Filters one date's wrapped residuals in space. Each point's phasor is added to its neighbours' mean phasor, which
 * counts as far as they agree. That removes most of the noise where the field is smooth, and fades where it is rough.
 */
export class PhaseFilter {
  /** After `apply`, for the living points: the phasor of the residual; */
  readonly cosines: Float64Array;
  readonly sines: Float64Array;
  /** and the filtered residual, within ±π, with its variance. */
  readonly filteredRad: Float64Array;
  readonly varianceRad2: Float32Array;
  /** The squared length of its neighbours' mean phasor: 1 where they agree, and near 0 in noise. */
  readonly powers: Float32Array;
  readonly slopes: Slopes;
  /** The neighbours' mean phasor. */
  private readonly meanCosines: Float64Array;
  private readonly meanSines: Float64Array;

  constructor(
    private readonly site: SiteContext,
    private readonly neighbourhood: Neighbourhood,
  ) {
    this.cosines = new Float64Array(site.points);
    this.sines = new Float64Array(site.points);
    this.filteredRad = new Float64Array(site.points);
    this.varianceRad2 = new Float32Array(site.points);
    this.meanCosines = new Float64Array(site.points);
    this.meanSines = new Float64Array(site.points);
    this.powers = new Float32Array(site.points);
    this.slopes = new Slopes(site);
  }

  apply(residualRad: Float64Array): void {
    const { site, neighbourhood, cosines, sines, meanCosines, meanSines, filteredRad, varianceRad2 } = this;
    const { living, noiseRad2 } = neighbourhood;
    const { ownWeight, nominalNoiseRad2, filteredNoiseShare, halfSayPower, roughPower } = site.parameters;
    for (let point = 0; point < site.points; point++) {
      cosines[point] = living[point] ? Math.cos(residualRad[point]) : 0;
      sines[point] = living[point] ? Math.sin(residualRad[point]) : 0;
    }
    const rough: number[] = [];
    for (let point = 0; point < site.points; point++) {
      if (!living[point]) continue;
      this.level(point);
      const power = this.power(point);
      if (power < roughPower && power < roughPower * Math.exp(-neighbourhood.mean(point, noiseRad2))) rough.push(point);
    }
    this.findSlopes(rough, residualRad);
    for (let point = 0; point < site.points; point++) {
      if (!living[point]) continue;
      const power = this.power(point);
      this.powers[point] = power;
      const say = power / (power + halfSayPower + 1e-9);
      const own = (ownWeight * nominalNoiseRad2) / (nominalNoiseRad2 + noiseRad2[point]);
      const real = own * cosines[point] + say * meanCosines[point];
      const imaginary = own * sines[point] + say * meanSines[point];
      filteredRad[point] = Math.atan2(imaginary, real);
      varianceRad2[point] =
        filteredNoiseShare * Math.max(0, (say + own) ** 2 / (real * real + imaginary * imaginary + 1e-9) - 1);
    }
  }

  private level(point: number): void {
    this.meanCosines[point] = this.neighbourhood.mean(point, this.cosines) || 0;
    this.meanSines[point] = this.neighbourhood.mean(point, this.sines) || 0;
  }

  private power(point: number): number {
    return this.meanCosines[point] ** 2 + this.meanSines[point] ** 2;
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
    const cosine = neighbourhood.meanOf(point, (other) => Math.cos(levelRad(other)));
    const sine = neighbourhood.meanOf(point, (other) => Math.sin(levelRad(other)));
    const isKept = cosine * cosine + sine * sine > Math.max(leastPower, this.power(point));
    if (isKept) [this.meanCosines[point], this.meanSines[point]] = [cosine, sine];
    else slopes.drop(point);
    return isKept;
  }
}
