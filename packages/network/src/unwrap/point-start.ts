import { medianInPlace, nearestCycle, TAU } from "@arcwatch/core";
import { factorInPlace, modelRad, START_TERMS, solveInPlace, type WindowDesign } from "@arcwatch/tracking";
import type { Neighbourhood } from "./neighbourhood.js";

const N = START_TERMS;

/** Takes out of each date what its points share, judged by their change since they were last seen. */
export function removeCommonPhase(datesRad: readonly Float64Array[]): number[] {
  const points = datesRad[0].length;
  const lastRad = new Float64Array(points).fill(Number.NaN);
  const changes = new Float64Array(points);
  return datesRad.map((dateRad) => {
    let count = 0;
    for (let point = 0; point < points; point++) {
      if (!Number.isNaN(dateRad[point] - lastRad[point])) changes[count++] = dateRad[point] - lastRad[point];
    }
    const commonRad = medianInPlace(changes, count) || 0;
    for (let point = 0; point < points; point++) {
      dateRad[point] -= commonRad;
      if (!Number.isNaN(dateRad[point])) lastRad[point] = dateRad[point];
    }
    return commonRad;
  });
}

/**
 * Fits the window's model to each point's unwrapped phases, which become its residuals. Returns each term by point,
 * NaN for a point that was hardly seen.
 */
export function fitWindow(design: WindowDesign, datesRad: readonly Float64Array[]): Float64Array[] {
  const points = datesRad[0].length;
  const { rows, dates, limit } = design;
  const fits = Array.from({ length: N }, () => new Float64Array(points));
  const normal = new Float64Array(N * N);
  const terms = new Float64Array(N);
  for (let point = 0; point < points; point++) {
    normal.fill(0);
    terms.fill(0);
    for (let t = 0; t < dates; t++) {
      const valueRad = datesRad[t][point];
      if (Number.isNaN(valueRad)) continue;
      for (let i = 0; i < N; i++) {
        terms[i] += rows[t * N + i] * valueRad;
        for (let j = 0; j <= i; j++) normal[i * N + j] += rows[t * N + i] * rows[t * N + j];
      }
    }
    const seen = normal[0];
    for (let i = 1; i < N; i++) normal[i * N + i] += 0.1 / (1e-3 + limit[i] ** 2);
    factorInPlace(normal, N);
    solveInPlace(normal, N, terms);
    if (2 * seen < dates) terms.fill(Number.NaN);
    for (let i = 0; i < N; i++) fits[i][point] = terms[i];
    for (let t = 0; t < dates; t++) datesRad[t][point] -= modelRad(design, t, terms);
  }
  return fits;
}

/** Weighs each point by how its residuals scatter about its neighbours'. */
export function weighByScatter(neighbourhood: Neighbourhood, residualsRad: readonly Float64Array[]): void {
  const points = residualsRad[0].length;
  neighbourhood.coherence.fill(1);
  neighbourhood.noiseRad2.fill(0.5);
  neighbourhood.reweigh();
  const squares = new Float32Array(points);
  const counts = new Uint8Array(points);
  for (const residualRad of residualsRad) {
    for (let point = 0; point < points; point++) {
      const apart = residualRad[point] - neighbourhood.mean(point, residualRad);
      if (Number.isNaN(apart)) continue;
      squares[point] += apart * apart;
      counts[point]++;
    }
  }
  for (let point = 0; point < points; point++) {
    const noiseRad2 = (squares[point] + 1) / (counts[point] + 1);
    neighbourhood.noiseRad2[point] = noiseRad2;
    neighbourhood.coherence[point] = 1 / (1 + (noiseRad2 / 1.5) ** 4);
  }
  neighbourhood.reweigh();
}

/** Moves an offset by whole cycles to lie nearest `wantedRad`, if that is known. */
export function alignOffset(offsetRad: number, wantedRad: number): number {
  return offsetRad + TAU * (nearestCycle(wantedRad - offsetRad) || 0);
}
