import {
  type Adjacency,
  buildAdjacency,
  joinTiles,
  PHASE_GAP,
  RAD_PER_STEP,
  type SiteGeometry,
  type StackSettings,
  TAU,
  type TileLayout,
} from "@arcwatch/core";
import { type Centre, type Conditions, meanOfKnown, staticRegressors, WINDOW_DATES } from "@arcwatch/tracking";
import { type Neighbours, nearestNeighbours } from "./layout/graph.js";
import { ringSlot, type SiteState } from "./site-state.js";

const NEIGHBOURS = 16;
const ABSENT_DATES = 8;

/** What every step of the network stage works on. */
export class SiteContext {
  readonly points: number;
  readonly geometry: SiteGeometry;
  readonly graph: Adjacency;
  readonly neighbours: Neighbours;
  /** Site index of the named reference. */
  readonly reference: number | undefined;
  readonly referenceTile: number;

  constructor(
    readonly settings: StackSettings,
    readonly tiles: readonly TileLayout[],
    readonly state: SiteState,
  ) {
    this.geometry = joinTiles(tiles);
    const { ids, arcFrom, arcTo, eastM, northM } = this.geometry;
    this.points = ids.length;
    this.graph = buildAdjacency(this.points, arcFrom, arcTo);
    this.neighbours = nearestNeighbours(this.graph, eastM, northM, NEIGHBOURS);
    this.reference = settings.reference === undefined ? undefined : ids.indexOf(settings.reference);
    if (this.reference === -1) throw new Error(`the reference ${settings.reference} is not among the points`);
    this.referenceTile = this.tileOf(this.reference ?? 0);
  }

  tileOf(point: number): number {
    let [low, high] = [0, this.tiles.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.tiles[middle].firstPoint <= point) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  neighboursOf(point: number): Uint32Array {
    const { points, count } = this.neighbours;
    return points.subarray(point * count, (point + 1) * count);
  }

  /** Whether a point has had no phase for `ABSENT_DATES`. */
  isAbsent(point: number): boolean {
    const dates = this.state.record.timesMs.length;
    for (let index = dates - 1; index >= Math.max(0, dates - ABSENT_DATES); index--) {
      if (this.state.columns.phase[this.cell(point, index)] !== PHASE_GAP) return false;
    }
    return true;
  }

  /** Index of the window's first acquisition. */
  get windowStart(): number {
    return Math.max(0, this.state.record.timesMs.length - WINDOW_DATES);
  }

  /** The site's mean conditions on a date of the window. */
  conditions(index: number): Conditions {
    const byTile = this.state.windows.map((window) => window[index - this.windowStart]);
    return {
      timeMs: byTile[0].timeMs,
      bperpM: meanOfKnown(byTile.map((date) => date.bperpM)),
      temperatureC: meanOfKnown(byTile.map((date) => date.temperatureC)),
    };
  }

  regressors(tile: number, index: number, centre: Centre): Float64Array {
    return staticRegressors(this.settings, centre, this.state.windows[tile][index - this.windowStart]);
  }

  /** Calls `visit` with each tile's range of points and its regressors on a date of the window. */
  eachTile(
    index: number,
    centre: Centre,
    visit: (first: number, end: number, regressors: Float64Array, tile: number) => void,
  ): void {
    for (const tile of this.tiles) {
      visit(tile.firstPoint, tile.firstPoint + tile.ids.length, this.regressors(tile.index, index, centre), tile.index);
    }
  }

  /** Where a point's value for a date of the window lies in a ring column. */
  cell(point: number, index: number): number {
    return point * WINDOW_DATES + ringSlot(index);
  }

  /** Between 0 and 2π; NaN in a gap. */
  wrappedRad(cell: number): number {
    const code = this.state.columns.phase[cell];
    return code === PHASE_GAP ? Number.NaN : code * RAD_PER_STEP;
  }

  unwrappedRad(cell: number): number {
    return this.wrappedRad(cell) + TAU * this.state.columns.cycles[cell];
  }
}
