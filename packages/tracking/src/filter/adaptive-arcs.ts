import { TERMS } from "@arcwatch/ambiguity/streaming";
import {
  type ArcEstimates,
  blobCodec,
  cosine,
  radPerMm,
  type StackSettings,
  type TileEpoch,
  type TileLayout,
} from "@arcwatch/core";
import { z } from "zod";
import { type ArcModel, unknownEstimates } from "../arc-model.js";
import { ARC_AT_BOUND, ARC_RESTARTED, type ArcReading, costCode, strengthCode } from "../arc-report.js";
import type { Parameters } from "../parameters/index.js";
import { arcPhaseRad } from "../phase.js";
import { centreOf, hasGeometry, staticRegressors } from "../regressors.js";
import { type Design, designOf, WINDOW_DATES } from "../search/design.js";
import { chanceCoherent, expectedNoise, logEvidenceFor, type Solution, solveRecord } from "../search/solve-record.js";
import { DateNoise, type DateQuality, dateNoiseRad2 } from "./date-noise.js";
import { BATCH, LANES, TRACKER_BYTES, TRACKER_FLOATS } from "./hypotheses.js";
import { type MotionModel, motionModel } from "./motion-model.js";
import { advanceShared, type SharedCovariance, sharedCovarianceSchema, startCovariance } from "./shared-covariance.js";
import { batch, Tracker } from "./tracker.js";

/** The atmosphere grows with length, so each doubling of length has its own noise per date. */
const LENGTH_CLASSES = 8;

const metaSchema = z.object({
  shared: sharedCovarianceSchema.nullable(),
  /** Of the window's acquisitions. */
  timesMs: z.array(z.number()),
  /** Acquisitions in a row that held none. */
  uselessDates: z.int(),
  hasBaselines: z.boolean(),
});
const codec = blobCodec("AWAA", 2, metaSchema, { floats: "f32", bytes: "u8" });

/** Arcs under competing hypotheses of steady, changing and stepping motion. */
export class AdaptiveArcs implements ArcModel {
  private readonly arcs: number;
  private readonly model: MotionModel;
  private readonly tracker: Tracker;
  private readonly lengthClass: Uint8Array;
  private readonly restarted: Uint8Array;
  /** Arcs at each of the tile's points. */
  private readonly degrees: Uint16Array;
  private readonly meta: z.infer<typeof metaSchema>;

  constructor(
    private readonly settings: StackSettings,
    private readonly tile: TileLayout,
    private readonly parameters: Parameters,
    saved?: Uint8Array,
  ) {
    this.arcs = tile.arcFrom.length;
    const state = saved && codec.decode(saved);
    this.meta = state?.meta ?? { shared: null, timesMs: [], uselessDates: 0, hasBaselines: false };
    this.model = motionModel(settings, parameters);
    this.tracker = new Tracker(
      state?.arrays.floats.slice() ?? new Float32Array(this.arcs * TRACKER_FLOATS),
      state?.arrays.bytes.slice() ?? new Uint8Array(this.arcs * TRACKER_BYTES),
      parameters,
      this.model,
      "arc",
    );
    this.tracker.setDate(this.meta.timesMs);
    this.lengthClass = Uint8Array.from(tile.arcLengthM, (lengthM) =>
      Math.min(LENGTH_CLASSES - 1, 32 - Math.clz32(lengthM / parameters.shortestClassM)),
    );
    this.restarted = new Uint8Array(this.arcs);
    this.degrees = new Uint16Array(tile.ids.length + tile.haloPoints.length);
    for (let arc = 0; arc < this.arcs; arc++) {
      this.degrees[tile.arcFrom[arc]]++;
      this.degrees[tile.arcTo[arc]]++;
    }
  }

  start(window: readonly TileEpoch[]): ArcReading[] {
    const { tracker, parameters } = this;
    const centre = centreOf(window);
    const design = designOf(this.settings, parameters, centre, window);
    const shared = startCovariance(design, centre, window[0].timeMs, this.model.seasonalSigmaMm);
    Object.assign(this.meta, { shared, timesMs: [], uselessDates: 0 });
    tracker.floats.fill(0);
    tracker.bytes.fill(0);
    this.restarted.fill(0);
    const lost = new Float32Array(this.arcs);
    const phasesRad = new Float64Array(window.length);
    for (let arc = 0; arc < this.arcs; arc++) {
      const solution = this.solve(design, window, arc, phasesRad);
      if (!solution) continue;
      lost[arc] = 1 - chanceCoherent(solution.logEvidence, parameters.coherentOdds);
      tracker.start(arc, solution, design.rows[1], lost[arc], solution.slipDoubt);
    }
    const readings = window.map((epoch) => this.track(shared, epoch));
    // The filters were fitted to these very dates, which are no new evidence of coherence.
    for (let arc = 0; arc < this.arcs; arc++) tracker.raiseLost(arc, lost[arc]);
    return readings;
  }

