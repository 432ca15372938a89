import { dateFields } from "../features.js";
import { DECIMALS } from "../rows.js";
import type { LayerDefinition } from "./file.js";

/** SQLite, and so GDAL, opens no table of more than 2,000 columns. */
const MOST_DATES = 1980;

export function rounded(value: number, decimals: number): number | null {
  const scale = 10 ** decimals;
  return Number.isFinite(value) ? (Math.sign(value) * Math.round(Math.abs(value) * scale)) / scale : null;
}

interface SeriesColumns {
  columns: LayerDefinition["columns"];
  /** Ends a layer's description. */
  remark: string;
  values(displacementMm: ArrayLike<number>): (number | null)[];
}

/** A column for each date. Of a record too long for SQLite, they are the newest dates. */
export function seriesColumns(timesMs: readonly number[]): SeriesColumns {
  const first = Math.max(0, timesMs.length - MOST_DATES);
  const names = dateFields(timesMs).slice(first);
  return {
    columns: names.map((name) => [name, "REAL"]),
    remark: first > 0 ? `, on the newest ${MOST_DATES} dates` : "",
    values: (displacementMm) => names.map((_, i) => rounded(displacementMm[first + i], DECIMALS.displacement)),
  };
}
