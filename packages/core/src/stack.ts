/** What `stack.json` says. Optional values stay absent here; the code that uses one holds its default. */
export interface StackSettings {
  id: string;
  wavelengthM: number;
  incidenceDeg?: number;
  slantRangeM?: number;
  /** Id of the point that results are relative to. */
  reference?: string;
  model: "adaptive" | "constant-rate";
  phaseSign: 1 | -1;
  rateIntervalMmPerYear?: [number, number];
  heightIntervalM?: [number, number];
  regionPoints?: number;
}

/** A stack's points, in the order of `points.csv`. */
export interface PointSet {
  ids: string[];
  lonDeg: Float64Array;
  latDeg: Float64Array;
  /** NaN where it is not given. */
  amplitudeDispersion: Float32Array;
}

/** One epoch file. Arrays follow the order of the `PointSet`, and NaN is a gap. */
export interface Acquisition {
  timeMs: number;
  /** As in the file: `phaseSign` is not applied. */
  phaseRad: Float32Array;
  bperpM?: Float32Array;
  temperatureC?: Float32Array;
}

/** Phase per millimetre of motion along the line of sight. */
export function radPerMm(settings: StackSettings): number {
  return (4 * Math.PI) / (settings.wavelengthM * 1000);
}
