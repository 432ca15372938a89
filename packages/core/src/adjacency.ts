/** The arcs at each point: those of point `p` are entries `first[p]` up to `first[p + 1]`. */
export interface Adjacency {
  first: Uint32Array;
  /** The point at the arc's other end. */
  other: Uint32Array;
  /** Twice the arc's index, plus one where the point is its `to`. */
  end: Uint32Array;
}

export function buildAdjacency(points: number, from: ArrayLike<number>, to: ArrayLike<number>): Adjacency {
  const first = new Uint32Array(points + 1);
  for (let arc = 0; arc < from.length; arc++) {
    first[from[arc] + 1]++;
    first[to[arc] + 1]++;
  }
  for (let point = 0; point < points; point++) first[point + 1] += first[point];
  const next = first.slice(0, points);
  const other = new Uint32Array(2 * from.length);
  const end = new Uint32Array(2 * from.length);
  for (let arc = 0; arc < from.length; arc++) {
    other[next[from[arc]]] = to[arc];
    end[next[from[arc]]++] = 2 * arc;
    other[next[to[arc]]] = from[arc];
    end[next[to[arc]]++] = 2 * arc + 1;
  }
  return { first, other, end };
}
