import { MAX_CANDIDATES } from "@arcwatch/ambiguity/streaming";
import { InputError, MS_PER_YEAR, radPerMm, type StackSettings, TAU } from "@arcwatch/core";
import { PARAMETERS } from "../parameters/index.js";
import { type Conditions, centreOf } from "../regressors.js";
import { designOf, FEWEST_DATES, WINDOW_DATES } from "./design.js";
import { gridAxes } from "./grid.js";

/** The integer candidates of an arc that is anchored on the first window and has a phase on every date. */
function constantRateCandidates(settings: StackSettings, record: readonly Conditions[]): number {
  const first = record.slice(0, WINDOW_DATES);
  const anchorMs = first.reduce((sum, { timeMs }) => sum + timeMs, 0) / first.length;
  const years = record.reduce((sum, { timeMs }) => sum + Math.abs(timeMs - anchorMs), 0) / MS_PER_YEAR;
  const limitMmPerYear = Math.max(0, ...(settings.rateIntervalMmPerYear ?? []).map(Math.abs));
  return (2 * limitMmPerYear * years * radPerMm(settings)) / TAU;
}

/**
 * Throws the `InputError` that the searches would, at the acquisitions from index `from` on. A baseline or temperature
 * that is NaN only makes it more lenient.
 */
export function checkIntervals(settings: StackSettings, record: readonly Conditions[], from: number): void {
  const first = Math.max(from, FEWEST_DATES - 1);
  if (first >= record.length) return;
  for (let index = first; index < record.length; index++) {
    const window = record.slice(Math.max(0, index + 1 - WINDOW_DATES), index + 1);
    gridAxes(designOf(settings, PARAMETERS, centreOf(window), window));
  }
  if (settings.model === "constant-rate" && constantRateCandidates(settings, record) >= MAX_CANDIDATES) {
    throw new InputError(`rate_interval_mm_yr holds over ${MAX_CANDIDATES} candidates: narrow it`);
  }
}
