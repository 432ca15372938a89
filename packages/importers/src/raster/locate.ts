import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { InputError } from "@arcwatch/core";
import { containerOf } from "../containers/signature.js";
import type { Facts } from "../delivery.js";
import type { Job } from "../job.js";
import { type Grid, type Layer, type Opened, pixelCentre, type Transform, type Window } from "./layer.js";
import { findLayer, openLayer } from "./open-layer.js";

/** Where a window's pixels are, by their index in it. */
export interface Places {
  at(pixel: number): [x: number, y: number];
  /** Enough of the places to bound them all. */
  outline(): Iterable<[number, number]>;
}

/** Rasters on the acquisitions' grid. */
export type FactLayers = Partial<Record<keyof Facts, Layer>>;

/** The datasets of MintPy's geometry files. */
const GEOMETRY: [keyof Facts, string][] = [
  ["elevationM", "height"],
  ["incidenceDeg", "incidenceAngle"],
  ["slantRangeM", "slantRangeDistance"],
  ["azimuthDeg", "azimuthAngle"],
];

export interface Locator {
  crs?: string;
  /** Present where it is what places the pixels. */
  transform?: Transform;
  facts: FactLayers;
  read(window: Window): Promise<Places>;
}

function gridPlaces(t: Transform, { column, row, width, height }: Window): Places {
  const at = (pixel: number): [number, number] =>
    pixelCentre(t, column + (pixel % width), row + Math.floor(pixel / width));
  return {
    at,
    *outline() {
      for (let x = 0; x < width; x++) yield* [at(x), at((height - 1) * width + x)];
      for (let y = 0; y < height; y++) yield* [at(y * width), at(y * width + width - 1)];
    },
  };
}

function listedPlaces(xs: ArrayLike<number>, ys: ArrayLike<number>): Places {
  // ISCE gives 0, 0 to the pixels between bursts.
  const at = (pixel: number): [number, number] =>
    xs[pixel] === 0 && ys[pixel] === 0 ? [Number.NaN, Number.NaN] : [xs[pixel], ys[pixel]];
  return {
    at,
    *outline() {
      for (let pixel = 0; pixel < xs.length; pixel++) if (Number.isFinite(at(pixel)[0] + ys[pixel])) yield at(pixel);
    },
  };
}

/** Where MintPy and MiaplPy keep the geometry of `path`. */
export function usualGeometryFile(path: string, grid: Grid): string | undefined {
  const names = grid.transform ? ["geometryGeo.h5", "geo_geometryRadar.h5"] : ["geometryRadar.h5"];
  const folders = [".", "inputs", "../inputs"];
  return folders.flatMap((folder) => names.map((name) => join(dirname(path), folder, name))).find(existsSync);
}

export async function openLocator(
  job: Job,
  grid: Grid,
  usualGeometry: string | undefined,
  opened: Opened,
): Promise<Locator> {
  const { lon, lat, geometry = usualGeometry } = job.options;
  if (geometry !== undefined && (await containerOf(geometry)) !== "hdf5") {
    throw new InputError(
      `--geometry takes an HDF5 file such as geometryRadar.h5; for two rasters, give --lon and --lat`,
    );
  }
  const inGeometry = async (name: string) => (geometry ? findLayer(geometry, name, grid, opened) : undefined);
  const facts: FactLayers = {};
  for (const [fact, name] of GEOMETRY) {
    const layer = await inGeometry(name);
    if (layer) facts[fact] = layer;
  }
  const { transform } = grid;
  if (transform && !lon)
    return { crs: grid.crs, transform, facts, read: async (window) => gridPlaces(transform, window) };
  const xs = lon ? await openLayer(lon, "longitude", grid, opened) : await inGeometry("longitude");
  const ys = lat ? await openLayer(lat, "latitude", grid, opened) : await inGeometry("latitude");
  if (!xs || !ys) {
    throw new InputError(
      `${job.file} has no coordinates; give --geometry with an HDF5 file of latitude and longitude, or --lon and --lat with two rasters`,
    );
  }
  return { facts, read: async (window) => listedPlaces((await xs.read(window)).real, (await ys.read(window)).real) };
}

export async function readFacts(layers: FactLayers, window: Window): Promise<(pixel: number) => Facts> {
  const slabs: [fact: string, values: ArrayLike<number>][] = [];
  for (const [fact, layer] of Object.entries(layers)) if (layer) slabs.push([fact, (await layer.read(window)).real]);
  return (pixel) => {
    const facts: Record<string, number> = {};
    for (const [fact, values] of slabs) facts[fact] = values[pixel];
    return facts;
  };
}
