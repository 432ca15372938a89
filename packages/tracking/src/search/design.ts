import { TERMS } from "@arcwatch/ambiguity/streaming";
import { MS_PER_YEAR, median, radPerMm, type StackSettings, TAU } from "@arcwatch/core";
import type { Parameters } from "../parameters/index.js";
import { type Centre, type Conditions, staticRegressors } from "../regressors.js";

// These three are part of the events' format, and no parameters: a report's readings follow from them.
/** Acquisitions that a tile's arcs keep at hand, and how far back a filter can change its mind. */
export const WINDOW_DATES = 24;
/** The fewest acquisitions that give a result. */
export const FEWEST_DATES = 10;
/** A series may have gaps among them. */
export const FEWEST_KNOWN_DATES = 8;

/** Everything starts at the fewest dates, and again from scratch once the window is full. */
export function isStart(index: number): boolean {
  return index === FEWEST_DATES - 1 || index === WINDOW_DATES - 1;
}

/** The linear model of some acquisitions: offset (rad), rate (rad/yr), height (m) and thermal expansion (mm/°C). */
export interface Design {
  dates: number;
  /** `dates` × `TERMS`; time counts from the mean of the dates. */
  rows: Float64Array;
  /** Root mean square of each column about its mean. A term without spread is not estimated. */
  spread: number[];
  /** Each term is sought within ± this. */
  limit: number[];
  /** Rates this far apart fit the usual repeat alike. */
  aliasRadPerYear: number;
  parameters: Parameters;
}

/** An arc may point either way, so an interval counts by its larger end. */
function reach(interval: readonly number[] | undefined): number | undefined {
  return interval && Math.max(...interval.map(Math.abs));
}

export function designOf(
  settings: StackSettings,
  parameters: Parameters,
  centre: Centre,
  record: readonly Conditions[],
): Design {
  const dates = record.length;
  const scale = radPerMm(settings);
  const middleMs = record.reduce((sum, date) => sum + date.timeMs, 0) / dates;
  const rows = new Float64Array(dates * TERMS);
  record.forEach((date, t) => {
    const [perHeight, perThermal] = staticRegressors(settings, centre, date);
    rows.set([1, (date.timeMs - middleMs) / MS_PER_YEAR, perHeight, perThermal], t * TERMS);
  });
  const spread = Array.from({ length: TERMS }, (_, term) => {
    const mean = record.reduce((sum, _, t) => sum + rows[t * TERMS + term], 0) / dates;
    const rms = Math.sqrt(record.reduce((sum, _, t) => sum + (rows[t * TERMS + term] - mean) ** 2, 0) / dates);
    return rms > 1e-9 ? rms : 0;
  });
  const repeatYears = median(record.slice(1).map(({ timeMs }, t) => timeMs - record[t].timeMs)) / MS_PER_YEAR;
  const aliasRadPerYear = TAU / repeatYears;
  const givenRate = reach(settings.rateIntervalMmPerYear);
  // Where passes are minutes apart, a limit in mm/yr would allow next to no motion.
  const usualLimit = Math.max(scale * parameters.rateLimitMmPerYear, parameters.leastRateLimitShare * aliasRadPerYear);
  const rateLimit = givenRate === undefined ? Math.min(usualLimit, aliasRadPerYear / 2) : scale * givenRate;
  const heightLimit = reach(settings.heightIntervalM) ?? parameters.heightLimitM;
  const limit = [Number.POSITIVE_INFINITY, rateLimit, heightLimit, parameters.thermalLimitMmPerC];
  return { dates, rows, spread, limit, aliasRadPerYear, parameters };
}

/** The modelled phase on date `t` of a design. */
export function modelRad({ rows }: Design, t: number, terms: ArrayLike<number>): number {
  const row = t * TERMS;
  return terms[0] + rows[row + 1] * terms[1] + rows[row + 2] * terms[2] + rows[row + 3] * terms[3];
}
