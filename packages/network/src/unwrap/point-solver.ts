import { copyOf, MS_PER_YEAR, TAU, wrap, zeros } from "@arcwatch/core";
import {
  type Design,
  designOf,
  type ExpectedNoise,
  expectedNoise,
  FEWEST_KNOWN_DATES,
  modelRad,
  type Solution,
  solveRecord,
  TERMS,
  type Tracker,
  WINDOW_DATES,
} from "@arcwatch/tracking";
import type { SiteContext } from "../site-context.js";
import { localReference } from "./local-reference.js";
import { findSpells, type Spells } from "./spells.js";

const MOST_ROUNDS = 3;

/** A point solved against the ground around it. Its arrays begin at the acquisition `from`. */
export interface PointFit {
  from: number;
  spells: Spells;
  /** With the neighbours' mean terms added, as the point's filter takes it. */
  solution: Solution;
  /** The yearly sine and cosine that it was solved with. */
  yearlyMm: number[];
  /** Terms for a point that does as its neighbours do. */
  neighboursTerms: number[];
  /** The design's time on the first and the newest date. */
  firstYears: number;
  lastYears: number;
  /** The unwrapped phase that the solution expects, and the wrapped residual. */
  expectedRad: Float64Array;
  residualsRad: Float64Array;
  /** As in `Solution`, less the price of the spells. */
  logEvidence: number;
}

type SpellsFit = Pick<PointFit, "spells" | "solution" | "residualsRad" | "logEvidence">;
type Attempt = { fit: SpellsFit } & Pick<PointFit, "yearlyMm" | "expectedRad">;

/** Solves a series on the dates in `isFirst`, and then in turn finds its spells and solves it on those. */
function solveSpells(
  design: Design,
  phasesRad: Float64Array,
  noise: ExpectedNoise,
  isFirst: (t: number) => boolean,
): SpellsFit | undefined {
  const { parameters } = design;
  const usedRad = copyOf(phasesRad);
  for (let t = 0; t < design.dates; t++) if (!isFirst(t)) usedRad[t] = Number.NaN;
  let best: SpellsFit | undefined;
  for (let round = 0, switches = 0; round < MOST_ROUNDS; round++) {
    const solution = solveRecord(design, usedRad, noise);
    if (!solution) break;
    // Noise that is nearly uniform is no signal, however well it fits.
    const tooNoisy =
      (solution.noiseRad2 / parameters.mostPointNoiseRad2) **
      (parameters.tooNoisyPower * Math.sqrt(solution.knownDates));
    const logEvidence = solution.logEvidence - switches * parameters.spellNats - Math.log1p(tooNoisy);
    if (best && logEvidence <= best.logEvidence) break;
    const residualsRad = zeros(design.dates);
    for (let t = 0; t < design.dates; t++) residualsRad[t] = wrap(phasesRad[t] - modelRad(design, t, solution.terms));
    const spells = findSpells(parameters, residualsRad, Math.min(solution.noiseRad2, parameters.mostSpellNoiseRad2));
    best = { spells, solution, residualsRad, logEvidence };
    switches = spells.switches;
    let isSame = true;
    for (let t = 0; t < design.dates; t++) {
      const rad = spells.coherent[t] ? phasesRad[t] : Number.NaN;
      isSame &&= Number.isNaN(rad) === Number.isNaN(usedRad[t]);
      usedRad[t] = rad;
    }
    if (isSame) break;
  }
  return best;
}

/** Solves one point from its record, or from the end of it, on the dates on which it turns out to be coherent. */
export class PointSolver {
  private designs = new Map<string, Design>();
  private designsDates = 0;

  constructor(
    private readonly site: SiteContext,
    private readonly tracker: Tracker,
  ) {}

