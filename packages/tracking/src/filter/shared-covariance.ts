import { MS_PER_YEAR } from "@arcwatch/core";
import { z } from "zod";
import { type Centre, centreSchema, STATIC_TERMS } from "../regressors.js";
import type { Design } from "../search/design.js";
import { observe, type ProcessNoise, propagate, triangle } from "./kalman.js";

const SIZE = 2 + STATIC_TERMS;

/**
 * A Kalman covariance depends on neither the data nor the integers, so a set of filters shares the part that concerns
 * the static terms, and each keeps only the 2 × 2 part of its level and rate. For a steady series of nominal noise
 * without gaps, the two together are the full filter. Plain JSON.
 */
export const sharedCovarianceSchema = z.object({
  centre: centreSchema,
  timeMs: z.number(),
  /** With the static terms, and without. */
  full: z.array(z.number()).length(triangle(SIZE)),
  motion: z.array(z.number()).length(triangle(2)),
});
export type SharedCovariance = z.infer<typeof sharedCovarianceSchema>;

/** One date's response of every series to one radian of innovation. */
export interface StaticGains {
  /** For each static term. */
  terms: Float64Array;
  /** What level and rate give back when the static terms take their share. */
  level: number;
  ratePerYear: number;
  /** Variance that the static terms add to a prediction, as a multiple of the noise. */
  inflation: number;
}

/** The covariance at a design's first date, for filters that start from its solutions and then use its dates again. */
export function startCovariance(
  { dates, spread, limit, parameters }: Design,
  centre: Centre,
  firstMs: number,
  seasonalSigmaMm: number,
): SharedCovariance {
  const { nominalNoiseRad2, priorSigmaShare, reuseInflation } = parameters;
  const solved = (term: number): number =>
    reuseInflation / ((dates * spread[term] ** 2) / nominalNoiseRad2 + 1 / (priorSigmaShare * limit[term]) ** 2);
  // A line's end has four times the variance of its middle.
  const level = (4 * reuseInflation * nominalNoiseRad2) / dates;
  const full = new Array<number>(triangle(SIZE)).fill(0);
  for (const [i, variance] of [
    level,
    solved(1),
    solved(2),
    solved(3),
    seasonalSigmaMm ** 2,
    seasonalSigmaMm ** 2,
  ].entries()) {
    full[triangle(i, i)] = variance;
  }
  return { centre, timeMs: firstMs, full, motion: full.slice(0, triangle(2)) };
}

export const yearsUntil = (shared: SharedCovariance, timeMs: number): number => (timeMs - shared.timeMs) / MS_PER_YEAR;

/** One Kalman step on a covariance that is kept as JSON. */
export function stepCovariance(
  stored: number[],
  regressors: Float64Array,
  stepYears: number,
  process: ProcessNoise,
  noiseRad2: number,
): { gain: Float64Array; varianceRad2: number } {
  const size = 2 + regressors.length;
  const covariance = Float32Array.from(stored);
  const gain = new Float64Array(size);
  propagate(covariance, 0, size, stepYears, process);
  const varianceRad2 = observe(covariance, 0, size, regressors, noiseRad2, gain);
  stored.splice(0, stored.length, ...covariance);
  return { gain, varianceRad2 };
}

/** Moves the shared covariance on to a date with these regressors and this noise. */
export function advanceShared(
  shared: SharedCovariance,
  timeMs: number,
  regressors: Float64Array,
  process: ProcessNoise,
  noiseRad2: number,
): StaticGains {
  const stepYears = yearsUntil(shared, timeMs);
  const full = stepCovariance(shared.full, regressors, stepYears, process, noiseRad2);
  const motion = stepCovariance(shared.motion, new Float64Array(0), stepYears, process, noiseRad2);
  shared.timeMs = timeMs;
  return {
    terms: full.gain.slice(2),
    level: full.gain[0] - motion.gain[0],
    ratePerYear: full.gain[1] - motion.gain[1],
    inflation: Math.max(0, full.varianceRad2 - motion.varianceRad2) / noiseRad2,
  };
}
