import { InputError, type PointSet } from "@arcwatch/core";
import type { WarningCounter } from "@arcwatch/formats/toolkit";
import { openProjection } from "../crs/projection.js";
import { type Layer, pixelOf, withOpened } from "./layer.js";
import { openLayer } from "./open-layer.js";

const TILE_PIXELS = 1024;
/** Voids are often a large negative number that the file does not declare. */
const LOWEST_M = -900;

/** Bilinear, over those of the four pixels around a place that have data. `column` and `row` count pixel centres. */
function interpolate(values: ArrayLike<number>, width: number, column: number, row: number): number {
  let [sum, weights] = [0, 0];
  for (const y of [Math.floor(row), Math.ceil(row)]) {
    for (const x of [Math.floor(column), Math.ceil(column)]) {
      const [value, weight] = [values[y * width + x], (1 - Math.abs(x - column)) * (1 - Math.abs(y - row))];
      if (!(value >= LOWEST_M)) continue;
      sum += weight * value;
      weights += weight;
    }
  }
  return weights > 0.2 ? sum / weights : Number.NaN;
}

async function sample(dem: Layer, { lonDeg, latDeg }: PointSet, warnings: WarningCounter): Promise<Float32Array> {
  const { transform } = dem;
  if (!transform)
    throw new InputError(`${dem.name} has no coordinates; for heights in radar geometry, give --geometry`);
  const { fromDegrees } = await openProjection(dem.name, dem.crs, warnings);
  const [columns, rows] = [new Float64Array(lonDeg.length), new Float64Array(lonDeg.length)];
  const across = Math.ceil(dem.width / TILE_PIXELS);
  const tiles = new Map<number, number[]>();
  for (let point = 0; point < lonDeg.length; point++) {
    const [column, row] = pixelOf(transform, ...fromDegrees(lonDeg[point], latDeg[point]));
    if (!(column >= 0 && column <= dem.width && row >= 0 && row <= dem.height)) continue;
    columns[point] = Math.min(dem.width - 1, Math.max(0, column - 0.5));
    rows[point] = Math.min(dem.height - 1, Math.max(0, row - 0.5));
    const tile = Math.floor(rows[point] / TILE_PIXELS) * across + Math.floor(columns[point] / TILE_PIXELS);
    if (!tiles.get(tile)?.push(point)) tiles.set(tile, [point]);
  }
  const elevationM = new Float32Array(lonDeg.length).fill(Number.NaN);
  for (const [tile, points] of tiles) {
    const [column, row] = [(tile % across) * TILE_PIXELS, Math.floor(tile / across) * TILE_PIXELS];
    const [width, height] = [
      Math.min(TILE_PIXELS + 1, dem.width - column),
      Math.min(TILE_PIXELS + 1, dem.height - row),
    ];
    const { real } = await dem.read({ column, row, width, height });
    for (const point of points)
      elevationM[point] = interpolate(real, width, columns[point] - column, rows[point] - row);
  }
  return elevationM;
}

/** Each point's elevation from a DEM on any grid. Only the tiles that hold points are read. */
export async function elevationsFrom(spec: string, points: PointSet, warnings: WarningCounter): Promise<Float32Array> {
  const elevationM = await withOpened(async (opened) =>
    sample(await openLayer(spec, "height", undefined, opened), points, warnings),
  );
  const missing = elevationM.filter(Number.isNaN).length;
  if (missing === elevationM.length) throw new InputError(`${spec} has no elevation at any of the points`);
  warnings.add(`points with no elevation in ${spec}`, undefined, missing);
  return elevationM;
}
