import { copyOf, median } from "@arcwatch/core";
import { PARAMETERS } from "../parameters.js";
import { type Series, type Timing, TrendFilter, UNKNOWN, type Wander } from "./filter.js";

const P = PARAMETERS.series;

/** The median size of a normal variate, in sigmas. */
const MEDIAN_SIGMAS = 0.6745;

/** What the likelihood needs of some innovations. */
export interface Sums {
  /** Their weighted sum of squares, and the sum of the logarithms of their variances. */
  squares: number;
  logSpread: number;
  /** How many of them say anything of the noise. */
  freedom: number;
}

/** A series under one model of its noise. */
export interface Whitened extends Sums {
  filter: TrendFilter;
  innovations: Float64Array;
  /** The last rate, in rad an interval. */
  rate: number;
}

/** What is known of a series before any model is fitted. */
export class SeriesModel {
  /** As given, with its outliers weighted down. */
  readonly series: Series;
  /** The noise of one date, from the changes between dates. */
  readonly roughRad: number;
  /** The dates on which the level jumped, with the jump in sigmas. */
  readonly jumps = new Map<number, number>();
  private readonly seasonVariance: number;

  constructor(
    readonly given: Series,
    readonly timing: Timing,
    radPerMm: number,
  ) {
    this.series = { ...given, noise: copyOf(given.noise) };
    const { rad, noise } = this.series;
    const [dates, slopes, spans]: number[][] = [[], [], []];
    for (let t = 0, span = 0; t < rad.length; t++) {
      span += timing.steps[t];
      if (noise[t] === Infinity) continue;
      spans.push(span);
      slopes.push(dates.length > 0 ? (rad[t] - rad[dates[dates.length - 1]]) / span : Number.NaN);
      dates.push(t);
      span = 0;
    }
    const beyond = (k: number, slope: number): number =>
      ((slopes[k] - slope) * spans[k]) / Math.sqrt(noise[dates[k]] + noise[dates[Math.max(0, k - 1)]]);
    const slope = median(slopes);
    const apart = slopes.map((_, k) => beyond(k, slope));
    this.roughRad = Math.max(P.leastNoiseRad, median(apart.map(Math.abs)) / MEDIAN_SIGMAS || 0);
    // A past date that lies far from those on both sides of it is an outlier, and counts only as far as `outlierSigmas`.
    for (let k = 1; k < dates.length - P.freshDates; k++) {
      if (Math.abs(apart[k]) <= P.outlierSigmas * this.roughRad) continue;
      const into = beyond(k, slope) / this.roughRad;
      const out = beyond(k + 1, slope) / this.roughRad;
      const sigmas = into * out < 0 ? Math.min(Math.abs(into), Math.abs(out)) : 0;
      if (sigmas > P.outlierSigmas) noise[dates[k]] *= ((sigmas / P.outlierSigmas) ** 2) ** 2;
    }
    for (let k = 1; k < dates.length; k++) {
      if (Math.abs(apart[k]) < P.jumpSigmas * this.roughRad) continue;
      const sigmas = Math.abs(beyond(k, slope)) / this.roughRad;
      if (sigmas < P.jumpSigmas) continue;
      // Fast motion is no run of jumps.
      const near = median(slopes.slice(Math.max(0, k - 2), k + 3));
      if (Math.abs(beyond(k, near)) / this.roughRad >= Math.max(P.jumpSigmas, sigmas / 2))
        this.jumps.set(dates[k], sigmas);
    }
    this.seasonVariance = P.seasonSigmas ** 2 + ((P.seasonMm * radPerMm) / this.roughRad) ** 2;
  }

  get length(): number {
    return this.series.rad.length;
  }

  /** How many dates before `end` say anything. */
  datesBefore(end: number): number {
    let count = 0;
    for (let t = 0; t < end; t++) if (this.series.noise[t] < Infinity) count++;
    return count;
  }

  /** Jumps before `jumpsBefore` are taken as they come. Dates from `blindFrom` on are only predicted. */
  whiten(wander: Wander, jumpsBefore: number, blindFrom = this.length): Whitened {
    const { rad, noise } = this.series;
    const jumps = [...this.jumps.keys()].filter((date) => date < jumpsBefore);
    const used = blindFrom < noise.length ? copyOf(noise).fill(Infinity, blindFrom) : noise;
    const filter = new TrendFilter(this.timing, used, wander, this.seasonVariance, jumps);
    const innovations = filter.innovations(copyOf(rad));
    const { squares, logSpread, freedom } = before({ filter, innovations }, rad.length);
    return { filter, innovations, rate: filter.rate, squares, logSpread, freedom };
  }
}

export function before({ filter, innovations }: Pick<Whitened, "filter" | "innovations">, end: number): Sums {
  let logSpread = 0;
  let product = 1;
  let freedom = 0;
  for (let t = 0; t < end; t++) {
    const weight = filter.weights[t];
    if (weight === 0) continue;
    if (weight > 1e3 / UNKNOWN) freedom++;
    product *= weight;
    // One logarithm for many dates.
    if (product < 1e-200) [logSpread, product] = [logSpread - Math.log(product), 1];
  }
  return { squares: filter.dot(innovations, innovations, 0, end), logSpread: logSpread - Math.log(product), freedom };
}

/** The variance of one date, once a shape has explained so much of the squares. */
export function varianceOf({ squares, freedom }: Sums, explained = 0): number {
  return Math.max(P.leastNoiseRad ** 2, (squares - explained) / Math.max(1, freedom));
}

/** Up to a constant of the series, with the variance at its likeliest. */
export function logLikelihood(sums: Sums, explained = 0): number {
  return -0.5 * (sums.logSpread + sums.freedom * Math.log(varianceOf(sums, explained)));
}

export function bestOf<Item>(items: readonly Item[], score: (item: Item) => number): Item {
  const scores = items.map(score);
  return items[scores.reduce((best, each, k) => (each > scores[best] || Number.isNaN(scores[best]) ? k : best), 0)];
}
