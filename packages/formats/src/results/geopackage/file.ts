import type { Database, Statement } from "node-sqlite3-wasm";
import { AtomicFile, type PendingFile } from "../atomic-file.js";
import { encodeGeometry, type Geometry, positionsOf } from "./geometry.js";
import { GEOPACKAGE_SCHEMA } from "./schema.js";
import { type Box, enclose, writeSpatialIndex } from "./spatial-index.js";

/** Names are the product's own, and never a user's. */
export interface LayerDefinition {
  name: string;
  description: string;
  geometry: "POINT" | "POLYGON";
  columns: readonly (readonly [name: string, type: "TEXT" | "REAL" | "INTEGER"])[];
}

export type AddFeature = (geometry: Geometry | null, values: readonly (string | number | null)[]) => void;

/** A GeoPackage in WGS 84 whose layers each have a spatial index. */
export class GeoPackage implements PendingFile {
  readonly #layers: { definition: LayerDefinition; insert: Statement; boxes: Box[] }[] = [];

  private constructor(
    private readonly file: AtomicFile,
    private readonly database: Database,
    private readonly changedMs: number,
  ) {}

  /** Give the newest acquisition for the time of change, so that the same results give the same bytes. */
  static async create(path: string, changedMs: number): Promise<GeoPackage> {
    const { default: sqlite } = await import("node-sqlite3-wasm");
    const file = new AtomicFile(path);
    const database = new sqlite.Database(file.temporary);
    database.exec(`PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; PRAGMA page_size = 16384; BEGIN;
      ${GEOPACKAGE_SCHEMA}`);
    return new GeoPackage(file, database, changedMs);
  }

  addLayer(definition: LayerDefinition): AddFeature {
    const { name, geometry: type, columns } = definition;
    this.database.exec(`CREATE TABLE "${name}" (fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, geom ${type},
      ${columns.map(([column, kind]) => `"${column}" ${kind}`).join(", ")})`);
    const insert = this.database.prepare(`INSERT INTO "${name}" VALUES (NULL, ?${", ?".repeat(columns.length)})`);
    const boxes: Box[] = [];
    this.#layers.push({ definition, insert, boxes });
    let fid = 0;
    return (geometry, values) => {
      insert.run([geometry && encodeGeometry(geometry), ...values]);
      fid++;
      const corners = geometry && positionsOf(geometry).map(([x, y]) => ({ west: x, east: x, south: y, north: y }));
      if (corners) boxes.push(enclose(fid, corners));
    };
  }

  commit(): void {
    const { database } = this;
    for (const { definition, boxes } of this.#layers) {
      const { name, description, geometry } = definition;
      const { west, south, east, north } = enclose(0, boxes);
      database.run("INSERT INTO gpkg_contents VALUES (?, 'features', ?, ?, ?, ?, ?, ?, ?, 4326)", [
        ...[name, name, description, new Date(this.changedMs).toISOString()],
        ...[west, south, east, north].map((edge) => (Number.isFinite(edge) ? edge : null)),
      ]);
      database.run("INSERT INTO gpkg_geometry_columns VALUES (?, 'geom', ?, 4326, 0, 0)", [name, geometry]);
      writeSpatialIndex(database, name, boxes);
    }
    database.exec("COMMIT");
    this.#close();
    this.file.commit();
  }

  abort(): void {
    try {
      this.#close();
    } finally {
      this.file.abort();
    }
  }

  #close(): void {
    for (const { insert } of this.#layers) if (!insert.isFinalized) insert.finalize();
    if (this.database.isOpen) this.database.close();
  }
}
