// Each track has its own reference. All are moved to one: the mean of the same cells in every track.
import { InputError, median, relativeTo, SeriesMean } from "@arcwatch/core";
import type { BinnedTrack } from "./binning.js";
import { distanceM, type Grid, type Position } from "./grid.js";

const TRIMMING_ROUNDS = 10;

export interface StableGround {
  centre: Position;
  radiusM: number;
}

/** The half of the cells whose rates agree best, by least trimmed squares from the median. */
function steadiestHalf(tracks: readonly BinnedTrack[], keys: readonly number[]): number[] {
  const rates = tracks.map(({ cells, fit }) =>
    keys.map((key) => fit(cells.get(key)?.rawMm ?? new Float64Array()).rateMmPerYear),
  );
  let centres = rates.map((each) => median(each));
  let chosen: number[] = [];
  for (let round = 0; round < TRIMMING_ROUNDS; round++) {
    const squares = keys.map((_, cell) => rates.reduce((sum, each, i) => sum + (each[cell] - centres[i]) ** 2, 0));
    chosen = [...keys.keys()].sort((a, b) => squares[a] - squares[b]).slice(0, Math.ceil(keys.length / 2));
    centres = rates.map((each) => chosen.reduce((sum, cell) => sum + each[cell], 0) / chosen.length);
  }
  return chosen.sort((a, b) => a - b).map((cell) => keys[cell]);
}

/** The cells that are taken to stand still. Every track has points in each of them. */
export function referenceCells(tracks: readonly BinnedTrack[], grid: Grid, stable?: StableGround): number[] {
  const shared = [...tracks[0].cells.keys()].filter((key) => tracks.every(({ cells }) => cells.has(key)));
  if (shared.length === 0) {
    throw new InputError(
      `no cell of ${grid.cellM} m has trusted points of every track; if the tracks do cover the same ground, give a larger --cell`,
    );
  }
  shared.sort((a, b) => a - b);
  if (!stable) return steadiestHalf(tracks, shared);
  const awayM = (key: number): number => distanceM(stable.centre, grid.centreOf(key));
  const near = shared.filter((key) => key === grid.keyOf(...stable.centre) || awayM(key) <= stable.radiusM);
  if (near.length > 0) return near;
  const nearestM = shared.reduce((least, key) => Math.min(least, awayM(key)), Infinity);
  throw new InputError(
    `no cell within ${stable.radiusM} m of --reference has trusted points of every track; the nearest is ${Math.round(nearestM)} m away. Longitude comes first`,
  );
}

/** Changes the track's series in place. */
export function moveReference({ cells, timesMs }: BinnedTrack, keys: readonly number[]): void {
  for (const series of ["rawMm", "filteredMm"] as const) {
    const mean = new SeriesMean(timesMs.length);
    for (const cell of keys.map((key) => cells.get(key))) if (cell) mean.add(cell[series]);
    const referenceMm = mean.valuesMm();
    for (const cell of cells.values()) cell[series] = relativeTo(cell[series], referenceMm);
  }
}
