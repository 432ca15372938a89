// From the results' own numbers to what the page is sent.
import type { PlaceSeries, Rates } from "@arcwatch/analysis";
import { formatDate } from "@arcwatch/core";
import { type Positions, packProbability, packRate, type Values } from "./blobs.js";
import { Frame, type LonLat } from "./mercator.js";
import type { PlaceSeriesView } from "./views.js";

export function rounded(value: number, decimals = 2): number | null {
  return Number.isFinite(value) ? Number(value.toFixed(decimals)) + 0 : null;
}

export function packPositions(
  lonDeg: ArrayLike<number>,
  latDeg: ArrayLike<number>,
): Positions["arrays"] & { origin: LonLat } {
  const origin: LonLat = [lonDeg[lonDeg.length >> 1], latDeg[latDeg.length >> 1]];
  const frame = new Frame(origin);
  const xy = new Float32Array(2 * lonDeg.length);
  for (let point = 0; point < lonDeg.length; point++) {
    xy[2 * point] = frame.x(lonDeg[point]);
    xy[2 * point + 1] = frame.y(latDeg[point]);
  }
  return { origin, xy };
}

export function packValues(rates: Rates, confidence: Float32Array): Values["arrays"] {
  const packed = (values: Float32Array, pack: (value: number) => number): Int16Array =>
    new Int16Array(values.length).map((_, point) => pack(values[point]));
  return {
    rate: packed(rates.rateMmPerYear, packRate),
    recentRate: packed(rates.recentRateMmPerYear, packRate),
    confidence: packed(confidence, packProbability),
  };
}

/** Days, or times where two acquisitions share a day. */
export function dateNames(timesMs: readonly number[]): string[] {
  const days = timesMs.map(formatDate);
  return new Set(days).size === days.length ? days : timesMs.map((ms) => new Date(ms).toISOString());
}

export const placeSeriesView = (series: PlaceSeries): PlaceSeriesView => ({
  dates: dateNames(series.timesMs),
  times_ms: series.timesMs,
  displacement_mm: Array.from(series.displacementMm, (mm) => rounded(mm)),
  point_count: series.pointCount,
  trusted_count: series.trustedCount,
  averaged_count: series.averagedCount,
  rate_mm_yr: rounded(series.rateMmPerYear, 3),
  rate_sigma_mm_yr: rounded(series.rateSigmaMmPerYear ?? Number.NaN, 3),
  recent_rate_mm_yr: rounded(series.recentRateMmPerYear, 3),
});
