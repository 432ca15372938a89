import { TAU } from "./circle.js";

/**
 * The unit of work: some thousand arcs and their points. Points have a *site index*, in which each tile's
 * own points are consecutive. Within a tile, a *local index* counts its own points and then its halo.
 */
export interface TileLayout {
  index: number;
  tileCount: number;
  /** Site index of the first own point. */
  firstPoint: number;
  /** Own points. */
  ids: string[];
  lonDeg: Float64Array;
  latDeg: Float64Array;
  /** Own points' positions in the stack's `PointSet`, which is the order of the result files. */
  fileRow: Uint32Array;
  /** Own points, then the halo; NaN where it is not given. */
  amplitudeDispersion: Float32Array;
  /** Site indexes of the other tiles' points that this tile's arcs reach. */
  haloPoints: Uint32Array;
  /** Local indexes. An arc's `from` is always an own point. */
  arcFrom: Uint16Array;
  arcTo: Uint16Array;
  arcLengthM: Float32Array;
  /** Own points; NaN where it is not given. Absent where the stack gives none. */
  elevationM?: Float32Array;
}

/** Steps in one cycle of a phase code. */
export const PHASE_STEPS = 65_535;
export const RAD_PER_STEP = TAU / PHASE_STEPS;
/** The phase code of a gap. */
export const PHASE_GAP = 65_535;

/** One tile's share of one acquisition. */
export interface TileEpoch {
  /** Position of the acquisition in order of time, from 0. */
  index: number;
  timeMs: number;
  /** Means over the tile; NaN where the stack gives none. */
  bperpM: number;
  temperatureC: number;
  /** By local index: phase modulo one cycle in `PHASE_STEPS`, growing toward the satellite, or `PHASE_GAP`. */
  phase: Uint16Array;
}

/** A whole stack's points, by site index. */
export interface SitePoints {
  ids: string[];
  lonDeg: Float64Array;
  latDeg: Float64Array;
  fileRow: Uint32Array;
  /** Metres east and north of the site's centre. */
  eastM: Float32Array;
  northM: Float32Array;
}

/** The same with its arcs. */
export interface SiteGeometry extends SitePoints {
  /** Each tile's arcs, in the order of the tiles. */
  arcFrom: Uint32Array;
  arcTo: Uint32Array;
  arcLengthM: Float32Array;
}
