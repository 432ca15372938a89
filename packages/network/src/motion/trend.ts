import { radPerMm, type StackSettings } from "@arcwatch/core";
import {
  type Centre,
  type Conditions,
  initialCovariance,
  NOMINAL_NOISE_RAD2,
  type ProcessNoise,
  type Schedule,
  STATIC_TERMS,
  type StaticGains,
} from "@arcwatch/tracking";
import { BASELINE_FLOATS } from "../site-state.js";

// Level (rad), rate (rad/yr), their covariance for a point of nominal noise, the static terms, and the real noise
// against the reference (rad²).
const LEVEL = 0;
const RATE = 1;
const P00 = 2;
const P01 = 3;
const P11 = 4;
const TERMS = 5;
const NOISE = TERMS + STATIC_TERMS;

/** Gives the rate a memory of about a year. */
export const BASELINE_PROCESS: ProcessNoise = {
  levelRad2PerYear: 0,
  rateRad2PerYear3: 0.7 * NOMINAL_NOISE_RAD2,
};
/** Standard deviations before any data, wide enough to leave everything but the season to the data. */
const PRIOR = { levelRad: 100, rateMmPerYear: 300, heightM: 100, thermalMmPerC: 1, seasonalMm: 4 };

export function baselineSchedule(settings: StackSettings, centre: Centre, first: Conditions): Schedule {
  const { levelRad, rateMmPerYear, heightM, thermalMmPerC, seasonalMm } = PRIOR;
  const sigmas = [levelRad, rateMmPerYear * radPerMm(settings), heightM, thermalMmPerC, seasonalMm, seasonalMm];
  return { centre, covariance: initialCovariance(sigmas.map((sigma) => sigma * sigma)), timeMs: first.timeMs };
}

/**
 * Each point's usual behaviour, fitted to its unwrapped phase: a slowly changing rate, a height, thermal expansion and
 * a yearly cycle. Unlike a tracker it sees the point's whole motion, and the atmosphere with it.
 */
export class Baselines {
  constructor(private readonly floats: Float32Array) {}

  start({ covariance }: Schedule): void {
    for (let at = 0; at < this.floats.length; at += BASELINE_FLOATS) {
      this.floats[at + P00] = covariance.trend[0];
      this.floats[at + P11] = covariance.trend[3];
    }
  }

  predictRad(point: number, stepYears: number, regressors: Float64Array): number {
    const { floats } = this;
    const at = point * BASELINE_FLOATS;
    let sum = floats[at + LEVEL] + floats[at + RATE] * stepYears;
    for (let term = 0; term < STATIC_TERMS; term++) sum += floats[at + TERMS + term] * regressors[term];
    return sum;
  }

  /** Moves a point on by `stepYears` and takes its residual, on a date whose nominal noise is `noiseRad2`. */
  update(point: number, stepYears: number, residualRad: number, gains: StaticGains, noiseRad2: number): void {
    const { floats } = this;
    const at = point * BASELINE_FLOATS;
    const wander = BASELINE_PROCESS.rateRad2PerYear3 * stepYears;
    const p11 = floats[at + P11];
    const p01 = floats[at + P01] + stepYears * (p11 + wander / 2);
    const p00 = floats[at + P00] + stepYears * (2 * floats[at + P01] + stepYears * (p11 + wander / 3));
    const precision = 1 / (p00 + noiseRad2);
    floats[at + LEVEL] += floats[at + RATE] * stepYears + (p00 * precision + gains.level) * residualRad;
    floats[at + RATE] += (p01 * precision + gains.ratePerYear) * residualRad;
    floats[at + P00] = p00 * noiseRad2 * precision;
    floats[at + P01] = p01 * noiseRad2 * precision;
    floats[at + P11] = p11 + wander - p01 * p01 * precision;
    for (let term = 0; term < STATIC_TERMS; term++) floats[at + TERMS + term] += gains.terms[term] * residualRad;
  }

  /** Moves the noise by `share` toward one date's square, which counts for at most `most` times the noise. */
  learnNoise(point: number, squareRad2: number, share: number, most: number): void {
    const at = point * BASELINE_FLOATS + NOISE;
    const noise = this.floats[at];
    this.floats[at] = noise + share * (Math.min(squareRad2, most * (noise + 0.01)) - noise);
  }

  /** Moves a point's level and rate, and lets the next dates correct each by about the given sigma. */
  shift(
    point: number,
    levelRad: number,
    levelSigmaRad: number,
    rateRadPerYear: number,
    rateSigmaRadPerYear: number,
  ): void {
    const { floats } = this;
    const at = point * BASELINE_FLOATS;
    floats[at + LEVEL] += levelRad;
    floats[at + RATE] += rateRadPerYear;
    floats[at + P00] += levelSigmaRad * levelSigmaRad;
    floats[at + P11] += rateSigmaRadPerYear * rateSigmaRadPerYear;
  }

  /** What one radian of residual has lately added to the rate. */
  rateGainPerYear(point: number): number {
    return this.floats[point * BASELINE_FLOATS + P01] / NOMINAL_NOISE_RAD2;
  }

  rateRadPerYear(point: number): number {
    return this.floats[point * BASELINE_FLOATS + RATE];
  }

  /** The rate's variance per unit of noise, apart from what the static terms add. */
  rateCofactorPerYear2(point: number): number {
    return this.floats[point * BASELINE_FLOATS + P11] / NOMINAL_NOISE_RAD2;
  }

  noiseRad2(point: number): number {
    return this.floats[point * BASELINE_FLOATS + NOISE];
  }

  /** See `STATIC_TERMS`. */
  staticTerm(point: number, term: number): number {
    return this.floats[point * BASELINE_FLOATS + TERMS + term];
  }

  setStaticTerm(point: number, term: number, value: number): void {
    this.floats[point * BASELINE_FLOATS + TERMS + term] = value;
  }
}
