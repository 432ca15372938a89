import { loadKernel } from "../kernel.js";
import { STATIC_TERMS } from "../regressors.js";
import base64 from "../tracker-kernel.wasm.js";
import * as layout from "./hypotheses.js";
import { BATCH, LANES, TRACKER_BYTES, TRACKER_FLOATS } from "./hypotheses.js";
import type { MotionModel } from "./motion-models.js";
import type { StaticGains } from "./shared-gains.js";
import { TrackedSeries } from "./tracked-series.js";

const kernel = loadKernel<{ update(count: number): void }>(base64);
const { buffer } = kernel.memory;
const date = new Float32Array(buffer, layout.DATE_AT, layout.DATE_FLOATS);
const batchFloats = new Float32Array(buffer, layout.FLOATS_AT, TRACKER_FLOATS * BATCH);
const batchBytes = new Uint8Array(buffer, layout.BYTES_AT, TRACKER_BYTES * BATCH);

/** What goes into `Tracker.update` and what comes out, for each of up to `BATCH` series. All trackers share it. */
export const batch = {
  /** In: the phase, or NaN for a gap; this date's noise beyond the usual; and the mean of the neighbours' `unrest`. */
  phaseRad: new Float32Array(buffer, layout.PHASES_AT, BATCH),
  extraRad2: new Float32Array(buffer, layout.EXTRAS_AT, BATCH),
  unrest: new Float32Array(buffer, layout.UNRESTS_AT, BATCH),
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
  private regressors: Float64Array = new Float64Array(STATIC_TERMS);

  constructor(
    floats: Float32Array,
    bytes: Uint8Array,
    private readonly model: MotionModel,
    mostNoiseRad2: number,
  ) {
    super(floats, bytes, mostNoiseRad2);
  }

  /** Sets the acquisition that predictions and updates refer to, `stepYears` after the last one. */
  setDate(stepYears: number, regressors: Float64Array): void {
    this.stepYears = stepYears;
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
    const { steady, agile, agileOnset, stepOnset, kickRad2PerYear2 } = this.model;
    date.set(this.regressors, layout.REGRESSORS);
    date.set(gains.terms, layout.TERM_GAINS);
    date.set([steady.levelRad2PerYear, agile.levelRad2PerYear, steady.levelRad2PerYear], layout.LEVEL_NOISE);
    date.set([steady.rateRad2PerYear3, agile.rateRad2PerYear3, steady.rateRad2PerYear3], layout.RATE_NOISE);
    date[layout.STEP_YEARS] = this.stepYears;
    date[layout.LEVEL_GAIN] = gains.level;
    date[layout.RATE_GAIN] = gains.ratePerYear;
    date[layout.INFLATION] = gains.inflation;
    date[layout.AGILE_ONSET] = agileOnset;
    date[layout.STEP_ONSET] = stepOnset;
    date[layout.SUDDEN_PER_STEP] = this.model.suddenPerStep;
    date[layout.KICK] = kickRad2PerYear2;
    date[layout.MOST_NOISE] = this.mostNoiseRad2;
  }
}
