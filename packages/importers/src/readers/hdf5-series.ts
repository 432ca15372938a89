import { InputError } from "@arcwatch/core";
import { quote } from "@arcwatch/formats/toolkit";
import type { Hdf5Array, Hdf5File } from "../containers/hdf5.js";
import type { Slab } from "../containers/slab.js";
import { readDates } from "../given-dates.js";
import type { Job } from "../job.js";
import { gridOf, HDF_EOS_GROUP, hdf5Layer } from "../raster/hdf5-grid.js";
import type { Window } from "../raster/layer.js";
import { usualGeometryFile } from "../raster/locate.js";
import { type Cube, complexWindow, indexIn, onAnyDate, type Pixel } from "../raster/read-cube.js";
import { readAttributes } from "./mintpy-attributes.js";

type Content = Omit<Cube, "delivery" | "grid"> & Pick<Cube["delivery"], "format" | "unit">;

const OBSERVATION = `${HDF_EOS_GROUP}/observation`;

function readWindow(array: Hdf5Array, { column, row, width, height }: Window): Slab {
  return array.read([0, row, column], [array.shape[0], height, width]);
}

/** Publishers write zeros or NaN where they have no result, and zeros at their reference pixel. */
function displacement(series: Hdf5Array, referencePixel?: Pixel): Pick<Cube, "read" | "referencePixel"> {
  return {
    referencePixel,
    async read(window) {
      const { real } = readWindow(series, window);
      const value = (pixel: number, date: number): number => real[date * window.width * window.height + pixel];
      const reference = indexIn(window, referencePixel);
      return {
        value,
        hasData: (pixel) =>
          onAnyDate(series.shape[0], (date) => value(pixel, date) || (pixel === reference && value(pixel, date) === 0)),
      };
    },
  };
}

function mintpy(file: Hdf5File, series: Hdf5Array, referencePixel?: Pixel): Content {
  const unit = file.attribute("UNIT") ?? "m";
  if (unit !== "m" && unit !== "cm" && unit !== "mm") {
    throw new InputError(`${file.path} is in ${quote(unit)}, where displacement in m, cm or mm is expected`);
  }
  return { format: "MintPy", unit, ...displacement(series, referencePixel) };
}

function mintpyHdfEos(file: Hdf5File, series: Hdf5Array, referencePixel?: Pixel): Content {
  const hasGeometry = ["latitude", "incidenceAngle", "height"].some((name) => hdf5Layer(file, name));
  return {
    ...mintpy(file, series, referencePixel),
    usualMask: hdf5Layer(file, "mask"),
    ...(hasGeometry && { geometryFile: file.path }),
  };
}

function licsbas(file: Hdf5File, series: Hdf5Array): Content {
  // "x1:x2/y1:y2", without the ends.
  const area = /^(\d+):(\d+)\/(\d+):(\d+)$/.exec(file.texts("refarea")?.[0] ?? "")?.map(Number);
  const centre = area && { column: (area[1] + area[2] - 1) >> 1, row: (area[3] + area[4] - 1) >> 1 };
  const [elevationM, lookEast, lookNorth, lookUp, usualMask] = ["hgt", "E.geo", "N.geo", "U.geo", "mask"].map((name) =>
    hdf5Layer(file, name),
  );
  return {
    format: "LiCSBAS",
    unit: "mm",
    ...displacement(series, centre),
    usualMask,
    facts: { elevationM, lookEast, lookNorth, lookUp },
  };
}

function miaplpySlcs(_: Hdf5File, series: Hdf5Array, referencePixel?: Pixel): Content {
  return {
    format: "MiaplPy SLC stack",
    unit: "wrapped",
    hasAmplitude: true,
    referencePixel,
    async read(window) {
      const { real, imaginary = [] } = readWindow(series, window);
      const pixels = window.width * window.height;
      return complexWindow(
        series.shape[0],
        (pixel, date) => real[date * pixels + pixel],
        (pixel, date) => imaginary[date * pixels + pixel],
      );
    },
  };
}

