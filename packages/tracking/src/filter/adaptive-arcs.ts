import {
  type ArcEstimates,
  blobCodec,
  radPerMm,
  type StackSettings,
  type TileEpoch,
  type TileLayout,
  wrap,
} from "@arcwatch/core";
import { z } from "zod";
import { type ArcModel, unknownEstimates } from "../arc-model.js";
import { ARC_AT_BOUND, ARC_RESTARTED, type ArcReading, costCode, strengthCode } from "../arc-report.js";
import { arcPhaseRad } from "../phase.js";
import { hasGeometry, staticRegressors } from "../regressors.js";
import { StartSearch } from "../search/start-search.js";
import { designWindow, isRetryDue, START_TERMS, SURE_POSTERIOR } from "../search/window-design.js";
import { DateNoise } from "./date-noise.js";
import { BATCH, LANES, TRACKER_BYTES, TRACKER_FLOATS } from "./hypotheses.js";
import { type MotionModel, motionModel } from "./motion-models.js";
import {
  advanceSchedule,
  type Schedule,
  scheduleAfterSearch,
  scheduleSchema,
  yearsUntil,
} from "./shared-covariance.js";
import { batch, Tracker } from "./tracker.js";

const MOST_NOISE_RAD2 = 2;
/** The atmosphere grows with length, so each doubling of length has its own noise per date. */
const LENGTH_CLASSES = 8;
const SHORTEST_CLASS_M = 50;

const codec = blobCodec(
  "AWAA",
  1,
  z.object({ schedule: scheduleSchema.nullable(), stepYears: z.number(), hasBaselines: z.boolean() }),
  {
    floats: "f32",
    bytes: "u8",
  },
);

/** Arcs under competing hypotheses of steady, changing and stepping motion. */
export class AdaptiveArcs implements ArcModel {
  private readonly arcs: number;
  private readonly model: MotionModel;
  private readonly tracker: Tracker;
  private readonly lengthClass: Uint8Array;
  private readonly restarted: Uint8Array;
  /** Arcs at each of the tile's points. */
  private readonly degrees: Uint16Array;
  private schedule: Schedule | null;
  private stepYears: number;
  private hasBaselines: boolean;

  constructor(
    private readonly settings: StackSettings,
    private readonly tile: TileLayout,
    saved?: Uint8Array,
  ) {
    this.arcs = tile.arcFrom.length;
    const state = saved && codec.decode(saved);
    this.schedule = state?.meta.schedule ?? null;
    this.stepYears = state?.meta.stepYears ?? 0;
    this.hasBaselines = state?.meta.hasBaselines ?? false;
    this.model = motionModel(settings);
    this.tracker = new Tracker(
      state?.arrays.floats.slice() ?? new Float32Array(this.arcs * TRACKER_FLOATS),
      state?.arrays.bytes.slice() ?? new Uint8Array(this.arcs * TRACKER_BYTES),
      this.model,
      MOST_NOISE_RAD2,
    );
    this.tracker.setDate(this.stepYears, new Float64Array(4));
    this.lengthClass = Uint8Array.from(tile.arcLengthM, (lengthM) =>
      Math.min(LENGTH_CLASSES - 1, 32 - Math.clz32(lengthM / SHORTEST_CLASS_M)),
    );
    this.restarted = new Uint8Array(this.arcs);
    this.degrees = new Uint16Array(tile.ids.length + tile.haloPoints.length);
    for (let arc = 0; arc < this.arcs; arc++) {
      this.degrees[tile.arcFrom[arc]]++;
      this.degrees[tile.arcTo[arc]]++;
    }
  }

  start(window: readonly TileEpoch[]): ArcReading[] {
    const { schedule, design } = scheduleAfterSearch(this.settings, window);
    this.schedule = schedule;
    this.tracker.floats.fill(0);
    this.tracker.bytes.fill(0);
    this.restarted.fill(0);
    const search = new StartSearch(design);
    for (let arc = 0; arc < this.arcs; arc++) {
      if (this.solve(search, window, arc)) this.tracker.start(arc, search, search.terms, design.rows[1]);
    }
    return window.map((epoch) => this.track(schedule, epoch));
  }

  async update(window: readonly TileEpoch[]): Promise<ArcReading> {
    if (!this.schedule) throw new Error("the arcs have not been started");
    const reading = this.track(this.schedule, window[window.length - 1]);
    this.retry(this.schedule, window, reading);
    return reading;
  }

