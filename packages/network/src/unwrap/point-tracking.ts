import { PHASE_GAP, RAD_PER_STEP } from "@arcwatch/core";
import {
  advanceShared,
  BATCH,
  batch,
  chanceOfOtherCycle,
  DateNoise,
  type DateQuality,
  dateNoiseRad2,
  LANES,
  type MotionModel,
  motionModel,
  type SharedCovariance,
  staticRegressors,
  Tracker,
  WINDOW_DATES,
} from "@arcwatch/tracking";
import type { SiteContext } from "../site-context.js";
import { ArcOdds } from "./arc-odds.js";
import type { ArcVotes } from "./arc-votes.js";
import { markCoherence } from "./coherence-marks.js";
import { Jumps } from "./jumps.js";
import { Neighbourhood } from "./neighbourhood.js";
import { followBest } from "./paths.js";
import { SharedMotion } from "./shared-motion.js";
import { SpatialUnwrapping } from "./spatial-unwrapping.js";

/**
 * Follows each point against its background, the residual that its neighbours share, which leaves about half the noise
 * of an arc. Space settles the background's cycle; this settles the point's own.
 */
export class PointTracking {
  readonly tracker: Tracker;
  readonly model: MotionModel;
  readonly neighbourhood: Neighbourhood;
  readonly arcOdds: ArcOdds;
  private readonly sharedMotion: SharedMotion;
  private readonly jumps: Jumps;
  private readonly space: SpatialUnwrapping;
  /** On the date in hand: each point's prediction, its phase less that, its background, and its cycles. */
  private readonly expectedRad: Float64Array;
  private readonly residualRad: Float64Array;
  private readonly backgroundRad: Float64Array;
  private readonly cycles: Int32Array;
  /** See `SharedMotion.expectedLagRad`. */
  private readonly lagRad: Float64Array;
  private readonly changing: Float32Array;
  /** Runs of consecutive points, and so compact patches, that each share one estimate of a date's quality. */
  private readonly groups: number;

  /** `revised` gains the points whose earlier dates change. */
  constructor(
    private readonly site: SiteContext,
    private readonly votes: ArcVotes,
    private readonly revised: Set<number>,
  ) {
    const { trackerFloats, trackerBytes } = site.state.columns;
    this.model = motionModel(site.settings, site.parameters);
    this.tracker = new Tracker(trackerFloats, trackerBytes, site.parameters, this.model, "point");
    this.neighbourhood = new Neighbourhood(site);
    this.arcOdds = new ArcOdds(site, this.neighbourhood);
    this.sharedMotion = new SharedMotion(site, this.tracker, this.neighbourhood);
    this.jumps = new Jumps(site, this.tracker, this.neighbourhood);
    this.space = new SpatialUnwrapping(site, this.neighbourhood);
    this.expectedRad = new Float64Array(site.points);
    this.residualRad = new Float64Array(site.points);
    this.backgroundRad = new Float64Array(site.points);
    this.lagRad = new Float64Array(site.points);
    this.cycles = new Int32Array(site.points);
    this.changing = new Float32Array(site.points);
    this.groups = Math.max(1, Math.round(site.points / site.parameters.noiseGroupPoints));
  }

  /** Chooses every point's cycle on a date, and returns the date's quality over the whole site. */
  update(shared: SharedCovariance, index: number): DateQuality {
    const { site, tracker, neighbourhood } = this;
    const { parameters, settings, history } = site;
    this.predict(index);
    this.space.unwrap(this.residualRad, this.votes, this.lagRad);
    const qualities = this.measureBackground();
    const whole = qualities[this.groups];
    const fittedSignal = this.fittedSignal(index);
    const signal = (whole.signal - fittedSignal) / (1 - fittedSignal);
    const { timeMs } = history.conditions[index][0];
    const regressors = staticRegressors(settings, shared.centre, site.conditions(index));
    const gains = advanceShared(shared, timeMs, regressors, this.model.steady, dateNoiseRad2(whole, parameters));
    site.eachTile(index, (first, end, own) => {
      tracker.setRegressors(own);
      for (let start = first; start < end; start += BATCH) {
        const count = Math.min(BATCH, end - start);
        this.fillBatch(start, count, qualities, signal < parameters.uselessSignal);
        tracker.update(start, count, gains);
        this.readBatch(start, count, index);
      }
    });
    this.votes.review(this.cycles, neighbourhood.living);
    this.arcOdds.learn(this.space, index, whole.signal);
    this.sharedMotion.absorb(
      index,
      this.backgroundRad,
      (point) => qualities[this.groupOf(point)].signal,
      (point, ofDate) => this.agreementAround(point, ofDate),
      dateNoiseRad2(whole, parameters),
    );
    const { residualRad, expectedRad } = this;
    site.eachTile(index, (first, end, own) => {
      for (let point = first; point < end; point++)
        residualRad[point] = tracker.phaseAtRad(point, 0, own) - expectedRad[point];
    });
    if (signal < parameters.badSignal) site.state.record.badAcquisitions.push(index);
    this.jumps.update(index, residualRad);
    if (!neighbourhood.living.includes(1)) {
      // An acquisition without phases leaves the network as it was.
      for (let point = 0; point < site.points; point++) neighbourhood.living[point] = Number(tracker.isCoherent(point));
      neighbourhood.reweigh();
    }
    return whole;
  }

