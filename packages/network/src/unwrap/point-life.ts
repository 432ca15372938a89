import { median, nearestCycle, zeros } from "@arcwatch/core";
import { chanceCoherent, chanceOfOtherCycle, FEWEST_KNOWN_DATES, type Tracker, WINDOW_DATES } from "@arcwatch/tracking";
import type { SiteContext } from "../site-context.js";
import type { ArcVotes } from "./arc-votes.js";
import { PATH_INTS } from "./paths.js";
import { type PointFit, PointSolver, shiftFit } from "./point-solver.js";
import { lastingMisfitRad2 } from "./spells.js";
import { largestStepRad } from "./tie-review.js";

const EVEN_ODDS = 0.5;

/** What a point's record is used for: to start its filter, to bring it back, and to check its cycles. */
export class PointLife {
  /** Points whose filters have started afresh. Whoever reads it clears it. */
  readonly restarted = new Set<number>();
  private readonly solver: PointSolver;

  constructor(
    private readonly site: SiteContext,
    private readonly tracker: Tracker,
    private readonly votes: ArcVotes,
    private readonly revised: Set<number>,
  ) {
    this.solver = new PointSolver(site, tracker);
  }

  /** Whether a point is coherent, and has lately been seen to be. */
  isAwake(point: number): boolean {
    return (
      this.tracker.isCoherent(point) && this.site.history.wasCoherentWithin(point, this.site.parameters.retryDates)
    );
  }

  /** The awake points among a point's neighbours; where those are few, also `via` and those around it. */
  othersOf(point: number, via: number): number[] {
    const others: number[] = [];
    for (const other of this.site.neighboursOf(point)) if (this.isAwake(other)) others.push(other);
    if (via < 0 || others.length >= this.site.parameters.fewestNeighbours) return others;
    for (const other of [via, ...this.site.neighboursOf(via)]) {
      if (other !== point && !others.includes(other) && this.isAwake(other)) others.push(other);
    }
    return others;
  }

  /** Solves the window for a point of the site's start. Gives its fit, with its filter at the newest date. */
  start(point: number, others: readonly number[], priorOdds: number): PointFit | undefined {
    const { tracker } = this;
    const fit = others.length > 0 ? this.solver.fit(point, others, 0) : undefined;
    if (!fit) return undefined;
    if (tracker.isStarted(point)) this.alignTo(fit, tracker.levelRad(point));
    this.adopt(point, fit, 1 - chanceCoherent(fit.logEvidence, priorOdds), fit.solution.slipDoubt);
    return fit;
  }

  /** Starts the first point of a site that has no coherent one: its phase is the datum of all that follow. */
  startAlone(point: number): void {
    const { history, parameters } = this.site;
    const solution = {
      terms: [0, 0, 0, 0],
      knownDates: FEWEST_KNOWN_DATES,
      middleYears: 0,
      noiseRad2: parameters.pointNoiseRad2,
      rateVarianceRad2PerYear2: 1,
      posterior: 1,
      slipDoubt: 0,
      logEvidence: 0,
      atBound: false,
    };
    this.tracker.start(point, solution, 0, parameters.lossChance, 0);
    for (let index = Math.max(0, history.dates - WINDOW_DATES); index < history.dates; index++)
      history.mark(point, index, parameters.spellNats);
    this.restarted.add(point);
    this.revised.add(point);
  }

  /** Tries to start a point that is new or incoherent. */
  wake(point: number, others: readonly number[]): void {
    const { site, tracker, solver } = this;
    const { history, parameters } = site;
    const isNew = !tracker.isStarted(point);
    const from = Math.max(0, history.dates - WINDOW_DATES);
    const recent = others.length > 0 ? solver.fit(point, others, from) : undefined;
    if (!recent) return;
    const chance =
      chanceCoherent(recent.logEvidence, isNew ? parameters.coherentOdds : parameters.returnOdds) *
      (1 - recent.spells.lost);
    if (!isNew && chance < parameters.restartChance) return;
    const hasPast = tracker.wasCoherent(point) && site.state.columns.coherentDates[point] >= parameters.lateStartDates;
    const isWorthSolving = from > 0 && chance > EVEN_ODDS && !(hasPast && this.wasFast(point));
    const whole = isWorthSolving ? solver.fit(point, others, 0) : undefined;
    if (whole && this.explainsRecord(point, whole, hasPast)) {
      this.adopt(point, whole, Math.max(whole.spells.lost, 1 - chance), this.doubtOf(point, whole));
      return;
    }
    // The dates before the window stay as they are, and only the filter's own prediction ties them to it.
    const [offsetRad, rate] = recent.solution.terms;
    const levelRad = offsetRad + rate * recent.lastYears;
    const doubt = hasPast
      ? Math.max(tracker.doubt(point), this.wasFast(point) ? EVEN_ODDS : tracker.returnDoubt(point, levelRad, rate))
      : 0;
    this.alignTo(recent, tracker.levelRad(point));
    this.adopt(point, recent, 1 - chance, Math.max(doubt, recent.solution.slipDoubt));
  }

