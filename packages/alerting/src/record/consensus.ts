import { angleRad, cosine, sine, wrap } from "@arcwatch/core";
import type { Ground } from "../ground.js";
import { PARAMETERS } from "../parameters.js";
import { chooseCycles } from "./cycles.js";

const P = PARAMETERS.consensus;

export interface Consensus {
  /** What each point's neighbourhood shares; NaN where none of it has a phase. */
  meanRad: Float32Array;
  /** The length of the neighbourhood's mean phasor: 1 where all agree. */
  quality: Float32Array;
  /** Each point against its neighbours without it, wrapped. */
  ownRad: Float32Array;
  /** The site's mean cosine of `ownRad`. */
  agreement: number;
}

/**
 * The mean of each point's neighbourhood on the circle, on the cycle that most of the neighbourhood is on.
 * NaN in `residualRad` is a gap.
 */
export function consensus(ground: Ground, residualRad: Float32Array, weights: Float32Array): Consensus {
  const { count } = ground;
  const { first, other, closeness } = ground.graph;
  const [cos, sin, used, meanRad, quality, ownRad, votedRad] = Array.from({ length: 7 }, () => new Float32Array(count));
  for (let point = 0; point < count; point++) {
    if (Number.isNaN(residualRad[point])) continue;
    used[point] = Math.min(weights[point], P.mostWeight) + P.leastWeight;
    cos[point] = used[point] * cosine(residualRad[point]);
    sin[point] = used[point] * sine(residualRad[point]);
  }
  let agreeing = 0;
  let all = 0;
  for (let point = 0; point < count; point++) {
    let x = 0;
    let y = 0;
    let total = 0;
    let sumRad = 0;
    for (let at = first[point]; at < first[point + 1]; at++) {
      const next = other[at];
      if (used[next] === 0) continue;
      x += closeness[at] * cos[next];
      y += closeness[at] * sin[next];
      total += closeness[at] * used[next];
      sumRad += closeness[at] * used[next] * residualRad[next];
    }
    ownRad[point] = total > 0 ? wrap(residualRad[point] - angleRad(y, x)) : Number.NaN;
    if (total > 0) {
      agreeing += (x * cos[point] + y * sin[point]) / (Math.sqrt(x * x + y * y) || 1);
      all += used[point];
    }
    const own = P.ownCloseness * used[point];
    x += P.ownCloseness * cos[point];
    y += P.ownCloseness * sin[point];
    total += own;
    quality[point] = Math.sqrt(x * x + y * y) / (total + P.doubtWeight);
    meanRad[point] = total > 0 ? angleRad(y, x) : Number.NaN;
    // The estimator's mean stands in where a point has no phase of its own.
    votedRad[point] = used[point] > 0 ? residualRad[point] : sumRad / total;
  }
  chooseCycles(ground, meanRad, quality, votedRad);
  return { meanRad, quality, ownRad, agreement: agreeing / all };
}