  /** A start has fitted the filters to its own dates, which lends even noise some signal, and most at their ends. */
  private fittedSignal(index: number): number {
    const { history, parameters } = this.site;
    const newest = history.dates - 1;
    if (index === newest) return 0;
    const { middle, ends } = parameters.fittedSignalDates;
    return Math.min(0.6, (middle + (ends - middle) * ((2 * index) / newest - 1) ** 2) / history.dates);
  }

  private predict(index: number): void {
    const { site, tracker, neighbourhood, expectedRad, residualRad } = this;
    const { history } = site;
    // Points that have lasted are likelier to last.
    tracker.lossChance = site.parameters.lossShare / (index + WINDOW_DATES);
    tracker.setDate(site.state.record.timesMs.slice(Math.max(0, index + 1 - WINDOW_DATES), index + 1));
    site.eachTile(index, (first, end, regressors) => {
      tracker.setRegressors(regressors);
      for (let point = first; point < end; point++) {
        const code = history.code(point, index);
        expectedRad[point] = tracker.predictRad(point);
        residualRad[point] = code === PHASE_GAP ? Number.NaN : code * RAD_PER_STEP - expectedRad[point];
        neighbourhood.living[point] = !Number.isNaN(residualRad[point]) && tracker.isCoherent(point) ? 1 : 0;
        neighbourhood.noiseRad2[point] = tracker.scatterRad2(point);
        this.lagRad[point] = this.sharedMotion.expectedLagRad(point);
        this.changing[point] = tracker.changing(point);
      }
    });
    neighbourhood.reweigh();
  }

  /** Against what the date's signal leaves anywhere, so that the few points that snow spares still count. */
  private agreementAround(point: number, signal: number): number {
    const power = this.neighbourhood.mean(point, this.space.filter.powers);
    return Math.min(1, power / (this.site.parameters.agreeingPower * signal * signal) || 0) ** 2;
  }

  private groupOf(point: number): number {
    return ((point * this.groups) / this.site.points) | 0;
  }

  /** Fills `backgroundRad`, and measures how far the points lie from their neighbours. */
  private measureBackground(): DateQuality[] {
    const { site, neighbourhood, backgroundRad } = this;
    const noise = new DateNoise(this.groups, site.parameters);
    for (let point = 0; point < site.points; point++) {
      backgroundRad[point] = neighbourhood.plane(point, this.space.clippedRad);
      // The background has been through the phase filter, which would lend a point some of its own phase.
      const cosine = neighbourhood.living[point] ? this.space.filter.agreement(point) : Number.NaN;
      if (!Number.isNaN(cosine)) noise.add(this.groupOf(point), cosine, neighbourhood.noiseRad2[point]);
    }
    return noise.qualities();
  }

  private fillBatch(first: number, count: number, qualities: readonly DateQuality[], isUseless: boolean): void {
    const { site, backgroundRad, residualRad, expectedRad, changing } = this;
    const { graph } = site;
    for (let k = 0, point = first; k < count; k++, point++) {
      const { extraRad2, outlierShare } = qualities[this.groupOf(point)];
      batch.phaseRad[k] = isUseless ? Number.NaN : residualRad[point] + expectedRad[point] - backgroundRad[point];
      batch.extraRad2[k] = extraRad2;
      batch.outlierShare[k] = isUseless ? 0 : outlierShare;
      let sum = 0;
      for (let at = graph.first[point]; at < graph.first[point + 1]; at++) sum += changing[graph.other[at]];
      batch.changing[k] = sum / Math.max(1, graph.first[point + 1] - graph.first[point]);
    }
  }

  private readBatch(first: number, count: number, index: number): void {
    const { site, tracker, backgroundRad, expectedRad, cycles } = this;
    const { history, parameters } = site;
    const { paths, wrongDates } = site.state.columns;
    const repair = (point: number, back: number, more: number): void => {
      history.addCycles(point, index - back, more);
      this.revised.add(point);
    };
    for (let k = 0, point = first; k < count; k++, point++) {
      const best = tracker.best(point);
      if (tracker.isStarted(point)) followBest(paths, point, LANES * k, best, repair);
      if (Number.isNaN(batch.phaseRad[k])) {
        // Without a filter, a background or a useful phase, a point takes the cycle nearest to whatever is known.
        history.addCycles(
          point,
          index,
          history.cyclesToward(point, index, (backgroundRad[point] || 0) + (expectedRad[point] || 0)),
        );
        history.mark(point, index, Number.NaN);
      } else {
        history.addCycles(point, index, batch.cycles[LANES * k + best] - history.cycles(point, index));
        const lost = tracker.lost(point);
        if (markCoherence(history, parameters, point, index, lost)) this.revised.add(point);
        const chance = chanceOfOtherCycle(batch.innovationRad[k], parameters.tailScaleShare * batch.varianceRad2[k]);
        wrongDates[point] += (1 - lost) * (1 - batch.outlierShare[k]) ** 2 * chance;
      }
      cycles[point] = history.cycles(point, index);
    }
  }
}
