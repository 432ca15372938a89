import { InputError } from "@arcwatch/core";
import type { Hdf5Array, Hdf5File } from "../containers/hdf5.js";
import { checkSize, type Grid, type Layer } from "./layer.js";

export const HDF_EOS_GROUP = "HDFEOS/GRIDS/timeseries";
/** Where the formats keep their rasters. */
const GROUPS = ["", `${HDF_EOS_GROUP}/quality/`, `${HDF_EOS_GROUP}/geometry/`, "data/"];

type Placement = Pick<Grid, "transform" | "crs">;

/** MintPy's attributes give the first pixel's corner. */
function byAttributes(file: Hdf5File): Placement {
  const [x, xStep, y, yStep] = ["X_FIRST", "X_STEP", "Y_FIRST", "Y_STEP"].map((name) => Number(file.attribute(name)));
  const zone = /^(\d\d?)([NS])$/i.exec(file.attribute("UTM_ZONE") ?? "");
  const ofZone = zone && (zone[2].toUpperCase() === "N" ? 32600 : 32700) + Number(zone[1]);
  const code = /^\d+$/.exec(file.attribute("EPSG") ?? "")?.[0] ?? ofZone;
  return { transform: [x, xStep, 0, y, 0, yStep], crs: code ? `EPSG:${code}` : undefined };
}

/** LiCSBAS's "corner" is the first pixel's centre. */
function byCorner(file: Hdf5File): Placement {
  const [x, xStep, y, yStep] = ["corner_lon", "post_lon", "corner_lat", "post_lat"].map((name) => file.number(name));
  return { transform: [x - xStep / 2, xStep, 0, y - yStep / 2, 0, yStep] };
}

/** OPERA lists the pixels' centres. */
function byAxes(file: Hdf5File): Placement {
  const [[x, xStep], [y, yStep]] = ["x", "y"].map((axis) => {
    const array = file.array(`data/${axis}_coordinates`);
    const centres = array?.shape.length === 1 && array.shape[0] > 1 ? array.read([0], [2]).real : [];
    return [centres[0], centres[1] - centres[0]];
  });
  const code = file.number("data/projection") || Number(file.attribute("epsg_code", "data/projection"));
  const crs = code ? `EPSG:${code}` : file.attribute("spatial_ref", "data/projection");
  return { transform: [x - xStep / 2, xStep, 0, y - yStep / 2, 0, yStep], crs };
}

/** The last two axes of an array, placed where the file says. */
export function gridOf(file: Hdf5File, { shape, chunks }: Hdf5Array): Grid {
  const [height, width] = shape.slice(-2);
  checkSize(file.path, { width, height });
  const [blockHeight, blockWidth] = chunks?.slice(-2) ?? [1, width];
  const grid = { width, height, block: { width: blockWidth, height: blockHeight } };
  for (const place of [byAttributes, byCorner, byAxes]) {
    const placement = place(file);
    if (placement.transform?.every(Number.isFinite)) return { ...grid, ...placement };
  }
  return grid;
}

/** One plane of an array over plane, row and column, or the whole of one over row and column. */
export function planeOf(array: Hdf5Array, plane: number): Layer["read"] {
  const planes = array.shape.slice(0, -2);
  return async ({ column, row, width, height }) =>
    array.read([...planes.map(() => plane), row, column], [...planes.map(() => 1), height, width]);
}

export function hdf5Layer(file: Hdf5File, name: string): Layer | undefined {
  const path = GROUPS.map((group) => group + name).find((candidate) => file.has(candidate));
  const array = path && file.array(path);
  if (!array) return undefined;
  if (array.shape.length !== 2 && !(array.shape.length === 3 && array.shape[0] > 0)) {
    throw new InputError(`${file.path}: /${name} is not a raster`);
  }
  // MiaplPy's first plane is the mean over its mini-stacks. It selects by the second, which is of the full stack.
  const plane = /temporalCoherence$/.test(name) && array.shape[0] === 2 ? 1 : 0;
  return { name: `${file.path}:${name}`, ...gridOf(file, array), read: planeOf(array, plane) };
}
