import { setImmediate } from "node:timers/promises";
import { POINT_STATUSES, type PointSeries } from "@arcwatch/core";
import { createDisplacementCsv, dateColumns, type PointRow, type RowWriter } from "@arcwatch/formats";
import { readAtmosphereFilter, type StackResults } from "@arcwatch/results";
import type { GisBatch, GisFiles } from "./gis-files.js";

/** Files follow points.csv and the store follows the tiles, so series are turned round in passes of this many cells. */
const CELLS_IN_PASS = 2 ** 24;
const CELLS_IN_BATCH = 2 ** 17;
/** Each series also costs about as much memory as so many cells. */
const CELLS_OF_SERIES = 30;

export type PointWriter = RowWriter<PointRow & PointSeries & { filteredMm: Float64Array }>;

/** Like displacement.csv, of the series less the atmosphere. */
export function createFilteredCsv(path: string, timesMs: readonly number[]): PointWriter {
  const file = createDisplacementCsv(path, timesMs);
  return {
    ...file,
    add: ({ id, lonDeg, latDeg, filteredMm }) => file.add({ id, lonDeg, latDeg, displacementMm: filteredMm }),
  };
}

/** Gives each writer every point, in the order of the stack's points.csv. */
export async function writePoints(
  results: StackResults,
  writers: readonly PointWriter[],
  gisFiles?: GisFiles,
  onProgress?: (done: number, total: number) => void,
): Promise<void> {
  const { ids, lonDeg, latDeg, fileRow } = await results.geometry();
  const field = await results.field();
  const dates = results.summary.timesMs.length;
  const dateNames = dateColumns(results.summary.timesMs);
  const withoutAtmosphere = await readAtmosphereFilter(results);
  const order = new Uint32Array(ids.length);
  for (let point = 0; point < ids.length; point++) order[fileRow[point]] = point;

  const rowOf = (point: number): PointRow => ({
    id: ids[point],
    lonDeg: lonDeg[point],
    latDeg: latDeg[point],
    rateMmPerYear: field.rateMmPerYear[point],
    rateSigmaMmPerYear: field.rateSigmaMmPerYear[point],
    recentRateMmPerYear: field.recentRateMmPerYear[point],
    heightM: field.heightM[point],
    confidence: field.confidence[point],
    status: POINT_STATUSES[field.status[point]],
    // `NO_DATE` lies beyond every record.
    firstCoherent: dateNames.at(field.firstCoherent[point]),
    lastCoherent: dateNames.at(field.lastCoherent[point]),
  });

  function writeBatch(points: Uint32Array, series: readonly PointSeries[]): GisBatch {
    const batch = { rows: Array.from(points, rowOf), displacementMm: new Float64Array(points.length * dates) };
    for (const [i, each] of series.entries()) {
      const row = { ...batch.rows[i], ...each, filteredMm: withoutAtmosphere(points[i], each) };
      for (const writer of writers) writer.add(row);
      batch.displacementMm.set(each.displacementMm, i * dates);
    }
    return batch;
  }

  const pointsInPass = Math.ceil(CELLS_IN_PASS / (dates + CELLS_OF_SERIES));
  const pointsInBatch = Math.ceil(CELLS_IN_BATCH / (dates + CELLS_OF_SERIES));
  for (let first = 0; first < order.length; first += pointsInPass) {
    const points = order.subarray(first, first + pointsInPass);
    const series = await results.series(points);
    for (let i = 0; i < points.length; i += pointsInBatch) {
      onProgress?.(first + i, order.length);
      const batch = writeBatch(points.subarray(i, i + pointsInBatch), series.slice(i, i + pointsInBatch));
      await gisFiles?.add(batch);
      // The page and the alerts share this thread.
      await setImmediate();
    }
  }
}
