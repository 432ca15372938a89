import { randomUUID } from "node:crypto";
import { copyFileSync, statSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { InputError } from "@arcwatch/core";
import sqlite from "node-sqlite3-wasm";
import { blaming, damaged } from "../containers/damage.js";
import type { Input } from "../inputs.js";
import { chooseLayer, type Job } from "../job.js";
import { Attributes, type Position, type Table } from "../tables/table.js";
import { NOT_A_POINT, NOWHERE, parseWkb } from "./geometry.js";

const KIND = "GeoPackage";
const ENVELOPE_BYTES = [0, 32, 48, 48, 64];
const EMPTY_FLAG = 0x10;
/** Tables only: a view may compute for ever. */
const LAYERS = `
  SELECT g.table_name AS name, g.column_name AS geometry, g.geometry_type_name AS type, s.organization AS authority,
    s.organization_coordsys_id AS code, s.definition AS definition
  FROM gpkg_geometry_columns g JOIN sqlite_master m ON m.name = g.table_name AND m.type = 'table'
  LEFT JOIN gpkg_spatial_ref_sys s ON s.srs_id = g.srs_id ORDER BY name`;

const identifier = (name: string): string => `"${name.replaceAll('"', '""')}"`;

/** "GP", a version, flags, a u32 system, an envelope, then well-known binary. Undefined for anything but a point. */
function positionOf(blob: unknown): Position | undefined {
  if (blob === null) return NOWHERE;
  if (!(blob instanceof Uint8Array) || blob[0] !== 0x47 || blob[1] !== 0x50) return undefined;
  if (blob[3] & EMPTY_FLAG) return NOWHERE;
  return parseWkb(blob.subarray(8 + (ENVELOPE_BYTES[(blob[3] >> 1) & 7] ?? blob.length)))?.position;
}

function crsOf({ authority, code, definition }: Record<string, unknown>): string | undefined {
  if (String(authority).toUpperCase() === "EPSG") return `EPSG:${code}`;
  return /\[/.test(String(definition)) && !/^(ENGCRS|LOCAL_CS)/.test(String(definition))
    ? String(definition)
    : undefined;
}

/** The library makes a lock folder beside the name that it opens, and the user's folder is not ours to write in. */
function openBeside(path: string, scratchDir: string): sqlite.Database {
  const alias = join(scratchDir, randomUUID());
  try {
    symlinkSync(resolve(path), alias);
  } catch {
    copyFileSync(path, alias);
  }
  return new sqlite.Database(alias, { readOnly: true });
}

export async function geoPackageTable(job: Job, input: Input): Promise<Table> {
  const file = input.name;
  const path = await input.path();
  if (statSync(`${path}-wal`, { throwIfNoEntry: false })?.size) {
    throw new InputError(
      `${file} is open in another program, which has changes that are not in it yet; close it there`,
    );
  }
  return (_, begin) =>
    blaming(file, KIND, async () => {
      const database = openBeside(path, job.scratchDir);
      let rows: sqlite.Statement | undefined;
      try {
        // Without shared memory, only this mode opens a file that QGIS has left with a write-ahead log.
        database.exec("PRAGMA locking_mode = EXCLUSIVE");
        if (!database.get("SELECT 1 FROM sqlite_master WHERE name = 'gpkg_geometry_columns' AND type = 'table'")) {
          throw damaged(file, KIND, "it is a database with no layer of features");
        }
        const all = database.all(LAYERS);
        const points = all.filter(({ type }) => /point|^geometry$/i.test(String(type)));
        const names = points.map(({ name }) => String(name));
        if (names.length === 0) throw new InputError(`${file} has no layer of points; export its points or centroids`);
        const name = names.length === 1 ? names[0] : chooseLayer(job, "layers of points", names);
        const layer = points[names.indexOf(name)];
        const columns = database.all("SELECT name FROM pragma_table_info(?)", [name]).map((row) => String(row.name));
        const geometry = columns.find((column) => column.toLowerCase() === String(layer.geometry).toLowerCase());
        if (geometry === undefined) throw damaged(file, KIND, "its layer lacks its geometry column");
        const cells = columns.filter((column) => column !== geometry);
        const heading = { file, cells, titles: [], layerKind: KIND, crs: crsOf(layer) };
        const take = await begin(names.length === 1 ? heading : { ...heading, layer: name });
        const total = Number(database.get(`SELECT count(*) AS total FROM ${identifier(name)}`)?.total);
        rows = database.prepare(`SELECT * FROM ${identifier(name)}`);
        let feature = 0;
        const where = (): string => `feature ${feature}`;
        for (const row of rows.iterate()) {
          feature++;
          const position = positionOf(row[geometry]);
          if (!position) throw new InputError(`${file}, ${where()}: ${NOT_A_POINT}`);
          take(new Attributes(heading, where, (column) => row[cells[column]]), where, position);
          if (feature % 1000 === 0) await job.advance(feature / total);
        }
      } finally {
        try {
          rows?.finalize();
        } finally {
          database.close();
        }
      }
    });
}
