import type { PointField, SiteSummary } from "./estimates.js";
import type { StackSettings } from "./stack.js";

/** So many points' start takes under ten seconds, and their halo is about a fifth as many again. */
const USUAL_REGION_POINTS = 30_000;

/** A stack of more points than this is resolved in regions. */
export const regionPointsOf = (settings?: Pick<StackSettings, "regionPoints">): number =>
  settings?.regionPoints ?? USUAL_REGION_POINTS;

/** What one tile gives to one region. A region is a run of tiles, with a halo of other tiles' points. */
export interface RegionShare {
  tile: number;
  isOwn: boolean;
  /** Local indexes, rising: the tile's points that the region holds, and those of them that tie it to others. */
  kept: Uint16Array;
  tiePoints: Uint16Array;
}

/** In `RegionUpdate.tieCycles`, where a point has no phase. */
export const NO_CYCLES = -32_768;

/** One region after one acquisition, with cycles and a reference of its own. Its arrays include the halo. */
export interface RegionUpdate {
  summary: SiteSummary;
  field: PointField;
  /** The heights that go with `summary.datumRad`; empty without baselines. */
  heightsM: Float32Array;
  /** Where its own points and tiles lie among all that it holds. */
  own: { firstPoint: number; points: number; firstTile: number; tiles: number };
  /** For each tie point: its site index, its index in the region, and its cycles on every date. */
  tieSiteIndexes: Uint32Array;
  tieIndexes: Uint32Array;
  tieCycles: Int16Array;
}

/** What the stored history of a stack's regions lacks to be one site's. */
export interface RegionDatums {
  /** Each region's first tile. */
  firstTiles: Uint32Array;
  /** For each region, and then each date: what takes the place of `SiteSummary.datumRad`. */
  datumsRad: Float64Array;
  /** By site index; empty without baselines. */
  heightsM: Float32Array;
}
