import { median, medianInPlace } from "@arcwatch/core";
import type { Motion } from "../motion/motion.js";
import type { SiteContext } from "../site-context.js";
import type { Neighbourhood } from "../unwrap/neighbourhood.js";
import { CHANGE_DATES } from "./state.js";
import { Surroundings } from "./surroundings.js";

/** How a point leaves its trend: alone against its surroundings, as a patch against them, or they against the site. */
export const OWN = 0;
export const PATCH = 1;
export const REGION = 2;
export const SCALES = 3;

/** A residual is stored as its signed square root, which is fine near zero and still reaches 40 rad. */
const STEPS_PER_ROOT_RAD = 20;
const RUN_DATES = 4;
const NORMAL_99_SIGMAS = 2.576;
const MEDIAN_OF_CHI_SQUARE = 0.455;
const MOST_SAMPLES = 4096;

const steps = (valueRad: number): number =>
  Math.sign(valueRad) * Math.min(127, Math.floor(Math.sqrt(Math.abs(valueRad)) * STEPS_PER_ROOT_RAD + 0.5));
const radOf = (code: number): number => code * Math.abs(code) * (1 / STEPS_PER_ROOT_RAD ** 2);

/** Keeps each point's last residuals at three spatial scales, with their usual noise by point and by date. */
export class Residuals {
  private readonly surroundings: Surroundings;
  private readonly today: Float64Array;
  private readonly samples = new Float64Array(MOST_SAMPLES);

  constructor(
    private readonly site: SiteContext,
    private readonly motion: Motion,
    private readonly neighbourhood: Neighbourhood,
  ) {
    this.surroundings = new Surroundings(site);
    this.today = new Float64Array(SCALES * site.points);
  }

  rad(point: number, scale: number, index: number): number {
    return radOf(this.site.state.columns.residuals[(point * SCALES + scale) * CHANGE_DATES + (index % CHANGE_DATES)]);
  }

  noiseRad2(point: number, scale: number): number {
    return (
      this.site.state.columns.residualNoise[point * SCALES + scale] + this.site.parameters.leastResidualNoiseRad2[scale]
    );
  }

  /** Forgets a point's residuals against its surroundings, and raises their noise to at least `leastRad2`. */
  forgetOwn(point: number, leastRad2: number): void {
    const { residuals, residualNoise } = this.site.state.columns;
    const at = point * SCALES + OWN;
    residuals.fill(0, at * CHANGE_DATES, (at + 1) * CHANGE_DATES);
    residualNoise[at] = Math.max(residualNoise[at], leastRad2);
  }

  forget(point: number): void {
    this.site.state.columns.residuals.fill(0, point * SCALES * CHANGE_DATES, (point + 1) * SCALES * CHANGE_DATES);
  }

  /** Takes the residuals of `Motion.update`, whose variance is `spread` times their noise. */
  add(index: number, spread: number): void {
    const { site, surroundings, neighbourhood, today } = this;
    const { residualRad, sound } = this.motion;
    const { record, columns } = site.state;
    surroundings.measure(residualRad, sound);
    const siteRad = median(residualRad, sound) || 0;
    for (let point = 0; point < site.points; point++) {
      const aroundRad = surroundings.values[surroundings.blockOf[point]];
      today[point * SCALES + OWN] = residualRad[point] - aroundRad;
      today[point * SCALES + PATCH] = neighbourhood.mean(point, residualRad) - aroundRad || 0;
      today[point * SCALES + REGION] = aroundRad - siteRad;
    }
    const settled = record.residualDates >= site.parameters.knownNoiseDates;
    const scales = Array.from({ length: SCALES }, (_, scale) =>
      Math.max(spread, settled ? this.scaleOfDate(scale) : 1),
    );
    record.residualScales = [...record.residualScales, [...scales, spread]].slice(-CHANGE_DATES);

    const { residuals } = columns;
    const slot = index % CHANGE_DATES;
    for (let at = 0; at < today.length; at++) {
      residuals[at * CHANGE_DATES + slot] = steps(today[at]);
    }
    this.learnNoise(index);
    if (settled) this.learnTails(index);
  }

  /** Moves `tailWeight` toward what this date shows, slowly enough that an event hardly counts. */
  private learnTails(index: number): void {
    const { site, samples } = this;
    const { record } = site.state;
    const stride = Math.ceil(site.points / MOST_SAMPLES);
    let count = 0;
    for (let point = 0; point < site.points; point += stride) {
      let runRad = 0;
      for (let back = 0; back < RUN_DATES; back++) runRad += this.rad(point, PATCH, index - back);
      if (this.motion.sound[point] && !site.state.columns.change[point])
        samples[count++] = (runRad * runRad) / this.noiseRad2(point, PATCH);
    }
    const runScale = record.residualScales.slice(-RUN_DATES).reduce((sum, scales) => sum + scales[PATCH], 0);
    const sigmas = Math.sqrt(samples.subarray(0, count).sort()[Math.floor(0.99 * count)] / runScale);
    const share = Math.max(1 / site.parameters.tailMemoryDates, 1 / (record.residualDates - 3));
    if (count > 0)
      record.tailWeight *= Math.min(1.5, Math.max(0.5, sigmas / NORMAL_99_SIGMAS) / record.tailWeight) ** share;
  }

  /**
   * Learns from dates some way back, so that a change does not raise its own threshold. Real residuals persist from
   * date to date, so the square of a run's sum counts beside that of one date.
   */
  private learnNoise(index: number): void {
    const { record, columns } = this.site.state;
    const { residuals, residualNoise } = columns;
    const { parameters } = this.site;
    const lag = Math.min(CHANGE_DATES - RUN_DATES, Math.max(0, Math.floor((index - CHANGE_DATES + RUN_DATES) / 2)));
    if (index < lag + RUN_DATES) return;
    const [a, b, c, d] = Array.from({ length: RUN_DATES }, (_, k) => (index - lag - k) % CHANGE_DATES);
    const spreads = record.residualScales
      .slice(-lag - RUN_DATES)
      .slice(0, RUN_DATES)
      .map((scales) => scales[SCALES]);
    const worth = RUN_DATES / spreads.reduce((sum, spread) => sum + spread, 0);
    record.residualDates = Math.min(parameters.residualNoiseDates, record.residualDates + worth);
    const share = worth / record.residualDates;
    const most = record.residualDates < parameters.knownNoiseDates ? 1e9 : parameters.residualClipVariances;
    const ofOne = (1 - parameters.runShare) / spreads[RUN_DATES - 1];
    const ofRun = (parameters.runShare * worth) / RUN_DATES;
    for (let at = 0, ring = 0; at < this.today.length; at++, ring += CHANGE_DATES) {
      const one = radOf(residuals[ring + a]);
      const run = one + radOf(residuals[ring + b]) + radOf(residuals[ring + c]) + radOf(residuals[ring + d]);
      const noise = residualNoise[at];
      residualNoise[at] =
        noise + share * (Math.min(ofOne * one * one + ofRun * run * run, most * (noise + 0.002)) - noise);
    }
  }

  /** The date's variance as a multiple of the usual, from a regular sample of the points. */
  private scaleOfDate(scale: number): number {
    const { site, today, samples } = this;
    const stride = Math.ceil(site.points / MOST_SAMPLES);
    let count = 0;
    for (let point = 0; point < site.points; point += stride) {
      if (this.motion.sound[point])
        samples[count++] = today[point * SCALES + scale] ** 2 / this.noiseRad2(point, scale);
    }
    return (medianInPlace(samples, count) || 0) / MEDIAN_OF_CHI_SQUARE;
  }
}
