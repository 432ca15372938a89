import { sample, TAU } from "@arcwatch/core";
import { PARAMETERS } from "../parameters.js";
import { SeriesModel } from "../series/model.js";
import { MotionMap } from "./outline.js";
import type { View } from "./view.js";

const P = PARAMETERS.dealiasing;

/**
 * Solves a patch's fast steps again from the wrapped phases. A slope keeps its shape as it speeds up, so its slow edge
 * tells the cycles of its fast middle. Where that leaves a choice, the step nearest to the growth so far is taken: an
 * alias must not make a runaway look calm.
 */
export function dealias(
  view: View,
  model: SeriesModel,
  points: readonly number[],
  ring: readonly number[],
  sign: number,
  onset: number,
): SeriesModel {
  const { record, newest, timing } = view;
  const given = model.series.rad;
  const speedTo = (rad: Float64Array, t: number): number =>
    (sign * (rad[t] - rad[t - 2])) / (timing.steps[t] + timing.steps[t - 1]);
  let first = Math.max(onset + P.leastPatternDates, newest - P.dates);
  while (first <= newest && speedTo(given, first - 1) * timing.steps[first] < P.fastRad) first++;
  if (first > newest) return model;

  const [from, to] = [Math.max(0, onset - 3), first - 1];
  const coefficients = new Float64Array(given.length).fill(-1 / (onset - from), from, onset).fill(0.5, to - 1, to + 1);
  const movedRad = coefficients.reduce((sum, each, t) => sum + each * given[t], 0);
  if (sign * movedRad < P.leastPatternRad) return model;
  const ringMean = view.mean(ring);
  const map = new MotionMap(view, coefficients, ringMean);
  const members = sample(points.filter(view.isUsable), PARAMETERS.secondLook.mostMeanPoints);
  const shares = members.map((point) => map.blend(point, Math.abs(movedRad)) / movedRad);

  const rad = given.slice();
  for (let t = first; t <= newest; t++) {
    const ringRad = ringMean.rad[t] - ringMean.rad[t - 1];
    const stepsRad = members.map((point) => sign * (record.movedRad(point, t - 1, t) - ringRad));
    const lastRad = (sign * (rad[t - 1] - rad[t - 2]) * timing.steps[t]) / timing.steps[t - 1];
    const expectedRad = Math.max(lastRad, speedTo(rad, t - 1) * timing.steps[t]);
    const scoreOf = (stepRad: number): number => {
      let fit = 0;
      for (let k = 0; k < members.length; k++) fit += Math.cos(stepsRad[k] - shares[k] * stepRad) / members.length;
      const offRad = stepRad - P.usualGrowth * expectedRad;
      const spreadRad = P.leastSpreadRad + (offRad > 0 ? P.fasterSpread : P.slowerSpread) * expectedRad;
      return P.fitLogOdds * fit - 2 * Math.log1p((offRad / spreadRad) ** 2);
    };
    const givenRad = sign * (given[t] - given[t - 1]);
    let [bestRad, best] = [givenRad, scoreOf(givenRad) + P.keepLogOdds];
    for (
      let stepRad = -Math.PI;
      stepRad < Math.min(P.mostCycles * TAU, P.mostGrowth * expectedRad + Math.PI);
      stepRad += 0.05
    ) {
      const score = scoreOf(stepRad);
      if (score > best) [bestRad, best] = [stepRad, score];
    }
    rad[t] = rad[t - 1] + sign * bestRad;
  }
  return new SeriesModel({ ...model.given, rad }, timing, view.ground.radPerMm);
}
