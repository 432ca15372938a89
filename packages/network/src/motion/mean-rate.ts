// The sum of the weights; then for time (yr), phase (rad) and the regressors of height and temperature, each one's
// mean and its sum of products with time about the means.
const WEIGHT = 0;
const TIME = 1;
const PHASE = 3;
const HEIGHT = 5;
const THERMAL = 7;
export const MEAN_RATE_FLOATS = 9;

/** A straight line through each point's whole record, by running sums that single precision can hold (Welford's). */
export class MeanRates {
  constructor(private readonly floats: Float32Array) {}

  add(point: number, years: number, phaseRad: number, regressors: Float64Array, weight: number): void {
    const { floats } = this;
    const at = point * MEAN_RATE_FLOATS;
    const total = floats[at + WEIGHT] + weight;
    const share = weight / total;
    const lever = weight * (1 - share) * (years - floats[at + TIME]);
    floats[at + WEIGHT] = total;
    this.accumulate(at + TIME, years, share, lever);
    this.accumulate(at + PHASE, phaseRad, share, lever);
    this.accumulate(at + HEIGHT, regressors[0], share, lever);
    this.accumulate(at + THERMAL, regressors[1], share, lever);
  }

  private accumulate(at: number, value: number, share: number, lever: number): void {
    const apart = value - this.floats[at];
    this.floats[at] += share * apart;
    this.floats[at + 1] += lever * apart;
  }

  reset(point: number): void {
    this.floats.fill(0, point * MEAN_RATE_FLOATS, (point + 1) * MEAN_RATE_FLOATS);
  }

  /** With the given height and thermal expansion taken out; NaN before the second date. */
  rateRadPerYear(point: number, heightM: number, thermalMmPerC: number): number {
    const at = point * MEAN_RATE_FLOATS;
    return this.motion(at + 1, heightM, thermalMmPerC) / this.floats[at + TIME + 1];
  }

  /** The line at time zero. */
  originRad(point: number, heightM: number, thermalMmPerC: number): number {
    const at = point * MEAN_RATE_FLOATS;
    const rate = this.rateRadPerYear(point, heightM, thermalMmPerC);
    return this.motion(at, heightM, thermalMmPerC) - (Number.isFinite(rate) ? rate : 0) * this.floats[at + TIME];
  }

  private motion(at: number, heightM: number, thermalMmPerC: number): number {
    const { floats } = this;
    return floats[at + PHASE] - heightM * floats[at + HEIGHT] - thermalMmPerC * floats[at + THERMAL];
  }

  /** The rate's variance per unit of noise. */
  cofactorPerYear2(point: number): number {
    return 1 / this.floats[point * MEAN_RATE_FLOATS + TIME + 1];
  }
}
