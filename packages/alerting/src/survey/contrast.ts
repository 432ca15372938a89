import type { SitePoints } from "@arcwatch/core";
import { PARAMETERS } from "../parameters.js";

const { airExponent } = PARAMETERS.secondLook;

/** Solves `matrix · x = b` for each right side, in place. The matrix is positive definite, and is overwritten. */
function solve(matrix: Float64Array, sides: Float64Array[]): void {
  const n = sides[0].length;
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) {
      let sum = matrix[i * n + j];
      for (let k = 0; k < j; k++) sum -= matrix[i * n + k] * matrix[j * n + k];
      matrix[i * n + j] = i === j ? Math.sqrt(sum) : sum / matrix[j * n + j];
    }
  }
  for (const x of sides) {
    for (let i = 0; i < n; i++) {
      for (let k = 0; k < i; k++) x[i] -= matrix[i * n + k] * x[k];
      x[i] /= matrix[i * n + i];
    }
    for (let i = n - 1; i >= 0; i--) {
      for (let k = i + 1; k < n; k++) x[i] -= matrix[k * n + i] * x[k];
      x[i] /= matrix[i * n + i];
    }
  }
}

/**
 * The shares of the points of `patch`, and then of `ring`, that give the one less the other with the least noise:
 * generalised least squares under each point's own noise and an atmosphere whose variance grows as a power of distance.
 * The atmosphere's strength is what `plainRad`, the noise of the plain means' difference, has beyond the points' own.
 */
export function contrastShares(
  { eastM, northM }: SitePoints,
  weights: Float32Array,
  patch: readonly number[],
  ring: readonly number[],
  plainRad: number,
): Float64Array {
  const points = [...patch, ...ring];
  const n = points.length;
  const [inside, outside] = [patch, ring].map((each) => each.reduce((sum, point) => sum + weights[point], 0));
  const plain = Float64Array.from(points, (point, i) => weights[point] / (i < patch.length ? inside : -outside));
  const matrix = new Float64Array(n * n);
  let [plainAir, farthest] = [0, 0];
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < i; j++) {
      const squareM2 = (eastM[points[i]] - eastM[points[j]]) ** 2 + (northM[points[i]] - northM[points[j]]) ** 2;
      matrix[i * n + j] = squareM2 ** (airExponent / 2);
      plainAir -= 2 * plain[i] * plain[j] * matrix[i * n + j];
      farthest = Math.max(farthest, matrix[i * n + j]);
    }
  }
  const strength = (plainRad ** 2 - 1 / inside - 1 / outside) / plainAir;
  if (!(strength > 0 && strength < Infinity)) return plain;
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) matrix[i * n + j] = strength * (2 * farthest - matrix[i * n + j]);
    matrix[i * n + i] += 1 / weights[points[i]];
  }
  const [own, common] = [new Float64Array(n).fill(1, 0, patch.length), new Float64Array(n).fill(1)];
  solve(matrix, [own, common]);
  const sumOf = (values: Float64Array, end = n): number => values.subarray(0, end).reduce((a, b) => a + b);
  const commonShare = sumOf(own) / sumOf(common);
  const shares = own.map((value, i) => value - commonShare * common[i]);
  const scale = sumOf(shares, patch.length);
  return scale > 0 ? shares.map((value) => value / scale) : plain;
}
