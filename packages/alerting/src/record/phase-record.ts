import { type PointField, TAU, zeros } from "@arcwatch/core";
import { PARAMETERS } from "../parameters.js";
import type { Followed } from "./follower.js";

const P = PARAMETERS.record;

/** A code's upper 15 bits count these, modulo 256 cycles. Its lowest bit says that the point gave a signal. */
const RAD_PER_CODE = TAU / 128;

/** One acquisition of the record. It never changes once it is made. */
export interface RecordDate {
  timeMs: number;
  radPerHeightM: number;
  radPerThermalMmPerC: number;
  /** For each scale of the screen, the site's variance on this date over its usual one. */
  noise: number[];
  /** For each scale, the largest jump of any disc on this date. */
  largestRad: number[];
  codes: Uint16Array;
}

/** The mean phase of some points on each date of the record, from 0 on the first. */
export interface MeanSeries {
  rad: Float64Array;
  /** The share of their weight that gave a signal. */
  coverage: Float64Array;
}

const stepOf = (before: number, after: number): number => (((after >> 1) - (before >> 1)) << 17) >> 17;

const scratchFor = (count: number) => ({
  points: new Int32Array(count),
  shares: new Float64Array(count),
  before: new Int32Array(count),
});
let scratch = scratchFor(0);

export function encodeDate(
  timeMs: number,
  followed: Followed,
  { noise, largestRad }: Pick<RecordDate, "noise" | "largestRad">,
): RecordDate {
  const { phaseRad, isSignal, radPerHeightM, radPerThermalMmPerC } = followed;
  const codes = new Uint16Array(phaseRad.length);
  for (let point = 0; point < codes.length; point++) {
    codes[point] = (Math.floor(phaseRad[point] * (1 / RAD_PER_CODE) + 0.5) << 1) | isSignal[point];
  }
  return { timeMs, radPerHeightM, radPerThermalMmPerC, noise, largestRad, codes };
}

/** Adds a date. A full record drops the older date that it misses least, so it spans the whole past at a fixed cost. */
export function withDate(dates: readonly RecordDate[], date: RecordDate): RecordDate[] {
  if (dates.length < P.mostDates) return [...dates, date];
  let [dropped, least] = [1, Infinity];
  for (let index = 1; index < dates.length - P.wholeDates; index++) {
    const cost = (dates[index + 1].timeMs - dates[index - 1].timeMs) / (date.timeMs - dates[index].timeMs);
    if (cost < least) [dropped, least] = [index, cost];
  }
  return [...dates.toSpliced(dropped, 1), date];
}

/** The points' motion so far, less height and thermal expansion as they are known today. */
export class PhaseRecord {
  readonly timesMs: number[];
  private readonly codes: Uint16Array[];

  constructor(
    readonly dates: readonly RecordDate[],
    /** Each point's inverse variance in 1/rad², and zero where it gives no signal now. */
    readonly weights: Float32Array,
    private readonly statics: Pick<PointField, "heightM" | "thermalMmPerC">,
  ) {
    this.timesMs = dates.map(({ timeMs }) => timeMs);
    this.codes = dates.map(({ codes }) => codes);
  }

  mean(points: readonly number[]): MeanSeries {
    const total = points.reduce((sum, point) => sum + this.weights[point], 0);
    return this.sum(
      points,
      points.map((point) => this.weights[point] / total || 0),
    );
  }

  /** The sum of the points' series, each times its share. */
  sum(points: readonly number[], shares: ArrayLike<number>): MeanSeries {
    const { dates, statics } = this;
    const rad = zeros(dates.length);
    const coverage = zeros(dates.length);
    const count = points.length;
    if (scratch.points.length < count) scratch = scratchFor(2 * count);
    const { points: at, shares: weights, before } = scratch;
    let heightM = 0;
    let thermal = 0;
    let total = 0;
    for (let k = 0; k < count; k++) {
      at[k] = points[k];
      weights[k] = shares[k];
      before[k] = dates[0].codes[at[k]];
      heightM += shares[k] * (statics.heightM[at[k]] || 0);
      thermal += shares[k] * (statics.thermalMmPerC[at[k]] || 0);
      total += shares[k];
    }
    for (let index = 0, sum = 0; index < dates.length; index++) {
      const { codes } = dates[index];
      let covered = total;
      for (let k = 0; k < count; k++) {
        const code = codes[at[k]];
        const weight = weights[k];
        sum += weight * stepOf(before[k], code);
        // Without a branch, which the poor points of real ground would make unpredictable.
        covered -= weight * (~code & 1);
        before[k] = code;
      }
      rad[index] = RAD_PER_CODE * sum - this.staticRad(index, heightM, thermal);
      coverage[index] = covered;
    }
    return { rad, coverage };
  }

  /** A point's motion from one date of the record to a later one. */
  movedRad(point: number, from: number, to: number): number {
    const { dates, statics } = this;
    const heightM = statics.heightM[point] || 0;
    const thermal = statics.thermalMmPerC[point] || 0;
    const staticRad = this.staticRad(to, heightM, thermal) - this.staticRad(from, heightM, thermal);
    return RAD_PER_CODE * stepOf(dates[from].codes[point], dates[to].codes[point]) - staticRad;
  }

  /** For any point, the sum of its series times `coefficients`, which add up to zero. */
  projection(coefficients: Float64Array): (point: number) => number {
    const { dates, codes, statics } = this;
    const later = zeros(dates.length + 1);
    let [perHeightM, perThermal] = [0, 0];
    for (let index = dates.length - 1; index >= 0; index--) {
      later[index] = later[index + 1] + coefficients[index];
      perHeightM += coefficients[index] * this.staticRad(index, 1, 0);
      perThermal += coefficients[index] * this.staticRad(index, 0, 1);
    }
    return (point) => {
      let sum = 0;
      let before = codes[0][point];
      for (let index = 1; index < codes.length; index++) {
        const code = codes[index][point];
        sum += later[index] * stepOf(before, code);
        before = code;
      }
      return (
        RAD_PER_CODE * sum -
        perHeightM * (statics.heightM[point] || 0) -
        perThermal * (statics.thermalMmPerC[point] || 0)
      );
    };
  }

  hasSignal(point: number, index: number): boolean {
    return (this.dates[index].codes[point] & 1) === 1;
  }

  /** The first date of the record at or after a time. */
  indexAt(timeMs: number): number {
    const index = this.timesMs.findIndex((each) => each >= timeMs);
    return index < 0 ? this.dates.length - 1 : index;
  }

  private staticRad(index: number, heightM: number, thermalMmPerC: number): number {
    const first = this.dates[0];
    const date = this.dates[index];
    return (
      heightM * (date.radPerHeightM - first.radPerHeightM) +
      thermalMmPerC * (date.radPerThermalMmPerC - first.radPerThermalMmPerC)
    );
  }
}