  private solve(search: StartSearch, window: readonly TileEpoch[], arc: number): boolean {
    const { arcFrom, arcTo } = this.tile;
    for (let t = 0; t < window.length; t++)
      search.phasesRad[t] = arcPhaseRad(window[t].phase, arcFrom[arc], arcTo[arc]);
    return search.solve();
  }

  private measureNoise(epoch: TileEpoch): DateNoise {
    const { tracker, lengthClass } = this;
    const { arcFrom, arcTo } = this.tile;
    const noise = new DateNoise(LENGTH_CLASSES);
    for (let arc = 0; arc < arcFrom.length; arc++) {
      const phaseRad = arcPhaseRad(epoch.phase, arcFrom[arc], arcTo[arc]);
      if (Number.isNaN(phaseRad) || tracker.lost(arc) > 0.5) continue;
      noise.add(lengthClass[arc], wrap(phaseRad - tracker.predictRad(arc)), tracker.scatterRad2(arc));
    }
    return noise;
  }

  /** The sum of the arcs' unrest at each point. */
  private sumUnrest(): Float64Array {
    const { arcFrom, arcTo } = this.tile;
    const sums = new Float64Array(this.degrees.length);
    for (let arc = 0; arc < arcFrom.length; arc++) {
      const unrest = this.tracker.unrest(arc);
      sums[arcFrom[arc]] += unrest;
      sums[arcTo[arc]] += unrest;
    }
    return sums;
  }

  private track(schedule: Schedule, epoch: TileEpoch): ArcReading {
    const { tracker, settings } = this;
    this.hasBaselines ||= !Number.isNaN(epoch.bperpM);
    this.stepYears = yearsUntil(schedule, epoch);
    tracker.setDate(this.stepYears, staticRegressors(settings, schedule.centre, epoch));
    const extraRad2 = this.measureNoise(epoch).extraRad2();
    const gains = advanceSchedule(settings, schedule, epoch, this.model.steady, extraRad2[LENGTH_CLASSES]);
    const unrestSums = this.sumUnrest();
    const reading = { cycles: new Int16Array(this.arcs), costs: new Uint8Array(this.arcs) };
    for (let first = 0; first < this.arcs; first += BATCH) {
      const count = Math.min(BATCH, this.arcs - first);
      this.fillBatch(first, count, epoch.phase, extraRad2, unrestSums);
      tracker.update(first, count, gains);
      this.readBatch(first, count, reading);
    }
    return reading;
  }

  private fillBatch(
    first: number,
    count: number,
    phase: Uint16Array,
    extraRad2: Float64Array,
    unrestSums: Float64Array,
  ): void {
    const { tracker, degrees, lengthClass } = this;
    const { arcFrom, arcTo } = this.tile;
    for (let k = 0, arc = first; k < count; k++, arc++) {
      const from = arcFrom[arc];
      const to = arcTo[arc];
      const ofOthers = unrestSums[from] + unrestSums[to] - 2 * tracker.unrest(arc);
      batch.phaseRad[k] = arcPhaseRad(phase, from, to);
      batch.extraRad2[k] = extraRad2[lengthClass[arc]];
      batch.unrest[k] = ofOthers > 0 ? ofOthers / Math.max(1, degrees[from] + degrees[to] - 2) : 0;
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

  /** Gives arcs that are incoherent, or were never seen enough, a new search on the window. */
  private retry(schedule: Schedule, window: readonly TileEpoch[], reading: ArcReading): void {
    const { tracker } = this;
    const { index } = window[window.length - 1];
    let search: StartSearch | undefined;
    this.restarted.fill(0);
    for (let arc = 0; arc < this.arcs; arc++) {
      const started = tracker.isStarted(arc);
      if (started && !(isRetryDue(index, arc) && tracker.lost(arc) > 0.5)) continue;
      search ??= new StartSearch(designWindow(this.settings, schedule.centre, window));
      if (!this.solve(search, window, arc) || (started && search.posterior < SURE_POSTERIOR)) continue;
      tracker.start(arc, search, search.terms, search.design.rows[(window.length - 1) * START_TERMS + 1]);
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
      if (this.hasBaselines && hasGeometry(settings)) estimates.heightM[arc] = tracker.staticTerm(arc, 0);
      estimates.posterior[arc] = tracker.posterior(arc);
      estimates.atBound[arc] = Number(tracker.isAtBound(arc));
    }
    return estimates;
  }

  save(): Uint8Array {
    const { schedule, stepYears, hasBaselines, tracker } = this;
    return codec.encode({ schedule, stepYears, hasBaselines }, { floats: tracker.floats, bytes: tracker.bytes });
  }
}
