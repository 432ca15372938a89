import { wrap } from "@arcwatch/core";
import type { Parameters } from "../parameters/index.js";
import type { Solution } from "../search/solve-record.js";
import {
  AT_BOUND,
  BEST_MASK,
  DOUBT,
  FLAGS,
  HYPOTHESES,
  LEVEL,
  LOST,
  NOISE,
  NOISE_DATES,
  P00,
  P01,
  P11,
  RATE,
  STEADY,
  STEPPED,
  TERMS,
  TRACKER_BYTES,
  TRACKER_FLOATS,
  VARIABLE,
  WAS_COHERENT,
  WEIGHT,
  wrongWayDoubt,
} from "./hypotheses.js";

/** The state of many wrapped series, and what can be read from it. `Tracker` updates it. */
export class TrackedSeries {
  /** From the acquisition before to the one in hand, and the longest such interval in the window. */
  stepYears = 0;
  longestStepYears = 0;

  /** Noise is not learned beyond `mostNoiseRad2`, where a series counts as incoherent. */
  constructor(
    readonly floats: Float32Array,
    readonly bytes: Uint8Array,
    protected readonly parameters: Parameters,
    protected readonly mostNoiseRad2: number,
  ) {}

  /** Starts a series from a solution, at the time `years` of its design. Its yearly terms stay. */
  start(series: number, solution: Solution, years: number, lost: number, doubt: number): void {
    const { floats, bytes } = this;
    const { terms, knownDates } = solution;
    const { reuseInflation, noiseMemoryDates } = this.parameters;
    const at = series * TRACKER_FLOATS;
    const noiseRad2 = Math.min(solution.noiseRad2, this.mostNoiseRad2);
    const rateVariance = reuseInflation * solution.rateVarianceRad2PerYear2;
    const leverYears = years - solution.middleYears;
    floats.fill(0, at, at + TERMS);
    floats[at + LEVEL] = terms[0] + terms[1] * years;
    floats[at + RATE] = terms[1];
    floats[at + P00] = (reuseInflation * noiseRad2) / knownDates + rateVariance * leverYears * leverYears;
    floats[at + P01] = rateVariance * leverYears;
    floats[at + P11] = rateVariance;
    floats[at + WEIGHT] = 1;
    floats[at + LOST] = lost;
    floats[at + TERMS] = terms[2];
    floats[at + TERMS + 1] = terms[3];
    floats[at + NOISE] = noiseRad2;
    floats[at + DOUBT] = doubt;
    bytes.fill(0, series * TRACKER_BYTES, (series + 1) * TRACKER_BYTES);
    bytes[series * TRACKER_BYTES + FLAGS] = solution.atBound ? AT_BOUND : 0;
    bytes[series * TRACKER_BYTES + NOISE_DATES] = Math.min(noiseMemoryDates, knownDates);
  }

  setYearly(series: number, yearlyMm: readonly number[]): void {
    this.floats.set(yearlyMm, series * TRACKER_FLOATS + TERMS + 2);
  }

  /** The chance of a slip in a series that comes back from incoherence with this level and rate, against those expected. */
  returnDoubt(series: number, levelRad: number, rateRadPerYear: number): number {
    const { returnDoubt, returnYears } = this.parameters;
    const at = series * TRACKER_FLOATS;
    const apartRad2 =
      wrap(levelRad - this.floats[at + LEVEL]) ** 2 + ((rateRadPerYear - this.floats[at + RATE]) * returnYears) ** 2;
    return Math.min(0.5, returnDoubt * Math.exp(apartRad2));
  }

  /** Moves every hypothesis alike, and lets the next dates correct the rate by about the given sigma. */
  shift(series: number, levelRad: number, rateRadPerYear: number, rateSigmaRadPerYear: number): void {
    for (let slot = series * TRACKER_FLOATS, end = slot + HYPOTHESES; slot < end; slot++) {
      this.floats[slot + LEVEL] += levelRad;
      this.floats[slot + RATE] += rateRadPerYear;
      this.floats[slot + P11] += rateSigmaRadPerYear * rateSigmaRadPerYear;
    }
  }

  /** The probability of a past slip. */
  doubt(series: number): number {
    return this.floats[series * TRACKER_FLOATS + DOUBT];
  }

  setDoubt(series: number, probability: number): void {
    this.floats[series * TRACKER_FLOATS + DOUBT] = probability;
  }

  /** Makes the probability of incoherence at least `least`. */
  raiseLost(series: number, least: number): void {
    for (let slot = series * TRACKER_FLOATS + LOST, end = slot + HYPOTHESES; slot < end; slot++)
      this.floats[slot] = Math.max(least, this.floats[slot]);
    if (least > 0.5) this.bytes[series * TRACKER_BYTES + FLAGS] &= ~WAS_COHERENT;
  }

