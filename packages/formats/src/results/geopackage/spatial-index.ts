// The WebAssembly build of SQLite has no R*Tree module, so the index is written straight into that module's tables.
// A node is big-endian: u16 depth of the tree (in the root only), u16 count, and then for each entry an i64 id and
// the f32 west, east, south and north of its box.
import type { Database } from "node-sqlite3-wasm";

const NODE_ENTRIES = 51;
const ENTRY_BYTES = 24;
const ROOT = 1;

/** The box of a feature or of a node, in degrees. */
export interface Box {
  id: number;
  west: number;
  east: number;
  south: number;
  north: number;
}

export function enclose(id: number, boxes: readonly Omit<Box, "id">[]): Box {
  const box = { id, west: Infinity, east: -Infinity, south: Infinity, north: -Infinity };
  for (const { west, east, south, north } of boxes) {
    box.west = Math.min(box.west, west);
    box.east = Math.max(box.east, east);
    box.south = Math.min(box.south, south);
    box.north = Math.max(box.north, north);
  }
  return box;
}

function chunks<Item>(items: readonly Item[], size: number): Item[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, i) => items.slice(i * size, (i + 1) * size));
}

/** Sort-tile-recursive packing (Leutenegger, Lopez and Edgington 1997). */
function pack(boxes: readonly Box[]): Box[][] {
  const stripEntries = NODE_ENTRIES * Math.ceil(Math.sqrt(boxes.length / NODE_ENTRIES));
  const eastward = boxes.toSorted((a, b) => a.west - b.west);
  const northward = (strip: Box[]): Box[] => strip.sort((a, b) => a.south - b.south);
  return chunks(eastward, stripEntries).flatMap((strip) => chunks(northward(strip), NODE_ENTRIES));
}

/** So far that rounding to 32 bits cannot bring an edge inside its feature. */
const outward = (degrees: number, sign: 1 | -1): number => degrees + sign * Math.abs(degrees) * 2 ** -23;

function encodeNode(entries: readonly Box[], depth: number): Buffer {
  const bytes = Buffer.alloc(4 + NODE_ENTRIES * ENTRY_BYTES);
  let at = bytes.writeUInt16BE(entries.length, bytes.writeUInt16BE(depth));
  for (const { id, west, east, south, north } of entries) {
    at = bytes.writeUInt32BE(id, at + 4);
    at = bytes.writeFloatBE(outward(east, 1), bytes.writeFloatBE(outward(west, -1), at));
    at = bytes.writeFloatBE(outward(north, 1), bytes.writeFloatBE(outward(south, -1), at));
  }
  return bytes;
}

/** The standard's triggers, which keep the index true when a GIS edits the layer. */
function triggers(layer: string, index: string): string {
  const [has, lacks] = ["NEW.geom NOTNULL AND NOT ST_IsEmpty(NEW.geom)", "NEW.geom ISNULL OR ST_IsEmpty(NEW.geom)"];
  const insert = `INSERT OR REPLACE INTO ${index}
    VALUES (NEW.fid, ST_MinX(NEW.geom), ST_MaxX(NEW.geom), ST_MinY(NEW.geom), ST_MaxY(NEW.geom));`;
  const remove = `DELETE FROM ${index} WHERE id = OLD.fid;`;
  return [
    ["insert", "INSERT", has, insert],
    ["update1", "UPDATE OF geom", `OLD.fid = NEW.fid AND (${has})`, insert],
    ["update2", "UPDATE OF geom", `OLD.fid = NEW.fid AND (${lacks})`, remove],
    ["update3", "UPDATE", `OLD.fid != NEW.fid AND (${has})`, remove + insert],
    ["update4", "UPDATE", `OLD.fid != NEW.fid AND (${lacks})`, `DELETE FROM ${index} WHERE id IN (OLD.fid, NEW.fid);`],
    ["delete", "DELETE", "OLD.geom NOTNULL", remove],
  ]
    .map(
      ([name, on, when, body]) =>
        `CREATE TRIGGER ${index}_${name} AFTER ${on} ON "${layer}" WHEN ${when} BEGIN ${body} END;`,
    )
    .join("\n");
}

/** Adds the extension `gpkg_rtree_index` to a layer that is complete. A feature's box has its `fid` for an id. */
export function writeSpatialIndex(database: Database, layer: string, features: readonly Box[]): void {
  const index = `rtree_${layer}_geom`;
  database.exec(`CREATE TABLE ${index}_node (nodeno INTEGER PRIMARY KEY, data);
    CREATE TABLE ${index}_rowid (rowid INTEGER PRIMARY KEY, nodeno);
    CREATE TABLE ${index}_parent (nodeno INTEGER PRIMARY KEY, parentnode);`);
  let lastNode = ROOT;
  for (let [boxes, depth, isRoot] = [features, 0, false]; !isRoot; depth++) {
    isRoot = boxes.length <= NODE_ENTRIES;
    const holders: number[] = new Array(boxes.reduce((most, { id }) => Math.max(most, id), 0) + 1).fill(0);
    boxes = (isRoot ? [boxes] : pack(boxes)).map((entries) => {
      const node = isRoot ? ROOT : ++lastNode;
      database.run(`INSERT INTO ${index}_node VALUES (?, ?)`, [node, encodeNode(entries, isRoot ? depth : 0)]);
      for (const { id } of entries) holders[id] = node;
      return enclose(node, entries);
    });
    database.run(
      `INSERT INTO ${index}_${depth === 0 ? "rowid" : "parent"} SELECT key, value FROM json_each(?) WHERE value > 0`,
      JSON.stringify(holders),
    );
  }
  database.exec(`${triggers(layer, index)}
    INSERT INTO gpkg_extensions VALUES
      ('${layer}', 'geom', 'gpkg_rtree_index', 'http://www.geopackage.org/spec120/#extension_rtree', 'write-only');
    PRAGMA writable_schema = ON;
    INSERT INTO sqlite_master VALUES
      ('table', '${index}', '${index}', 0, 'CREATE VIRTUAL TABLE "${index}" USING rtree(id, minx, maxx, miny, maxy)');
    PRAGMA writable_schema = OFF;`);
}
