import { medianInPlace, zeros } from "@arcwatch/core";
import { neighboursOf } from "../neighbours.js";
import { PARAMETERS } from "../parameters.js";
import type { MeanSeries } from "../record/phase-record.js";
import type { View } from "./view.js";

const P = PARAMETERS.outline;

function lowerMedian(values: Float64Array): number {
  const negated = zeros(values.length);
  let count = 0;
  for (let k = 0; k < values.length; k++) if (!Number.isNaN(values[k])) negated[count++] = -values[k];
  return -medianInPlace(negated, count);
}

/** One measure of motion, such as a step's size, at any point against one ring. */
export class MotionMap {
  private readonly project: (point: number) => number;
  private ringValue = 0;
  /** The measure's variance for a point of weight 1. */
  private cofactor = 0;
  private readonly owns = new Map<number, number>();
  private readonly smooths = new Map<number, { value: number; weight: number }>();

  constructor(
    private readonly view: View,
    coefficients: Float64Array,
    ring: MeanSeries,
  ) {
    this.project = view.record.projection(coefficients);
    for (let t = 0; t < coefficients.length; t++) {
      this.ringValue += coefficients[t] * ring.rad[t];
      this.cofactor += coefficients[t] * coefficients[t];
    }
  }

  own(point: number): number {
    let value = this.owns.get(point);
    if (value === undefined) {
      value = this.project(point) - this.ringValue;
      this.owns.set(point, value);
    }
    return value;
  }

  sigma(point: number): number {
    return Math.sqrt(this.cofactor / this.view.record.weights[point]);
  }

  /** The weighted mean of a point and its neighbours, in which none counts as far from their median as it may lie. */
  smooth(point: number): { value: number; weight: number } {
    let smooth = this.smooths.get(point);
    if (!smooth) {
      const { weights } = this.view.record;
      const { first, other } = this.view.ground.near;
      const points = [point];
      for (let at = first[point]; at < first[point + 1]; at++) if (weights[other[at]] > 0) points.push(other[at]);
      const values = zeros(points.length);
      for (let k = 0; k < points.length; k++) values[k] = this.own(points[k]);
      const middle = lowerMedian(values);
      let sum = 0;
      let weight = 0;
      for (let k = 0; k < points.length; k++) {
        const most = P.mostSigmas * this.sigma(points[k]);
        sum += weights[points[k]] * Math.max(-most, Math.min(most, values[k] - middle));
        weight += weights[points[k]];
      }
      smooth = { value: middle + (sum / weight || 0), weight };
      this.smooths.set(point, smooth);
    }
    return smooth;
  }

  smoothSigma(point: number): number {
    return Math.sqrt(this.cofactor / this.smooth(point).weight);
  }

  /** A point's own value where it is precise beside `peak`, and that of its neighbourhood where it is not. */
  blend(point: number, peak: number): number {
    const ratio = (peak / this.sigma(point) / P.preciseSigmas) ** 2;
    const { value } = this.smooth(point);
    return value + (ratio / (1 + ratio)) * (Math.min(this.own(point), P.mostOwnShare * peak) - value);
  }

  /** Where the neighbourhoods move most, uphill from `seeds`. */
  summit(seeds: readonly number[]): number {
    const higher = (best: number, point: number): number =>
      this.view.isUsable(point) && this.smooth(point).value > this.smooth(best).value ? point : best;
    let top = seeds.reduce(higher);
    for (let last = -1; top !== last; ) {
      last = top;
      top = neighboursOf(this.view.ground.near, top).reduce(higher, top);
    }
    return top;
  }

  /** The points, joined to `seeds`, that `moves`. It reaches across one that gives no signal, and ends at `most` or at half of the site. */
  flood(seeds: readonly number[], test: (point: number) => boolean, most = Infinity): number[] {
    const { ground, isUsable } = this.view;
    const moves = (point: number): boolean => isUsable(point) && test(point);
    const { first, other } = ground.near;
    const seen = new Set(seeds);
    const members = seeds.filter(moves);
    const visit = (from: number, mayBridge: boolean): void => {
      for (let at = first[from]; at < first[from + 1]; at++) {
        const next = other[at];
        if (seen.has(next)) continue;
        seen.add(next);
        if (moves(next)) members.push(next);
        else if (mayBridge && !isUsable(next)) visit(next, false);
      }
    };
    const end = Math.min(most, ground.count / 2);
    for (let k = 0; k < members.length && members.length < end; k++) visit(members[k], true);
    return members;
  }
}

/** The points whose neighbourhoods move most, less those that have slipped away from them. */
export function coreOf(map: MotionMap, points: readonly number[]): number[] {
  const { coreShare, leastCorePoints, corePoints } = PARAMETERS.changes;
  const motionOf = (point: number): number => map.smooth(point).value;
  const ranked = points.toSorted((a, b) => motionOf(b) - motionOf(a) || a - b);
  const least = coreShare * motionOf(ranked[Math.min(leastCorePoints, ranked.length) - 1]);
  const core = ranked.filter(
    (point) => motionOf(point) >= least && Math.abs(map.own(point) - motionOf(point)) < Math.max(Math.PI, least / 2),
  );
  return (core.length >= leastCorePoints ? core : ranked).slice(0, corePoints);
}
