import type { RowWriter } from "../atomic-file.js";
import { FEATURE_MEASURES, type FeatureRow } from "../features.js";
import { POINT_DATES } from "../rows.js";
import { GeoPackage } from "./file.js";
import { rounded, seriesColumns } from "./series-columns.js";

const ALERT_COLUMNS = [
  ["id", "TEXT"],
  ["kind", "TEXT"],
  ["change", "TEXT"],
  ["state", "TEXT"],
  ["severity", "TEXT"],
  ["subscription_name", "TEXT"],
  ["onset", "TEXT"],
  ["since", "TEXT"],
  ["date", "TEXT"],
  ["point_count", "INTEGER"],
  ["rate_mm_yr", "REAL"],
  ["change_size", "REAL"],
  ["displacement_mm", "REAL"],
  ["failure_earliest", "TEXT"],
  ["failure_likeliest", "TEXT"],
  ["failure_latest", "TEXT"],
  ["summary", "TEXT"],
] as const;

/** `outline` is a closed ring, or empty for an alert without a place. */
export type AlertFeature = Partial<Record<(typeof ALERT_COLUMNS)[number][0], string | number>> & {
  outline: readonly [lonDeg: number, latDeg: number][];
};

/** A stack's GeoPackage, with the layers `points` and `alerts`. */
export async function createGeoPackage(
  path: string,
  timesMs: readonly number[],
  alerts: readonly AlertFeature[] = [],
): Promise<RowWriter<FeatureRow>> {
  const series = seriesColumns(timesMs);
  const file = await GeoPackage.create(path, timesMs.at(-1) ?? 0);
  const addPoint = file.addLayer({
    name: "points",
    description: `Line-of-sight displacement in mm${series.remark}`,
    geometry: "POINT",
    columns: [
      ["id", "TEXT"],
      ["status", "TEXT"],
      ...FEATURE_MEASURES.map(({ name }) => [name, "REAL"] as const),
      ...series.columns,
      ...POINT_DATES.map(({ name }) => [name, "TEXT"] as const),
    ],
  });
  const addAlert = file.addLayer({
    name: "alerts",
    description: "Each alert in its newest state, with the outline of its ground",
    geometry: "POLYGON",
    columns: ALERT_COLUMNS,
  });
  for (const alert of alerts) {
    const values = ALERT_COLUMNS.map(([name]) => alert[name] ?? null);
    addAlert(alert.outline.length > 0 ? { ring: alert.outline } : null, values);
  }
  return {
    add: (row) =>
      addPoint({ point: [row.lonDeg, row.latDeg] }, [
        row.id,
        row.status,
        ...FEATURE_MEASURES.map(({ key, decimals }) => rounded(row[key], decimals)),
        ...series.values(row.displacementMm),
        ...POINT_DATES.map(({ key }) => row[key] ?? null),
      ]),
    commit: () => file.commit(),
    abort: () => file.abort(),
  };
}
