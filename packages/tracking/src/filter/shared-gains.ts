import { STATIC_TERMS } from "../regressors.js";

/** How fast a level and its rate wander, as variances per year. */
export interface ProcessNoise {
  levelRad2PerYear: number;
  rateRad2PerYear3: number;
}

/** One date's response of every series to one radian of innovation. */
export interface StaticGains {
  /** For each static term. */
  terms: Float64Array;
  /** What level and rate give back when the static terms take their share. */
  level: number;
  ratePerYear: number;
  /** Variance that the static terms add to a prediction, as a multiple of the noise. */
  inflation: number;
  /** A steady series' whole variance of prediction, as a multiple of the noise. */
  spread: number;
}

const SIZE = 2 + STATIC_TERMS;

/** A Kalman covariance step for level, rate and `size − 2` constants. Returns the gain and the innovation's variance. */
function advance(
  covariance: number[],
  size: number,
  row: readonly number[],
  stepYears: number,
  process: ProcessNoise,
  noiseRad2: number,
): { gain: number[]; varianceRad2: number } {
  for (let j = 0; j < size; j++) covariance[j] += stepYears * covariance[size + j];
  for (let i = 0; i < size; i++) covariance[i * size] += stepYears * covariance[i * size + 1];
  const rateVariance = process.rateRad2PerYear3 * stepYears;
  covariance[0] += process.levelRad2PerYear * stepYears + (rateVariance * stepYears * stepYears) / 3;
  covariance[1] += (rateVariance * stepYears) / 2;
  covariance[size] += (rateVariance * stepYears) / 2;
  covariance[size + 1] += rateVariance;
  const cross = row.map((_, i) => row.reduce((sum, x, j) => sum + covariance[i * size + j] * x, 0));
  const varianceRad2 = row.reduce((sum, x, i) => sum + x * cross[i], noiseRad2);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) covariance[i * size + j] -= (cross[i] * cross[j]) / varianceRad2;
  }
  return { gain: cross.map((value) => value / varianceRad2), varianceRad2 };
}

/** The two covariances that `nextGains` advances: with the static terms, and without. Plain JSON. */
export interface SharedCovariance {
  full: number[];
  trend: number[];
}

/** `variances` are those of level, rate and the static terms. */
export function initialCovariance(variances: readonly number[]): SharedCovariance {
  const diagonal = (size: number): number[] =>
    Array.from({ length: size * size }, (_, k) => (k % (size + 1) === 0 ? variances[k / (size + 1)] : 0));
  return { full: diagonal(SIZE), trend: diagonal(2) };
}

/**
 * A Kalman covariance depends on neither the data nor the integers, so all series of a tile share the part that
 * concerns the static terms, and each keeps only the 2 × 2 part of its level and rate. For a steady series without
 * gaps, the two together are the full filter.
 */
export function nextGains(
  shared: SharedCovariance,
  regressors: Float64Array,
  stepYears: number,
  process: ProcessNoise,
  noiseRad2: number,
): StaticGains {
  const full = advance(shared.full, SIZE, [1, 0, ...regressors], stepYears, process, noiseRad2);
  const trend = advance(shared.trend, 2, [1, 0], stepYears, process, noiseRad2);
  return {
    terms: Float64Array.from(full.gain.slice(2)),
    level: full.gain[0] - trend.gain[0],
    ratePerYear: full.gain[1] - trend.gain[1],
    inflation: Math.max(0, full.varianceRad2 - trend.varianceRad2) / noiseRad2,
    spread: full.varianceRad2 / noiseRad2,
  };
}

/** The variance that the static terms add to the rate. */
export function rateVarianceOfStatics(shared: SharedCovariance): number {
  return Math.max(0, shared.full[SIZE + 1] - shared.trend[3]);
}

/** The gains of level and rate for a filter without static terms. `covariance` is 2 × 2, and is advanced. */
export function nextTrendGains(
  covariance: number[],
  stepYears: number,
  process: ProcessNoise,
  noiseRad2: number,
): number[] {
  return advance(covariance, 2, [1, 0], stepYears, process, noiseRad2).gain;
}
