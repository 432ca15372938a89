import { MS_PER_YEAR, median, TAU } from "@arcwatch/core";
import {
  advanceSchedule,
  NOMINAL_NOISE_RAD2,
  type Schedule,
  STATIC_TERMS,
  WINDOW_DATES,
  yearsUntil,
} from "@arcwatch/tracking";
import type { SiteContext } from "../site-context.js";
import { isCoherent } from "../unwrap/coherence.js";
import type { PointTracking } from "../unwrap/point-tracking.js";
import { MeanRates } from "./mean-rate.js";
import { referencePhaseRad } from "./reference.js";
import { BASELINE_PROCESS, Baselines } from "./trend.js";

const NOISE_MEMORY_DATES = 100;

/** Turns the points' unwrapped phases into their motion against the reference, one date at a time. */
export class Motion {
  readonly baselines: Baselines;
  readonly meanRates: MeanRates;
  /** On the date in hand: each point's phase less its baseline's, and whether the point was seen and coherent. */
  readonly residualRad: Float64Array;
  readonly sound: Uint8Array;
  private readonly scratch: Float64Array;

  constructor(
    private readonly site: SiteContext,
    private readonly tracking: PointTracking,
  ) {
    this.baselines = new Baselines(site.state.columns.baseline);
    this.meanRates = new MeanRates(site.state.columns.meanRate);
    this.residualRad = new Float64Array(site.points);
    this.sound = new Uint8Array(site.points);
    this.scratch = new Float64Array(site.points);
  }

  private years(index: number): number {
    const { timesMs } = this.site.state.record;
    return (timesMs[index] - timesMs[0]) / MS_PER_YEAR;
  }

  /** Takes a date that the trackers have unwrapped. Returns its residuals' variance as a multiple of their noise. */
  update(schedule: Schedule, index: number, extraRad2: number): number {
    const { site, baselines, meanRates, residualRad, sound } = this;
    const { record } = site.state;
    const stepYears = yearsUntil(schedule, site.conditions(index));
    const frameRad = this.findResiduals(schedule, index, stepYears);
    const gains = advanceSchedule(site.settings, schedule, site.conditions(index), BASELINE_PROCESS, extraRad2);
    const noiseRad2 = NOMINAL_NOISE_RAD2 + extraRad2;
    const weight = NOMINAL_NOISE_RAD2 / noiseRad2;
    const years = this.years(index);
    record.frameRad.push(frameRad);
    record.weights = [...record.weights, weight].slice(-WINDOW_DATES);

    site.eachTile(index, schedule.centre, (first, end, regressors) => {
      for (let point = first; point < end; point++) {
        baselines.update(point, stepYears, residualRad[point], gains, noiseRad2);
        const phaseRad = site.unwrappedRad(site.cell(point, index)) - frameRad;
        if (!Number.isNaN(phaseRad)) meanRates.add(point, years, phaseRad, regressors, weight);
      }
    });

    const regressors = site.regressors(site.referenceTile, index, schedule.centre);
    const expectedRad = baselines.predictRad(site.points, stepYears, regressors);
    const referenceRad = this.referenceRad(schedule, index, expectedRad);
    record.referenceRad.push(referenceRad);
    baselines.update(site.points, stepYears, referenceRad - expectedRad, gains, noiseRad2);
    meanRates.add(site.points, years, referenceRad, regressors, weight);

    const worth = weight / gains.spread;
    record.noiseDates = Math.min(NOISE_MEMORY_DATES, record.noiseDates + worth);
    const most = record.noiseDates < 5 ? 1e9 : 25;
    const datumRad = site.reference === undefined ? median(residualRad, sound) || 0 : referenceRad - expectedRad;
    for (let point = 0; point < site.points; point++) {
      baselines.learnNoise(point, (residualRad[point] - datumRad) ** 2 * worth, worth / record.noiseDates, most);
    }
    return 1 / worth;
  }

