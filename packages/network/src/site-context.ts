import {
  type Adjacency,
  buildAdjacency,
  type HistoryRow,
  joinTiles,
  type SiteGeometry,
  type StackSettings,
  type TileLayout,
} from "@arcwatch/core";
import { type Centre, type Conditions, meanOfKnown, type Parameters, staticRegressors } from "@arcwatch/tracking";
import { History } from "./history/history.js";
import { type Neighbours, nearestNeighbours } from "./layout/graph.js";
import type { SiteState } from "./site-state.js";

const NO_CENTRE: Centre = { bperpM: 0, temperatureC: 0 };

/** What every step of the network stage works on. */
export class SiteContext {
  readonly points: number;
  readonly geometry: SiteGeometry;
  readonly graph: Adjacency;
  readonly neighbours: Neighbours;
  readonly history: History;
  readonly amplitudeDispersion: Float32Array;
  /** Site index of the named reference. */
  readonly reference: number | undefined;
  private regressorsByTile: Float64Array[][] = [];
  private regressorsCentre = NO_CENTRE;

  constructor(
    readonly settings: StackSettings,
    readonly tiles: readonly TileLayout[],
    readonly parameters: Parameters,
    readonly state: SiteState,
    rows?: readonly HistoryRow[],
  ) {
    this.geometry = joinTiles(tiles);
    const { ids, arcFrom, arcTo, eastM, northM } = this.geometry;
    this.points = ids.length;
    this.graph = buildAdjacency(this.points, arcFrom, arcTo);
    this.neighbours = nearestNeighbours(this.graph, eastM, northM, parameters.neighbours);
    this.history = new History(tiles, this.points, rows);
    this.amplitudeDispersion = new Float32Array(this.points);
    for (const tile of tiles)
      this.amplitudeDispersion.set(tile.amplitudeDispersion.subarray(0, tile.ids.length), tile.firstPoint);
    this.reference = settings.reference === undefined ? undefined : ids.indexOf(settings.reference);
    if (this.reference === -1) throw new Error(`the reference ${settings.reference} is not among the points`);
  }

  neighboursOf(point: number): Uint32Array {
    const { points, count } = this.neighbours;
    return points.subarray(point * count, (point + 1) * count);
  }

  /** The distance to the farthest of those. */
  radiusM(point: number): number {
    const { distanceM, count } = this.neighbours;
    return distanceM[(point + 1) * count - 1];
  }

  /** Whether an arc of this length between two points leaves the neighbourhood of either far behind. */
  isLong(a: number, b: number, lengthM: number): boolean {
    return lengthM > this.parameters.longArcRadii * Math.min(this.radiusM(a), this.radiusM(b));
  }

  distanceM(a: number, b: number): number {
    const { eastM, northM } = this.geometry;
    return Math.sqrt((eastM[a] - eastM[b]) ** 2 + (northM[a] - northM[b]) ** 2);
  }

  get centre(): Centre {
    return this.state.record.shared?.centre ?? NO_CENTRE;
  }

  /** The site's mean conditions on a date. */
  conditions(index: number): Conditions {
    const byTile = this.history.conditions[index];
    return {
      timeMs: byTile[0].timeMs,
      bperpM: meanOfKnown(byTile.map((date) => date.bperpM)),
      temperatureC: meanOfKnown(byTile.map((date) => date.temperatureC)),
    };
  }

  /** A tile's `staticRegressors` on every date. */
  regressorsOf(tile: number): readonly Float64Array[] {
    const { centre, history } = this;
    if (centre !== this.regressorsCentre) [this.regressorsCentre, this.regressorsByTile] = [centre, []];
    this.regressorsByTile[tile] ??= [];
    const known = this.regressorsByTile[tile];
    while (known.length < history.dates)
      known.push(staticRegressors(this.settings, centre, history.conditions[known.length][tile]));
    return known;
  }

  regressors(tile: number, index: number): Float64Array {
    return this.regressorsOf(tile)[index];
  }

  /** Whether a point has had a spell of incoherence in the dates just before `index`. */
  hasSlept(point: number, index: number): boolean {
    const { history, parameters } = this;
    let asleep = 0;
    for (let past = Math.max(0, index - parameters.sleepMemoryDates); past < index; past++)
      if (history.nats(point, past) <= 0) asleep++;
    return asleep >= parameters.sleepDates;
  }

  /** Whether something that takes turns at its whole record has one now. A longer record has them less often. */
  hasReviewTurn(number: number, cellsPerDate: number): boolean {
    const { dates } = this.history;
    return (dates + number) % Math.max(this.parameters.leastReviewDates, Math.ceil(dates / cellsPerDate)) === 0;
  }

  /** Calls `visit` with each tile's range of points and its regressors on a date. */
  eachTile(index: number, visit: (first: number, end: number, regressors: Float64Array) => void): void {
    for (const tile of this.tiles) {
      visit(tile.firstPoint, tile.firstPoint + tile.ids.length, this.regressors(tile.index, index));
    }
  }
}
