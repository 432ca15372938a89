// The Kalman step for a level, its rate and some constants. A covariance is the lower triangle, row by row, from `at`.

/** How fast a level and its rate wander, as variances per year. */
export interface ProcessNoise {
  levelRad2PerYear: number;
  rateRad2PerYear3: number;
}

/** The place of row `i` and column `j`, for `j` ≤ `i`. With `j` = 0, also the length for `i` terms. */
export const triangle = (i: number, j = 0): number => ((i * (i + 1)) >> 1) + j;

/** P ← F·P·Fᵀ + Q, where the level gains the rate times `stepYears` and the rate is a random walk. */
export function propagate(
  covariance: Float32Array,
  at: number,
  size: number,
  stepYears: number,
  process: ProcessNoise,
): void {
  const wander = process.rateRad2PerYear3 * stepYears;
  const p01 = covariance[at + 1];
  const p11 = covariance[at + 2];
  covariance[at] += stepYears * (2 * p01 + process.levelRad2PerYear + stepYears * (p11 + wander / 3));
  covariance[at + 1] = p01 + stepYears * (p11 + wander / 2);
  covariance[at + 2] = p11 + wander;
  for (let i = 2, row = at + 3; i < size; row += ++i) covariance[row] += stepYears * covariance[row + 1];
}

/**
 * Observes the level plus the constants times `regressors`. Fills `gain` with K = P·h / S, sets P ← P − K·S·Kᵀ, and
 * returns the innovation's variance S = hᵀ·P·h + `noiseRad2`.
 */
export function observe(
  covariance: Float32Array,
  at: number,
  size: number,
  regressors: Float64Array,
  noiseRad2: number,
  gain: Float64Array,
): number {
  gain[0] = covariance[at];
  gain[1] = covariance[at + 1];
  for (let i = 2, row = at + 3; i < size; row += ++i) {
    const own = regressors[i - 2];
    let sum = covariance[row] + covariance[row + i] * own;
    gain[0] += covariance[row] * own;
    gain[1] += covariance[row + 1] * own;
    for (let j = 2; j < i; j++) {
      sum += covariance[row + j] * regressors[j - 2];
      gain[j] += covariance[row + j] * own;
    }
    gain[i] = sum;
  }
  let varianceRad2 = noiseRad2 + gain[0];
  for (let i = 2; i < size; i++) varianceRad2 += gain[i] * regressors[i - 2];
  const precision = 1 / varianceRad2;
  for (let i = 0, cell = at; i < size; i++) {
    const cross = gain[i];
    gain[i] = cross * precision;
    for (let j = 0; j <= i; j++) covariance[cell++] -= cross * gain[j];
  }
  return varianceRad2;
}
