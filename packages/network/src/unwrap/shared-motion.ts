import { median } from "@arcwatch/core";
import { observe, propagate, type Tracker } from "@arcwatch/tracking";
import type { SiteContext } from "../site-context.js";
import type { Neighbourhood } from "./neighbourhood.js";

// For each point: the covariance of a level and a rate; the running mean of the shared residual, its usual square, and
// the dates in a row on which it had one sign before the ground was quick.
const LAG = 3;
const USUAL = 4;
const RUN = 5;
export const SHARED_FLOATS = 6;
const NO_REGRESSORS = new Float64Array(0);

/**
 * Hands the points' filters what their neighbourhood keeps doing. Without it a sliding block would move in the
 * background only, which at its edge would be a mix of two phases many cycles apart. It is a Kalman filter of level and
 * rate whose process noise rises where it lags by more than the atmosphere there explains.
 */
export class SharedMotion {
  private readonly gain = new Float64Array(2);
  private readonly spread: Float32Array;

  constructor(
    private readonly site: SiteContext,
    private readonly tracker: Tracker,
    private readonly neighbourhood: Neighbourhood,
  ) {
    this.spread = new Float32Array(site.points);
  }

  /**
   * `signalOf` is the date's `DateQuality.signal` around a point, and `noiseRad2` its noise over the site. `agreementOf`
   * falls from 1 to 0 where a neighbourhood is noise, which has no motion to share.
   */
  absorb(
    index: number,
    backgroundRad: Float64Array,
    signalOf: (point: number) => number,
    agreementOf: (point: number, signal: number) => number,
    noiseRad2: number,
  ): void {
    const { site, tracker, neighbourhood, gain, spread } = this;
    const { parameters } = site;
    const { shared, quickness, mostQuickness } = site.state.columns;
    const process = { levelRad2PerYear: 0, rateRad2PerYear3: 0 };
    const commonRad = median(backgroundRad, neighbourhood.living);
    const share = 1 / Math.min(index + 1, parameters.noiseMemoryDates);
    // Gains that differed from point to point would make edges of their own, so quickness spreads before it fades.
    for (let point = 0; point < site.points; point++)
      spread[point] = parameters.quicknessMemory * (neighbourhood.mean(point, quickness) || 0);
    for (let point = 0, at = 0; point < site.points; point++, at += SHARED_FLOATS) {
      // Smoothed once more: fed back as it is, its finest ripples would grow.
      const signal = signalOf(point);
      // Steep ground that is known to move is rough too, and is still followed.
      const belief = Math.min(1, agreementOf(point, signal) + parameters.quickBelief * spread[point]);
      const sharedRad = belief * signal * (neighbourhood.plane(point, backgroundRad) - commonRad) || 0;
      const usualRad2 = parameters.leastSharedRad2 + shared[at + USUAL];
      const isLearning = index < parameters.runningDates;
      const mostRad = isLearning ? Number.POSITIVE_INFINITY : parameters.suddenSigmas * Math.sqrt(usualRad2);
      const gradualRad = Math.max(-mostRad, Math.min(mostRad, sharedRad));
      // A lag shows on two dates running, and at many points.
      const lagRad2 = Math.max(0, shared[at + LAG] * sharedRad) * neighbourhood.livingShare[point] ** 2;
      shared[at + RUN] =
        shared[at + LAG] * sharedRad > 0
          ? shared[at + RUN] + Number(quickness[point] < parameters.lastingQuickness)
          : 1;
      shared[at + LAG] += parameters.lagShare * (sharedRad - shared[at + LAG]);
      shared[at + USUAL] +=
        share *
        (Math.min(gradualRad * gradualRad, isLearning ? mostRad : parameters.sharedClipVariances * usualRad2) -
          shared[at + USUAL]);
      const lag = isLearning ? 0 : lagRad2 / (parameters.lagSigmas ** 2 * usualRad2);
      const own = Math.min(1, lag * lag * lag);
      quickness[point] = Math.max(spread[point], own);
      mostQuickness[point] = Math.max(mostQuickness[point], spread[point]);
      process.rateRad2PerYear3 =
        parameters.sharedRateRad2PerYear3 + quickness[point] * parameters.quickRateRad2PerYear3;
      propagate(shared, at, 2, tracker.stepYears, process);
      observe(shared, at, 2, NO_REGRESSORS, noiseRad2, gain);
      const rateSigma =
        Math.sqrt(quickness[point]) * gain[1] * this.smoothingLossRad(point, backgroundRad, commonRad + sharedRad);
      // What no atmosphere explains is motion, and is taken at once.
      tracker.shift(point, gain[0] * gradualRad + sharedRad - gradualRad, gain[1] * gradualRad, rateSigma);
    }
  }

  /** What a point is expected to move beyond its filter. Ground that gathers speed lags by as much again on the next date. */
  expectedLagRad(point: number): number {
    const { shared, quickness } = this.site.state.columns;
    const { lagGain, lagQuickness, lagDates, mostLagRad } = this.site.parameters;
    const at = point * SHARED_FLOATS;
    if (shared[at + RUN] < lagDates) return 0;
    const lagRad = lagGain * Math.min(1, quickness[point] / lagQuickness) * shared[at + LAG];
    return Math.max(-mostLagRad, Math.min(mostLagRad, lagRad));
  }

  /** How far the smoothed motion may be from a point's own, which its filter is then left free to make up. */
  private smoothingLossRad(point: number, backgroundRad: Float64Array, smoothedRad: number): number {
    const { site, neighbourhood } = this;
    if (site.state.columns.quickness[point] < site.parameters.looseQuickness) return 0;
    return (
      Math.sqrt(
        (backgroundRad[point] - smoothedRad) ** 2 + (neighbourhood.mean(point, backgroundRad) - smoothedRad) ** 2,
      ) || 0
    );
  }
}
