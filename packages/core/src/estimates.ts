import { PHASE_GAP } from "./tiles.js";

/** A point is trusted from this confidence on. */
export const TRUSTED_CONFIDENCE = 0.99;

/** The names of `PointField.status` codes, as `points.csv` spells them. */
export const POINT_STATUSES = ["too_short", "trusted", "uncertain", "incoherent", "no_data", "at_bound"] as const;
export type PointStatus = (typeof POINT_STATUSES)[number];

/** The names of `PointField.change` codes. */
export const CHANGE_KINDS = ["none", "step", "rate"] as const;

/**
 * What is known of each point after one acquisition, by site index. NaN is unknown. Motion is along the line of
 * sight, positive toward the satellite, and relative to the reference.
 */
export interface PointField {
  /** Mean over the whole record. */
  rateMmPerYear: Float32Array;
  rateSigmaMmPerYear: Float32Array;
  /** Over about the last year, or since the onset of a change. */
  recentRateMmPerYear: Float32Array;
  recentRateSigmaMmPerYear: Float32Array;
  heightM: Float32Array;
  /** A multiple of 0.0001, rounded down; NaN while the record is too short. Compare through `isTrusted`. */
  confidence: Float32Array;
  /** Size of the change: mm for a step, mm/yr for a change of rate. */
  changeSize: Float32Array;
  /** Index of the first acquisition that shows the change. */
  changeOnset: Uint16Array;
  /** Index into `CHANGE_KINDS`. Set while the point and its neighbours have lately left their own past behaviour. */
  change: Uint8Array;
  /** Index into `POINT_STATUSES`. */
  status: Uint8Array;
  thermalMmPerC: Float32Array;
  /** Indexes of the first and the last acquisition on which the point was coherent, or `NO_DATE`. */
  firstCoherent: Uint16Array;
  lastCoherent: Uint16Array;
  /** The newest acquisition as in `TileEpoch.phase`, and the whole cycles that are added to it for now. */
  phase: Uint16Array;
  cycles: Int16Array;
  /** The chance that the newest phase is signal, in 255ths. */
  coherent: Uint8Array;
}

export const NO_DATE = 65_535;

/** The field of a record that is too short. */
export function emptyField(points: number): PointField {
  const unknown = (): Float32Array => new Float32Array(points).fill(Number.NaN);
  return {
    rateMmPerYear: unknown(),
    rateSigmaMmPerYear: unknown(),
    recentRateMmPerYear: unknown(),
    recentRateSigmaMmPerYear: unknown(),
    heightM: unknown(),
    confidence: unknown(),
    changeSize: unknown(),
    changeOnset: new Uint16Array(points),
    change: new Uint8Array(points),
    status: new Uint8Array(points).fill(POINT_STATUSES.indexOf("too_short")),
    thermalMmPerC: unknown(),
    firstCoherent: new Uint16Array(points).fill(NO_DATE),
    lastCoherent: new Uint16Array(points).fill(NO_DATE),
    phase: new Uint16Array(points).fill(PHASE_GAP),
    cycles: new Int16Array(points),
    coherent: new Uint8Array(points),
  };
}

/** Whether a confidence reaches `least`, whatever 32-bit storage did to its last digits. */
export function isTrusted(confidence: number, least: number = TRUSTED_CONFIDENCE): boolean {
  return confidence >= least - 1e-6;
}

/** One tile's arcs, each `to` less `from`. NaN is unknown. */
export interface ArcEstimates {
  rateMmPerYear: Float64Array;
  rateSigmaMmPerYear: Float64Array;
  heightM: Float64Array;
  posterior: Float64Array;
  /** 1 where the solution lies on a bound of the rate or height interval. */
  atBound: Uint8Array;
}

/** The whole site after one acquisition. Plain JSON. */
export interface SiteSummary {
  /** Every acquisition so far, in order; the last is the newest. */
  timesMs: number[];
  pointCount: number;
  trustedCount: number;
  /** Indexes of the acquisitions that were far noisier than the rest, and were weighted down. */
  badAcquisitions: number[];
  /** `bridged`: the named reference has lost coherence, and its neighbours stand in for it. */
  reference: { kind: "point" | "bridged" | "median"; id?: string; lostAtMs?: number };
  /** For each acquisition, the phase that `readSeries` subtracts from every point. */
  datumRad: number[];
  /** For each tile, the newest acquisition's phase for a metre of height and for a mm/°C of thermal expansion. */
  regressors?: { radPerHeightM: number[]; radPerThermalMmPerC: number[] };
}

/** One point's record, with a value for each of `SiteSummary.timesMs`. NaN is a gap. */
export interface PointSeries {
  /** The input phase plus whole cycles, less one constant per date. */
  unwrappedRad: Float64Array;
  /** With the height term removed. */
  displacementMm: Float64Array;
  /** 1 where the phase is signal. */
  coherent: Uint8Array;
}

/** The smooth motion under a point's displacements. */
export interface FittedMotion {
  fittedMm: Float64Array;
  fittedSigmaMm: Float64Array;
}
