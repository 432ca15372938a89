import { type Bounds, nearest, optimumOf, readLine, Shortlist, type Verdict } from "@arcwatch/ambiguity/streaming";
import { WINDOW_DATES } from "../search/design.js";
import { type Anchor, type DateScales, observationOf, observationsOf, slopeOf } from "./anchor.js";

/** Sigma climbs a ladder with this many rungs to a doubling, so that it changes seldom: each change needs a sweep. */
const RUNGS_PER_OCTAVE = 4;
const LEAST_SIGMA_CYCLES = 2 ** -6;

/** The order in which an arc's numbers are stored. */
const FIELDS = [
  "timeMs",
  "offsetCycles",
  "heightM",
  "thermalMmPerC",
  "dates",
  "terms",
  "searchPosterior",
  "heightAtBound",
] as const;
const SOLUTION_FIELDS = ["rateMmPerYear", "sigmaCycles", "ratePosterior", "count", "slopeSum", "slopeSquares"] as const;
export const ARC_NUMBERS = FIELDS.length + SOLUTION_FIELDS.length;

/** One arc under the paper's model, always at the exact optimum of eq. 12 for its whole record. */
export class ConstantRateArc {
  rateMmPerYear = 0;
  sigmaCycles = 0;
  /** Eq. 22. */
  ratePosterior = 0;
  count = 0;
  slopeSum = 0;
  slopeSquares = 0;

  constructor(
    readonly anchor: Anchor,
    private readonly bounds: Bounds,
    private readonly shortlist = new Shortlist(bounds),
  ) {}

  /** Solves the whole record, given as a phase for each date. */
  sweep(dates: readonly DateScales[], phasesRad: readonly number[]): void {
    const { y, a } = observationsOf(this.anchor, dates, phasesRad);
    this.count = a.length;
    this.slopeSum = a.reduce((sum, slope) => sum + slope, 0);
    this.slopeSquares = a.reduce((sum, slope) => sum + slope * slope, 0);
    const line = readLine({ y, a, sigma: 1 }, this.bounds);
    this.sigmaCycles ||= this.sigmaFor(optimumOf(line).cost);
    // The optimum does not depend on sigma, so a second sweep always settles it.
    for (let round = 0; round < 2; round++) {
      line.weight.fill(this.sigmaCycles ** -2);
      if (this.accept(this.shortlist.sweep(line))) return;
    }
  }

  /** Takes the next date's phase. False when the shortlist cannot tell the answer, and `sweep` must follow. */
  add(date: DateScales, phaseRad: number): boolean {
    const y = observationOf(this.anchor, date, phaseRad);
    const a = slopeOf(this.anchor, date);
    this.count++;
    this.slopeSum += a;
    this.slopeSquares += a * a;
    this.shortlist.add(y - nearest(y), a, this.sigmaCycles ** -2);
    const verdict = this.shortlist.verdict();
    return verdict !== undefined && this.accept(verdict);
  }

  /** A phase less the model, in cycles, before its integer is taken off. */
  residualCycles(date: DateScales, phaseRad: number): number {
    return observationOf(this.anchor, date, phaseRad) - slopeOf(this.anchor, date) * this.rateMmPerYear;
  }

  /** The search's doubt counts until as many dates again have tested its height: a wrong one then shows as noise. */
  posterior(): number {
    return this.ratePosterior * (this.count < this.anchor.dates + WINDOW_DATES ? this.anchor.searchPosterior : 1);
  }

  /** With the anchor's own error, which enters every phase. */
  rateSigmaMmPerYear(): number {
    return (
      (this.sigmaCycles * Math.sqrt(this.slopeSquares + this.slopeSum ** 2 / this.anchor.dates)) / this.slopeSquares
    );
  }

  isAtBound(): boolean {
    return (
      this.rateMmPerYear <= this.bounds.low || this.rateMmPerYear >= this.bounds.high || this.anchor.heightAtBound > 0
    );
  }

  save(): { numbers: number[]; shortlist: Uint8Array } {
    const numbers = [...FIELDS.map((field) => this.anchor[field]), ...SOLUTION_FIELDS.map((field) => this[field])];
    return { numbers, shortlist: this.shortlist.pack() };
  }

  static restore(bounds: Bounds, numbers: Float64Array, shortlist: Uint8Array): ConstantRateArc {
    const [timeMs, offsetCycles, heightM, thermalMmPerC, dates, terms, searchPosterior, heightAtBound] = numbers;
    const anchor = { timeMs, offsetCycles, heightM, thermalMmPerC, dates, terms, searchPosterior, heightAtBound };
    const arc = new ConstantRateArc(anchor, bounds, Shortlist.unpack(bounds, shortlist));
    for (const [k, field] of SOLUTION_FIELDS.entries()) arc[field] = numbers[FIELDS.length + k];
    return arc;
  }

  private sigmaFor(squaresCycles2: number): number {
    const scatter = Math.max(LEAST_SIGMA_CYCLES, Math.sqrt(squaresCycles2 / (this.count - this.anchor.terms)));
    return 2 ** (Math.ceil(RUNGS_PER_OCTAVE * Math.log2(scatter)) / RUNGS_PER_OCTAVE);
  }

  /** False when the verdict's residuals call for another sigma, which its posterior then lacks. */
  private accept({ x, cost, posterior }: Verdict): boolean {
    const former = this.sigmaCycles;
    this.rateMmPerYear = x;
    this.ratePosterior = posterior;
    this.sigmaCycles = this.sigmaFor(cost * former ** 2);
    return this.sigmaCycles === former;
  }
}