function miaplpyPhases(file: Hdf5File, series: Hdf5Array, referencePixel?: Pixel): Content {
  const amplitudes = file.array("amplitude");
  if (amplitudes && String(amplitudes.shape) !== String(series.shape)) {
    throw new InputError(`${file.path}: /amplitude and /phase differ in size`);
  }
  return {
    format: "MiaplPy phase series",
    unit: "wrapped",
    hasAmplitude: amplitudes !== undefined,
    referencePixel,
    async read(window) {
      const pixels = window.width * window.height;
      const phases = readWindow(series, window).real;
      const sizes = amplitudes && readWindow(amplitudes, window).real;
      const amplitude = sizes && ((pixel: number, date: number): number => sizes[date * pixels + pixel]);
      const phase = (pixel: number, date: number): number => phases[date * pixels + pixel];
      return {
        amplitude,
        value: (pixel, date) => (amplitude?.(pixel, date) === 0 ? Number.NaN : phase(pixel, date)),
        hasData: (pixel) => onAnyDate(series.shape[0], (date) => (amplitude ?? phase)(pixel, date)),
      };
    },
  };
}

/** Each format's datasets. The series are over date, row and column. */
const LAYOUTS = [
  { name: "timeseries", dates: "date", baselines: "bperp", content: mintpy },
  {
    name: `${OBSERVATION}/displacement`,
    dates: `${OBSERVATION}/date`,
    baselines: `${OBSERVATION}/bperp`,
    content: mintpyHdfEos,
  },
  { name: "cum", dates: "imdates", baselines: "bperp", content: licsbas },
  { name: "slc", dates: "date", baselines: "bperp", content: miaplpySlcs },
  { name: "phase", dates: "date", baselines: "bperp", content: miaplpyPhases },
];

/** The series of MintPy, LiCSBAS and MiaplPy. */
export function seriesCube({ options }: Job, file: Hdf5File): Cube {
  const { path } = file;
  const layout = LAYOUTS.find(({ name }) => file.has(name));
  const series = layout && file.array(layout.name);
  if (!layout || series?.shape.length !== 3 || series.isComplex !== (layout.name === "slc")) {
    const held = file.names().slice(0, 6).map(quote).join(", ") || "nothing";
    throw new InputError(
      `${path} has no /timeseries, /cum, /phase, /unwrapPhase or complex /slc over date, row and column, and is no HDF-EOS5 or OPERA CSLC file; it has ${held}`,
    );
  }
  const grid = gridOf(file, series);
  const [length, width] = ["LENGTH", "WIDTH"].map((key) => file.attribute(key));
  if (Number(length ?? grid.height) !== grid.height || Number(width ?? grid.width) !== grid.width) {
    throw new InputError(`${path}: /${layout.name} is not of the size that LENGTH and WIDTH state`);
  }
  const { referencePixel, ...stated } = readAttributes(file, grid);
  const { format, unit, ...content } = layout.content(file, series, referencePixel);
  const dateCount = series.shape[0];
  const dates = options.dates ? undefined : file.texts(layout.dates);
  // MintPy's series keep their height term until its DEM error is corrected, and one of zero does no harm.
  const bperpM = options.baselines ? file.texts(layout.baselines)?.map(Number) : undefined;
  if (bperpM && bperpM.length !== dateCount) {
    throw new InputError(
      `${path} has ${bperpM.length} baselines for ${dateCount} dates; --no-baselines leaves them out`,
    );
  }
  return {
    geometryFile: usualGeometryFile(path, grid),
    ...content,
    delivery: { ...stated, format, unit, dateCount, timesMs: dates && readDates(path, dates), sign: 1 },
    grid,
    bperpM: bperpM?.some(Boolean) ? bperpM : undefined,
  };
}
