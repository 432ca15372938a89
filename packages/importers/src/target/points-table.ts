import { appendFileSync, copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { PointSet } from "@arcwatch/core";
import { createCsv, DECIMALS } from "@arcwatch/formats/toolkit";

export const POINTS_FILE = "points.csv";
const PLACE_COLUMNS = ["id", "lon", "lat"];
const LF = 0x0a;

export interface PointRows extends PointSet {
  elevationM?: Float32Array;
}

/** A column that the import knows nothing of is left empty. */
function writeRows(path: string, header: readonly string[], points: PointRows): void {
  const numbers = new Map<string, [values: ArrayLike<number> | undefined, decimals: number]>([
    ["lon", [points.lonDeg, DECIMALS.degrees]],
    ["lat", [points.latDeg, DECIMALS.degrees]],
    ["amplitude_dispersion", [points.amplitudeDispersion, DECIMALS.probability]],
    ["elevation_m", [points.elevationM, DECIMALS.metres]],
  ]);
  const columns = header.map((name) => numbers.get(name) ?? ([undefined, 0] as const));
  const file = createCsv<number>(path, header, (cells, point) => {
    for (const [column, [values, decimals]] of columns.entries()) {
      if (header[column] === "id") cells.text(points.ids[point]);
      else cells.number(values?.[point] ?? Number.NaN, decimals);
    }
  });
  try {
    for (let point = 0; point < points.ids.length; point++) file.add(point);
    file.commit();
  } finally {
    file.abort();
  }
}

export function writePoints(dir: string, points: PointRows): void {
  const header = [
    ...PLACE_COLUMNS,
    ...(points.amplitudeDispersion.every(Number.isNaN) ? [] : ["amplitude_dispersion"]),
    ...(points.elevationM ? ["elevation_m"] : []),
  ];
  writeRows(join(dir, POINTS_FILE), header, points);
}

/**
 * Writes into `dir` the stack's table, byte for byte, with these rows after it. Returns false for a table that was saved
 * in another dialect, which such rows would not fit.
 */
export function extendPoints(stackDir: string, dir: string, points: PointRows): boolean {
  const given = readFileSync(join(stackDir, POINTS_FILE));
  const header = given.toString("utf8", 0, given.indexOf(LF)).trim().split(",");
  if (!PLACE_COLUMNS.every((name) => header.includes(name))) return false;
  const path = join(dir, POINTS_FILE);
  writeRows(path, header, points);
  const added = readFileSync(path);
  copyFileSync(join(stackDir, POINTS_FILE), path);
  appendFileSync(path, added.subarray(added.indexOf(LF) + (given.at(-1) === LF ? 1 : 0)));
  return true;
}
