import { MS_PER_YEAR, radPerMm, type StackSettings, TAU } from "@arcwatch/core";
import { type Centre, type Conditions, staticRegressors } from "../regressors.js";

/** Acquisitions kept at hand: a series starts from them, and its cycles can be repaired this far back. */
export const WINDOW_DATES = 24;
/** The fewest acquisitions that give a result. */
export const FEWEST_DATES = 10;
/** A series may have gaps among them. */
export const FEWEST_KNOWN_DATES = 8;

/** Everything starts at the fewest dates, and again from scratch once the window is full. */
export function isStart(index: number): boolean {
  return index === FEWEST_DATES - 1 || index === WINDOW_DATES - 1;
}

/** A start fits offset (rad), rate (rad/yr), height (m) and thermal expansion (mm/°C), in this order. */
export const START_TERMS = 4;

export const DEFAULT_RATE_LIMIT_MM_PER_YEAR = 150;
const DEFAULT_HEIGHT_LIMIT_M = 100;
const THERMAL_LIMIT_MM_PER_C = 0.8;

/** Half of all neighbours differ by less than these; the tails are Cauchy's. */
const TYPICAL = { rateMmPerYear: 4, heightM: 15, thermalMmPerC: 0.08 };

/** The linear model of a window of acquisitions. */
export interface WindowDesign {
  dates: number;
  /** `dates` × `START_TERMS`; time counts from the middle of the window. */
  rows: Float64Array;
  /** Root mean square of each column about its mean. A term without spread is not estimated. */
  spread: number[];
  /** Each term lies within ± this. */
  limit: number[];
  typical: number[];
  /** Rates this far apart fit the usual repeat alike. */
  aliasRadPerYear: number;
}

/** An arc may point either way, so an interval counts by its larger end. */
function reach(interval: readonly number[] | undefined): number | undefined {
  return interval && Math.max(...interval.map(Math.abs));
}

export function designWindow(settings: StackSettings, centre: Centre, window: readonly Conditions[]): WindowDesign {
  const dates = window.length;
  const scale = radPerMm(settings);
  const middleMs = window.reduce((sum, date) => sum + date.timeMs, 0) / dates;
  const columns = window.map((date) => [
    1,
    (date.timeMs - middleMs) / MS_PER_YEAR,
    ...staticRegressors(settings, centre, date).subarray(0, 2),
  ]);
  const spread = Array.from({ length: START_TERMS }, (_, term) => {
    const mean = columns.reduce((sum, row) => sum + row[term], 0) / dates;
    const rms = Math.sqrt(columns.reduce((sum, row) => sum + (row[term] - mean) ** 2, 0) / dates);
    return rms > 1e-9 ? rms : 0;
  });
  const stepsYears = columns.slice(1).map((row, t) => row[1] - columns[t][1]);
  const aliasRadPerYear = TAU / stepsYears.sort((a, b) => a - b)[stepsYears.length >> 1];
  const givenRate = reach(settings.rateIntervalMmPerYear);
  const rateLimit =
    givenRate === undefined ? Math.min(scale * DEFAULT_RATE_LIMIT_MM_PER_YEAR, aliasRadPerYear / 2) : scale * givenRate;
  return {
    dates,
    rows: Float64Array.from(columns.flat()),
    spread,
    limit: [
      Number.POSITIVE_INFINITY,
      rateLimit,
      reach(settings.heightIntervalM) ?? DEFAULT_HEIGHT_LIMIT_M,
      THERMAL_LIMIT_MM_PER_C,
    ],
    typical: [1e3, scale * TYPICAL.rateMmPerYear, TYPICAL.heightM, TYPICAL.thermalMmPerC],
    aliasRadPerYear,
  };
}

/** The modelled phase on date `t` of the window, for the terms that begin at `terms[at]`. */
export function modelRad(design: WindowDesign, t: number, terms: Float64Array | Float32Array, at = 0): number {
  const rows = design.rows;
  const row = t * START_TERMS;
  return terms[at] + rows[row + 1] * terms[at + 1] + rows[row + 2] * terms[at + 2] + rows[row + 3] * terms[at + 3];
}

/** An incoherent series starts again only from a search as sure as this. */
export const SURE_POSTERIOR = 0.999;

/** Incoherent series take turns at a new search, so that every acquisition costs the same. */
export function isRetryDue(index: number, series: number): boolean {
  return (index + series) % (WINDOW_DATES / 2) === 0;
}