  isStarted(series: number): boolean {
    return this.noiseRad2(series) > 0;
  }

  wasCoherent(series: number): boolean {
    return (this.bytes[series * TRACKER_BYTES + FLAGS] & WAS_COHERENT) !== 0;
  }

  isAtBound(series: number): boolean {
    return (this.bytes[series * TRACKER_BYTES + FLAGS] & AT_BOUND) !== 0;
  }

  /** The likeliest hypothesis. */
  best(series: number): number {
    return this.bytes[series * TRACKER_BYTES + FLAGS] & BEST_MASK;
  }

  isSteady(series: number): boolean {
    return this.best(series) === STEADY;
  }

  private bestSlot(series: number): number {
    return series * TRACKER_FLOATS + this.best(series);
  }

  staticRad(series: number, regressors: Float64Array): number {
    const { floats } = this;
    const at = series * TRACKER_FLOATS + TERMS;
    return (
      floats[at] * regressors[0] +
      floats[at + 1] * regressors[1] +
      floats[at + 2] * regressors[2] +
      floats[at + 3] * regressors[3]
    );
  }

  /** The unwrapped phase that the likeliest hypothesis expects `years` after the last update; NaN before the start. */
  phaseAtRad(series: number, years: number, regressors: Float64Array): number {
    if (!this.isStarted(series)) return Number.NaN;
    const slot = this.bestSlot(series);
    return this.floats[slot + LEVEL] + this.floats[slot + RATE] * years + this.staticRad(series, regressors);
  }

  levelRad(series: number): number {
    return this.floats[this.bestSlot(series) + LEVEL];
  }

  noiseRad2(series: number): number {
    return this.floats[series * TRACKER_FLOATS + NOISE];
  }

  /** The noise, and the uncertainty of the likeliest hypothesis's level. */
  scatterRad2(series: number): number {
    return this.noiseRad2(series) + this.floats[this.bestSlot(series) + P00];
  }

  rateRadPerYear(series: number): number {
    return this.floats[this.bestSlot(series) + RATE];
  }

  rateVarianceRad2PerYear2(series: number): number {
    return this.floats[this.bestSlot(series) + P11];
  }

  /** See `STATIC_TERMS`. */
  staticTerm(series: number, term: number): number {
    return this.floats[series * TRACKER_FLOATS + TERMS + term];
  }

  /** A filter whose level is unknown to within a cycle fits uniform noise as well as incoherence does. */
  private hasNoLevel(series: number): boolean {
    return this.floats[this.bestSlot(series) + P00] > this.parameters.mostLevelRad2;
  }

  /** Probability that the series is incoherent now. */
  lost(series: number): number {
    if (!this.isStarted(series) || this.hasNoLevel(series)) return 1;
    const { floats } = this;
    const at = series * TRACKER_FLOATS;
    const lost =
      floats[at + WEIGHT + STEADY] * floats[at + LOST + STEADY] +
      floats[at + WEIGHT + VARIABLE] * floats[at + LOST + VARIABLE] +
      floats[at + WEIGHT + STEPPED] * floats[at + LOST + STEPPED];
    return Math.min(lost, 1);
  }

  /** Uniform noise ends at the limit of noise, where it can hardly be told from a very noisy signal. */
  isCoherent(series: number): boolean {
    return this.lost(series) < 0.5 && this.noiseRad2(series) < this.parameters.coherentNoiseShare * this.mostNoiseRad2;
  }

  /** Probability that the series is coherent and changing its rate. */
  changing(series: number): number {
    const slot = series * TRACKER_FLOATS + VARIABLE;
    return this.floats[slot + WEIGHT] * (1 - this.floats[slot + LOST]);
  }

  /** Probability that the series is coherent and has no lasting slip. */
  posterior(series: number): number {
    if (this.hasNoLevel(series)) return 0;
    const { floats } = this;
    const at = series * TRACKER_FLOATS;
    const best = this.bestSlot(series);
    let agreeing = 0;
    for (let slot = at; slot < at + HYPOTHESES; slot++) {
      if (Math.abs(floats[slot + LEVEL] - floats[best + LEVEL]) < Math.PI)
        agreeing += floats[slot + WEIGHT] * (1 - floats[slot + LOST]);
    }
    const posterior = Math.min(agreeing, 1) * (1 - floats[at + DOUBT]);
    if (best === at) return posterior;
    const { stepSigmaRad, sustainedDates } = this.parameters;
    const fasterRadPerYear = Math.abs(floats[best + RATE] - floats[at + RATE]);
    const suddenRad =
      Math.abs(floats[best + LEVEL] - floats[at + LEVEL]) - fasterRadPerYear * this.stepYears * sustainedDates;
    return posterior * (1 - wrongWayDoubt(suddenRad, stepSigmaRad ** 2, fasterRadPerYear * this.longestStepYears));
  }
}
