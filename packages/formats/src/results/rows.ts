import { formatDate, type PointStatus } from "@arcwatch/core";

export interface Place {
  id: string;
  lonDeg: number;
  latDeg: number;
}

/** NaN is unknown. */
export interface PointRow extends Place {
  rateMmPerYear: number;
  rateSigmaMmPerYear: number;
  recentRateMmPerYear: number;
  heightM: number;
  confidence: number;
  status: PointStatus;
  /** As `dateColumns` spells them; absent where the point was never coherent. */
  firstCoherent?: string;
  lastCoherent?: string;
}

/** `to` less `from`. NaN is unknown. */
export interface ArcRow {
  from: string;
  to: string;
  lengthM: number;
  rateMmPerYear: number;
  rateSigmaMmPerYear: number;
  heightM: number;
  posterior: number;
  atBound: boolean;
}

export const DECIMALS = { degrees: 7, rate: 3, metres: 2, probability: 4, phase: 4, displacement: 2 } as const;

/** A point's estimates, as every result file names and rounds them. */
export const POINT_MEASURES = [
  { name: "rate_mm_yr", key: "rateMmPerYear", decimals: DECIMALS.rate },
  { name: "rate_sigma_mm_yr", key: "rateSigmaMmPerYear", decimals: DECIMALS.rate },
  { name: "recent_rate_mm_yr", key: "recentRateMmPerYear", decimals: DECIMALS.rate },
  { name: "height_m", key: "heightM", decimals: DECIMALS.metres },
  { name: "confidence", key: "confidence", decimals: DECIMALS.probability },
] as const;

/** They end every file's row, so that the columns of release 0.1.0 keep their places. */
export const POINT_DATES = [
  { name: "first_coherent", key: "firstCoherent" },
  { name: "last_coherent", key: "lastCoherent" },
] as const;

/** `YYYY-MM-DD`, or `YYYY-MM-DDThh:mm:ss` for acquisitions that share their day. */
export function dateColumns(timesMs: readonly number[]): string[] {
  const days = timesMs.map(formatDate);
  return days.map((day, i) =>
    day === days[i - 1] || day === days[i + 1] ? new Date(timesMs[i]).toISOString().slice(0, 19) : day,
  );
}
