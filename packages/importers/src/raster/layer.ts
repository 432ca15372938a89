import { InputError } from "@arcwatch/core";
import { LIMITS } from "@arcwatch/formats/toolkit";
import type { Slab } from "../containers/slab.js";

export interface Window {
  column: number;
  row: number;
  width: number;
  height: number;
}

/** x = [0] + column · [1] + row · [2] and y = [3] + column · [4] + row · [5], at the pixels' corners, as in GDAL. */
export type Transform = [number, number, number, number, number, number];

export interface Grid {
  width: number;
  height: number;
  /** The size in which the file is stored. */
  block: { width: number; height: number };
  transform?: Transform;
  /** Absent for degrees, and where the file names none. */
  crs?: string;
}

/** One band. NaN is no data. */
export interface Layer extends Grid {
  name: string;
  read(window: Window): Promise<Slab>;
}

/** Files that stay open until the import ends. */
export type Opened = { close(): unknown }[];

export function checkSize(name: string, { width, height }: Pick<Grid, "width" | "height">): void {
  if (width >= 1 && height >= 1 && width * height <= LIMITS.rasterPixels) return;
  throw new InputError(`${name} has ${width} × ${height} pixels, and the limit is 1 to ${LIMITS.rasterPixels}`);
}

export function checkSameGrid(layer: Grid & { name: string }, grid: Grid): void {
  if (layer.width !== grid.width || layer.height !== grid.height) {
    throw new InputError(
      `${layer.name} has ${layer.width} × ${layer.height} pixels, and the acquisitions have ${grid.width} × ${grid.height}`,
    );
  }
  const [a, b] = [layer.transform, grid.transform];
  if (!a || !b) return;
  const tolerance = Math.hypot(b[1], b[4]) / 2;
  const reach = [1, grid.width, grid.height, 1, grid.width, grid.height];
  if (a.some((value, i) => !(Math.abs(value - b[i]) * reach[i] <= 1.001 * tolerance))) {
    throw new InputError(`${layer.name} covers other ground than the acquisitions; warp it to their grid`);
  }
}

export function pixelCentre(t: Transform, column: number, row: number): [x: number, y: number] {
  return [t[0] + (column + 0.5) * t[1] + (row + 0.5) * t[2], t[3] + (column + 0.5) * t[4] + (row + 0.5) * t[5]];
}

/** Where a place is on a grid, in pixels from its corner. */
export function pixelOf(t: Transform, x: number, y: number): [column: number, row: number] {
  const [dx, dy, area] = [x - t[0], y - t[3], t[1] * t[5] - t[2] * t[4]];
  return [(dx * t[5] - dy * t[2]) / area, (dy * t[1] - dx * t[4]) / area];
}

/** A layer with each value converted. */
export function mapped(layer: Layer, convert: (value: number) => number): Layer {
  return {
    ...layer,
    read: async (window) => ({ real: new Float32Array((await layer.read(window)).real).map(convert) }),
  };
}

/** Runs a reader, and closes what it opened. */
export async function withOpened<T>(read: (opened: Opened) => Promise<T>): Promise<T> {
  const opened: Opened = [];
  try {
    return await read(opened);
  } finally {
    for (const file of opened) await file.close();
  }
}
