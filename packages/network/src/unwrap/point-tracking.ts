import { median, nearestCycle, wrap } from "@arcwatch/core";
import {
  advanceSchedule,
  BATCH,
  batch,
  DateNoise,
  HYPOTHESES,
  LANES,
  type MotionModel,
  modelRad,
  motionModel,
  NOMINAL_NOISE_RAD2,
  nextTrendGains,
  type Schedule,
  START_TERMS,
  StartSearch,
  scheduleAfterSearch,
  Tracker,
  WINDOW_DATES,
  yearsUntil,
} from "@arcwatch/tracking";
import type { SiteContext } from "../site-context.js";
import { Neighbourhood } from "./neighbourhood.js";
import { alignOffset, fitWindow, removeCommonPhase, weighByScatter } from "./point-start.js";
import { chanceOfOtherCycle } from "./wrong-dates.js";

const MOST_NOISE_RAD2 = 1.4;
/** Lets the trackers follow their neighbourhood within a few acquisitions. */
const SHARED_PROCESS = { levelRad2PerYear: 0, rateRad2PerYear3: 170 * NOMINAL_NOISE_RAD2 };
const PATH_MASK = 2 ** (WINDOW_DATES - 1) - 1;
/** Consecutive points, and so a compact patch, that share one estimate of a date's noise. */
const NOISE_GROUP_POINTS = 256;

/** Adds whole cycles to a point's phase on an earlier date of the window. */
export type Repair = (point: number, index: number, cycles: number) => void;

/**
 * Follows each point against the mean of its neighbours, which has about half the noise of an arc. The arcs settle
 * that mean's cycle; this settles the point's own, and repairs its recent past when another hypothesis takes over.
 */
export class PointTracking {
  readonly tracker: Tracker;
  readonly neighbourhood: Neighbourhood;
  /** On the date in hand: each point's prediction, and the phase that its neighbours have beyond theirs. */
  readonly expectedRad: Float64Array;
  readonly backgroundRad: Float64Array;
  private readonly model: MotionModel;
  private readonly unrest: Float32Array;
  private readonly groups: number;
  private readonly formerPaths = new Int32Array(2 * HYPOTHESES);
  private readonly terms = new Float64Array(START_TERMS);

  constructor(
    private readonly site: SiteContext,
    private readonly repair: Repair,
  ) {
    const { trackerFloats, trackerBytes } = site.state.columns;
    // One point that suddenly races off has more likely faded. A block that does is found by the arcs across its edge.
    this.model = { ...motionModel(site.settings), suddenPerStep: 0 };
    this.tracker = new Tracker(trackerFloats, trackerBytes, this.model, MOST_NOISE_RAD2);
    this.neighbourhood = new Neighbourhood(site.neighbours, site.points);
    this.expectedRad = new Float64Array(site.points);
    this.backgroundRad = new Float64Array(site.points);
    this.unrest = new Float32Array(site.points);
    this.groups = Math.max(1, Math.round(site.points / NOISE_GROUP_POINTS));
  }

  /** Starts every point at the first date, from the whole record as the arcs unwrap it. Uses up `datesRad`. */
  start(datesRad: Float64Array[]): Schedule {
    const { site, neighbourhood, tracker, terms } = this;
    const { schedule, design } = scheduleAfterSearch(
      site.settings,
      datesRad.map((_, index) => site.conditions(index)),
    );
    const commonRad = removeCommonPhase(datesRad);
    const fits = fitWindow(design, datesRad);
    weighByScatter(neighbourhood, datesRad);
    const search = new StartSearch(design);
    for (let point = 0; point < site.points; point++) {
      terms[0] = 0;
      for (let term = 1; term < START_TERMS; term++) terms[term] = neighbourhood.mean(point, fits[term]) || 0;
      for (let t = 0; t < design.dates; t++) {
        const sharedRad = commonRad[t] + neighbourhood.robustMeanRad(point, datesRad[t]) + modelRad(design, t, terms);
        search.phasesRad[t] = site.wrappedRad(site.cell(point, t)) - sharedRad;
      }
      if (!search.solve()) continue;
      for (let term = 0; term < START_TERMS; term++) terms[term] += search.terms[term];
      terms[0] = alignOffset(terms[0], fits[0][point]);
      tracker.start(point, search, terms, design.rows[1]);
    }
    return schedule;
  }

  /** Fills `expectedRad`, and weighs the points as neighbours. */
  predict(schedule: Schedule, index: number): void {
    const { site, tracker, neighbourhood, expectedRad, unrest } = this;
    const stepYears = yearsUntil(schedule, site.conditions(index));
    site.eachTile(index, schedule.centre, (first, end, regressors) => {
      tracker.setDate(stepYears, regressors);
      for (let point = first; point < end; point++) {
        expectedRad[point] = tracker.predictRad(point);
        neighbourhood.coherence[point] = 1 - tracker.lost(point);
        neighbourhood.noiseRad2[point] = tracker.scatterRad2(point);
        unrest[point] = tracker.unrest(point);
      }
    });
    neighbourhood.reweigh();
  }

