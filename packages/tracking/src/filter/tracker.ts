import { MS_PER_YEAR } from "@arcwatch/core";
import { loadKernel } from "../kernel.js";
import type { Parameters } from "../parameters/index.js";
import { STATIC_TERMS } from "../regressors.js";
import base64 from "../tracker-kernel.wasm.js";
import * as layout from "./hypotheses.js";
import { BATCH, LANES, TRACKER_BYTES, TRACKER_FLOATS } from "./hypotheses.js";
import type { MotionModel } from "./motion-model.js";
import type { StaticGains } from "./shared-covariance.js";
import { TrackedSeries } from "./tracked-series.js";

const kernel = loadKernel<{ update(count: number): void }>(base64);
const { buffer } = kernel.memory;
const date = new Float32Array(buffer, layout.DATE_AT, layout.DATE_FLOATS);
const batchFloats = new Float32Array(buffer, layout.FLOATS_AT, TRACKER_FLOATS * BATCH);
const batchBytes = new Uint8Array(buffer, layout.BYTES_AT, TRACKER_BYTES * BATCH);

/** What goes into `Tracker.update` and what comes out, for each of up to `BATCH` series. All trackers share it. */
export const batch = {
  /** In: the phase, or NaN for a gap; the date's `DateQuality`; and the mean of the neighbours' `changing`. */
  phaseRad: new Float32Array(buffer, layout.PHASES_AT, BATCH),
  extraRad2: new Float32Array(buffer, layout.EXTRAS_AT, BATCH),
  outlierShare: new Float32Array(buffer, layout.OUTLIERS_AT, BATCH),
  changing: new Float32Array(buffer, layout.CHANGING_AT, BATCH),
  /** Out, but not in a gap: the likeliest hypothesis's residual before the update, and that residual's variance. */
  innovationRad: new Float32Array(buffer, layout.INNOVATIONS_AT, BATCH),
  varianceRad2: new Float32Array(buffer, layout.VARIANCES_AT, BATCH),
  /** Out, `LANES` apart: the cycles that each hypothesis adds to the phase, and the hypothesis whose past it continues. */
  cycles: new Int32Array(buffer, layout.CYCLES_AT, LANES * BATCH),
  parents: new Int32Array(buffer, layout.PARENTS_AT, LANES * BATCH),
};

/**
 * Follows many wrapped series, each under competing hypotheses of how it moves. Every hypothesis is a Kalman filter
 * that takes the integer nearest its own prediction, so the hypotheses differ in their integers as well, and one
 * that later acquisitions favour takes over with its own recent past. The update is in assembly/tracker-kernel.ts.
 */
export class Tracker extends TrackedSeries {
  /** The probability per date that a series loses coherence. */
  lossChance: number;
  private regressors: Float64Array = new Float64Array(STATIC_TERMS);

  constructor(
    floats: Float32Array,
    bytes: Uint8Array,
    parameters: Parameters,
    private readonly model: MotionModel,
    private readonly kind: "arc" | "point",
  ) {
    super(floats, bytes, parameters, kind === "arc" ? parameters.mostArcNoiseRad2 : parameters.mostPointNoiseRad2);
    this.lossChance = parameters.lossChance;
  }

  /** Sets the acquisition that predictions and updates refer to: the last of `timesMs`, which follow each other. */
  setDate(timesMs: readonly number[]): void {
    const stepsYears = timesMs.map((timeMs, t) => (timeMs - (timesMs[t - 1] ?? timeMs)) / MS_PER_YEAR);
    this.stepYears = stepsYears.at(-1) ?? 0;
    this.longestStepYears = Math.max(0, ...stepsYears);
  }

  /** Sets that acquisition's static regressors, which can differ from tile to tile. */
  setRegressors(regressors: Float64Array): void {
    this.regressors = regressors;
  }

  /** The unwrapped phase that the likeliest hypothesis expects. Valid before `update`. */
  predictRad(series: number): number {
    return this.phaseAtRad(series, this.stepYears, this.regressors);
  }

  /** Updates `count` series from `first` on with what is in `batch`. One that is not started has no output. */
  update(first: number, count: number, gains: StaticGains): void {
    this.describeDate(gains);
    const floats = this.floats.subarray(first * TRACKER_FLOATS, (first + count) * TRACKER_FLOATS);
    const bytes = this.bytes.subarray(first * TRACKER_BYTES, (first + count) * TRACKER_BYTES);
    batchFloats.set(floats);
    batchBytes.set(bytes);
    kernel.update(count);
    floats.set(batchFloats.subarray(0, floats.length));
    bytes.set(batchBytes.subarray(0, bytes.length));
  }

  private describeDate(gains: StaticGains): void {
    const { model, parameters } = this;
    const { steady, variable } = model;
    date.set(this.regressors, layout.REGRESSORS);
    date.set(gains.terms, layout.TERM_GAINS);
    date.set([steady.levelRad2PerYear, variable.levelRad2PerYear, steady.levelRad2PerYear], layout.LEVEL_NOISE);
    date.set([steady.rateRad2PerYear3, variable.rateRad2PerYear3, steady.rateRad2PerYear3], layout.RATE_NOISE);
    date[layout.STEP_YEARS] = this.stepYears;
    date[layout.LONGEST_STEP_YEARS] = this.longestStepYears;
    date[layout.LEVEL_GAIN] = gains.level;
    date[layout.RATE_GAIN] = gains.ratePerYear;
    date[layout.INFLATION] = gains.inflation;
    date[layout.VARIABLE_ONSET] = model.variableOnset;
    date[layout.STEP_ONSET] = model.stepOnset;
    date[layout.ONSET_VARIANCE] = model.onsetRad2PerYear2;
    // One point that suddenly races off has more likely faded. A block that does is found by the arcs across its edge.
    date[layout.SUDDEN_PER_STEP] = this.kind === "arc" ? parameters.suddenPerStep : 0;
    date[layout.MOST_NOISE] = this.mostNoiseRad2;
    date[layout.LEAST_NOISE] = parameters.leastNoiseRad2;
    date[layout.STEP_VARIANCE] = parameters.stepSigmaRad ** 2;
    date[layout.OUTLIER] = parameters.outlierChance;
    date[layout.LOSS] = this.lossChance;
    date[layout.RETURN] = parameters.returnChance;
    date[layout.VARIABLE_PERSISTENCE] = parameters.variablePersistence;
    date[layout.NEIGHBOUR_ODDS] = parameters.neighbourOdds;
    date[layout.ABANDON_ODDS] = Math.exp(-parameters.abandonNats);
    date[layout.NEGLIGIBLE] = parameters.negligibleStep;
    date[layout.SURPRISE] = parameters.surpriseVariances;
    date[layout.NOISE_MEMORY_DATES] = parameters.noiseMemoryDates;
    date[layout.NOISE_CLIP] = parameters.noiseClipVariances;
    date[layout.ROUND_TRIP_RAD] = parameters.roundTripRad;
    date[layout.ROUND_TRIP_DOUBT] = parameters.roundTripDoubt;
    date[layout.AT_REST_RAD_PER_DATE] = parameters.atRestRadPerDate;
    date[layout.KEPT_STEADY_ODDS] = parameters.keptSteadyOdds;
    date[layout.SUSTAINED_DATES] = parameters.sustainedDates;
  }
}
