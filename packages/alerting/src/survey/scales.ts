import { medianInPlace, type SitePoints } from "@arcwatch/core";
import KDBush from "kdbush";
import { PARAMETERS } from "../parameters.js";

const P = PARAMETERS.screen;

/**
 * The site cut into cells of equal numbers of points. Cell `c` holds those of `Scales.order` from `startOf(c)` on, and
 * is made of four consecutive cells of the scale before.
 */
export interface Scale {
  cells: number;
  /** For each cell, `width` cells in order of distance: the first `inner` are its disc, and the rest its ring. */
  nearest: Uint32Array;
  width: number;
  inner: number;
}

export interface Scales {
  order: Uint32Array;
  /** From the finest. */
  scales: Scale[];
}

export const startOf = (cell: number, cells: number, points: number): number => Math.floor((cell * points) / cells);

/** Orders the points as the leaves of a tree that halves each cell across its longer side. */
function bisect({ eastM, northM }: SitePoints, finestCells: number): Uint32Array {
  const count = eastM.length;
  const order = new Uint32Array(count).map((_, point) => point);
  const [values, spare] = [new Float32Array(count), new Uint32Array(count)];
  for (let cells = 1; cells < finestCells; cells *= 2) {
    for (let cell = 0; cell < cells; cell++) {
      const [start, end] = [startOf(cell, cells, count), startOf(cell + 1, cells, count)];
      const spreadOf = (metres: Float32Array): number => {
        let [sum, squares] = [0, 0];
        for (let at = start; at < end; at++) {
          sum += metres[order[at]];
          squares += metres[order[at]] ** 2;
        }
        return squares - (sum * sum) / (end - start);
      };
      const metres = spreadOf(eastM) >= spreadOf(northM) ? eastM : northM;
      for (let at = start; at < end; at++) values[at - start] = metres[order[at]];
      const middleM = medianInPlace(values, end - start);
      let next = start;
      for (let side = -1; side <= 1; side++) {
        for (let at = start; at < end; at++)
          if (Math.sign(metres[order[at]] - middleM) === side) spare[next++] = order[at];
      }
    }
    order.set(spare);
  }
  return order;
}

function scaleOf({ eastM, northM }: SitePoints, order: Uint32Array, cells: number): Scale {
  const [east, north] = [new Float64Array(cells), new Float64Array(cells)];
  const tree = new KDBush(cells);
  for (let cell = 0; cell < cells; cell++) {
    const [start, end] = [startOf(cell, cells, order.length), startOf(cell + 1, cells, order.length)];
    for (let at = start; at < end; at++) {
      east[cell] += eastM[order[at]] / (end - start);
      north[cell] += northM[order[at]] / (end - start);
    }
    tree.add(east[cell], north[cell]);
  }
  tree.finish();
  const width = Math.min(cells, P.discCells + P.ringCells);
  const nearest = new Uint32Array(cells * width);
  let radiusM = 1;
  for (let cell = 0; cell < cells; cell++) {
    const squareM2 = (other: number): number => (east[other] - east[cell]) ** 2 + (north[other] - north[cell]) ** 2;
    let found = tree.within(east[cell], north[cell], radiusM);
    for (; found.length < width; found = tree.within(east[cell], north[cell], radiusM)) radiusM *= 1.5;
    found = found.sort((a, b) => squareM2(a) - squareM2(b) || a - b).slice(0, width);
    nearest.set(found, cell * width);
    radiusM = 1 + 1.2 * Math.sqrt(squareM2(found[width - 1]));
  }
  return { cells, nearest, width, inner: Math.min(P.discCells, Math.ceil(cells / 4)) };
}

export function buildScales(geometry: SitePoints): Scales {
  const finestCells = 2 ** Math.max(0, Math.floor(Math.log2(geometry.ids.length / P.leastCellPoints)));
  const order = bisect(geometry, finestCells);
  const scales: Scale[] = [];
  for (let cells = finestCells; cells >= 4; cells /= 4) scales.push(scaleOf(geometry, order, cells));
  return { order, scales };
}
