import { MS_PER_YEAR, TAU } from "@arcwatch/core";
import { findMotionModel } from "./motion-model.js";
import type { AtmosphereParameters } from "./parameters.js";
import { nearest, type Patch, type PatchSet } from "./patch-set.js";
import type { Spline } from "./spline.js";

/** Of the fits below, whose first round takes what is sought for noise. */
const ROUNDS = 3;

/** A patch with no elevation takes that of the nearest one that has, or else the site's mean. False if none has. */
export function fillElevations(set: PatchSet): boolean {
  const given = set.patches.map(({ elevationM }) => elevationM);
  const known = given.filter(Number.isFinite);
  const meanM = known.reduce((sum, m) => sum + m, 0) / Math.max(1, known.length);
  for (const [index, patch] of set.patches.entries()) {
    if (Number.isFinite(patch.elevationM)) continue;
    const source = nearest(set, index, Infinity).find((other) => Number.isFinite(given[other]));
    patch.elevationM = source === undefined ? meanM : given[source];
  }
  return known.some((m) => m !== known[0]);
}

/** Writes `a` less `b`, less its straight line, and returns the mean square of what `mmPerM` does not explain of it. */
function difference(
  a: Patch,
  b: Patch,
  timesMs: readonly number[],
  mmPerM: Float64Array,
  apartMm: Float64Array,
): number {
  const riseM = a.elevationM - b.elevationM;
  let [count, sumT, sumTT, sumY, sumTY, sumYY] = [0, 0, 0, 0, 0, 0];
  for (let t = 0; t < apartMm.length; t++) {
    const y = a.meanMm[t] - b.meanMm[t] - riseM * mmPerM[t];
    apartMm[t] = y;
    if (Number.isNaN(y)) continue;
    const time = timesMs[t] - timesMs[0];
    count++;
    sumT += time;
    sumTT += time * time;
    sumY += y;
    sumTY += time * y;
    sumYY += y * y;
  }
  const covariance = sumTY - (sumT * sumY) / count;
  const slope = covariance / (sumTT - (sumT * sumT) / count);
  const offset = (sumY - slope * sumT) / count;
  for (let t = 0; t < apartMm.length; t++) apartMm[t] -= offset + slope * (timesMs[t] - timesMs[0]);
  return count > 4 ? (sumYY - (sumY * sumY) / count - slope * covariance) / (count - 2) : Number.NaN;
}

const dot = (a: Float64Array, b: Float64Array): number => a.reduce((sum, value, t) => sum + (value * b[t] || 0), 0);

/** A series less a straight line with breaks. A yearly cycle is fitted beside them, so that it bends neither, and stays. */
function withoutMotion(
  values: Float64Array,
  timesMs: readonly number[],
  spline: Spline,
  parameters: AtmosphereParameters,
): Float64Array {
  const [sin, cos] = [Math.sin, Math.cos].map((wave) =>
    values.map((value, t) => (Number.isNaN(value) ? value : wave((TAU * timesMs[t]) / MS_PER_YEAR))),
  );
  let [yearly, rest] = [new Float64Array(values.length), values];
  for (let round = 0; round < ROUNDS; round++) {
    const model = findMotionModel(
      spline,
      values.map((value, t) => value - yearly[t]),
      { ...parameters, bandwidthsRepeats: [Infinity] },
    );
    const [y, s, c] = [values, sin, cos].map((series) => {
      spline.filter(series, model);
      spline.smooth(model);
      return spline.residualMm.slice();
    });
    // One date's worth of damping settles a record that is too short to show the cycle.
    const [ss, cc, sc, sy, cy] = [dot(s, s) + 1, dot(c, c) + 1, dot(s, c), dot(s, y), dot(c, y)];
    const [a, b] = [cc * sy - sc * cy, ss * cy - sc * sy].map((value) => value / (ss * cc - sc * sc));
    yearly = sin.map((_, t) => a * sin[t] + b * cos[t]);
    rest = y.map((value, t) => value - a * s[t] - b * c[t] + yearly[t]);
  }
  return rest;
}

/**
 * Each date's delay for a metre of elevation, in mm. It is fitted to differences between neighbouring patches, in
 * which turbulence nearly cancels, and pairs that move apart weigh little. The fit's trend and breaks are motion that
 * follows the relief, and stay. Its seasons are the atmosphere's.
 */
export function stratifiedMmPerM(
  set: PatchSet,
  timesMs: readonly number[],
  spline: Spline,
  parameters: AtmosphereParameters,
): Float64Array {
  const { patches } = set;
  const mostMmPerM = parameters.mostStratifiedMmPerKm / 1000;
  const mmPerM = new Float64Array(timesMs.length);
  const apartMm = mmPerM.slice();
  const information = mmPerM.slice();
  for (let round = 0; round < ROUNDS; round++) {
    const sums = new Float64Array(timesMs.length);
    information.fill(0);
    for (const [index, patch] of patches.entries()) {
      for (const other of nearest(set, index, parameters.ringPatches / 2)) {
        const varianceMm2 = difference(patch, patches[other], timesMs, mmPerM, apartMm);
        const riseM = patch.elevationM - patches[other].elevationM;
        const weight = riseM / (varianceMm2 + parameters.leastNoiseMm ** 2);
        for (let t = 0; t < sums.length; t++) {
          if (Number.isNaN(weight * apartMm[t])) continue;
          sums[t] += weight * apartMm[t];
          information[t] += weight * riseM;
        }
      }
    }
    // A prior of a quarter of the limit keeps flat ground from being given a slope of noise.
    for (let t = 0; t < sums.length; t++)
      mmPerM[t] = (sums[t] + information[t] * mmPerM[t]) / (information[t] + (4 / mostMmPerM) ** 2);
  }
  // In mm/km the values are of the size that the spline's constants expect.
  const mmPerKm = mmPerM.map((value, t) => (information[t] > 0 ? 1000 * value : Number.NaN));
  return withoutMotion(mmPerKm, timesMs, spline, parameters).map(
    (value) => Math.max(-mostMmPerM, Math.min(mostMmPerM, value / 1000)) || 0,
  );
}
