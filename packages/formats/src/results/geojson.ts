import type { RowWriter } from "./atomic-file.js";
import { dateFields, FEATURE_MEASURES, type FeatureRow } from "./features.js";
import { DECIMALS, POINT_DATES } from "./rows.js";
import { TextWriter } from "./text-writer.js";

/** An RFC 7946 feature collection, one point to a line. */
export function createGeoJson(path: string, timesMs: readonly number[]): RowWriter<FeatureRow> {
  const out = new TextWriter(path);
  const dateKeys = dateFields(timesMs).map((name) => `,"${name}":`);
  const number = (before: string, value: number, decimals: number): void => {
    out.text(before);
    if (Number.isFinite(value)) out.fixed(value, decimals);
    else out.text("null");
  };
  let separator = "\n";
  out.text('{"type":"FeatureCollection","name":"points","features":[');
  return {
    add(row) {
      out.text(separator);
      separator = ",\n";
      number('{"type":"Feature","geometry":{"type":"Point","coordinates":[', row.lonDeg, DECIMALS.degrees);
      number(",", row.latDeg, DECIMALS.degrees);
      out.text(`]},"properties":{"id":${JSON.stringify(row.id)},"status":"${row.status}"`);
      for (const { name, key, decimals } of FEATURE_MEASURES) number(`,"${name}":`, row[key], decimals);
      for (let i = 0; i < dateKeys.length; i++) number(dateKeys[i], row.displacementMm[i], DECIMALS.displacement);
      for (const { name, key } of POINT_DATES) out.text(`,"${name}":${JSON.stringify(row[key] ?? null)}`);
      out.text("}}");
    },
    commit() {
      out.text("\n]}\n");
      out.commit();
    },
    abort: () => out.abort(),
  };
}
