import type { Position } from "../tables/table.js";

export const NOWHERE: Position = [Number.NaN, Number.NaN];
/** Ends a sentence that begins with the file and the feature. */
export const NOT_A_POINT = "its geometry is not one point; export the layer's points or centroids";

const [POINT, MULTIPOINT] = [1, 4];
const [EWKB_Z, EWKB_SRID] = [0x8000_0000, 0x2000_0000];

export interface Located {
  position: Position;
  /** The EPSG code that PostGIS puts in front. */
  srid?: number;
}

/**
 * Well-known binary: u8 is-little-endian, u32 type, then a point's doubles, or a multipoint's u32 count and its points.
 * ISO adds 1000 to the type for z, 2000 for m and 3000 for both; PostGIS sets flags. Undefined for anything but a point.
 */
export function parseWkb(bytes: Uint8Array): Located | undefined {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let srid: number | undefined;
  for (let at = 0; at + 9 <= bytes.length && bytes[at] <= 1; at += 4) {
    const isLittle = bytes[at] === 1;
    const flagged = view.getUint32(at + 1, isLittle);
    const type = flagged & 0xffff;
    at += 5;
    if (flagged & EWKB_SRID) {
      srid = view.getUint32(at, isLittle);
      at += 4;
    }
    const axes = flagged & EWKB_Z || Math.floor(type / 1000) % 2 === 1 ? 3 : 2;
    if (type % 1000 === POINT && at + 8 * axes <= bytes.length) {
      return { srid, position: Array.from({ length: axes }, (_, axis) => view.getFloat64(at + 8 * axis, isLittle)) };
    }
    const count = type % 1000 === MULTIPOINT && at + 4 <= bytes.length ? view.getUint32(at, isLittle) : undefined;
    if (count !== 1) return count === 0 ? { position: NOWHERE } : undefined;
  }
  return undefined;
}

/** A table's cell with well-known text, or with well-known binary in hexadecimal. Undefined for anything but a point. */
export function parseGeometryCell(cell: string): Located | undefined {
  if (cell.length > 300) return undefined;
  if (/^0[01]([\da-f]{2})+$/i.test(cell)) return parseWkb(Buffer.from(cell, "hex"));
  const match = /^(?:srid=(\d+);)?\s*(?:multi)?point\s*(zm?|m)?\s*(?:empty|\([(\s]*([^()]+)[)\s]*\))$/i.exec(cell);
  if (!match) return undefined;
  const [, srid, axes, text] = match;
  if (text === undefined) return { position: NOWHERE };
  const words = text.trim().split(/\s+/);
  // Replacing points by commas throughout a file reaches into its geometries too.
  const numbers = words.map((word) => Number(word.replace(/^(-?\d+),(?=\d+$)/, "$1.").replace("−", "-")));
  if (numbers.length < 2 || numbers.length > 4 || numbers.some(Number.isNaN)) return undefined;
  return { srid: srid ? Number(srid) : undefined, position: numbers.slice(0, axes?.toLowerCase() === "m" ? 2 : 3) };
}
