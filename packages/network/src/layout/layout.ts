import { type PointSet, projectToMetres, regionPointsOf, type StackSettings, type TileLayout } from "@arcwatch/core";
import { buildArcs } from "./arcs.js";

/** A start's report holds 3 bytes an arc and date, and has to fit one Kafka message. */
const MOST_ARCS_IN_TILE = 9000;
const CURVE_BITS = 14;

/** Position along a Hilbert curve through a square grid. */
function hilbertPosition(column: number, row: number): number {
  let x = column;
  let y = row;
  let position = 0;
  for (let half = 1 << (CURVE_BITS - 1); half > 0; half >>= 1) {
    const right = x & half ? 1 : 0;
    const upper = y & half ? 1 : 0;
    position = 4 * position + ((3 * right) ^ upper);
    if (upper) continue;
    const turned = right ? ~x : x;
    x = right ? ~y : y;
    y = turned;
  }
  return position;
}

/** The points in an order that keeps neighbours close. */
function spatialOrder(eastM: Float64Array, northM: Float64Array): Uint32Array {
  const count = eastM.length;
  const least = (values: Float64Array): number => values.reduce((a, b) => Math.min(a, b), Number.POSITIVE_INFINITY);
  const most = (values: Float64Array): number => values.reduce((a, b) => Math.max(a, b), Number.NEGATIVE_INFINITY);
  const [westM, southM] = [least(eastM), least(northM)];
  const cellsPerM = (2 ** CURVE_BITS - 1) / Math.max(1, most(eastM) - westM, most(northM) - southM);
  const keys = eastM.map(
    (_, point) =>
      hilbertPosition(
        Math.floor((eastM[point] - westM) * cellsPerM),
        Math.floor((northM[point] - southM) * cellsPerM),
      ) *
        count +
      point,
  );
  return new Uint32Array(keys.sort().map((key) => key % count));
}

/** The first point and first arc of each tile, and of the tile after the last: about equal shares of the arcs. */
function tileBounds(arcFrom: Uint32Array, points: number, mostArcs: number): { point: number; arc: number }[] {
  const tiles = Math.max(1, Math.ceil(arcFrom.length / mostArcs));
  const bounds = [{ point: 0, arc: 0 }];
  for (let tile = 1; tile < tiles; tile++) {
    let arc = Math.floor((tile * arcFrom.length) / tiles);
    while (arc > 0 && arcFrom[arc - 1] === arcFrom[arc]) arc--;
    if (arc > bounds[bounds.length - 1].arc) bounds.push({ point: arcFrom[arc], arc });
  }
  return [...bounds, { point: points, arc: arcFrom.length }];
}

/** Joins a stack's points by arcs, and cuts the network into tiles. */
export function buildLayout(points: PointSet, elevationM?: Float32Array, settings?: StackSettings): TileLayout[] {
  const projected = projectToMetres(points.lonDeg, points.latDeg);
  const order = spatialOrder(projected.eastM, projected.northM);
  const eastM = projected.eastM.map((_, point) => projected.eastM[order[point]]);
  const northM = projected.northM.map((_, point) => projected.northM[order[point]]);
  const arcs = buildArcs(eastM, northM);
  // A point has over four arcs, so a region has at least two tiles.
  const bounds = tileBounds(arcs.from, order.length, Math.min(MOST_ARCS_IN_TILE, 2 * regionPointsOf(settings)));
  return bounds.slice(1).map((end, index) => {
    const start = bounds[index];
    const fileRow = order.slice(start.point, end.point);
    const from = arcs.from.subarray(start.arc, end.arc);
    const to = arcs.to.subarray(start.arc, end.arc);
    const haloPoints = Uint32Array.from(new Set(to.filter((point) => point >= end.point))).sort();
    const haloIndex = new Map(Array.from(haloPoints, (point, k) => [point, fileRow.length + k]));
    return {
      index,
      tileCount: bounds.length - 1,
      firstPoint: start.point,
      ids: Array.from(fileRow, (row) => points.ids[row]),
      lonDeg: Float64Array.from(fileRow, (row) => points.lonDeg[row]),
      latDeg: Float64Array.from(fileRow, (row) => points.latDeg[row]),
      fileRow,
      amplitudeDispersion: Float32Array.from(
        [...fileRow, ...haloPoints.map((point) => order[point])],
        (row) => points.amplitudeDispersion[row],
      ),
      haloPoints,
      arcFrom: Uint16Array.from(from, (point) => point - start.point),
      arcTo: Uint16Array.from(to, (point) => haloIndex.get(point) ?? point - start.point),
      arcLengthM: Float32Array.from(from, (point, arc) =>
        Math.hypot(eastM[to[arc]] - eastM[point], northM[to[arc]] - northM[point]),
      ),
      ...(elevationM && { elevationM: Float32Array.from(fileRow, (row) => elevationM[row]) }),
    };
  });
}
