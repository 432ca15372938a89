import { MS_PER_YEAR, median } from "@arcwatch/core";

/** A line through one point's published series, in the file's unit. */
export interface SeriesFit {
  count: number;
  ratePerYear: number;
  /** The root mean square about the line. */
  scatter: number;
  /** The root mean square about the mean. */
  spread: number;
}

export function yearsOf(timesMs: readonly number[]): Float64Array {
  return Float64Array.from(timesMs, (timeMs) => (timeMs - timesMs[0]) / MS_PER_YEAR);
}

/** Undefined for a series that is too short to say anything of. */
export function fitSeries(years: Float64Array, values: Float32Array): SeriesFit | undefined {
  let count = 0;
  let t = 0;
  let v = 0;
  let tt = 0;
  let tv = 0;
  let vv = 0;
  for (let date = 0; date < values.length; date++) {
    const value = values[date];
    if (Number.isNaN(value)) continue;
    count++;
    t += years[date];
    v += value;
    tt += years[date] * years[date];
    tv += years[date] * value;
    vv += value * value;
  }
  if (count < 4) return undefined;
  const [covariance, variance] = [tv - (t * v) / count, Math.max(0, vv - (v * v) / count)];
  const ratePerYear = covariance / (tt - (t * t) / count);
  const scatter = Math.sqrt(Math.max(0, variance - ratePerYear * covariance) / (count - 2));
  return { count, ratePerYear, scatter, spread: Math.sqrt(variance / count) };
}

const KEPT_VALUES = 20_000;

/** The median of any number of values, from an even sample of them. */
export class SampledMedian {
  count = 0;
  private kept: number[] = [];
  private step = 1;

  add(value: number): void {
    if (this.count++ % this.step === 0) this.kept.push(value);
    if (this.kept.length < KEPT_VALUES) return;
    this.kept = this.kept.filter((_, i) => i % 2 === 0);
    this.step *= 2;
  }

  /** NaN of none. */
  get value(): number {
    return this.count > 0 ? median(this.kept) : Number.NaN;
  }
}
