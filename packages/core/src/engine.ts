import type { ArcEstimates, PointField, SiteSummary } from "./estimates.js";
import type { RegionUpdate } from "./regions.js";
import type { TileEpoch } from "./tiles.js";

/** One tile's arcs. Deterministic: saving and reopening between any two calls changes no later byte. */
export interface ArcTile {
  /**
   * Takes the next acquisition and returns the report that `Site.add` needs. Only the `constant-rate` model calls
   * `history`; it must give the tile's earlier epochs in order.
   */
  add(epoch: TileEpoch, history: () => Promise<TileEpoch[]>): Promise<Uint8Array>;
  estimates(): ArcEstimates;
  save(): Uint8Array;
}

/** One tile's points on one date, as `readSeries` takes them. A later row with the same tile and index replaces it. */
export interface HistoryRow {
  tile: number;
  index: number;
  bytes: Uint8Array;
}

/** What a `Site` stores. */
export interface SavedSite {
  /** The filters' state in parts of at most a few megabytes. Their number is the same at every save. */
  parts: Uint8Array[];
  rows: HistoryRow[];
}

/** One stack's points. Deterministic in the same way as `ArcTile`. It is opened with every row that it has saved. */
export interface Site {
  /** Takes every tile's report of the next acquisition, in the order of the tiles. The caller owns what is returned. */
  add(reports: readonly Uint8Array[]): { summary: SiteSummary; field: PointField };
  /** Gives only the rows that have changed since the last call. */
  save(): SavedSite;
}

/** A part of a stack, resolved as a `Site` of its own. */
export interface Region extends Pick<Site, "save"> {
  /** Takes the reports of the tiles that it has shares of, in their order. */
  add(reports: readonly Uint8Array[]): RegionUpdate;
}
