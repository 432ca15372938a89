import { MS_PER_YEAR, median, NO_DATE } from "@arcwatch/core";
import type { SiteContext } from "../site-context.js";
import type { Neighbourhood } from "../unwrap/neighbourhood.js";
import { MeanRates } from "./mean-rate.js";
import { referencePhaseRad } from "./reference.js";
import { Trends } from "./trend.js";

/**
 * Turns the points' unwrapped phases into their motion against the reference, one date at a time. Its sums and filters
 * are a cache of the history: where that is revised, the point is taken again from its first date. The reference is
 * one more point, after the last.
 */
export class Motion {
  readonly trends: Trends;
  readonly meanRates: MeanRates;
  /** On the date in hand: each point's phase less its trend's, and whether the point was seen and coherent. */
  readonly residualRad: Float64Array;
  readonly sound: Uint8Array;
  private readonly scratch: Float64Array;

  constructor(
    private readonly site: SiteContext,
    private readonly neighbourhood: Neighbourhood,
  ) {
    const { columns } = site.state;
    this.trends = new Trends(columns.trend, site.settings, site.parameters);
    this.meanRates = new MeanRates(columns.meanRate);
    this.residualRad = new Float64Array(site.points);
    this.sound = new Uint8Array(site.points);
    this.scratch = new Float64Array(site.points);
  }

  start(): void {
    for (let point = 0; point <= this.site.points; point++) this.reset(point);
  }

  /** Takes the next date, whose nominal noise is `noiseRad2`. Returns what `Trends.update` does for the reference. */
  update(index: number, noiseRad2: number): number {
    const { site, trends, residualRad, sound } = this;
    const { record } = site.state;
    for (let point = 0; point <= site.points; point++) this.advance(point, index);
    record.noiseRad2.push(noiseRad2);
    record.frameRad.push(this.findResiduals(index));
    const expectedRad = trends.predictRad(site.points, this.regressors(site.points, index));
    const { reference } = site;
    if (reference !== undefined)
      record.bridgeRad.push(expectedRad + (this.neighbourhood.mean(reference, residualRad) || 0));
    const referenceRad = reference === undefined ? undefined : referencePhaseRad(site, reference, index);
    record.datumResidualRad.push(
      referenceRad === undefined ? median(residualRad, sound) || 0 : referenceRad - expectedRad,
    );
    for (let point = 0; point < site.points; point++) this.take(point, index);
    record.referenceRad.push(referenceRad ?? this.medianPhaseRad(index));
    return this.take(site.points, index);
  }

  /** Takes a point again from its first date up to the last that `update` took. */
  refit(point: number): void {
    const { site } = this;
    const { frameRad, referenceRad } = site.state.record;
    this.reset(point);
    for (let index = 0; index < frameRad.length; index++) {
      this.advance(point, index);
      this.take(point, index);
    }
    if (point !== site.reference) return;
    for (let index = 0; index < frameRad.length; index++) referenceRad[index] = referencePhaseRad(site, point, index);
    site.state.columns.trendBreak[site.points] = site.state.columns.trendBreak[point];
    this.refit(site.points);
  }

  /** Lets a point's trend begin anew with the acquisition `onset`. */
  breakTrend(point: number, onset: number): void {
    this.site.state.columns.trendBreak[point] = onset;
    this.refit(point);
  }

  private reset(point: number): void {
    const { firstCoherent, lastCoherent, coherentDates } = this.site.state.columns;
    this.trends.reset(point);
    this.meanRates.reset(point);
    firstCoherent[point] = lastCoherent[point] = NO_DATE;
    coherentDates[point] = 0;
  }

  private regressors(point: number, index: number): Float64Array {
    const { site } = this;
    return site.regressors(site.history.tileOf[point < site.points ? point : (site.reference ?? 0)], index);
  }

  private advance(point: number, index: number): void {
    if (index === 0) return;
    const { record, columns } = this.site.state;
    if (columns.trendBreak[point] === index) this.trends.loosen(point);
    this.trends.advance(point, (record.timesMs[index] - record.timesMs[index - 1]) / MS_PER_YEAR);
  }

  private take(point: number, index: number): number {
    const { site, trends } = this;
    const { history, parameters } = site;
    const { record, columns } = site.state;
    const isReference = point === site.points;
    const phaseRad = isReference ? record.referenceRad[index] : history.rad(point, index) - record.frameRad[index];
    if (Number.isNaN(phaseRad)) return 1;
    const isCoherent = isReference || history.isCoherent(point, index);
    const regressors = this.regressors(point, index);
    const noiseRad2 = record.noiseRad2[index];
    const weight = (isCoherent ? 1 : parameters.incoherentWeight) * (parameters.nominalNoiseRad2 / noiseRad2);
    this.meanRates.add(point, (record.timesMs[index] - record.timesMs[0]) / MS_PER_YEAR, phaseRad, regressors, weight);
    if (!isCoherent) return 1;
    if (columns.coherentDates[point]++ === 0) columns.firstCoherent[point] = index;
    columns.lastCoherent[point] = index;
    return trends.update(
      point,
      phaseRad - trends.predictRad(point, regressors),
      regressors,
      noiseRad2,
      record.datumResidualRad[index],
    );
  }

  /** Fills `residualRad` about its mean, the frame, which it returns. An unseen or incoherent point follows its neighbours. */
  private findResiduals(index: number): number {
    const { site, trends, residualRad, sound, scratch } = this;
    const { history } = site;
    const { coherentDates } = site.state.columns;
    // A point's first dates only set its trend. They make the frame as long as no point has more.
    let settled = 0;
    for (let point = 0; point < site.points; point++) {
      if (history.isCoherent(point, index))
        settled = Math.max(settled, Math.min(coherentDates[point], site.parameters.runningDates));
    }
    let sum = 0;
    let count = 0;
    site.eachTile(index, (first, end, regressors) => {
      for (let point = first; point < end; point++) {
        sound[point] = history.isCoherent(point, index) && coherentDates[point] >= settled ? 1 : 0;
        scratch[point] = sound[point] ? history.rad(point, index) - trends.predictRad(point, regressors) : Number.NaN;
        if (!sound[point]) continue;
        sum += scratch[point];
        count++;
      }
    });
    const frameRad = count > 0 ? sum / count : 0;
    for (let point = 0; point < site.points; point++) {
      residualRad[point] = (sound[point] ? scratch[point] : this.neighbourhood.mean(point, scratch)) - frameRad || 0;
    }
    return frameRad;
  }

  /** The median over the points of the phase that each has gained since the first date, apart from its height. */
  private medianPhaseRad(index: number): number {
    const { site, trends, meanRates, scratch } = this;
    const frameRad = site.state.record.frameRad[index];
    site.eachTile(index, (first, end, regressors) => {
      for (let point = first; point < end; point++) {
        const heightM = trends.staticTerm(point, 0);
        const originRad = meanRates.originRad(point, heightM, trends.staticTerm(point, 1));
        scratch[point] = site.history.rad(point, index) - frameRad - heightM * regressors[0] - originRad;
      }
    });
    return median(scratch, this.sound);
  }
}