  /** `others` are coherent points around it, whose filters are at the newest date. */
  fit(point: number, others: readonly number[], from: number): PointFit | undefined {
    const { site, tracker } = this;
    const { history, parameters } = site;
    const tile = history.tileOf[point];
    const design = this.designFor(tile, from);
    const { dates } = design;
    const reference = localReference(site, tracker, point, others, from);
    const regressors = site.regressorsOf(tile);
    const noise = expectedNoise(parameters, site.amplitudeDispersion[point]);
    const solveWith = (yearlyMm: number[], isFirst: (t: number) => boolean): Attempt | undefined => {
      const expectedRad = zeros(dates);
      const ownRad = zeros(dates);
      for (let t = 0; t < dates; t++) {
        const onDate = regressors[from + t];
        expectedRad[t] = reference.phasesRad[t] + yearlyMm[0] * onDate[2] + yearlyMm[1] * onDate[3];
        ownRad[t] = history.rad(point, from + t) - expectedRad[t];
      }
      const fit = solveSpells(design, ownRad, noise, isFirst);
      return fit && { fit, yearlyMm, expectedRad };
    };
    const ownYearlyMm = [tracker.staticTerm(point, 2), tracker.staticTerm(point, 3)];
    let best = solveWith(ownYearlyMm, (t) => t >= dates - WINDOW_DATES || history.isCoherent(point, from + t));

    // A wrong rate makes good dates look like noise, and the yearly terms take up a cycle that is lost each winter. Snow
    // and seasons come to all alike, so the neighbours' dates and yearly terms get a try.
    const isCommon = (t: number): boolean => reference.agreement[t] >= parameters.commonAgreement;
    let differing = 0;
    for (let t = 0; t < dates; t++)
      if (isCommon(t) !== (best?.fit.spells.coherent[t] === 1) && !Number.isNaN(history.rad(point, from + t)))
        differing++;
    const yearlyApartMm = ownYearlyMm.map((mm, k) => mm - reference.yearlyMm[k]);
    const yearlyNats = (yearlyApartMm[0] ** 2 + yearlyApartMm[1] ** 2) / (2 * parameters.ownYearlySigmaMm ** 2);
    if (differing >= Math.max(FEWEST_KNOWN_DATES, parameters.differingShare * dates) || yearlyNats > 1) {
      const rival = solveWith(reference.yearlyMm, isCommon);
      if (rival && !(best && best.fit.logEvidence - yearlyNats >= rival.fit.logEvidence)) best = rival;
    }
    if (!best) return undefined;
    const { expectedRad, yearlyMm } = best;
    const { spells, solution, residualsRad, logEvidence } = best.fit;
    const { terms } = solution;
    for (let t = 0; t < dates; t++) expectedRad[t] += modelRad(design, t, terms);
    const lastYears = design.rows[(dates - 1) * TERMS + 1];
    const neighboursTerms = [
      terms[0] + (terms[1] - reference.rateRadPerYear) * lastYears,
      reference.rateRadPerYear,
      reference.heightM,
      reference.thermalMmPerC,
    ];
    terms[0] -= reference.rateRadPerYear * lastYears;
    terms[1] += reference.rateRadPerYear;
    terms[2] += reference.heightM;
    terms[3] += reference.thermalMmPerC;
    const firstYears = design.rows[1];
    return {
      from,
      spells,
      solution,
      yearlyMm,
      neighboursTerms,
      firstYears,
      lastYears,
      expectedRad,
      residualsRad,
      logEvidence,
    };
  }

  private designFor(tile: number, from: number): Design {
    const { settings, parameters, history, centre, state } = this.site;
    if (this.designsDates !== history.dates) [this.designsDates, this.designs] = [history.dates, new Map()];
    const key = `${tile} ${from}`;
    let design = this.designs.get(key);
    if (!design) {
      design = designOf(
        settings,
        parameters,
        centre,
        history.conditions.slice(from).map((byTile) => byTile[tile]),
      );
      // The grid of a long record is fine, and a narrower interval keeps its size.
      const years = (state.record.timesMs[history.dates - 1] - state.record.timesMs[from]) / MS_PER_YEAR;
      if (design.dates > WINDOW_DATES)
        design.limit[1] = Math.min(design.limit[1], (TAU * parameters.recordCycles) / years);
      // Points are solved in about their order, so only the last few tiles' designs are wanted again.
      if (this.designs.size > 16) this.designs.clear();
      this.designs.set(key, design);
    }
    return design;
  }
}

/** Moves a fit by whole cycles. */
export function shiftFit(fit: PointFit, cycles: number): void {
  fit.solution.terms[0] += TAU * cycles;
  for (let t = 0; t < fit.expectedRad.length; t++) fit.expectedRad[t] += TAU * cycles;
}
