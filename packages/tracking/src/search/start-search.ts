import { TAU } from "@arcwatch/core";
import { factorInPlace, solveInPlace } from "../cholesky.js";
import { evidencePerDate, MOST_PEAKS, StartGrid } from "./start-grid.js";
import { FEWEST_KNOWN_DATES, START_TERMS, type WindowDesign } from "./window-design.js";

const N = START_TERMS;
const ROUNDS = 2;
/** Odds, before any data, that a series is coherent. */
const COHERENT_ODDS = 10;
const LEAST_NOISE_RAD2 = 0.01;

/** Where the kernel leaves two of its sums. */
const SQUARES = N;
const COSINES = N + 1;

/**
 * Interval-constrained integer least squares (the paper's section 3) with an offset, a height and thermal expansion
 * beside the rate. Each candidate is rounded, solved and clamped to the intervals; the posterior (section 4) weighs
 * the candidates against each other and against there being no coherent signal at all.
 *
 * The results are fields that the next `solve` overwrites, so that nothing is allocated per series.
 */
export class StartSearch {
  /** The series to solve, one phase per date; NaN is a gap. */
  readonly phasesRad: Float64Array;
  /** See `START_TERMS`. */
  readonly terms = new Float64Array(N);
  noiseRad2 = 0;
  knownDates = 0;
  /** Variance of the rate. */
  rateVarianceRad2PerYear2 = 0;
  /** Probability that the series is coherent and these are its integers, aliases apart. */
  posterior = 0;
  /** Probability of a rate that further dates at the same repeat cannot tell from this one. */
  aliasDoubt = 0;
  atBound = false;

  private readonly grid: StartGrid;
  private readonly gapless = new Float64Array(N * N);
  private readonly normal = new Float64Array(N * N);
  private readonly factor = new Float64Array(N * N);
  private readonly right = new Float64Array(N);
  private readonly logWeights = new Float64Array(MOST_PEAKS);
  private readonly noises = new Float64Array(MOST_PEAKS);

  constructor(readonly design: WindowDesign) {
    this.grid = new StartGrid(design);
    this.phasesRad = new Float64Array(design.dates);
    for (let t = 0; t < design.dates; t++) this.addDate(this.gapless, t, 1);
  }

  /** Solves `phasesRad`. False when it has too many gaps. */
  solve(): boolean {
    const { phasesRad, normal, gapless, logWeights } = this;
    const known = this.grid.kernel.readSeries(phasesRad);
    this.knownDates = known;
    if (known < FEWEST_KNOWN_DATES) return false;
    for (let k = 0; k < N * N; k++) normal[k] = gapless[k];
    if (known < phasesRad.length) {
      for (let t = 0; t < phasesRad.length; t++) if (Number.isNaN(phasesRad[t])) this.addDate(normal, t, -1);
    }
    const count = this.grid.findPeaks(known);
    let best = 0;
    for (let peak = 0; peak < count; peak++) {
      this.refine(peak);
      if (logWeights[peak] > logWeights[best]) best = peak;
    }
    this.weigh(best, count);
    return true;
  }

  private addDate(normal: Float64Array, t: number, weight: number): void {
    const { rows } = this.design;
    for (let i = 0; i < N; i++) {
      for (let j = 0; j <= i; j++) normal[i * N + j] += weight * rows[t * N + i] * rows[t * N + j];
    }
  }

  /** Moves a peak to its least-squares solution, and sets its noise and its log-odds against incoherence. */
  private refine(peak: number): void {
    const { design, normal, factor, right, knownDates } = this;
    const { limit, typical, spread } = design;
    const { peaks: terms, kernel } = this.grid;
    const { measured } = kernel;
    const at = peak * N;
    let noiseRad2 = 0.3;
    for (let round = 0; round < ROUNDS; round++) {
      kernel.measure(terms, at);
      noiseRad2 = Math.max(LEAST_NOISE_RAD2, measured[SQUARES] / knownDates);
      for (let i = 0; i < N; i++) right[i] = measured[i];
      for (let k = 0; k < N * N; k++) factor[k] = normal[k];
      for (let i = 1; i < N; i++) {
        // Reweighting turns the Cauchy prior into a normal one at the present estimate.
        const pull = noiseRad2 / (typical[i] * typical[i] + terms[at + i] * terms[at + i]);
        factor[i * N + i] += pull;
        right[i] -= pull * terms[at + i];
      }
      factorInPlace(factor, N);
      solveInPlace(factor, N, right);
      for (let i = 0; i < N; i++) terms[at + i] = Math.max(-limit[i], Math.min(limit[i], terms[at + i] + right[i]));
    }
    kernel.measure(terms, at);
    // Each term's prior, integrated over the width of the peak.
    let priorMass = Math.sqrt(noiseRad2 / TAU) / factor[0];
    let freedom = knownDates - 1;
    for (let i = 1; i < N; i++) {
      if (spread[i] === 0) continue;
      freedom--;
      const width = Math.sqrt(TAU * noiseRad2) / factor[i * N + i];
      priorMass *= Math.min(
        1,
        (width * typical[i]) / (Math.PI * (typical[i] * typical[i] + terms[at + i] * terms[at + i])),
      );
    }
    const coherence = Math.max(0, measured[COSINES] / knownDates);
    this.logWeights[peak] =
      (knownDates - 1) * evidencePerDate(coherence * coherence) + Math.log(priorMass * COHERENT_ODDS);
    this.noises[peak] = Math.max(LEAST_NOISE_RAD2, measured[SQUARES] / freedom);
  }

  private weigh(best: number, count: number): void {
    const { design, logWeights, terms } = this;
    const { limit, spread } = design;
    const peaks = this.grid.peaks;
    for (let i = 0; i < N; i++) terms[i] = peaks[best * N + i];
    let rivals = Math.exp(Math.min(50, -logWeights[best]));
    let aliases = 0;
    for (let peak = 0; peak < count; peak++) {
      let apartRad2 = 0;
      for (let i = 1; i < N; i++) apartRad2 += ((peaks[peak * N + i] - terms[i]) * spread[i]) ** 2;
      // Two peaks that end this close have the same integers.
      if (apartRad2 < 0.5) continue;
      const odds = Math.exp(logWeights[peak] - logWeights[best]);
      if (Math.abs(peaks[peak * N + 1] - terms[1]) > 0.9 * design.aliasRadPerYear) aliases += odds;
      else rivals += odds;
    }
    this.posterior = (1 + aliases) / (1 + aliases + rivals);
    this.aliasDoubt = aliases / (1 + aliases);
    this.atBound = Math.abs(terms[1]) >= limit[1] || (spread[2] > 0 && Math.abs(terms[2]) >= limit[2]);
    this.noiseRad2 = this.noises[best];
    const timeSquares = this.normal[N + 1] - this.normal[N] ** 2 / this.normal[0];
    this.rateVarianceRad2PerYear2 = 1 / (timeSquares / this.noiseRad2 + 1 / (design.typical[1] ** 2 + terms[1] ** 2));
  }
}
