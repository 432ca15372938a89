import { median, TAU } from "@arcwatch/core";

const SAMPLE_POINTS = 20_000;

/**
 * Two deliveries of the same points differ by a constant for each point (their reference dates) and one for each date
 * (their reference points). This finds the second, date by date, from a sample of the points.
 */
export class DateConstants {
  private readonly points: number[] = [];
  private readonly first: Float64Array;

  /** `sign` -1 tries the delivery with its sign reversed. */
  constructor(
    private readonly sourceOf: Int32Array,
    private readonly sign: 1 | -1 = 1,
  ) {
    const matched = sourceOf.reduce((count, source) => count + (source >= 0 ? 1 : 0), 0);
    const step = Math.ceil(matched / SAMPLE_POINTS);
    for (let point = 0, seen = 0; point < sourceOf.length; point++) {
      if (sourceOf[point] >= 0 && seen++ % step === 0) this.points.push(point);
    }
    this.first = new Float64Array(this.points.length).fill(Number.NaN);
  }

  /** `coherence` is 1 where the constants explain everything and near 0 for unrelated phases; NaN on the first date. */
  next(stackRad: Float32Array, deliveredRad: Float32Array): { constantRad: number; coherence: number } {
    const differences = this.points.map((point) => stackRad[point] - this.sign * deliveredRad[this.sourceOf[point]]);
    const changes = differences.map((difference, i) => difference - this.first[i]).filter((x) => !Number.isNaN(x));
    const re = changes.reduce((sum, change) => sum + Math.cos(change), 0);
    const im = changes.reduce((sum, change) => sum + Math.sin(change), 0);
    const fraction = Math.atan2(im, re);
    const constantRad = fraction + TAU * Math.round(((median(changes) || 0) - fraction) / TAU);
    differences.forEach((difference, i) => {
      if (Number.isNaN(this.first[i])) this.first[i] = difference - constantRad;
    });
    return { constantRad, coherence: Math.hypot(re, im) / changes.length };
  }
}
