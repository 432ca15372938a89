import { InputError } from "@arcwatch/core";
import type { Hdf5File } from "../containers/hdf5.js";
import { readDates } from "../given-dates.js";
import { MOST_PAIRS, type Network, type Pair } from "../pairs/network.js";
import { gridOf, planeOf } from "../raster/hdf5-grid.js";
import { usualGeometryFile } from "../raster/locate.js";
import { readAttributes } from "./mintpy-attributes.js";

/** MintPy's `ifgramStack.h5`, whose arrays are over pair, row and column. Undefined for any other file. */
export function ifgramStackOf(file: Hdf5File): Network | undefined {
  const { path } = file;
  const phases = file.array("unwrapPhase") ?? file.array("wrapPhase");
  if (!phases) return undefined;
  const coherence = file.array("coherence");
  const dates = file.texts("date", 2 * MOST_PAIRS) ?? [];
  const count = phases.shape[0];
  if (phases.shape.length !== 3 || dates.length !== 2 * count) {
    throw new InputError(`${path}: /date does not have two dates for each of its interferograms`);
  }
  if (coherence && String(coherence.shape) !== String(phases.shape)) {
    throw new InputError(`${path}: /coherence and the phases differ in size`);
  }
  const grid = gridOf(file, phases);
  const timesMs = readDates(path, dates);
  // Despite its name, this is true for the pairs that are kept.
  const kept = file.array("dropIfgram");
  const isKept = String(kept?.shape) === String(count) ? kept?.read([0], [count]).real : undefined;
  const baselines = file.texts("bperp", MOST_PAIRS)?.map(Number);
  const { referencePixel, ...stated } = readAttributes(file, grid);
  const pairs = Array.from(
    { length: count },
    (_, i): Pair => ({
      firstMs: timesMs[2 * i],
      secondMs: timesMs[2 * i + 1],
      open: async () => ({
        phase: { ...grid, name: path, product: path, read: planeOf(phases, i) },
        coherence: coherence && { ...grid, name: path, product: path, read: planeOf(coherence, i) },
        isZeroNoData: true,
        bperpM: baselines?.[i],
      }),
    }),
  );
  return {
    pairs: pairs.filter((_, i) => !isKept || isKept[i]),
    describe: async () => ({
      delivery: { ...stated, format: "MintPy interferograms" },
      referencePixel,
      geometryFile: usualGeometryFile(path, grid),
    }),
  };
}
