import { existsSync } from "node:fs";
import { InputError } from "@arcwatch/core";
import { containerOf } from "../containers/signature.js";
import { hdf5Layer } from "./hdf5-grid.js";
import { checkSameGrid, type Grid, type Layer, type Opened } from "./layer.js";

/**
 * Opens `FILE` or `FILE:DATASET` on the acquisitions' grid, where that is given. In an HDF5 file the dataset is the one that is named, or
 * else `usualName`; undefined where there is none of that name.
 */
export async function findLayer(
  spec: string,
  usualName: string,
  grid: Grid | undefined,
  opened: Opened,
): Promise<Layer | undefined> {
  const [, path, dataset] = (existsSync(spec) ? null : /^(.{2,}):([^:\\]+)$/.exec(spec)) ?? [spec, spec];
  const container = await containerOf(path);
  let layer: Layer | undefined;
  if (container === "tiff") layer = await (await import("../containers/tiff.js")).openTiff(path, opened);
  else if (container === "hdf5") {
    const file = new (await import("../containers/hdf5.js")).Hdf5File(path);
    opened.push(file);
    layer = hdf5Layer(file, dataset ?? usualName);
  } else throw new InputError(`${path} is neither a GeoTIFF nor an HDF5 file; gdal_translate turns it into a GeoTIFF`);
  if (layer && grid) checkSameGrid(layer, grid);
  return layer;
}

export async function openLayer(
  spec: string,
  usualName: string,
  grid: Grid | undefined,
  opened: Opened,
): Promise<Layer> {
  const layer = await findLayer(spec, usualName, grid, opened);
  if (!layer)
    throw new InputError(`${spec}: there is no such dataset (the usual one is ${usualName}); write FILE:DATASET`);
  return layer;
}
