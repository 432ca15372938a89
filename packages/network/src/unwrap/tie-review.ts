import { FEWEST_KNOWN_DATES, type Tracker } from "@arcwatch/tracking";
import type { SiteContext } from "../site-context.js";

/**
 * The largest step in a series about its own line, by least squares for each date that has `FEWEST_KNOWN_DATES` before
 * it. A change of rate shows as a step too. NaN is a gap; infinite if there are too few dates.
 */
export function largestStepRad(times: readonly number[], seriesRad: Float64Array): number {
  const known: number[] = [];
  for (let t = 0; t < times.length; t++) if (!Number.isNaN(seriesRad[t])) known.push(t);
  const dates = known.length;
  if (dates < 2 * FEWEST_KNOWN_DATES) return Number.POSITIVE_INFINITY;
  const sumOf = (value: (t: number) => number): number => known.reduce((sum, t) => sum + value(t), 0);
  const middle = sumOf((t) => times[t]) / dates;
  const meanRad = sumOf((t) => seriesRad[t]) / dates;
  const squares = sumOf((t) => (times[t] - middle) ** 2);
  const rate = sumOf((t) => (times[t] - middle) * seriesRad[t]) / squares;
  let [largestRad, residualsRad, levers] = [0, 0, 0];
  for (let before = 1; before < dates; before++) {
    const lever = times[known[before - 1]] - middle;
    residualsRad += seriesRad[known[before - 1]] - meanRad - rate * lever;
    levers += lever;
    if (before < FEWEST_KNOWN_DATES) continue;
    const norm = before - (before * before) / dates - (levers * levers) / squares;
    largestRad = Math.max(largestRad, Math.abs(residualsRad) / norm);
  }
  return largestRad;
}

/**
 * Whether one line explains the whole record across a tie, given as pairs of points. Ground seldom moves by just whole
 * cycles and then goes on as before, so such a tie has kept them, whatever it went through.
 */
export function isTieSteady(site: SiteContext, tracker: Tracker, pairs: readonly (readonly number[])[]): boolean {
  const { history, parameters } = site;
  const { timesMs } = site.state.record;
  const sumsRad = new Float64Array(history.dates);
  const counts = new Uint8Array(history.dates);
  const apartRad = new Float64Array(history.dates);
  const motionRad = (point: number, index: number): number =>
    history.rad(point, index) - tracker.staticRad(point, site.regressors(history.tileOf[point], index));
  for (const [near, far] of pairs) {
    let [totalRad, dates] = [0, 0];
    for (let index = 0; index < history.dates; index++) {
      const isSeen = history.isCoherent(near, index) && history.isCoherent(far, index);
      apartRad[index] = isSeen ? motionRad(far, index) - motionRad(near, index) : Number.NaN;
      totalRad += apartRad[index] || 0;
      dates += Number(isSeen);
    }
    // A pair that saw only one side of a step would hide it.
    if (dates < parameters.tiePairShare * history.dates) continue;
    for (let index = 0; index < history.dates; index++) {
      if (Number.isNaN(apartRad[index])) continue;
      sumsRad[index] += apartRad[index] - totalRad / dates;
      counts[index]++;
    }
  }
  if (counts.subarray(-FEWEST_KNOWN_DATES).includes(0)) return false;
  const seriesRad = sumsRad.map((sum, index) => sum / counts[index]);
  // A block that slides too fast to follow seems to stay, but its phase swings round the cycle as one.
  const swings = seriesRad.filter((rad, index) => Math.abs(rad - seriesRad[index - 1]) > parameters.swingRad).length;
  return swings <= parameters.mostSwings && largestStepRad(timesMs, seriesRad) < parameters.steadyTieRad;
}
