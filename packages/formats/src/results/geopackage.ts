import { AtomicFile, type RowWriter } from "./atomic-file.js";
import { dateFields, FEATURE_MEASURES, type FeatureRow } from "./features.js";
import { GEOPACKAGE_SCHEMA } from "./geopackage-schema.js";
import { DECIMALS, POINT_DATES } from "./rows.js";

/** SQLite, and so GDAL, opens no table of more than 2,000 columns. */
const MOST_DATES = 1980;

function rounded(value: number, decimals: number): number | null {
  const scale = 10 ** decimals;
  return Number.isFinite(value) ? (Math.sign(value) * Math.round(Math.abs(value) * scale)) / scale : null;
}

/** "GP", version 0, little-endian with no envelope, EPSG:4326, then the point as well-known binary. */
function pointGeometry(lonDeg: number, latDeg: number): Buffer {
  const bytes = Buffer.alloc(29);
  bytes.write("47500001e61000000101000000", "hex");
  bytes.writeDoubleLE(lonDeg, 13);
  bytes.writeDoubleLE(latDeg, 21);
  return bytes;
}

/** A GeoPackage with the layer `points`. Of a record too long for SQLite, it holds the newest dates. */
export async function createGeoPackage(path: string, timesMs: readonly number[]): Promise<RowWriter<FeatureRow>> {
  const { default: sqlite } = await import("node-sqlite3-wasm");
  const firstDate = Math.max(0, timesMs.length - MOST_DATES);
  const numbers = [...FEATURE_MEASURES.map(({ name }) => name), ...dateFields(timesMs).slice(firstDate)];
  const columns = [...numbers.map((name) => `"${name}" REAL`), ...POINT_DATES.map(({ name }) => `${name} TEXT`)];
  const file = new AtomicFile(path);
  const database = new sqlite.Database(file.temporary);
  database.exec(`PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; PRAGMA page_size = 16384; BEGIN;
    ${GEOPACKAGE_SCHEMA}
    CREATE TABLE points (fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, geom POINT, id TEXT, status TEXT,
      ${columns.join(", ")});`);
  const insert = database.prepare(`INSERT INTO points VALUES (NULL, ?, ?, ?${", ?".repeat(columns.length)})`);
  let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
  const close = (): void => {
    if (!insert.isFinalized) insert.finalize();
    if (database.isOpen) database.close();
  };
  return {
    add(row) {
      const values = [pointGeometry(row.lonDeg, row.latDeg), row.id, row.status] as (Buffer | string | number | null)[];
      for (const { key, decimals } of FEATURE_MEASURES) values.push(rounded(row[key], decimals));
      for (let i = firstDate; i < timesMs.length; i++)
        values.push(rounded(row.displacementMm[i], DECIMALS.displacement));
      for (const { key } of POINT_DATES) values.push(row[key] ?? null);
      insert.run(values);
      [west, east] = [Math.min(west, row.lonDeg), Math.max(east, row.lonDeg)];
      [south, north] = [Math.min(south, row.latDeg), Math.max(north, row.latDeg)];
    },
    commit() {
      const description = `Line-of-sight displacement in mm${firstDate > 0 ? `, on the newest ${MOST_DATES} dates` : ""}`;
      // The newest acquisition stands for the time of change, so that the same results give the same bytes.
      database.run(
        "UPDATE gpkg_contents SET description = ?, last_change = ?, min_x = ?, min_y = ?, max_x = ?, max_y = ?",
        [
          description,
          new Date(timesMs.at(-1) ?? 0).toISOString(),
          ...[west, south, east, north].map((edge) => (Number.isFinite(edge) ? edge : null)),
        ],
      );
      database.exec("COMMIT");
      close();
      file.commit();
    },
    abort() {
      try {
        close();
      } finally {
        file.abort();
      }
    },
  };
}
