import { copyOf, zeros } from "@arcwatch/core";
import { STATIC_TERMS, type Tracker } from "@arcwatch/tracking";
import type { SiteContext } from "../site-context.js";
import { neighbourWeight } from "./neighbourhood.js";

/** The phase of the ground around a point, on each date from some index on. */
export interface LocalReference {
  /** Unwrapped, less the neighbours' present levels, with their mean height and expansion; NaN where it is not known. */
  phasesRad: Float64Array;
  /** Their weighted mean cosine about it, with 0 for one that was not coherent. */
  agreement: Float64Array;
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
  const levelsRad = copyOf(others.map((other) => tracker.levelRad(other)));
  const apartRad = zeros(count);
  const terms = zeros(count * STATIC_TERMS);
  for (let k = 0; k < terms.length; k++)
    terms[k] = tracker.staticTerm(others[(k / STATIC_TERMS) | 0], k % STATIC_TERMS);
  const { neighbourOutlierRad2, driftDates } = parameters;
  const phasesRad = zeros(history.dates - from);
  const agreement = zeros(history.dates - from);
  const { frameRad } = site.state.record;
  const regressors = site.regressorsOf(history.tileOf[point]);
  const driftShare = 1 / driftDates;
  let overFrameRad = Number.NaN;
  for (let index = history.dates - 1; index >= from; index--) {
    const perHeight = regressors[index][0];
    const perThermal = regressors[index][1];
    const perSine = regressors[index][2];
    const perCosine = regressors[index][3];
    let sum = 0;
    let present = 0;
    history.readCoherent(others, index, apartRad);
    for (let j = 0, at = 0; j < count; j++, at += STATIC_TERMS) {
      if (Number.isNaN(apartRad[j])) continue;
      apartRad[j] -=
        levelsRad[j] +
        terms[at] * perHeight +
        terms[at + 1] * perThermal +
        terms[at + 2] * perSine +
        terms[at + 3] * perCosine;
      sum += weights[j] * apartRad[j];
      present += weights[j];
    }
    const meanRad = sum / present;
    let cosines = 0;
    let robustSum = 0;
    let robustTotal = 0;
    for (let j = 0; j < count; j++) {
      const ownRad = apartRad[j] - meanRad;
      if (Number.isNaN(ownRad)) continue;
      // Near enough to the cosine within half a cycle, and far cheaper.
      const left = 1 - ownRad * ownRad * (1 / (Math.PI * Math.PI));
      cosines += weights[j] * (left > 0 ? 2 * left * left - 1 : -1);
      const damping = neighbourOutlierRad2 + ownRad * ownRad;
      const say = weights[j] / (damping * damping);
      robustSum += say * ownRad;
      robustTotal += say;
      levelsRad[j] += ownRad * driftShare;
    }
    agreement[index - from] = cosines / total;
    // Before any of them was coherent, the site as a whole stands in.
    const levelRad = present > 0 ? meanRad + robustSum / robustTotal : frameRad[index] + overFrameRad;
    if (present > 0) overFrameRad = levelRad - frameRad[index];
    phasesRad[index - from] =
      present === 0 && site.state.record.badAcquisitions.includes(index)
        ? Number.NaN
        : levelRad + heightM * perHeight + thermalMmPerC * perThermal;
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
