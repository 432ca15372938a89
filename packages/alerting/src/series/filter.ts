import { MS_PER_YEAR, TAU, zeros } from "@arcwatch/core";

/** The motion of one patch against other ground. */
export interface Series {
  timesMs: readonly number[];
  rad: Float64Array;
  /** Each date's variance over the usual one; infinite where the date says nothing. */
  noise: Float64Array;
}

/** How far the level and the rate wander in a usual interval, as variances over that of one date. */
export interface Wander {
  level: number;
  rate: number;
}

/** A series' dates as the filter needs them. */
export interface Timing {
  /** The usual interval between dates. */
  intervalMs: number;
  /** For each date: the intervals since the one before, and the yearly cycle's terms. */
  steps: Float64Array;
  cos: Float64Array;
  sin: Float64Array;
}

export function timingOf(timesMs: readonly number[]): Timing {
  const gapsMs = timesMs.slice(1).map((timeMs, index) => timeMs - timesMs[index]);
  const recent = gapsMs.slice(-24).sort((a, b) => a - b);
  const intervalMs = recent[recent.length >> 1] ?? 1;
  return {
    intervalMs,
    steps: Float64Array.from([0, ...gapsMs], (gapMs) => gapMs / intervalMs),
    cos: Float64Array.from(timesMs, (timeMs) => Math.cos((TAU * timeMs) / MS_PER_YEAR)),
    sin: Float64Array.from(timesMs, (timeMs) => Math.sin((TAU * timeMs) / MS_PER_YEAR)),
  };
}

/** The variance of what is not known at all. */
export const UNKNOWN = 1e7;

/**
 * A Kalman filter for a level, a rate and a yearly cycle, with variances in units of one date's. Its gains do not depend
 * on the data, so it whitens a series and any shape of motion alike, and least squares on the results are generalised
 * least squares (Willsky and Jones's likelihood ratio).
 */
export class TrendFilter {
  /** The inverse variance of each date's innovation. */
  readonly weights: Float64Array;
  /** The variance of each date's prediction. */
  readonly spreads: Float64Array;
  /** Of the last rate, per interval. */
  readonly rateVariance: number;
  /** The last rate of what was last given to `innovations`. */
  rate = 0;
  private readonly gains: Float64Array;

  /** At each of `jumps` the level may take any new value. */
  constructor(
    readonly timing: Timing,
    noise: Float64Array,
    wander: Wander,
    seasonVariance: number,
    jumps: readonly number[],
  ) {
    const { steps, cos, sin } = timing;
    this.weights = zeros(noise.length);
    this.spreads = zeros(noise.length);
    this.gains = zeros(4 * noise.length);
    // The covariance of level (l), rate (r), cosine (c) and sine (s).
    let ll = UNKNOWN;
    let lr = 0;
    let lc = 0;
    let ls = 0;
    let rr = UNKNOWN;
    let rc = 0;
    let rs = 0;
    let cc = seasonVariance;
    let cs = 0;
    let ss = seasonVariance;
    for (let t = 0; t < noise.length; t++) {
      const dt = steps[t];
      const q = wander.rate * dt;
      ll +=
        dt * (2 * lr + dt * rr + wander.level + (q * dt) / 3) + (jumps.length > 0 && jumps.includes(t) ? UNKNOWN : 0);
      lr += dt * (rr + q / 2);
      lc += dt * rc;
      ls += dt * rs;
      rr += q;
      const l = ll + cos[t] * lc + sin[t] * ls;
      const r = lr + cos[t] * rc + sin[t] * rs;
      const c = lc + cos[t] * cc + sin[t] * cs;
      const s = ls + cos[t] * cs + sin[t] * ss;
      this.spreads[t] = l + cos[t] * c + sin[t] * s;
      const w = 1 / (this.spreads[t] + noise[t]);
      this.weights[t] = w;
      if (w === 0) continue;
      this.gains[4 * t] = w * l;
      this.gains[4 * t + 1] = w * r;
      this.gains[4 * t + 2] = w * c;
      this.gains[4 * t + 3] = w * s;
      ll -= w * l * l;
      lr -= w * l * r;
      lc -= w * l * c;
      ls -= w * l * s;
      rr -= w * r * r;
      rc -= w * r * c;
      rs -= w * r * s;
      cc -= w * c * c;
      cs -= w * c * s;
      ss -= w * s * s;
    }
    this.rateVariance = rr;
  }

  /** Replaces `values` from `from` up to `end` by their innovations. Earlier values count as zero. */
  innovations(values: Float64Array, from = 0, end = values.length): Float64Array {
    const { gains } = this;
    const { steps, cos, sin } = this.timing;
    let level = 0;
    let rate = 0;
    let c = 0;
    let s = 0;
    for (let t = from; t < end; t++) {
      level += steps[t] * rate;
      const innovation = values[t] - level - c * cos[t] - s * sin[t];
      level += gains[4 * t] * innovation;
      rate += gains[4 * t + 1] * innovation;
      c += gains[4 * t + 2] * innovation;
      s += gains[4 * t + 3] * innovation;
      values[t] = innovation;
    }
    this.rate = rate;
    return values;
  }

  /**
   * For a shape that is `jump` plus `slope` times the intervals since the date before `from`: the weighted products of
   * its innovations up to `end`, with themselves and with those of a series, into `products`.
   */
  project(jump: number, slope: number, series: Float64Array, from: number, end: number, products: Float64Array): void {
    const { gains, weights } = this;
    const { steps, cos, sin } = this.timing;
    // The shape less the filter's estimate of it.
    let level = jump;
    let rate = slope;
    let c = 0;
    let s = 0;
    let own = 0;
    let shared = 0;
    for (let t = from; t < end; t++) {
      level += steps[t] * rate;
      const innovation = level + c * cos[t] + s * sin[t];
      level -= gains[4 * t] * innovation;
      rate -= gains[4 * t + 1] * innovation;
      c -= gains[4 * t + 2] * innovation;
      s -= gains[4 * t + 3] * innovation;
      own += weights[t] * innovation * innovation;
      shared += weights[t] * innovation * series[t];
    }
    products[0] = own;
    products[1] = shared;
  }

  /** The weighted product of two series of innovations. */
  dot(a: Float64Array, b: Float64Array, from = 0, end = a.length): number {
    let sum = 0;
    for (let t = from; t < end; t++) sum += this.weights[t] * a[t] * b[t];
    return sum;
  }

  /** The coefficients on a series that give the sum of its innovations times `factors`: the filter's adjoint. */
  coefficients(factors: Float64Array): Float64Array {
    const { gains } = this;
    const { steps, cos, sin } = this.timing;
    const result = zeros(factors.length);
    let level = 0;
    let rate = 0;
    let c = 0;
    let s = 0;
    for (let t = factors.length - 1; t >= 0; t--) {
      result[t] =
        factors[t] + gains[4 * t] * level + gains[4 * t + 1] * rate + gains[4 * t + 2] * c + gains[4 * t + 3] * s;
      level -= result[t];
      c -= result[t] * cos[t];
      s -= result[t] * sin[t];
      rate += steps[t] * level;
    }
    return result;
  }
}
