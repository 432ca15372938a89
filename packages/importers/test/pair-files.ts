import { wrap } from "@arcwatch/core";
import { writeArrayBuffer } from "geotiff";
import { RAD_PER_MM } from "./truth.js";

export const SIDE = 12;
export const dayOf = (date: number) => new Date(Date.UTC(2022, 0, 3 + 12 * date)).toISOString().slice(0, 10);
const compact = (date: number) => dayOf(date).replaceAll("-", "");

/** The same in [-0.5, 0.5) for the same numbers. */
export const noise = (...keys: number[]) => {
  const value = 43758.5453 * Math.sin(keys.reduce((sum, key, i) => sum + key * (12.9898 + 65.24 * i), 1));
  return value - Math.floor(value) - 0.5;
};

/** A raster of 80 m pixels in UTM, whose first `margin` rows and columns lie before the site. */
export function tiff(
  value: (row: number, column: number) => number,
  margin = 0,
  Values: typeof Float32Array | typeof Uint8Array = Float32Array,
) {
  const side = SIDE + Math.floor(margin);
  const values = Values.from({ length: side * side }, (_, i) =>
    value(Math.floor(i / side) - margin, (i % side) - margin),
  );
  const place = {
    ModelPixelScale: [80, 80, 0],
    ModelTiepoint: [0, 0, 0, 654_000 - 80 * margin, 5_096_000 + 80 * margin, 0],
  };
  return new Uint8Array(
    writeArrayBuffer(values, {
      width: side,
      height: side,
      ProjectedCSTypeGeoKey: 32632,
      GTModelTypeGeoKey: 1,
      ...place,
    }),
  );
}

export interface PairOptions {
  /** Toward the satellite. */
  motionMm?(row: number, column: number, date: number): number;
  /** Added to the phase. NaN makes no data. */
  errorRad?(row: number, column: number): number;
  coherence?: number;
  margin?: number;
}

export const tilting = (row: number, column: number, date: number) => -0.2 * (column + 0.5 * row) * date;
export const baselineM = (date: number) => Math.round(200 * noise(date));

/** Positive away from the satellite, with a constant of the pair's own and whole cycles that are wrong. */
function phaseOf(first: number, second: number, { motionMm = tilting, errorRad = () => 0 }: PairOptions) {
  return (row: number, column: number) =>
    RAD_PER_MM * (motionMm(row, column, first) - motionMm(row, column, second)) +
      20 * noise(first, second) +
      2 * Math.PI * Math.round(3 * noise(row, column, first, second)) +
      errorRad(row, column) || 0;
}

/** The files of one HyP3 product, in its folder. */
export function hyp3(first: number, second: number, options: PairOptions = {}): Record<string, string | Uint8Array> {
  const name = `S1AA_${compact(first)}T170712_${compact(second)}T170713_VVP012_INT80_G_ueF_0A1B`;
  const { coherence = 0.8, margin } = options;
  const parameters = `Baseline: ${baselineM(second) - baselineM(first)}\nHeading: -10.0\nSlant range center: 800000.0\nSpacecraft height: 670000.0\nEarth radius at nadir: 6370000.0\n`;
  return {
    [`${name}/${name}_unw_phase.tif`]: tiff(phaseOf(first, second, options), margin),
    [`${name}/${name}_corr.tif`]: tiff(() => coherence, margin),
    [`${name}/${name}_dem.tif`]: tiff((row, column) => 100 + 100 * row + column, margin),
    [`${name}/${name}.txt`]: parameters,
  };
}

/** LiCSAR's wrapped phase, and its coherence in bytes. */
export function licsar(first: number, second: number, options: PairOptions = {}): Record<string, Uint8Array> {
  const name = `${compact(first)}_${compact(second)}`;
  const phase = phaseOf(first, second, options);
  return {
    [`GEOC/${name}/${name}.geo.diff_pha.tif`]: tiff((row, column) => wrap(phase(row, column))),
    [`GEOC/${name}/${name}.geo.cc.tif`]: tiff(() => 255 * (options.coherence ?? 0.8), 0, Uint8Array),
  };
}

/** Each date from `from` up to `to` with the three before it. */
export const pairsOf = (from: number, to: number): [number, number][] =>
  Array.from({ length: to - from }, (_, i) => [1, 2, 3].map((back): [number, number] => [from + i - back, from + i]))
    .flat()
    .filter(([first]) => first >= 0);

export const filesOf = (
  pairs: [number, number][],
  product: (first: number, second: number) => Record<string, string | Uint8Array>,
) => Object.assign({}, ...pairs.map(([first, second]) => product(first, second)));
