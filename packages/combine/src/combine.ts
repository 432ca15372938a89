import { InputError, median } from "@arcwatch/core";
import type { Look } from "@arcwatch/formats";
import { type BinnedTrack, binTrack } from "./binning.js";
import { moveReference, referenceCells, type StableGround } from "./datum.js";
import { COMPONENTS, type Component, decompose, type Observation, seesBothSides } from "./decomposition.js";
import { Grid, type Position } from "./grid.js";
import { interpolator } from "./interpolation.js";
import { isWithin, openTracks, sharedPeriod, type Track } from "./track.js";

/** A cell that is its own reference has no residuals, and would have an infinite weight. */
const LEAST_SIGMA_MM_PER_YEAR = 0.01;

const [SMALLEST_CELL_M, USUAL_CELL_M, LARGEST_CELL_M] = [1, 100, 100_000];

export interface CombineOptions {
  cellM?: number;
  /** Default: the half of the cells whose rates agree best. */
  reference?: StableGround;
}

export interface Motion {
  rateMmPerYear: number;
  sigmaMmPerYear: number;
  /** A value for each of the combination's dates. NaN is a gap. */
  displacementMm: Float64Array;
}

export interface Cell extends Record<Component, Motion> {
  id: string;
  centre: Position;
  pointCount: number;
  trackCount: number;
  isReference: boolean;
}

export interface Combination {
  tracks: { id: string; look: Look; acquisitionCount: number; cellCount: number }[];
  grid: Grid;
  reference?: StableGround;
  /** Every track's acquisitions in the period that they share. */
  timesMs: number[];
  /** Those that are seen from both sides, from the south-west. */
  cells: Cell[];
}

type Sighting = Observation & { pointCount: number; seriesMm: Float64Array };

function centreOf(tracks: readonly Track[]): Position {
  const positions = tracks.flatMap((track) => [...track.positions.values()]);
  return [median(positions.map(([lon]) => lon)), median(positions.map(([, lat]) => lat))];
}

/** Returns what gives a track's rate in a cell, and its series on the common dates. */
function sightings({ look, cells, fit, timesMs: ownMs }: BinnedTrack, timesMs: number[]): (key: number) => Sighting[] {
  const interpolate = interpolator(ownMs, timesMs);
  return (key) => {
    const cell = cells.get(key);
    if (!cell) return [];
    const { rateMmPerYear, sigmaMmPerYear } = fit(cell.rawMm);
    if (Number.isNaN(rateMmPerYear)) return [];
    const sigma = Math.max(LEAST_SIGMA_MM_PER_YEAR, Math.sqrt(sigmaMmPerYear ** 2 + cell.samplingVarianceMm2PerYear2));
    return [{ look, value: rateMmPerYear, sigma, pointCount: cell.pointCount, seriesMm: interpolate(cell.filteredMm) }];
  };
}

/** The series count from the first date on which every track has a value. */
function motionOf(seen: readonly Sighting[], dates: number): Record<Component, Motion> {
  const rates = decompose(seen);
  const [up, east] = COMPONENTS.map((component) => ({
    rateMmPerYear: rates[component].value,
    sigmaMmPerYear: rates[component].sigma,
    displacementMm: new Float64Array(dates).fill(Number.NaN),
  }));
  const origin = up.displacementMm.findIndex((_, t) => seen.every(({ seriesMm }) => !Number.isNaN(seriesMm[t])));
  for (let t = 0; t < dates; t++) {
    const observed = seen
      .map(({ look, sigma, seriesMm }) => ({ look, sigma, value: seriesMm[t] - seriesMm[origin] }))
      .filter(({ value }) => !Number.isNaN(value));
    if (!seesBothSides(observed)) continue;
    const moved = decompose(observed);
    up.displacementMm[t] = moved.up.value;
    east.displacementMm[t] = moved.east.value;
  }
  return { up, east };
}

/** Throws `InputError` for folders that cannot be combined. */
export async function combineTracks(folders: readonly string[], options: CombineOptions): Promise<Combination> {
  const { cellM = USUAL_CELL_M } = options;
  if (!(cellM >= SMALLEST_CELL_M && cellM <= LARGEST_CELL_M)) {
    throw new InputError(`the side of a cell must be in metres, from ${SMALLEST_CELL_M} to ${LARGEST_CELL_M}`);
  }
  const tracks = await openTracks(folders);
  const period = sharedPeriod(tracks);
  const grid = new Grid(cellM, centreOf(tracks));
  const binned: BinnedTrack[] = [];
  for (const track of tracks) binned.push(await binTrack(track, grid, period));
  const reference = referenceCells(binned, grid, options.reference);
  for (const track of binned) moveReference(track, reference);

  const ascending = (values: number[]): number[] => [...new Set(values)].sort((a, b) => a - b);
  const datesOf = ({ timesMs }: Track): number[] => timesMs.filter((ms) => isWithin(period, ms));
  const timesMs = ascending(tracks.flatMap(datesOf));
  const viewers = binned.map((track) => sightings(track, timesMs));
  const referenceKeys = new Set(reference);
  const cells: Cell[] = [];
  for (const key of ascending(binned.flatMap((track) => [...track.cells.keys()]))) {
    const seen = viewers.flatMap((view) => view(key));
    if (!seesBothSides(seen)) continue;
    cells.push({
      id: `C${cells.length + 1}`,
      centre: grid.centreOf(key),
      pointCount: seen.reduce((sum, { pointCount }) => sum + pointCount, 0),
      trackCount: seen.length,
      isReference: referenceKeys.has(key),
      ...motionOf(seen, timesMs.length),
    });
  }
  return {
    tracks: tracks.map((track, i) => ({
      id: track.id,
      look: track.look,
      acquisitionCount: datesOf(track).length,
      cellCount: binned[i].cells.size,
    })),
    grid,
    reference: options.reference,
    timesMs,
    cells,
  };
}
