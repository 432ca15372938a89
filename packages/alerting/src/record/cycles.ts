import { medianInPlace, nearestCycle, TAU, wrap } from "@arcwatch/core";
import type { Ground } from "../ground.js";
import { PARAMETERS } from "../parameters.js";

const P = PARAMETERS.consensus;

/** Unwraps along the near arcs that leave no doubt. Returns the regions that these join, the largest first. */
function floodRegions({ count, near }: Ground, meanRad: Float32Array, quality: Float32Array): number[][] {
  const isTaken = new Uint8Array(count);
  const queue: number[] = [];
  const regions: number[][] = [];
  for (let seed = 0, end = 0; seed < count; seed++) {
    if (isTaken[seed] || !(quality[seed] >= P.easyQuality)) continue;
    const start = end;
    isTaken[seed] = 1;
    queue[end++] = seed;
    for (let head = start; head < end; head++) {
      const point = queue[head];
      for (let at = near.first[point]; at < near.first[point + 1]; at++) {
        const next = near.other[at];
        if (isTaken[next] || !(quality[next] >= P.easyQuality)) continue;
        const stepRad = wrap(meanRad[next] - meanRad[point]);
        if (Math.abs(stepRad) > P.easyArcRad) continue;
        meanRad[next] = meanRad[point] + stepRad;
        isTaken[next] = 1;
        queue[end++] = next;
      }
    }
    if (end - start >= P.leastRegionPoints) regions.push(queue.slice(start, end));
  }
  return regions.sort((a, b) => b.length - a.length);
}

/**
 * Adds whole cycles to a smooth field of phases, region by region and then point by point. Each takes the cycle of the
 * ground beside it where the wrapped phases plainly agree, and otherwise the one that the estimator gives most of its
 * points in `votedRad`. So the estimator decides across steep ground and thick air, and its slips and repairs are lost.
 */
export function chooseCycles(
  ground: Ground,
  meanRad: Float32Array,
  quality: Float32Array,
  votedRad: Float32Array,
): void {
  const { count, graph } = ground;
  const isSettled = new Uint8Array(count);
  const votes = new Float32Array(count);
  let isAnySettled = false;
  const middleCycle = (size: number): number => nearestCycle(medianInPlace(votes, size));

  function settle(points: readonly number[], otherwise: () => number): void {
    let size = 0;
    // The first has nothing beside it.
    for (let k = 0; k < points.length && isAnySettled; k++) {
      for (let at = graph.first[points[k]]; at < graph.first[points[k] + 1] && size < count; at++) {
        if (isSettled[graph.other[at]]) votes[size++] = meanRad[graph.other[at]] - meanRad[points[k]];
      }
    }
    const besideRad = medianInPlace(votes, size);
    const cycles = Math.abs(wrap(besideRad)) <= P.plainBorderRad ? nearestCycle(besideRad) : otherwise();
    for (let k = 0; k < points.length; k++) {
      meanRad[points[k]] += TAU * cycles;
      isSettled[points[k]] = 1;
    }
    isAnySettled = true;
  }

  for (const region of floodRegions(ground, meanRad, quality)) {
    settle(region, () => {
      for (let k = 0; k < region.length; k++) votes[k] = votedRad[region[k]] - meanRad[region[k]];
      return middleCycle(region.length);
    });
  }
  const isOpen = (point: number): boolean => !isSettled[point] && !Number.isNaN(meanRad[point]);
  function touchesSettled(point: number): boolean {
    for (let at = graph.first[point]; at < graph.first[point + 1]; at++) if (isSettled[graph.other[at]]) return true;
    return false;
  }
  // Inward from the regions' edges, so that a loose cluster has settled ground beside it.
  let open: number[] = [];
  for (let point = 0; point < count; point++) if (isOpen(point)) open.push(point);
  for (let layer = 0; open.length > 0; layer++) {
    for (const point of layer < P.mostLayers ? open.filter(touchesSettled) : open) {
      settle([point], () => {
        let size = 0;
        votes[size++] = votedRad[point] - meanRad[point];
        for (let at = graph.first[point]; at < graph.first[point + 1] && size < count; at++) {
          const next = graph.other[at];
          const rad = isSettled[next] ? meanRad[next] : votedRad[next];
          if (!Number.isNaN(rad)) votes[size++] = rad - meanRad[point];
        }
        return middleCycle(size);
      });
    }
    open = open.filter(isOpen);
  }
}
