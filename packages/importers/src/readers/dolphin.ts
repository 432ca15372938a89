import { existsSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { InputError } from "@arcwatch/core";
import { readText } from "@arcwatch/formats/toolkit";
import { openTiff } from "../containers/tiff.js";
import { openProjection } from "../crs/projection.js";
import type { NamedReference } from "../delivery.js";
import { readDates } from "../given-dates.js";
import { chooseLayer, type Findings, type Job } from "../job.js";
import { ofProduct } from "../listing.js";
import { checkSameGrid, type Layer, type Opened, pixelCentre, withOpened } from "../raster/layer.js";
import { type Cube, readComplexLayers, readCube } from "../raster/read-cube.js";
import { checkDateCount } from "../understand.js";
import { DATED_TIFF, linkedPhaseFolders } from "./dolphin-names.js";

const REFERENCE_RADIUS_M = 200;

/** The acquisitions' files. Naming one of them names all that are beside it. */
function listRasters(job: Job): { paths: string[]; layer?: string } {
  const { file, list } = job;
  const isFolder = statSync(file).isDirectory();
  if (!isFolder && !DATED_TIFF.test(basename(file))) {
    throw new InputError(
      `${file} is named neither like 20240131.slc.tif nor like 20240119-20240131_unw.tif; name the folder that has a GeoTIFF for each date or pair`,
    );
  }
  const linked = isFolder ? linkedPhaseFolders(list(file, 2)) : [];
  const parts = linked.map((path) => basename(dirname(path)));
  const layer = linked.length > 1 ? chooseLayer(job, "bursts", parts) : undefined;
  const dir = isFolder ? (linked[layer === undefined ? 0 : parts.indexOf(layer)] ?? file) : dirname(file);
  const tiffsTo = (depth: number) => list(dir, depth).filter(({ name }) => /\.tiff?$/i.test(name));
  // Some versions leave each mini-stack's dates in a folder of its own.
  const dated = [1, 2]
    .map((depth) => tiffsTo(depth).filter(({ name }) => DATED_TIFF.test(name)))
    .find((found) => found.length > 0);
  return { paths: (dated ?? tiffsTo(1)).map(({ path }) => path), layer };
}

/** A work folder's `timeseries/reference_point.txt` has a row and a column of the stitched rasters beside it. */
async function referenceOf({ file, list }: Job, opened: Opened): Promise<NamedReference | undefined> {
  const note = join(file, "timeseries", "reference_point.txt");
  const raster = existsSync(note) ? list(dirname(note)).find(({ name }) => name.endsWith(".tif")) : undefined;
  if (!raster) return undefined;
  const [row, column] = (await readText(note)).split(",").map(Number);
  const { transform, crs } = await ofProduct(raster.path, () => openTiff(raster.path, opened));
  if (!transform) return { id: `r${row}c${column}` };
  const [lon, lat] = (await openProjection(raster.path, crs)).toDegrees(...pixelCentre(transform, column, row));
  return { lon, lat, radiusM: REFERENCE_RADIUS_M };
}

/** dolphin's `linked_phase/YYYYMMDD.slc.tif`, or any folder with a complex GeoTIFF for each date. */
export function readDolphin(job: Job): Promise<Findings> {
  return withOpened(async (opened) => {
    const { paths, layer: burst } = listRasters(job);
    checkDateCount(job.file, paths.length);
    const layers: Layer[] = [];
    for (const path of paths) {
      await ofProduct(path, async () => {
        const layer = await openTiff(path, opened);
        if (!layer.isComplex) throw new InputError(`${path} does not hold complex values, so it has no wrapped phase`);
        checkSameGrid(layer, layers[0] ?? layer);
        layers.push({ ...layer, read: (window) => ofProduct(path, () => layer.read(window)) });
      });
    }
    const dates = paths.flatMap((path) => DATED_TIFF.exec(basename(path))?.[1] ?? []);
    const cube: Cube = {
      delivery: {
        format: "dolphin GeoTIFFs",
        source: burst,
        layer: burst,
        dateCount: paths.length,
        timesMs: dates.length > 0 ? readDates(job.file, dates) : undefined,
        unit: "wrapped",
        sign: 1,
        reference: await referenceOf(job, opened),
      },
      grid: layers[0],
      hasAmplitude: true,
      read: (window) => readComplexLayers(layers, window),
    };
    return { selection: await readCube(job, cube, opened) };
  });
}