  async update(window: readonly TileEpoch[]): Promise<ArcReading> {
    const { shared } = this.meta;
    if (!shared) throw new Error("the arcs have not been started");
    const reading = this.track(shared, window[window.length - 1]);
    this.retry(shared, window, reading);
    return reading;
  }

  private solve(
    design: Design,
    window: readonly TileEpoch[],
    arc: number,
    phasesRad: Float64Array,
    neededLogEvidence?: number,
  ): Solution | undefined {
    const { arcFrom, arcTo, amplitudeDispersion } = this.tile;
    for (let t = 0; t < window.length; t++) phasesRad[t] = arcPhaseRad(window[t].phase, arcFrom[arc], arcTo[arc]);
    const noise = expectedNoise(this.parameters, amplitudeDispersion[arcFrom[arc]], amplitudeDispersion[arcTo[arc]]);
    return solveRecord(design, phasesRad, noise, neededLogEvidence);
  }

  private measureNoise(epoch: TileEpoch): DateNoise {
    const { tracker, lengthClass } = this;
    const { arcFrom, arcTo } = this.tile;
    const noise = new DateNoise(LENGTH_CLASSES, this.parameters);
    for (let arc = 0; arc < arcFrom.length; arc++) {
      const phaseRad = arcPhaseRad(epoch.phase, arcFrom[arc], arcTo[arc]);
      if (Number.isNaN(phaseRad) || tracker.lost(arc) > 0.5) continue;
      noise.add(lengthClass[arc], cosine(phaseRad - tracker.predictRad(arc)), tracker.scatterRad2(arc));
    }
    return noise;
  }

  /** The sum of the arcs' `changing` at each point. */
  private sumChanging(): Float64Array {
    const { arcFrom, arcTo } = this.tile;
    const sums = new Float64Array(this.degrees.length);
    for (let arc = 0; arc < arcFrom.length; arc++) {
      const changing = this.tracker.changing(arc);
      sums[arcFrom[arc]] += changing;
      sums[arcTo[arc]] += changing;
    }
    return sums;
  }

  private track(shared: SharedCovariance, epoch: TileEpoch): ArcReading {
    const { tracker, meta, parameters } = this;
    meta.hasBaselines ||= !Number.isNaN(epoch.bperpM);
    meta.timesMs = [...meta.timesMs, epoch.timeMs].slice(-WINDOW_DATES);
    const regressors = staticRegressors(this.settings, shared.centre, epoch);
    tracker.setDate(meta.timesMs);
    tracker.setRegressors(regressors);
    const qualities = this.measureNoise(epoch).qualities();
    const { signal } = qualities[LENGTH_CLASSES];
    meta.uselessDates = signal < parameters.uselessSignal ? meta.uselessDates + 1 : 0;
    const gains = advanceShared(
      shared,
      epoch.timeMs,
      regressors,
      this.model.steady,
      dateNoiseRad2(qualities[LENGTH_CLASSES], parameters),
    );
    const changingSums = this.sumChanging();
    const reading = { cycles: new Int16Array(this.arcs), costs: new Uint8Array(this.arcs) };
    for (let first = 0; first < this.arcs; first += BATCH) {
      const count = Math.min(BATCH, this.arcs - first);
      this.fillBatch(first, count, epoch.phase, qualities, changingSums);
      tracker.update(first, count, gains);
      this.readBatch(first, count, reading);
    }
    return reading;
  }

