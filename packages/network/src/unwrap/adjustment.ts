import type { Adjacency } from "@arcwatch/core";
import { costOfLess, costOfMore } from "@arcwatch/tracking";
import { MaxFlow } from "./max-flow.js";

const QUALITIES = 16;

/**
 * Chooses each point's whole cycles so that the arcs' disagreement costs least: a weighted L1 adjustment, solved
 * exactly through its dual, a minimum-cost flow. It starts from a tree of the surest arcs. The arcs that the tree
 * contradicts pull at their ends, and the points that cannot pass that pull on are moved by a cycle, until none is left.
 */
export class Adjustment {
  /** After `solve`: each point's cycles. */
  readonly cycles: Int32Array;

  private readonly reached: Uint8Array;
  private readonly flow: MaxFlow;
  private readonly offered: Uint8Array;
  private readonly nextInBucket: Int32Array;
  private measured: Int32Array = new Int32Array();
  private costs: Uint8Array = new Uint8Array();

  constructor(
    private readonly graph: Adjacency,
    private readonly arcFrom: Uint32Array,
    private readonly arcTo: Uint32Array,
  ) {
    const points = graph.first.length - 1;
    this.cycles = new Int32Array(points);
    this.reached = new Uint8Array(points);
    this.offered = new Uint8Array(points);
    this.flow = new MaxFlow(graph, arcFrom, arcTo);
    this.nextInBucket = new Int32Array(2 * arcFrom.length);
  }

  /** `measured` is each arc's cycles, `to` less `from`; `costs` are from `costCode`. */
  solve(measured: Int32Array, costs: Uint8Array): void {
    const { flow, cycles, arcFrom, arcTo } = this;
    this.measured = measured;
    this.costs = costs;
    this.growTrees();
    this.saturateContradicted();
    while (flow.run()) {
      for (let point = 0; point < cycles.length; point++) if (flow.isCutOff(point)) cycles[point]--;
      for (let arc = 0; arc < measured.length; arc++) {
        flow.open[arc] = cycles[arcTo[arc]] - cycles[arcFrom[arc]] === measured[arc] ? 1 : 0;
      }
    }
  }

  /** Prim's algorithm, with a bucket for each quality of arc. */
  private growTrees(): void {
    const { cycles, reached, costs, measured, nextInBucket, offered } = this;
    const { first, other, end } = this.graph;
    const buckets = new Int32Array(QUALITIES).fill(-1);
    offered.fill(0);
    reached.fill(0);
    for (let root = 0; root < reached.length; root++) {
      if (reached[root]) continue;
      cycles[root] = 0;
      let top = 0;
      for (let point = root; point >= 0; ) {
        reached[point] = 1;
        for (let k = first[point]; k < first[point + 1]; k++) {
          if (reached[other[k]]) continue;
          const code = costs[end[k] >> 1];
          const quality = code === 0 ? 0 : Math.max(1, Math.min(code >> 4, code & 15));
          if (quality <= offered[other[k]]) continue;
          offered[other[k]] = quality;
          cycles[other[k]] = cycles[point] + (end[k] & 1 ? -measured[end[k] >> 1] : measured[end[k] >> 1]);
          nextInBucket[k] = buckets[quality];
          buckets[quality] = k;
          if (quality > top) top = quality;
        }
        point = -1;
        while (point < 0 && top > 0) {
          const k = buckets[top];
          if (k < 0) {
            top--;
          } else {
            buckets[top] = nextInBucket[k];
            if (!reached[other[k]]) point = other[k];
          }
        }
      }
    }
  }

  /** A contradicted arc pulls at its ends with its full cost. Only the flow in an arc that is met can vary. */
  private saturateContradicted(): void {
    const { arcFrom, arcTo, cycles, costs, measured } = this;
    const { excess, room, open } = this.flow;
    excess.fill(0);
    for (let arc = 0; arc < measured.length; arc++) {
      const tension = cycles[arcTo[arc]] - cycles[arcFrom[arc]] - measured[arc];
      const more = costOfMore(costs[arc]);
      const less = costOfLess(costs[arc]);
      const pull = tension === 0 ? 0 : tension > 0 ? more : -less;
      room[2 * arc] = more - pull;
      room[2 * arc + 1] = less + pull;
      open[arc] = tension === 0 ? 1 : 0;
      excess[arcTo[arc]] += pull;
      excess[arcFrom[arc]] -= pull;
    }
  }
}
