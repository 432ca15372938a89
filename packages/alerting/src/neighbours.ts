import { type Adjacency, buildAdjacency, type SiteGeometry } from "@arcwatch/core";
import { PARAMETERS } from "./parameters.js";

const { longestNearArc, shortestSpacingM } = PARAMETERS.patches;

/** The arcs that are short enough to join one patch of ground. */
export type Neighbours = Pick<Adjacency, "first" | "other">;

/** Each arc's length over the usual one at its ends: the geometric mean of a point's arcs, and at least the site's. */
export function relativeLengths({ ids, arcFrom, arcTo, arcLengthM }: SiteGeometry): Float32Array {
  const logSum = new Float32Array(ids.length);
  const count = new Uint32Array(ids.length);
  let [siteLogSum, siteCount] = [0, 0];
  for (let arc = 0; arc < arcFrom.length; arc++) {
    if (arcLengthM[arc] < shortestSpacingM) continue;
    const log = Math.log(arcLengthM[arc]);
    logSum[arcFrom[arc]] += log;
    logSum[arcTo[arc]] += log;
    count[arcFrom[arc]]++;
    count[arcTo[arc]]++;
    siteLogSum += log;
    siteCount++;
  }
  const siteLog = siteLogSum / Math.max(1, siteCount);
  const spacingM = logSum.map((sum, point) => Math.exp(Math.max(siteLog, sum / Math.max(1, count[point]))));
  return arcLengthM.map((lengthM, arc) => lengthM / Math.min(spacingM[arcFrom[arc]], spacingM[arcTo[arc]]));
}

export function findNeighbours({ ids, arcFrom, arcTo }: SiteGeometry, lengths: Float32Array): Neighbours {
  // A typed array's `filter` goes through an array of doubles, which is large for millions of arcs.
  const [from, to] = [new Uint32Array(arcFrom.length), new Uint32Array(arcTo.length)];
  let count = 0;
  for (let arc = 0; arc < lengths.length; arc++) {
    from[count] = arcFrom[arc];
    to[count] = arcTo[arc];
    if (lengths[arc] <= longestNearArc) count++;
  }
  const { first, other } = buildAdjacency(ids.length, from.subarray(0, count), to.subarray(0, count));
  return { first, other };
}

export const neighboursOf = ({ first, other }: Neighbours, point: number): Uint32Array =>
  other.subarray(first[point], first[point + 1]);
