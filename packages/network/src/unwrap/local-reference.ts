import type { Tracker } from "@arcwatch/tracking";
import type { SiteContext } from "../site-context.js";
import { neighbourWeight } from "./neighbourhood.js";

/** The phase of the ground around a point, on each date from some index on. */
export interface LocalReference {
  /** Unwrapped, less the neighbours' present levels, with their mean height and expansion; NaN where it is not known. */
  phasesRad: Float64Array;
  /** Their weighted mean cosine about it, with 0 for one that was not coherent. */
  agreement: Float32Array;
  /** The neighbours' means. */
  rateRadPerYear: number;
  heightM: number;
  thermalMmPerC: number;
  yearlyMm: number[];
}

/**
 * The robust weighted mean of some points' records. Going back from the newest date, each point's level follows its
 * own drift from the mean, so that points can come and go, and move in any way, without a jump in the mean.
 */
export function localReference(
  site: SiteContext,
  tracker: Tracker,
  point: number,
  others: readonly number[],
  from: number,
): LocalReference {
  const { history, parameters } = site;
  const count = others.length;
  const weights = others.map((other) =>
    neighbourWeight(parameters, tracker.noiseRad2(other), site.distanceM(point, other)),
  );
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  const meanOf = (value: (other: number) => number): number =>
    others.reduce((sum, other, j) => sum + weights[j] * value(other), 0) / total;
  const heightM = meanOf((other) => tracker.staticTerm(other, 0));
  const thermalMmPerC = meanOf((other) => tracker.staticTerm(other, 1));
  const levelsRad = others.map((other) => tracker.levelRad(other));
  const apartRad = levelsRad.slice();
  const phasesRad = new Float64Array(history.dates - from);
  const agreement = new Float32Array(history.dates - from);
  const { frameRad } = site.state.record;
  let overFrameRad = Number.NaN;
  for (let index = history.dates - 1; index >= from; index--) {
    const regressors = site.regressors(history.tileOf[point], index);
    let sum = 0;
    let present = 0;
    for (let j = 0; j < count; j++) {
      apartRad[j] = Number.NaN;
      if (!history.isCoherent(others[j], index)) continue;
      apartRad[j] = history.rad(others[j], index) - tracker.staticRad(others[j], regressors) - levelsRad[j];
      sum += weights[j] * apartRad[j];
      present += weights[j];
    }
    const meanRad = sum / present;
    let robustSum = 0;
    let robustTotal = 0;
    for (let j = 0; j < count; j++) {
      const ownRad = apartRad[j] - meanRad;
      if (Number.isNaN(ownRad)) continue;
      agreement[index - from] += (weights[j] / total) * Math.cos(ownRad);
      const damping = parameters.neighbourOutlierRad2 + ownRad * ownRad;
      robustSum += (weights[j] * ownRad) / (damping * damping);
      robustTotal += weights[j] / (damping * damping);
      levelsRad[j] += ownRad / parameters.driftDates;
    }
    // Before any of them was coherent, the site as a whole stands in.
    const levelRad = present > 0 ? meanRad + robustSum / robustTotal : frameRad[index] + overFrameRad;
    if (present > 0) overFrameRad = levelRad - frameRad[index];
    phasesRad[index - from] =
      site.state.record.badAcquisitions.includes(index) && present === 0
        ? Number.NaN
        : levelRad + heightM * regressors[0] + thermalMmPerC * regressors[1];
  }
  return {
    phasesRad,
    agreement,
    rateRadPerYear: meanOf((other) => tracker.rateRadPerYear(other)),
    heightM,
    thermalMmPerC,
    yearlyMm: [2, 3].map((term) => meanOf((other) => tracker.staticTerm(other, term))),
  };
}
