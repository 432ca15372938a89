import { type Grid, pixelOf, type Transform, type Window } from "./layer.js";

/** The pixels under some places, so that a new date for a few points does not cost a look at every pixel. */
export function pixelsUnder(
  places: Iterable<[x: number, y: number]>,
  grid: Grid,
  transform: Transform,
): (window: Window) => number[] {
  const byRow = new Map<number, number[]>();
  for (const [x, y] of places) {
    const [column, row] = pixelOf(transform, x, y).map(Math.floor);
    if (column >= 0 && column < grid.width && !byRow.get(row)?.push(column)) byRow.set(row, [column]);
  }
  return ({ column, row, width, height }) =>
    Array.from({ length: height }, (_, y) => {
      const within = (byRow.get(row + y) ?? []).filter((x) => x >= column && x < column + width);
      return [...new Set(within)].sort((a, b) => a - b).map((x) => y * width + x - column);
    }).flat();
}
