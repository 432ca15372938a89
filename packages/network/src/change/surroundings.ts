import { buildAdjacency, medianInPlace } from "@arcwatch/core";
import { type Neighbours, nearestNeighbours } from "../layout/graph.js";
import type { SiteContext } from "../site-context.js";

/** Consecutive points lie close together, so this many make a block. */
const BLOCK_POINTS = 12;
const NEAR_BLOCKS = 12;

/** The median of a field over some 150 points around each point: it follows the atmosphere, but not a patch. */
export class Surroundings {
  readonly blockOf: Uint32Array;
  /** After `measure`: each block's surroundings. */
  readonly values: Float64Array;
  private readonly near: Neighbours;
  private readonly own: Float64Array;
  private readonly scratch = new Float64Array(2 * BLOCK_POINTS + NEAR_BLOCKS + 1);

  constructor({ points, geometry }: SiteContext) {
    const blocks = Math.max(1, Math.floor(points / BLOCK_POINTS));
    this.blockOf = new Uint32Array(points).map((_, point) => Math.floor((point * blocks) / points));
    const [eastM, northM] = [geometry.eastM, geometry.northM].map((coordinate) => {
      const centres = new Float64Array(blocks);
      this.blockMedians(coordinate, undefined, centres);
      return centres;
    });
    const pairs = new Set<number>();
    for (let arc = 0; arc < geometry.arcFrom.length; arc++) {
      const from = this.blockOf[geometry.arcFrom[arc]];
      const to = this.blockOf[geometry.arcTo[arc]];
      if (from !== to) pairs.add(from * blocks + to);
    }
    const graph = buildAdjacency(
      blocks,
      Array.from(pairs, (pair) => Math.floor(pair / blocks)),
      Array.from(pairs, (pair) => pair % blocks),
    );
    this.near = nearestNeighbours(graph, eastM, northM, NEAR_BLOCKS);
    this.own = new Float64Array(blocks);
    this.values = new Float64Array(blocks);
  }

  private blockMedians(
    field: Float32Array | Float64Array,
    usable: Uint8Array | undefined,
    medians: Float64Array,
  ): void {
    const { blockOf, scratch } = this;
    for (let block = 0, point = 0; block < medians.length; block++) {
      let count = 0;
      for (; point < blockOf.length && blockOf[point] === block; point++)
        if (!usable || usable[point]) scratch[count++] = field[point];
      medians[block] = count > 0 ? medianInPlace(scratch, count) : Number.NaN;
    }
  }

  measure(field: Float64Array, usable: Uint8Array): void {
    const { own, near, scratch, values } = this;
    this.blockMedians(field, usable, own);
    for (let block = 0; block < own.length; block++) {
      let count = 0;
      for (let k = -1; k < near.count; k++) {
        const value = own[k < 0 ? block : near.points[block * near.count + k]];
        if (!Number.isNaN(value)) scratch[count++] = value;
      }
      values[block] = medianInPlace(scratch, count) || 0;
    }
  }
}