  private fillBatch(
    first: number,
    count: number,
    phase: Uint16Array,
    qualities: readonly DateQuality[],
    changingSums: Float64Array,
  ): void {
    const { tracker, degrees, lengthClass } = this;
    const { arcFrom, arcTo } = this.tile;
    for (let k = 0, arc = first; k < count; k++, arc++) {
      const from = arcFrom[arc];
      const to = arcTo[arc];
      const ofOthers = changingSums[from] + changingSums[to] - 2 * tracker.changing(arc);
      const { extraRad2, outlierShare } = qualities[lengthClass[arc]];
      batch.phaseRad[k] = this.meta.uselessDates > 0 ? Number.NaN : arcPhaseRad(phase, from, to);
      batch.extraRad2[k] = extraRad2;
      batch.outlierShare[k] = this.meta.uselessDates > 0 ? 0 : outlierShare;
      batch.changing[k] = ofOthers > 0 ? ofOthers / Math.max(1, degrees[from] + degrees[to] - 2) : 0;
    }
  }

  private readBatch(first: number, count: number, { cycles, costs }: ArcReading): void {
    const { tracker } = this;
    for (let k = 0, arc = first; k < count; k++, arc++) {
      if (Number.isNaN(batch.phaseRad[k]) || !tracker.isStarted(arc)) continue;
      cycles[arc] = batch.cycles[LANES * k + tracker.best(arc)];
      costs[arc] = costCode(batch.innovationRad[k], batch.varianceRad2[k], 1 - tracker.lost(arc));
    }
  }

  /** Solves the window again for arcs that were never seen enough, and by turns for those that are incoherent. */
  private retry(shared: SharedCovariance, window: readonly TileEpoch[], reading: ArcReading): void {
    const { tracker, parameters } = this;
    const { index } = window[window.length - 1];
    // Dates that seem useless for long may only have stopped fitting the filters.
    const isAllLost = this.meta.uselessDates >= parameters.retryDates;
    const phasesRad = new Float64Array(window.length);
    const toRestart = logEvidenceFor(parameters.restartChance, parameters.returnOdds);
    let design: Design | undefined;
    this.restarted.fill(0);
    for (let arc = 0; arc < this.arcs; arc++) {
      const isStarted = tracker.isStarted(arc);
      if (isStarted && !((index + arc) % parameters.retryDates === 0 && (isAllLost || tracker.lost(arc) > 0.5)))
        continue;
      design ??= designOf(this.settings, parameters, shared.centre, window);
      const solution = this.solve(design, window, arc, phasesRad, isStarted ? toRestart : undefined);
      if (!solution) continue;
      const chance = chanceCoherent(solution.logEvidence, isStarted ? parameters.returnOdds : parameters.coherentOdds);
      if (isStarted && chance < parameters.restartChance) continue;
      const years = design.rows[(window.length - 1) * TERMS + 1];
      const [offsetRad, rate] = solution.terms;
      const wasCoherent = tracker.wasCoherent(arc);
      const doubt = wasCoherent
        ? Math.max(tracker.doubt(arc), tracker.returnDoubt(arc, offsetRad + rate * years, rate))
        : 0;
      tracker.start(arc, solution, years, 1 - chance, Math.max(doubt, solution.slipDoubt));
      this.restarted[arc] = ARC_RESTARTED;
      reading.costs[arc] = 0;
    }
  }

  standing(): { strengths: Uint8Array; flags: Uint8Array } {
    const { tracker } = this;
    const strengths = new Uint8Array(this.arcs);
    const flags = this.restarted.slice();
    for (let arc = 0; arc < this.arcs; arc++) {
      strengths[arc] = strengthCode(tracker.posterior(arc));
      if (tracker.isAtBound(arc)) flags[arc] |= ARC_AT_BOUND;
    }
    return { strengths, flags };
  }

  estimates(): ArcEstimates {
    const { tracker, settings } = this;
    const estimates = unknownEstimates(this.arcs);
    const scale = radPerMm(settings);
    for (let arc = 0; arc < this.arcs; arc++) {
      if (!tracker.isStarted(arc)) continue;
      estimates.rateMmPerYear[arc] = tracker.rateRadPerYear(arc) / scale;
      estimates.rateSigmaMmPerYear[arc] = Math.sqrt(tracker.rateVarianceRad2PerYear2(arc)) / scale;
      if (this.meta.hasBaselines && hasGeometry(settings)) estimates.heightM[arc] = tracker.staticTerm(arc, 0);
      estimates.posterior[arc] = tracker.posterior(arc);
      estimates.atBound[arc] = Number(tracker.isAtBound(arc));
    }
    return estimates;
  }

  save(): Uint8Array {
    return codec.encode(this.meta, { floats: this.tracker.floats, bytes: this.tracker.bytes });
  }
}
