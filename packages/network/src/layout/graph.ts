import type { Adjacency } from "@arcwatch/core";

/** Each point's `count` neighbours, the nearest first. */
export interface Neighbours {
  count: number;
  points: Uint32Array;
  distanceM: Float32Array;
}

/**
 * Finds each point's nearest others by walking the graph outward, which on a graph that holds the Delaunay
 * triangulation finds the true ones. In a site with too few points, `count` is lowered.
 */
export function nearestNeighbours(
  graph: Adjacency,
  eastM: ArrayLike<number>,
  northM: ArrayLike<number>,
  wanted: number,
): Neighbours {
  const total = graph.first.length - 1;
  const count = Math.min(wanted, total - 1);
  const points = new Uint32Array(total * count);
  const distanceM = new Float32Array(total * count);
  const seenFrom = new Int32Array(total).fill(-1);
  const open = new Uint32Array(total);
  const openM2 = new Float64Array(total);
  for (let centre = 0; centre < total; centre++) {
    seenFrom[centre] = centre;
    let opened = 0;
    for (let found = 0, point = centre; found < count; found++) {
      for (let k = graph.first[point]; k < graph.first[point + 1]; k++) {
        const other = graph.other[k];
        if (seenFrom[other] === centre) continue;
        seenFrom[other] = centre;
        const dx = eastM[other] - eastM[centre];
        const dy = northM[other] - northM[centre];
        open[opened] = other;
        openM2[opened++] = dx * dx + dy * dy;
      }
      let nearest = 0;
      for (let k = 1; k < opened; k++) if (openM2[k] < openM2[nearest]) nearest = k;
      point = open[nearest];
      points[centre * count + found] = point;
      distanceM[centre * count + found] = Math.sqrt(openM2[nearest]);
      open[nearest] = open[--opened];
      openM2[nearest] = openM2[opened];
    }
  }
  return { count, points, distanceM };
}

/** Disjoint sets of points. */
export class Clusters {
  private readonly parent: Uint32Array;
  private readonly sizes: Uint32Array;

  constructor(count: number) {
    this.parent = new Uint32Array(count);
    for (let member = 0; member < count; member++) this.parent[member] = member;
    this.sizes = new Uint32Array(count).fill(1);
  }

  root(member: number): number {
    const { parent } = this;
    let at = member;
    while (parent[at] !== at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }

  size(member: number): number {
    return this.sizes[this.root(member)];
  }

  /** False if the two were in one set already. */
  join(a: number, b: number): boolean {
    const rootA = this.root(a);
    const rootB = this.root(b);
    if (rootA === rootB) return false;
    const large = this.sizes[rootA] >= this.sizes[rootB] ? rootA : rootB;
    const small = rootA + rootB - large;
    this.parent[small] = large;
    this.sizes[large] += this.sizes[small];
    return true;
  }
}
