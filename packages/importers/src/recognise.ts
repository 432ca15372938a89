import { existsSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { InputError } from "@arcwatch/core";
import { explainFileError } from "@arcwatch/formats/toolkit";
import { damaged } from "./containers/damage.js";
import { containerOf } from "./containers/signature.js";
import { listZip } from "./containers/zip.js";
import { chooseLayer, type Reader } from "./job.js";
import type { Entry, ListFolder } from "./listing.js";
import { isHyp3, readPairName } from "./pairs/pair-names.js";
import { burstOf } from "./readers/cslc-names.js";
import { DATED_TIFF, linkedPhaseFolders } from "./readers/dolphin-names.js";

// Each reader brings a large library, so only the one that is needed is loaded.
const stamps: Reader = async (job) => (await import("./readers/stamps.js")).readStamps(job);
const zarr: Reader = async (job) => (await import("./readers/depsi-zarr.js")).readDepsiZarr(job);
const dolphin: Reader = async (job) => (await import("./readers/dolphin.js")).readDolphin(job);
const pairs: Reader = async (job) => (await import("./readers/pair-tiffs.js")).readPairTiffs(job);
const cslcs: Reader = async (job) => (await import("./readers/cslc.js")).readCslcs(job, job.file);
const hdf5 =
  (path: string): Reader =>
  async (job) =>
    (await import("./readers/hdf5-files.js")).readHdf5(job, path);
const table =
  (path: string): Reader =>
  async (job) =>
    (await import("./tables/read-delivery-table.js")).readDeliveryTable(job, path);

/** Where a processor's folder has its series, the most finished first. MintPy's folders may also have its inputs. */
const HDF5_SERIES = [
  /^phase_series\.h5$/,
  /^slcStack\.h5$/,
  /^timeseries(_\w+)?\.h5$/,
  /^geo_timeseries(_\w+)?\.h5$/,
  /^cum\.h5$/,
  /^cum_filt\.h5$/,
  /^ifgramStack\.h5$/,
];
const SERIES_FOLDERS = [".", "inverted", "inputs"];
const WHOLE_DELIVERY = /\.(csv|tsv|zip|gz|shp|gpkg|geojsonl?|he5|h5)$/i;

const isPair = (name: string): boolean =>
  readPairName(name)?.holds === "phase" || (isHyp3(name) && /\.zip$/i.test(name));

function hdf5Folder(dir: string, entries: readonly Entry[]): Reader | undefined {
  for (const folder of SERIES_FOLDERS.map((name) => join(dir, name))) {
    const within = entries.filter(({ path }) => join(dirname(path), ".") === join(folder, ".")).map(({ name }) => name);
    const names = HDF5_SERIES.map((kind) => within.filter((name) => kind.test(name))).find((found) => found.length > 0);
    if (names) return async (job) => (await import("./readers/hdf5-files.js")).readHdf5Folder(job, folder, names);
  }
  return undefined;
}

/** The reader of a folder whose files make one delivery together. */
export function recogniseFolder(dir: string, list: ListFolder): Reader | undefined {
  if ([".zgroup", "zarr.json"].some((name) => existsSync(join(dir, name)))) return zarr;
  const names = list(dir).map(({ name }) => name);
  if (names.some((name) => /^ps[12]\.mat$/.test(name))) return stamps;
  const entries = list(dir, 2);
  const series = hdf5Folder(dir, entries);
  if (series) return series;
  const isLinked = linkedPhaseFolders(entries).length > 0 || basename(dir) === "linked_phase";
  if (isLinked || names.some((name) => DATED_TIFF.test(name))) return dolphin;
  const deep = list(dir, 3);
  if (deep.some(({ name }) => burstOf(name))) return cslcs;
  return deep.some(({ name }) => isPair(name)) ? pairs : undefined;
}

/** Whether a folder has a file for each date or pair, so that it can be read while one of them is missing. */
export function holdsProducts(dir: string, list: ListFolder): boolean {
  return [pairs, cslcs, dolphin].some((reader) => reader === recogniseFolder(dir, list));
}

/** A folder's files that are each a delivery. */
export function deliveriesIn(dir: string, list: ListFolder, pointsFile?: string): Entry[] {
  const isPoints = (path: string): boolean => pointsFile !== undefined && resolve(path) === resolve(pointsFile);
  return list(dir).filter(({ name, path, status }) => status.isFile() && WHOLE_DELIVERY.test(name) && !isPoints(path));
}

function recogniseLooseFiles(dir: string, list: ListFolder): Reader {
  const names = list(dir).map(({ name }) => name);
  if (names.includes("stack.json")) throw new InputError(`${dir} is a stack already; "arcwatch run" takes it as it is`);
  if (deliveriesIn(dir, list).length === 0) {
    if (names.some((name) => /\.tiff?$/i.test(name))) return dolphin;
    throw new InputError(
      `${dir} is a folder with nothing that can be imported; "arcwatch import --help" lists the formats`,
    );
  }
  return async (job) => {
    if (job.options.dates && names.some((name) => /\.tiff?$/i.test(name))) return dolphin(job);
    const files = deliveriesIn(dir, list, job.options.points).map(({ name }) => name);
    return (await recognise(join(dir, chooseLayer(job, "files", files)), list))(job);
  };
}

export async function recognise(path: string, list: ListFolder): Promise<Reader> {
  try {
    const status = statSync(path);
    if (status.isDirectory()) return recogniseFolder(path, list) ?? recogniseLooseFiles(path, list);
    if (!status.isFile()) throw new InputError(`${path} is a pipe or a device; save it as a file first`);
  } catch (error) {
    throw explainFileError(path, error);
  }
  const container = await containerOf(path);
  if (container === "mat") return stamps;
  if (container === "tiff") return readPairName(basename(path)) ? pairs : dolphin;
  if (container === "zip" && (await listZip(path)).some(({ name }) => isPair(basename(name)))) return pairs;
  if (container === "text" && /\.(h5|he5)$/i.test(path)) throw damaged(path, "HDF5 file", "it does not begin as one");
  return container === "hdf5" ? hdf5(path) : table(path);
}
