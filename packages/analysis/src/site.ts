import type { PointField, PointSeries } from "@arcwatch/core";
import type { PlaceMean } from "./mean.js";
import type { Place } from "./place.js";

export type Displacement = Pick<PointSeries, "displacementMm" | "coherent">;
export type Rates = Pick<PointField, "rateMmPerYear" | "rateSigmaMmPerYear" | "recentRateMmPerYear">;

/** A stack's results as they are stored, or as much of them as a report holds. Points are given by their index. */
export interface Site {
  timesMs: readonly number[];
  field: Rates & Pick<PointField, "confidence">;
  /** Throws `InputError` for a place that does not exist. */
  meanOf(place: Place, filtered: boolean): Promise<PlaceMean>;
  /** Every point that has a series, in batches. */
  everySeries(): AsyncIterable<{ points: readonly number[]; series: readonly Displacement[] }>;
}
