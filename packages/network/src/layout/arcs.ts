import { buildAdjacency } from "@arcwatch/core";
import Delaunator from "delaunator";
import { Clusters, nearestNeighbours } from "./graph.js";

/** Beside its Delaunay arcs, each point is joined to this many nearest others. */
const NEAREST = 6;
/** A triangle's side is dropped when the opposite angle is over 155°: the other two sides say the same, better. */
const SLIVER_COSINE = -0.9;
const JITTER_M = 0.02;

/** Moves each point a little, and each differently: a triangulation drops equal points, and fails on a line. */
function jittered(valuesM: Float64Array, stride: number): Float64Array {
  return valuesM.map((valueM, point) => valueM + JITTER_M * ((point * point * stride) % 1));
}

function delaunayArcs(eastM: Float64Array, northM: Float64Array): { from: Uint32Array; to: Uint32Array } {
  const coordinates = new Float64Array(2 * eastM.length);
  for (let point = 0; point < eastM.length; point++) {
    coordinates[2 * point] = eastM[point];
    coordinates[2 * point + 1] = northM[point];
  }
  const { triangles, halfedges } = new Delaunator(coordinates);
  const corner = (edge: number, ahead: number): number => triangles[edge - (edge % 3) + ((edge + ahead) % 3)];
  const facesSliver = (edge: number): boolean => {
    const apex = corner(edge, 2);
    const ax = eastM[corner(edge, 0)] - eastM[apex];
    const ay = northM[corner(edge, 0)] - northM[apex];
    const bx = eastM[corner(edge, 1)] - eastM[apex];
    const by = northM[corner(edge, 1)] - northM[apex];
    return ax * bx + ay * by < SLIVER_COSINE * Math.sqrt((ax * ax + ay * ay) * (bx * bx + by * by));
  };
  // A triangulation has under three sides for each point, and each point may need one arc more.
  const [from, to] = [new Uint32Array(4 * eastM.length), new Uint32Array(4 * eastM.length)];
  let arcs = 0;
  const clusters = new Clusters(eastM.length);
  const join = (a: number, b: number): void => {
    from[arcs] = a;
    to[arcs++] = b;
  };
  for (let edge = 0; edge < triangles.length; edge++) {
    const twin = halfedges[edge];
    if (twin > edge || facesSliver(edge) || (twin >= 0 && facesSliver(twin))) continue;
    join(corner(edge, 0), corner(edge, 1));
    clusters.join(corner(edge, 0), corner(edge, 1));
  }
  // Whatever the triangulation left out, as with two points, hangs on the point before it.
  for (let point = 1; point < eastM.length; point++) if (clusters.join(point - 1, point)) join(point - 1, point);
  return { from: from.subarray(0, arcs), to: to.subarray(0, arcs) };
}

/**
 * A connected, redundant network of short arcs, for points in an order that keeps neighbours close.
 * Arcs come sorted by `from`, and `from` is below `to`.
 */
export function buildArcs(trueEastM: Float64Array, trueNorthM: Float64Array): { from: Uint32Array; to: Uint32Array } {
  const count = trueEastM.length;
  const eastM = jittered(trueEastM, 0.754_877_666_246_692_7);
  const northM = jittered(trueNorthM, 0.569_840_290_998_053_2);
  const delaunay = delaunayArcs(eastM, northM);
  const near = nearestNeighbours(buildAdjacency(count, delaunay.from, delaunay.to), eastM, northM, NEAREST);
  const key = (a: number, b: number): number => Math.min(a, b) * count + Math.max(a, b);
  const keys = new Float64Array(delaunay.from.length + near.points.length);
  for (let arc = 0; arc < delaunay.from.length; arc++) keys[arc] = key(delaunay.from[arc], delaunay.to[arc]);
  for (let k = 0; k < near.points.length; k++)
    keys[delaunay.from.length + k] = key(Math.floor(k / near.count), near.points[k]);
  keys.sort();
  let arcs = 0;
  for (let k = 0; k < keys.length; k++) if (arcs === 0 || keys[k] !== keys[arcs - 1]) keys[arcs++] = keys[k];
  const from = new Uint32Array(arcs).map((_, arc) => Math.floor(keys[arc] / count));
  return { from, to: from.map((_, arc) => keys[arc] % count) };
}
