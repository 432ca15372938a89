import type { StartSearch } from "../search/start-search.js";
import {
  AGILE,
  AT_BOUND,
  BEST_MASK,
  DOUBT,
  FLAGS,
  HYPOTHESES,
  LEVEL,
  LOST,
  LOST_DATES,
  NOISE,
  NOISE_DATES,
  P00,
  P01,
  P11,
  RATE,
  STEADY,
  STEPPED,
  stepDoubt,
  TERMS,
  TRACKER_BYTES,
  TRACKER_FLOATS,
  WAS_COHERENT,
  WEIGHT,
} from "./hypotheses.js";

/** The chance of a slip in a series that comes back from incoherence just where it was expected. */
const RETURN_DOUBT = 0.002;
/** A difference of rate counts as the difference of level that it makes in this time. */
const RETURN_YEARS = 0.3;

/** The state of many wrapped series, and what can be read from it. `Tracker` updates it. */
export class TrackedSeries {
  /** From the acquisition before to the one in hand. */
  stepYears = 0;

  /** Noise is not learned beyond `mostNoiseRad2`, where a series counts as incoherent. */
  constructor(
    readonly floats: Float32Array,
    readonly bytes: Uint8Array,
    protected readonly mostNoiseRad2: number,
  ) {}

  /** Starts a series at `years` from the middle of the search's window. `terms` are as in the search. */
  start(series: number, search: StartSearch, terms: Float64Array, years: number): void {
    const { floats, bytes } = this;
    const at = series * TRACKER_FLOATS;
    const wasCoherent = this.wasCoherent(series);
    const levelRad = terms[0] + terms[1] * years;
    const apartRad2 = (levelRad - floats[at + LEVEL]) ** 2 + ((terms[1] - floats[at + RATE]) * RETURN_YEARS) ** 2;
    const noiseRad2 = Math.min(search.noiseRad2, this.mostNoiseRad2);
    // Doubled, because the dates that the search used are about to be used again.
    const rateVariance = 2 * search.rateVarianceRad2PerYear2;
    floats.fill(0, at, at + (wasCoherent ? DOUBT : TRACKER_FLOATS));
    floats[at + LEVEL] = levelRad;
    floats[at + RATE] = terms[1];
    floats[at + P00] = (2 * noiseRad2) / search.knownDates + rateVariance * years * years;
    floats[at + P01] = rateVariance * years;
    floats[at + P11] = rateVariance;
    floats[at + WEIGHT] = 1;
    floats[at + LOST] = 1 - search.posterior;
    floats[at + TERMS] = terms[2];
    floats[at + TERMS + 1] = terms[3];
    floats[at + NOISE] = noiseRad2;
    this.addDoubt(series, wasCoherent ? Math.min(0.5, RETURN_DOUBT * Math.exp(apartRad2)) : search.aliasDoubt);
    bytes.fill(0, series * TRACKER_BYTES, (series + 1) * TRACKER_BYTES);
    bytes[series * TRACKER_BYTES + FLAGS] = (search.atBound ? AT_BOUND : 0) | (wasCoherent ? WAS_COHERENT : 0);
    bytes[series * TRACKER_BYTES + NOISE_DATES] = search.knownDates;
  }

  /** Moves every hypothesis alike. */
  shift(series: number, levelRad: number, rateRadPerYear: number): void {
    for (let slot = series * TRACKER_FLOATS, end = slot + HYPOTHESES; slot < end; slot++) {
      this.floats[slot + LEVEL] += levelRad;
      this.floats[slot + RATE] += rateRadPerYear;
    }
  }

  addDoubt(series: number, probability: number): void {
    this.floats[series * TRACKER_FLOATS + DOUBT] += (1 - this.floats[series * TRACKER_FLOATS + DOUBT]) * probability;
  }

  /** Makes the probability of a past slip at least `least`. */
  raiseDoubt(series: number, least: number): void {
    this.floats[series * TRACKER_FLOATS + DOUBT] = Math.max(least, this.floats[series * TRACKER_FLOATS + DOUBT]);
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

  /** For how many acquisitions running the series has more likely than not been incoherent. */
  lostDates(series: number): number {
    return this.bytes[series * TRACKER_BYTES + LOST_DATES];
  }

  /** The likeliest hypothesis. */
  best(series: number): number {
    return this.bytes[series * TRACKER_BYTES + FLAGS] & BEST_MASK;
  }

  private bestSlot(series: number): number {
    return series * TRACKER_FLOATS + this.best(series);
  }

  private staticRad(series: number, regressors: Float64Array): number {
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

  /** The steady hypothesis's level `years` after the last update. */
  steadyLevelRad(series: number, years: number): number {
    return this.floats[series * TRACKER_FLOATS + LEVEL] + this.floats[series * TRACKER_FLOATS + RATE] * years;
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

  /** The rate, height or expansion, numbered as in `START_TERMS`. */
  startTerm(series: number, term: number): number {
    return term === 1 ? this.rateRadPerYear(series) : this.staticTerm(series, term - 2);
  }

  /** Probability that the series is incoherent now. */
  lost(series: number): number {
    if (!this.isStarted(series)) return 1;
    const { floats } = this;
    const at = series * TRACKER_FLOATS;
    const lost =
      floats[at + WEIGHT + STEADY] * floats[at + LOST + STEADY] +
      floats[at + WEIGHT + AGILE] * floats[at + LOST + AGILE] +
      floats[at + WEIGHT + STEPPED] * floats[at + LOST + STEPPED];
    return Math.min(lost, 1);
  }

  /** Probability that the series is coherent and changing its rate. */
  unrest(series: number): number {
    const slot = series * TRACKER_FLOATS + AGILE;
    return this.floats[slot + WEIGHT] * (1 - this.floats[slot + LOST]);
  }

  /** Probability that the series is coherent and has no lasting slip. */
  posterior(series: number): number {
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
    return (
      posterior *
      (1 -
        stepDoubt(
          floats[best + LEVEL] - floats[at + LEVEL],
          (floats[best + RATE] - floats[at + RATE]) * this.stepYears,
        ))
    );
  }
}
