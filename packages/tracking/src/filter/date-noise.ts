import { decay } from "@arcwatch/core";
import type { Parameters } from "../parameters/index.js";

/** How one acquisition differs from the usual, for one group of series. */
export interface DateQuality {
  /** Variance that every series has beyond its own. */
  extraRad2: number;
  /** Share of the series whose phase is uniform noise, beyond the usual outliers. */
  outlierShare: number;
  /** The mean cosine of the residuals over its usual value: 1 on an ordinary date, and 0 for pure noise. */
  signal: number;
}

// A group's sums: its series; cos r, and its usual mean and variance; cos 2r, and its usual mean.
const COUNT = 0;
const FIRST = 1;
const USUAL_FIRST = 2;
const FIRST_VARIANCE = 3;
const SECOND = 4;
const USUAL_SECOND = 5;
const SUMS = 6;

/**
 * Measures an acquisition's quality by the circular moments of its residuals r. With a share s of outliers and an
 * extra variance x, the mean of cos(k·r) is its usual value exp(−k²σ²/2) times (1 − s)·exp(−k²x/2), for k = 1 and 2.
 */
export class DateNoise {
  private readonly sums: Float64Array;

  constructor(
    private readonly groups: number,
    private readonly parameters: Parameters,
  ) {
    this.sums = new Float64Array(SUMS * (groups + 1));
  }

  /** Takes the cosine of one series' residual, and that residual's usual variance. */
  add(group: number, cosine: number, usualRad2: number): void {
    const { sums } = this;
    const at = SUMS * group;
    const usual = decay(0.5 * usualRad2);
    const square = usual * usual;
    sums[at + COUNT]++;
    sums[at + FIRST] += cosine;
    sums[at + USUAL_FIRST] += usual;
    sums[at + FIRST_VARIANCE] += 0.5 * (1 - square) * (1 - square);
    sums[at + SECOND] += 2 * cosine * cosine - 1;
    sums[at + USUAL_SECOND] += square * square;
  }

  /** The quality for each group, then for all together. A small group leans on the whole. */
  qualities(): DateQuality[] {
    const { sums, groups } = this;
    const { dateNoisePriorSeries, dateNoiseSigmas } = this.parameters;
    const all = SUMS * groups;
    sums.fill(0, all);
    for (let k = 0; k < all; k++) sums[all + (k % SUMS)] += sums[k];
    const lean = Math.min(1, dateNoisePriorSeries / sums[all]);
    return Array.from({ length: groups + 1 }, (_, group) => {
      const sum = (k: number): number => sums[SUMS * group + k] + (group < groups ? lean * sums[all + k] : 0);
      // A handful of series cannot tell a bad date from motion.
      if (sum(COUNT) < dateNoisePriorSeries) return { extraRad2: 0, outlierShare: 0, signal: 1 };
      const chance = dateNoiseSigmas * Math.sqrt(sum(FIRST_VARIANCE));
      const signal = Math.min(1, Math.max(1e-3, (sum(FIRST) + chance) / sum(USUAL_FIRST)));
      const second = Math.max(1e-12, (sum(SECOND) + 2 * chance) / sum(USUAL_SECOND));
      const extraRad2 = Math.max(0, Math.min(-2 * Math.log(signal), (2 / 3) * Math.log(signal / second)));
      return { extraRad2, outlierShare: Math.max(0, 1 - signal * Math.exp(extraRad2 / 2)), signal };
    });
  }
}

/** The variance with which a series of nominal noise counts on a date of this quality. */
export function dateNoiseRad2({ signal }: DateQuality, { nominalNoiseRad2 }: Parameters): number {
  return nominalNoiseRad2 / (signal * signal) - 2 * Math.log(signal);
}
