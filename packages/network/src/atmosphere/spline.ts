import { median } from "@arcwatch/core";

/** Flags of a date in `MotionModel.breaks`. A step shows on its date; a change of rate begins there. */
export const BREAK = { step: 1, rate: 2, outlier: 4 } as const;

/** What a series' motion may do: follow a cubic smoothing spline, which is released at its breaks. */
export interface MotionModel {
  bandwidthRepeats: number;
  /** By date. */
  breaks: Uint8Array;
}

/** Variances in units of the noise's: of what is unknown, and of an outlier. */
const UNKNOWN = 1e8;
const OUTLIER = 1e3;
/** With less information than this, a break is one that the model has already. */
const LEAST_INFORMATION = 2 / OUTLIER;

/**
 * A smoothing spline as a Kalman filter of level and rate, with the noise's variance profiled out. The backward pass
 * is the disturbance smoother, which also tests for a break on every date (de Jong and Penzer 1998). Time is linear
 * in the dates, and each call overwrites the results of the last.
 */
export class Spline {
  /** By date, after `smooth`: the series less its motion, and the share of a date's own value in its motion. */
  readonly residualMm: Float64Array;
  readonly leverage: Float64Array;
  /** After `filter`. */
  varianceMm2 = Number.NaN;
  private freedom = 0;
  private readonly repeats: Float64Array;
  private readonly innovationMm: Float64Array;
  private readonly precision: Float64Array;
  private readonly levelGain: Float64Array;
  private readonly rateGain: Float64Array;

  constructor(timesMs: readonly number[]) {
    const gapsMs = timesMs.map((timeMs, t) => timeMs - timesMs[Math.max(0, t - 1)]);
    const repeatMs = median(gapsMs.slice(1));
    this.repeats = Float64Array.from(gapsMs, (gapMs) => gapMs / repeatMs);
    const byDate = (): Float64Array => new Float64Array(timesMs.length);
    this.residualMm = byDate();
    this.leverage = byDate();
    this.innovationMm = byDate();
    this.precision = byDate();
    this.levelGain = byDate();
    this.rateGain = byDate();
  }

  /** Returns −2 ln likelihood, up to a constant that only the breaks change. NaN in the series is a gap. */
  filter(valuesMm: Float64Array, { bandwidthRepeats, breaks }: MotionModel): number {
    const { repeats, innovationMm, precision, levelGain, rateGain } = this;
    const wander = bandwidthRepeats ** -4;
    let [level, rate, p00, p01, p11] = [0, 0, UNKNOWN, 0, UNKNOWN];
    let [squares, freedom, logs, product] = [0, 0, 0, 1];
    for (let t = 0; t < repeats.length; t++) {
      const dt = repeats[t];
      level += dt * rate;
      p00 += dt * (2 * p01 + dt * (p11 + (wander * dt) / 3)) + (breaks[t] & BREAK.step ? UNKNOWN : 0);
      p01 += dt * (p11 + (wander * dt) / 2);
      p11 += wander * dt + (breaks[t] & BREAK.rate ? UNKNOWN : 0);
      const surprise = valuesMm[t] - level;
      innovationMm[t] = surprise;
      if (Number.isNaN(surprise)) continue;
      const noise = breaks[t] & BREAK.outlier ? OUTLIER : 1;
      const inverse = 1 / (p00 + noise);
      precision[t] = inverse;
      levelGain[t] = p00 * inverse;
      rateGain[t] = p01 * inverse;
      level += levelGain[t] * surprise;
      rate += rateGain[t] * surprise;
      p11 -= rateGain[t] * p01;
      p00 = noise * levelGain[t];
      p01 = noise * rateGain[t];
      squares += surprise * surprise * inverse;
      if (inverse > 1 / OUTLIER) freedom++;
      // One logarithm serves many dates.
      product *= inverse;
      if (product > 1e-200) continue;
      logs -= Math.log(product);
      product = 1;
    }
    this.freedom = freedom;
    this.varianceMm2 = squares / freedom;
    return logs - Math.log(product) + freedom * Math.log(squares);
  }

  /** Follows `filter`. Returns the likeliest further break, with its size in standard deviations. */
  smooth({ breaks }: MotionModel): { date: number; kind: number; sigmas: number } {
    const { repeats, innovationMm, precision, levelGain, rateGain, residualMm, leverage } = this;
    let [r0, r1, n00, n01, n11] = [0, 0, 0, 0, 0];
    let [date, kind, most] = [0, 0, 0];
    const consider = (t: number, flag: number, score: number, information: number): void => {
      if (information < LEAST_INFORMATION || score * score <= most * information) return;
      date = t;
      kind = flag;
      most = (score * score) / information;
    };
    let isNewest = true;
    for (let t = repeats.length - 1; t >= 0; t--) {
      if (Number.isNaN(innovationMm[t])) {
        residualMm[t] = Number.NaN;
        leverage[t] = 1;
      } else {
        const m0 = n00 * levelGain[t] + n01 * rateGain[t];
        const m1 = n01 * levelGain[t] + n11 * rateGain[t];
        const score = innovationMm[t] * precision[t] - levelGain[t] * r0 - rateGain[t] * r1;
        const information = precision[t] + levelGain[t] * m0 + rateGain[t] * m1;
        const noise = breaks[t] & BREAK.outlier ? OUTLIER : 1;
        residualMm[t] = noise * score;
        leverage[t] = 1 - noise * information;
        r0 += score;
        n00 += information - 2 * m0;
        n01 -= m1;
        // On the newest date an outlier and a step look alike, and it is a step that must not be lost.
        if (!isNewest) consider(t, BREAK.outlier, score, information);
        consider(t, BREAK.step, r0, n00);
        consider(t, BREAK.rate, r1, n11);
        isNewest = false;
      }
      const dt = repeats[t];
      r1 += dt * r0;
      n11 += dt * (2 * n01 + dt * n00);
      n01 += dt * n00;
    }
    // The break is measured against the noise that would be left without it.
    const leftMm2 = (this.varianceMm2 * this.freedom - most) / (this.freedom - 1);
    return { date, kind, sigmas: this.freedom > 2 ? Math.sqrt(most / Math.max(leftMm2, Number.EPSILON)) : 0 };
  }
}
