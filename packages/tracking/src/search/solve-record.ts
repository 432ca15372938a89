import { TERMS, TermsSolver } from "@arcwatch/ambiguity/streaming";
import { TAU, wrap } from "@arcwatch/core";
import type { Parameters } from "../parameters/index.js";
import { type Design, FEWEST_KNOWN_DATES, modelRad } from "./design.js";
import { Grid } from "./grid.js";

/** What is known of a series' noise beforehand, and how many dates' worth of knowledge that is. */
export interface ExpectedNoise {
  rad2: number;
  dates: number;
}

export interface Solution {
  /** As in `Design`. Each date's whole cycles are those that bring its phase nearest to `modelRad`. */
  terms: number[];
  knownDates: number;
  /** The mean of the design's time over those dates. */
  middleYears: number;
  noiseRad2: number;
  rateVarianceRad2PerYear2: number;
  /** Eq. 22: the probability that every integer is right, if the series is coherent. */
  posterior: number;
  /** The same summed over the candidates with another rate or height, and not merely another cycle on some dates. */
  slipDoubt: number;
  /** The log-odds that the phases lend to a coherent series against uniform noise. */
  logEvidence: number;
  atBound: boolean;
}

/** The noise expected of a sum or difference of points with these amplitude dispersions (Ferretti et al. 2001). */
export function expectedNoise(parameters: Parameters, ...dispersions: number[]): ExpectedNoise {
  let rad2 = parameters.leastNoiseRad2;
  let isKnown = parameters.dispersionDates > 0;
  for (const dispersion of dispersions) isKnown &&= dispersion >= 0;
  for (const dispersion of dispersions) {
    rad2 += isKnown ? (parameters.noisePerDispersionRad * dispersion) ** 2 : parameters.pointNoiseRad2;
  }
  return { rad2, dates: parameters.noisePriorDates + (isKnown ? parameters.dispersionDates : 0) };
}

const workspaces = new WeakMap<Design, { grid: Grid; solver: TermsSolver; y: Float64Array }>();

function workspaceOf(design: Design): NonNullable<ReturnType<typeof workspaces.get>> {
  let workspace = workspaces.get(design);
  if (!workspace) {
    const { nominalNoiseRad2, priorSigmaShare, marginNats, mostVisits } = design.parameters;
    const solver = new TermsSolver({
      // The offset is in cycles, and the other terms keep their units.
      rows: design.rows.map((value, k) => (k % TERMS === 0 ? 1 : value / TAU)),
      rateLimit: design.limit[1],
      ridges: design.limit.slice(2).map((limit) => nominalNoiseRad2 / (TAU * priorSigmaShare * limit) ** 2),
      marginNats,
      mostVisits,
    });
    workspace = { grid: new Grid(design), solver, y: new Float64Array(design.dates) };
    workspaces.set(design, workspace);
  }
  return workspace;
}

function slipDoubtOf({ spread, parameters }: Design, { estimates, posteriors, count, best }: TermsSolver): number {
  let doubt = 0;
  for (let k = 0; k < count; k++) {
    let apartRad2 = 0;
    for (let j = 1; j < TERMS; j++)
      apartRad2 += ((estimates[k * TERMS + j] - estimates[best * TERMS + j]) * spread[j]) ** 2;
    if (apartRad2 > parameters.otherSolutionRad2) doubt += posteriors[k];
  }
  return doubt;
}

/**
 * Solves one series of wrapped phases, an arc's or that of a point or patch against its surroundings, by the paper's
 * integer least squares: φₜ + 2π·zₜ = offset + rate·t + height·bₜ + expansion·Tₜ + eₜ, with the rate in its interval
 * (section 3) and the last two under normal priors (section 2). NaN is a gap; with too many there is no solution.
 * Nor is there one where `logEvidence` plainly stays under `neededLogEvidence`: noise has the most candidates to sum.
 */
export function solveRecord(
  design: Design,
  phasesRad: Float64Array,
  noise: ExpectedNoise,
  neededLogEvidence = Number.NEGATIVE_INFINITY,
): Solution | undefined {
  const { grid, solver, y } = workspaceOf(design);
  const { dates, rows, limit, parameters } = design;
  const knownDates = grid.kernel.readSeries(phasesRad);
  if (knownDates < FEWEST_KNOWN_DATES) return undefined;
  for (let t = 0; t < dates; t++) y[t] = phasesRad[t] * (1 / TAU);
  solver.begin(y, { variance: noise.rad2 / TAU ** 2, dates: noise.dates });
  solver.descendFrom(grid.proposals, grid.propose(parameters.leastPeakShare, parameters.mostPeaks));
  if (solver.logEvidence + parameters.otherCandidatesNats < neededLogEvidence) return undefined;
  // A peak's log-likelihood is about its height over the variance, and the highest is about n·exp(−σ²/2).
  const varianceRad2 = solver.variance * TAU ** 2;
  const marginShare = (parameters.marginNats * varianceRad2) / (knownDates * Math.exp(-varianceRad2 / 2));
  if (marginShare > 1 - Math.sqrt(parameters.leastPeakShare) && varianceRad2 < parameters.mostArcNoiseRad2)
    solver.descendFrom(grid.proposals, grid.propose(parameters.noisyPeakShare, parameters.mostNoisyPeaks));
  solver.finish();

  const { estimates } = solver;
  const at = solver.best * TERMS;
  const terms = [TAU * estimates[at], estimates[at + 1], estimates[at + 2], estimates[at + 3]];
  let squaresRad2 = noise.dates * noise.rad2;
  let years = 0;
  for (let t = 0; t < dates; t++) {
    if (Number.isNaN(phasesRad[t])) continue;
    const residualRad = wrap(phasesRad[t] - modelRad(design, t, terms));
    squaresRad2 += residualRad * residualRad;
    years += rows[t * TERMS + 1];
  }
  const fitted = 2 + Number(design.spread[2] > 0) + Number(design.spread[3] > 0);
  const noiseRad2 = Math.max(parameters.leastNoiseRad2, squaresRad2 / (noise.dates + knownDates - fitted));
  return {
    terms,
    knownDates,
    middleYears: years / knownDates,
    noiseRad2,
    rateVarianceRad2PerYear2: (noiseRad2 * solver.rateCofactor) / TAU ** 2,
    posterior: solver.posteriors[solver.best],
    slipDoubt: slipDoubtOf(design, solver),
    logEvidence: solver.logEvidence,
    atBound: Math.abs(terms[1]) >= limit[1] || Math.abs(terms[2]) >= limit[2],
  };
}

/** The probability that a series is coherent, from the odds before its phases were seen. */
export function chanceCoherent(logEvidence: number, priorOdds: number): number {
  return 1 / (1 + Math.exp(-logEvidence) / priorOdds);
}

/** The `logEvidence` that gives that probability. */
export function logEvidenceFor(chance: number, priorOdds: number): number {
  return Math.log(chance / (1 - chance) / priorOdds);
}