  /** Sets a coherent point's cycles against its whole record. If one rate explains that, its doubts are settled. */
  review(point: number, others: readonly number[]): void {
    const { site, tracker } = this;
    const fit = others.length > 0 && !this.wasFast(point) ? this.solver.fit(point, others, 0) : undefined;
    if (!fit || fit.spells.lastDates < site.parameters.retryDates || !this.explainsRecord(point, fit, true)) return;
    const doubt = this.doubtOf(point, fit);
    const [offsetRad, rate] = fit.solution.terms;
    if (nearestCycle(offsetRad + rate * fit.lastYears - tracker.levelRad(point)) !== 0)
      this.adopt(point, fit, fit.spells.lost, doubt);
    else {
      this.rewrite(point, fit);
      tracker.setDoubt(point, doubt);
    }
  }

  /** Whether a fit holds wherever the point was coherent. If so, it is moved onto the cycle of the first such dates. */
  private explainsRecord(point: number, fit: PointFit, hasPast: boolean): boolean {
    const { history, parameters } = this.site;
    const isUsed = (t: number): boolean => (hasPast && history.isCoherent(point, t)) || fit.spells.coherent[t] === 1;
    if (
      fit.spells.lastDates === 0 ||
      fit.solution.atBound ||
      !(lastingMisfitRad2(fit.residualsRad, isUsed) < parameters.mostMisfitRad2)
    )
      return false;
    const apart: number[] = [];
    for (let t = 0; t < history.dates && apart.length < FEWEST_KNOWN_DATES; t++) {
      if (fit.spells.coherent[t]) apart.push(-history.cyclesToward(point, t, fit.expectedRad[t]));
    }
    shiftFit(fit, median(apart));
    return true;
  }

  /**
   * The chance of a slip in a fit to the whole record. Neighbours that slept together can come back on the wrong cycle
   * together, which shows only against the site.
   */
  private doubtOf(point: number, { solution, spells: { switches, coherent }, expectedRad }: PointFit): number {
    const { site, tracker } = this;
    const sleeps = switches >> 1;
    if (sleeps === 0) return solution.slipDoubt;
    const { frameRad, timesMs } = site.state.record;
    const regressors = site.regressorsOf(site.history.tileOf[point]);
    const seriesRad = zeros(coherent.length);
    for (let t = 0; t < seriesRad.length; t++)
      seriesRad[t] = coherent[t] ? expectedRad[t] - frameRad[t] - tracker.staticRad(point, regressors[t]) : Number.NaN;
    const stepRad = largestStepRad(timesMs, seriesRad);
    const hasStepped = stepRad > site.parameters.sleepStepRad && stepRad < Number.POSITIVE_INFINITY;
    return hasStepped ? EVEN_ODDS : solution.slipDoubt + site.parameters.spellDoubt * sleeps;
  }

  /** Where the ground has moved fast, a point and its neighbours can part by whole cycles within a few dates. */
  private wasFast(point: number): boolean {
    return this.site.state.columns.mostQuickness[point] > this.site.parameters.fastQuickness;
  }

  private alignTo(fit: PointFit, levelRad: number): void {
    const [offsetRad, rate] = fit.solution.terms;
    shiftFit(fit, nearestCycle(levelRad - offsetRad - rate * fit.lastYears));
  }

  private adopt(point: number, fit: PointFit, lost: number, doubt: number): void {
    if (lost === 0) fit.spells.coherent.fill(1);
    if (lost >= EVEN_ODDS) {
      // A fit to noise has a rate and a height of chance, which a point that comes to life must not inherit.
      fit.spells.coherent.fill(0);
      fit.solution.terms = fit.neighboursTerms;
      fit.solution.noiseRad2 = this.site.parameters.nominalNoiseRad2;
    }
    this.tracker.start(
      point,
      fit.solution,
      fit.lastYears,
      Math.max(lost, this.site.parameters.lossChance),
      Math.min(1, doubt),
    );
    this.tracker.setYearly(point, fit.yearlyMm);
    this.rewrite(point, fit);
    this.site.state.columns.paths.fill(0, PATH_INTS * point, PATH_INTS * (point + 1));
    this.votes.restart(point);
    this.restarted.add(point);
  }

  /** Gives the history a fit's cycles and spells. */
  private rewrite(point: number, { from, expectedRad, residualsRad, spells: { coherent }, solution }: PointFit): void {
    const { history, parameters, state } = this.site;
    let wrongDates = 0;
    for (let t = 0, index = from; t < coherent.length; t++, index++) {
      if (Number.isNaN(residualsRad[t])) continue;
      const cycles = history.cyclesToward(point, index, expectedRad[t]);
      history.addCycles(point, index, cycles);
      if (cycles !== 0 && index > history.dates - WINDOW_DATES)
        state.columns.paths.fill(0, PATH_INTS * point, PATH_INTS * (point + 1));
      const turns = history.isCoherent(point, index) !== (coherent[t] === 1);
      if (turns)
        history.mark(
          point,
          index,
          coherent[t] ? -Math.log(parameters.lossChance) + 1 : Math.log(parameters.returnChance) - 1,
        );
      if (turns || cycles !== 0) this.revised.add(point);
      if (coherent[t])
        wrongDates += chanceOfOtherCycle(residualsRad[t], parameters.tailScaleShare * solution.noiseRad2);
    }
    if (from === 0) state.columns.wrongDates[point] = wrongDates;
  }
}
