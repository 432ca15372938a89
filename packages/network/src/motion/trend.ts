import { radPerMm, type StackSettings } from "@arcwatch/core";
import { observe, type Parameters, type ProcessNoise, propagate, STATIC_TERMS, triangle } from "@arcwatch/tracking";

const SIZE = 2 + STATIC_TERMS;
// Level (rad), rate (rad/yr) and the static terms; their covariance for a point of nominal noise; and of the residuals
// against the reference: their dates' worth, their mean square, their running mean, and its mean square (rad²).
const LEVEL = 0;
const RATE = 1;
const TERMS = 2;
const COVARIANCE = SIZE;
const NOISE_DATES = COVARIANCE + triangle(SIZE);
const NOISE = NOISE_DATES + 1;
const RUNNING = NOISE + 1;
const RUNNING_NOISE = RUNNING + 1;
export const TREND_FLOATS = RUNNING_NOISE + 1;

/**
 * Each point's usual behaviour, a Kalman filter on its unwrapped phase: a slowly changing rate, a height, thermal
 * expansion and a yearly cycle. Unlike a tracker it sees the point's whole motion, and the atmosphere with it.
 */
export class Trends {
  private readonly process: ProcessNoise;
  private readonly priorSigmas: number[];
  private readonly gain = new Float64Array(SIZE);

  constructor(
    private readonly floats: Float32Array,
    settings: StackSettings,
    private readonly parameters: Parameters,
  ) {
    const { trendRateRad2PerYear3, trendSeasonalSigmaMm, rateLimitMmPerYear, heightLimitM, thermalLimitMmPerC } =
      parameters;
    this.process = { levelRad2PerYear: 0, rateRad2PerYear3: trendRateRad2PerYear3 };
    // Wide enough to leave everything but the season to the data.
    const rateSigma = 2 * rateLimitMmPerYear * radPerMm(settings);
    this.priorSigmas = [100, rateSigma, heightLimitM, thermalLimitMmPerC, trendSeasonalSigmaMm, trendSeasonalSigmaMm];
  }

  reset(point: number): void {
    const at = point * TREND_FLOATS;
    this.floats.fill(0, at, at + TREND_FLOATS);
    for (let i = 0; i < SIZE; i++) this.floats[at + COVARIANCE + triangle(i, i)] = this.priorSigmas[i] ** 2;
  }

  /** Moves a point on to the next date. */
  advance(point: number, stepYears: number): void {
    const { floats } = this;
    const at = point * TREND_FLOATS;
    floats[at + LEVEL] += floats[at + RATE] * stepYears;
    propagate(floats, at + COVARIANCE, SIZE, stepYears, this.process);
  }

  /** Lets the next dates set the level and the rate anew. */
  loosen(point: number): void {
    const at = point * TREND_FLOATS + COVARIANCE;
    this.floats[at] += this.parameters.stepSigmaRad ** 2;
    this.floats[at + triangle(RATE, RATE)] += this.priorSigmas[RATE] ** 2;
  }

  predictRad(point: number, regressors: Float64Array): number {
    const { floats } = this;
    const at = point * TREND_FLOATS;
    let sum = floats[at + LEVEL];
    for (let term = 0; term < STATIC_TERMS; term++) sum += floats[at + TERMS + term] * regressors[term];
    return sum;
  }

  /**
   * Takes a residual on a date with this nominal noise, on which the reference's own was `datumRad`. Returns its
   * variance as a multiple of that on an ordinary date with a long record behind it.
   */
  update(point: number, residualRad: number, regressors: Float64Array, noiseRad2: number, datumRad: number): number {
    const { floats, gain, parameters } = this;
    const at = point * TREND_FLOATS;
    // A residual far beyond any atmosphere is motion, and must not pass for height or season.
    const beyondRad = Math.abs(residualRad) - parameters.trendBreakRad;
    if (beyondRad > 0) floats[at + COVARIANCE] += beyondRad * beyondRad;
    const spread = observe(floats, at + COVARIANCE, SIZE, regressors, noiseRad2, gain) / parameters.nominalNoiseRad2;
    for (let i = 0; i < SIZE; i++) floats[at + i] += gain[i] * residualRad;

    const dates = Math.min(parameters.trendNoiseDates, floats[at + NOISE_DATES] + 1 / spread);
    const mostRad2 =
      dates < parameters.runningDates
        ? Number.POSITIVE_INFINITY
        : parameters.trendClipVariances * (floats[at + NOISE] + parameters.leastNoiseRad2);
    const ownRad =
      Math.sign(residualRad - datumRad) * Math.sqrt(Math.min((residualRad - datumRad) ** 2 / spread, mostRad2));
    const share = 1 / (spread * dates);
    floats[at + NOISE_DATES] = dates;
    floats[at + NOISE] += share * (ownRad * ownRad - floats[at + NOISE]);
    floats[at + RUNNING] += (ownRad - floats[at + RUNNING]) / parameters.runningDates;
    floats[at + RUNNING_NOISE] += share * (floats[at + RUNNING] ** 2 - floats[at + RUNNING_NOISE]);
    return spread;
  }

  rateRadPerYear(point: number): number {
    return this.floats[point * TREND_FLOATS + RATE];
  }

  /** The rate's variance per unit of noise. */
  rateCofactorPerYear2(point: number): number {
    return this.floats[point * TREND_FLOATS + COVARIANCE + triangle(RATE, RATE)] / this.parameters.nominalNoiseRad2;
  }

  /**
   * The noise with which a date counts toward a rate. A running mean over n dates has 1 / (2n − 1) of the variance of
   * white noise, and more where errors last, so the greater of the two measures is taken.
   */
  noiseRad2(point: number): number {
    const at = point * TREND_FLOATS;
    return Math.max(this.floats[at + NOISE], (2 * this.parameters.runningDates - 1) * this.floats[at + RUNNING_NOISE]);
  }

  /** See `STATIC_TERMS`. */
  staticTerm(point: number, term: number): number {
    return this.floats[point * TREND_FLOATS + TERMS + term];
  }
}
