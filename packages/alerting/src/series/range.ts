import type { SeriesModel } from "./model.js";
import type { ShapeFit } from "./shapes.js";

/**
 * How far a series has gone, in a shape's direction, past the range that it covered before the onset. Real ground swings
 * back and forth over months, and each turn looks like a change. The range moves with a trend only as far as that
 * trend stands out from the swings.
 */
export function beyondRangeRad({ series: { rad, noise, timesMs } }: SeriesModel, { onset, size }: ShapeFit): number {
  const past: number[] = [];
  for (let t = 0; t < onset; t++) if (noise[t] < Infinity) past.push(t);
  const meanOf = (value: (t: number) => number): number => past.reduce((sum, t) => sum + value(t), 0) / past.length;
  const middleMs = meanOf((t) => timesMs[t]);
  const meanRad = meanOf((t) => rad[t]);
  const spreadMs2 = meanOf((t) => (timesMs[t] - middleMs) ** 2);
  const slope = meanOf((t) => (timesMs[t] - middleMs) * rad[t]) / spreadMs2;
  const explained = (slope * slope * spreadMs2) / meanOf((t) => (rad[t] - meanRad) ** 2) || 0;
  const levelRad = (t: number): number => Math.sign(size) * (rad[t] - explained * slope * (timesMs[t] - middleMs));
  // The mean of two dates, so that one day's weather sets no limit.
  const limitRad = Math.max(...past.slice(1).map((t, k) => (levelRad(t) + levelRad(past[k])) / 2));
  return levelRad(rad.length - 1) - limitRad;
}
