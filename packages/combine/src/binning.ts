import { fitRate, median, SeriesMean } from "@arcwatch/core";
import { type Look, readDisplacementRows } from "@arcwatch/formats";
import type { Grid } from "./grid.js";
import { isWithin, type Period, type Track } from "./track.js";

/** What one track has measured in one cell, along its line of sight. */
export interface TrackCell {
  pointCount: number;
  /** The rate and its error come from this: the filter takes the atmosphere out of the residuals, but not out of the rate. */
  rawMm: Float64Array;
  filteredMm: Float64Array;
  /** Of the mean rate, from the scatter of the points' rates: another track has other points in the same cell. */
  samplingVarianceMm2PerYear2: number;
}

export interface BinnedTrack {
  look: Look;
  /** From the last acquisition before the period to the first after it, so that its ends can be interpolated. */
  timesMs: number[];
  /** The rate in the period alone. */
  fit(seriesMm: Float64Array): ReturnType<typeof fitRate>;
  cells: Map<number, TrackCell>;
}

interface Sums {
  raw: SeriesMean;
  filtered: SeriesMean;
  ratesMmPerYear: number[];
}

function varianceOf(values: readonly number[]): number {
  const mean = values.reduce((sum, value) => sum + value) / values.length;
  return values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (values.length - 1);
}

/** Averages a track's trusted points by cell. A point counts if it has values on half of the period's dates. */
export async function binTrack(track: Track, grid: Grid, period: Period): Promise<BinnedTrack> {
  const first = track.timesMs.findLastIndex((ms) => ms <= period.fromMs);
  const end = track.timesMs.findIndex((ms) => ms >= period.toMs) + 1;
  const timesMs = track.timesMs.slice(first, end);
  const inPeriod = (seriesMm: Float64Array): Float64Array =>
    seriesMm.map((mm, t) => (isWithin(period, timesMs[t]) ? mm : Number.NaN));
  const fit: BinnedTrack["fit"] = (seriesMm) => fitRate(timesMs, inPeriod(seriesMm));

  const sums = new Map<number, Sums>();
  const sumsOfPoint = new Map<string, Sums>();
  await readDisplacementRows(track.folder, false, () => ({ id, lonDeg, latDeg }, readMm) => {
    if (!track.positions.has(id)) return;
    const seriesMm = readMm().subarray(first, end);
    const { rateMmPerYear } = fit(seriesMm);
    if (Number.isNaN(rateMmPerYear) || 2 * seriesMm.filter(Number.isFinite).length < timesMs.length) return;
    const key = grid.keyOf(lonDeg, latDeg);
    const dates = timesMs.length;
    const cell = sums.get(key) ?? { raw: new SeriesMean(dates), filtered: new SeriesMean(dates), ratesMmPerYear: [] };
    if (!cell.raw.add(seriesMm)) return;
    cell.ratesMmPerYear.push(rateMmPerYear);
    sums.set(key, cell);
    sumsOfPoint.set(id, cell);
  });
  await readDisplacementRows(track.folder, true, () => ({ id }, readMm) => {
    sumsOfPoint.get(id)?.filtered.add(readMm().subarray(first, end));
  });

  // A cell of few points knows little of its own scatter, so the usual scatter counts as one more degree of freedom.
  const usualVariance = median([...sums.values()].map(({ ratesMmPerYear }) => varianceOf(ratesMmPerYear))) || 0;
  const cells = new Map<number, TrackCell>();
  for (const [key, { raw, filtered, ratesMmPerYear }] of sums) {
    const { count } = raw;
    const variance = (usualVariance + (count - 1) * (varianceOf(ratesMmPerYear) || 0)) / count;
    cells.set(key, {
      pointCount: count,
      rawMm: raw.valuesMm(),
      filteredMm: filtered.valuesMm(),
      samplingVarianceMm2PerYear2: variance / count,
    });
  }
  return { look: track.look, timesMs, fit, cells };
}
