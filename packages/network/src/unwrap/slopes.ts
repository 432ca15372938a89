import { wrap } from "@arcwatch/core";
import { Clusters } from "../layout/graph.js";
import type { SiteContext } from "../site-context.js";

/** Points in a line show no slope across it: this share of the normal equations' trace is added to their diagonal. */
const RIDGE = 0.01;
/** Rounds of Gauss-Newton, each of which wraps the arcs anew. */
const ROUNDS = 4;

/**
 * The slope of one date's residual phase where it is steep, as over an earthquake or a mine. There the longer arcs
 * differ by more than half a cycle, and the slope that the short ones show says by how many.
 */
export class Slopes {
  private readonly eastRadPerM: Float32Array;
  private readonly northRadPerM: Float32Array;
  /** For each arc around the point in hand: its vector, its phase and its weight. */
  private readonly arcs: number[] = [];

  constructor(private readonly site: SiteContext) {
    this.eastRadPerM = new Float32Array(site.points);
    this.northRadPerM = new Float32Array(site.points);
  }

  clear(): void {
    this.eastRadPerM.fill(0);
    this.northRadPerM.fill(0);
  }

  /** Fits a slope to the wrapped arcs of a point's neighbours, and keeps it if it explains enough of them. */
  fit(point: number, residualRad: Float64Array, living: Uint8Array): boolean {
    return this.refine(point, this.gather(point, residualRad, living), 0, 0, this.site.parameters.slopeShare);
  }

  /** The same from the mean slope of its neighbours, if enough have one. Too steep a slope is not found from level. */
  carryTo(point: number, residualRad: Float64Array, living: Uint8Array): boolean {
    const { site, eastRadPerM, northRadPerM } = this;
    let [east, north, count] = [0, 0, 0];
    for (const other of site.neighboursOf(point)) {
      if (eastRadPerM[other] === 0) continue;
      east += eastRadPerM[other];
      north += northRadPerM[other];
      count++;
    }
    if (count < site.parameters.slopedNeighbours) return false;
    return this.refine(point, this.gather(point, residualRad, living), east / count, north / count, 0);
  }

  private refine(point: number, arcs: number[], firstEast: number, firstNorth: number, leastShare: number): boolean {
    let eastEast = 0;
    let eastNorth = 0;
    let northNorth = 0;
    let levelRad2 = 0;
    for (let k = 0; k < arcs.length; k += 4) {
      eastEast += arcs[k + 3] * arcs[k] * arcs[k];
      eastNorth += arcs[k + 3] * arcs[k] * arcs[k + 1];
      northNorth += arcs[k + 3] * arcs[k + 1] * arcs[k + 1];
      levelRad2 += arcs[k + 3] * arcs[k + 2] * arcs[k + 2];
    }
    const ridge = RIDGE * (eastEast + northNorth);
    const determinant = (eastEast + ridge) * (northNorth + ridge) - eastNorth * eastNorth;
    let east = firstEast;
    let north = firstNorth;
    let leftRad2 = 0;
    for (let round = 0; round < ROUNDS; round++) {
      let u = 0;
      let v = 0;
      leftRad2 = 0;
      for (let k = 0; k < arcs.length; k += 4) {
        const leftRad = wrap(arcs[k + 2] - east * arcs[k] - north * arcs[k + 1]);
        u += arcs[k + 3] * arcs[k] * leftRad;
        v += arcs[k + 3] * arcs[k + 1] * leftRad;
        leftRad2 += arcs[k + 3] * leftRad * leftRad;
      }
      // Most of what is rough is noise, and shows it early.
      if (round === 1 && !(leftRad2 < (1 - leastShare / 4) * levelRad2)) return false;
      east += ((northNorth + ridge) * u - eastNorth * v) / determinant;
      north += ((eastEast + ridge) * v - eastNorth * u) / determinant;
    }
    if (!(leftRad2 < (1 - leastShare) * levelRad2)) return false;
    this.eastRadPerM[point] = east;
    this.northRadPerM[point] = north;
    return true;
  }

  /** One neighbourhood's noise can look like a slope. Drops, and returns, those of these points that join too few others. */
  dropNarrow(points: readonly number[]): number[] {
    const { site, eastRadPerM } = this;
    const sloped = points.filter((point) => eastRadPerM[point] !== 0);
    const places = new Map(sloped.map((point, place) => [point, place]));
    const groups = new Clusters(sloped.length);
    for (const [point, place] of places)
      for (const other of site.neighboursOf(point)) groups.join(place, places.get(other) ?? place);
    const narrow = sloped.filter((_, place) => groups.size(place) < site.parameters.fewestSlopedPoints);
    for (const point of narrow) this.drop(point);
    return narrow;
  }

  drop(point: number): void {
    this.eastRadPerM[point] = this.northRadPerM[point] = 0;
  }

  /** The phase that the slope at `at` gives between two points. */
  riseRad(at: number, from: number, to: number): number {
    const { eastM, northM } = this.site.geometry;
    return this.eastRadPerM[at] * (eastM[to] - eastM[from]) + this.northRadPerM[at] * (northM[to] - northM[from]);
  }

  /** The same for an arc: the mean of its ends' slopes, each of which holds only within its neighbourhood. */
  arcRiseRad(from: number, to: number, lengthM: number): number {
    const { site, eastRadPerM } = this;
    if (eastRadPerM[from] === 0 && eastRadPerM[to] === 0) return 0;
    if (site.isLong(from, to, lengthM)) return 0;
    const riseRad = (at: number): number => this.riseRad(at, from, to) * Math.min(1, site.radiusM(at) / lengthM);
    return 0.5 * (riseRad(from) + riseRad(to)) || 0;
  }

  private gather(point: number, residualRad: Float64Array, living: Uint8Array): number[] {
    const { site, arcs } = this;
    const { first, other } = site.graph;
    const { eastM, northM } = site.geometry;
    const reachM2 = (site.parameters.slopeArcRadii * site.radiusM(point)) ** 2;
    arcs.length = 0;
    for (const from of site.neighboursOf(point)) {
      for (let k = first[from]; k < first[from + 1] && living[from]; k++) {
        const to = other[k];
        const x = eastM[to] - eastM[from];
        const y = northM[to] - northM[from];
        const share = (x * x + y * y) / reachM2;
        if (living[to]) arcs.push(x, y, wrap(residualRad[to] - residualRad[from]), 1 / (1 + share * share) ** 2);
      }
    }
    return arcs;
  }
}