  /** Chooses every point's cycle, given the network's residuals. Returns the date's noise beyond the usual. */
  update(schedule: Schedule, index: number, residualRad: Float64Array): number {
    const { site, tracker } = this;
    const extraRad2 = this.measureBackground(index, residualRad).extraRad2();
    const stepYears = yearsUntil(schedule, site.conditions(index));
    const gains = advanceSchedule(
      site.settings,
      schedule,
      site.conditions(index),
      this.model.steady,
      extraRad2[this.groups],
    );
    site.eachTile(index, schedule.centre, (first, end, regressors) => {
      tracker.setDate(stepYears, regressors);
      for (let start = first; start < end; start += BATCH) {
        const count = Math.min(BATCH, end - start);
        this.fillBatch(start, count, index, extraRad2);
        tracker.update(start, count, gains);
        this.readBatch(start, count, index, residualRad);
      }
    });
    return extraRad2[this.groups];
  }

  /**
   * Hands the trackers what their neighbourhood keeps doing. Without it a sliding block would move in the background
   * only, which at its edge would be a mix of two phases many cycles apart.
   */
  absorbBackground(extraRad2: number): void {
    const { site, tracker, neighbourhood, backgroundRad } = this;
    const [level, rate] = nextTrendGains(
      site.state.record.backgroundCovariance,
      tracker.stepYears,
      SHARED_PROCESS,
      NOMINAL_NOISE_RAD2 + extraRad2,
    );
    const commonRad = median(backgroundRad, neighbourhood.coherence) || 0;
    for (let point = 0; point < site.points; point++) {
      // Smoothed once more: fed back as it is, its finest ripples would grow.
      const sharedRad = neighbourhood.mean(point, backgroundRad) - commonRad || 0;
      tracker.shift(point, level * sharedRad, rate * sharedRad);
    }
  }

  private groupOf(point: number): number {
    return ((point * this.groups) / this.site.points) | 0;
  }

  /** Fills `backgroundRad`, and measures how far the points lie from it. */
  private measureBackground(index: number, residualRad: Float64Array): DateNoise {
    const { site, neighbourhood, backgroundRad, expectedRad } = this;
    const noise = new DateNoise(this.groups);
    for (let point = 0; point < site.points; point++) {
      backgroundRad[point] = neighbourhood.robustMeanRad(point, residualRad);
      const apartRad = site.wrappedRad(site.cell(point, index)) - backgroundRad[point] - expectedRad[point];
      if (!Number.isNaN(apartRad) && neighbourhood.coherence[point] > 0.5) {
        noise.add(this.groupOf(point), wrap(apartRad), neighbourhood.noiseRad2[point]);
      }
    }
    return noise;
  }

  private fillBatch(first: number, count: number, index: number, extraRad2: Float64Array): void {
    const { site, backgroundRad } = this;
    for (let k = 0, point = first; k < count; k++, point++) {
      batch.phaseRad[k] = site.wrappedRad(site.cell(point, index)) - backgroundRad[point];
      batch.extraRad2[k] = extraRad2[this.groupOf(point)];
      batch.unrest[k] = this.unrestAround(point);
    }
  }

  private readBatch(first: number, count: number, index: number, residualRad: Float64Array): void {
    const { site, tracker, backgroundRad, expectedRad } = this;
    const { cycles, wrongDates } = site.state.columns;
    for (let k = 0, point = first; k < count; k++, point++) {
      const cell = site.cell(point, index);
      if (tracker.isStarted(point)) this.followBest(point, index, LANES * k);
      if (tracker.isStarted(point) && !Number.isNaN(batch.phaseRad[k])) {
        cycles[cell] = batch.cycles[LANES * k + tracker.best(point)];
        wrongDates[point] += chanceOfOtherCycle(batch.innovationRad[k], batch.varianceRad2[k]);
      } else {
        // Without a tracker or without neighbours, a point takes the cycle nearest to whatever is known.
        const guessRad = (backgroundRad[point] || residualRad[point] || 0) + (expectedRad[point] || 0);
        cycles[cell] = nearestCycle(guessRad - site.wrappedRad(cell));
      }
    }
  }

  unrestAround(point: number): number {
    const { first, other } = this.site.graph;
    let sum = 0;
    for (let k = first[point]; k < first[point + 1]; k++) sum += this.unrest[other[k]];
    return sum / Math.max(1, first[point + 1] - first[point]);
  }

  /** Extends each hypothesis's path by this date, and makes the likeliest one's the point's own. */
  private followBest(point: number, index: number, lane: number): void {
    const { formerPaths } = this;
    const { cycles, parents } = batch;
    const { paths } = this.site.state.columns;
    const at = 2 * HYPOTHESES * point;
    const best = lane + this.tracker.best(point);
    for (let k = 0; k < 2 * HYPOTHESES; k++) formerPaths[k] = paths[at + k] & PATH_MASK;
    const more = formerPaths[2 * parents[best]];
    const less = formerPaths[2 * parents[best] + 1];
    for (let kind = 0; kind < HYPOTHESES; kind++) {
      const ownMore = formerPaths[2 * parents[lane + kind]];
      const ownLess = formerPaths[2 * parents[lane + kind] + 1];
      const today = cycles[lane + kind] - cycles[best];
      paths[at + 2 * kind] = (((ownMore & ~more) | (less & ~ownLess)) << 1) | (today > 0 ? 1 : 0);
      paths[at + 2 * kind + 1] = (((ownLess & ~less) | (more & ~ownMore)) << 1) | (today < 0 ? 1 : 0);
    }
    for (let back = 0; (more | less) >> back !== 0; back++) {
      const change = ((more >> back) & 1) - ((less >> back) & 1);
      if (change !== 0) this.repair(point, index - 1 - back, change);
    }
  }
}