  /** Fills `residualRad` about its mean, which it returns. An unseen or incoherent point follows its neighbours. */
  private findResiduals(schedule: Schedule, index: number, stepYears: number): number {
    const { site, baselines, residualRad, sound, scratch } = this;
    const { tracker, expectedRad, backgroundRad, neighbourhood } = this.tracking;
    let sum = 0;
    let count = 0;
    site.eachTile(index, schedule.centre, (first, end, regressors) => {
      for (let point = first; point < end; point++) {
        const phaseRad = site.unwrappedRad(site.cell(point, index));
        sound[point] = !Number.isNaN(phaseRad) && isCoherent(tracker, point) ? 1 : 0;
        const takenRad = sound[point] ? phaseRad : expectedRad[point] + backgroundRad[point];
        scratch[point] = takenRad - baselines.predictRad(point, stepYears, regressors);
        if (!sound[point]) continue;
        sum += scratch[point];
        count++;
      }
    });
    const frameRad = count > 0 ? sum / count : 0;
    for (let point = 0; point < site.points; point++) {
      const takenRad = Number.isNaN(scratch[point]) ? neighbourhood.mean(point, scratch) : scratch[point];
      residualRad[point] = takenRad - frameRad || 0;
    }
    return frameRad;
  }

  private referenceRad(schedule: Schedule, index: number, expectedRad: number): number {
    const { site, baselines, meanRates, scratch } = this;
    const { reference } = site;
    const frameRad = site.state.record.frameRad[index];
    if (reference !== undefined) {
      const ownRad = site.unwrappedRad(site.cell(reference, index)) - frameRad;
      const bridgeRad = expectedRad + (this.tracking.neighbourhood.mean(reference, this.residualRad) || 0);
      const posterior = this.tracking.tracker.posterior(reference);
      return referencePhaseRad(site, posterior, index, ownRad, bridgeRad, (past, changeRad) =>
        this.correctReference(past, changeRad),
      );
    }
    site.eachTile(index, schedule.centre, (first, end, regressors) => {
      for (let point = first; point < end; point++) {
        const heightM = baselines.staticTerm(point, 0);
        const originRad = meanRates.originRad(point, heightM, baselines.staticTerm(point, 1));
        scratch[point] = site.unwrappedRad(site.cell(point, index)) - frameRad - heightM * regressors[0] - originRad;
      }
    });
    return median(scratch, this.sound) || 0;
  }

  private correct(point: number, index: number, changeRad: number): void {
    const { weights, frameRad } = this.site.state.record;
    this.meanRates.correct(point, this.years(index), changeRad, weights[weights.length - frameRad.length + index]);
  }

  private correctReference(index: number, changeRad: number): void {
    this.site.state.record.referenceRad[index] += changeRad;
    this.correct(this.site.points, index, changeRad);
  }

  /** Follows a repair of an earlier date's cycles. */
  repaired(point: number, index: number, cycles: number): void {
    const { site, baselines } = this;
    const { record } = site.state;
    const changeRad = TAU * cycles;
    this.correct(point, index, changeRad);
    // The baseline took the wrong value with about its present gains.
    const agoYears = this.years(record.frameRad.length - 1) - this.years(index);
    const rateRadPerYear = baselines.rateGainPerYear(point) * changeRad;
    const follows = point === site.reference && record.referenceLostAtMs === null;
    for (const each of follows ? [point, site.points] : [point])
      baselines.shift(each, rateRadPerYear * (0.5 + agoYears), 0, rateRadPerYear, 0);
    if (follows) this.correctReference(index, changeRad);
  }

  /** Gives a point whose tracker has started afresh a baseline that differs from its neighbours' as its tracker does. */
  restarted(point: number, schedule: Schedule, index: number): void {
    const { site, baselines, scratch } = this;
    const { tracker, neighbourhood } = this.tracking;
    const gauge = (apart: (other: number) => number): number => {
      for (const other of site.neighboursOf(point)) scratch[other] = apart(other);
      return neighbourhood.mean(point, scratch) || 0;
    };
    for (let term = 0; term < STATIC_TERMS; term++) {
      const shared = gauge((other) => baselines.staticTerm(other, term) - tracker.staticTerm(other, term));
      baselines.setStaticTerm(point, term, tracker.staticTerm(point, term) + shared);
    }
    const regressors = site.regressors(site.tileOf(point), index, schedule.centre);
    const levelApart = (other: number): number =>
      baselines.predictRad(other, 0, regressors) - tracker.phaseAtRad(other, 0, regressors);
    const rateApart = (other: number): number => baselines.rateRadPerYear(other) - tracker.rateRadPerYear(other);
    const rateSigma = Math.sqrt(tracker.rateVarianceRad2PerYear2(point));
    baselines.shift(point, gauge(levelApart) - levelApart(point), 0.3, gauge(rateApart) - rateApart(point), rateSigma);
  }
}
