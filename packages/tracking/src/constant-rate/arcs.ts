import { ProblemError } from "@arcwatch/ambiguity";
import { type Bounds, nearest, readBounds } from "@arcwatch/ambiguity/streaming";
import {
  type ArcEstimates,
  blobCodec,
  InputError,
  radPerMm,
  type StackSettings,
  TAU,
  type TileEpoch,
  type TileLayout,
} from "@arcwatch/core";
import { z } from "zod";
import { type ArcModel, unknownEstimates } from "../arc-model.js";
import { ARC_AT_BOUND, ARC_RESTARTED, type ArcReading, costCode, strengthCode } from "../arc-report.js";
import type { Parameters } from "../parameters/index.js";
import { arcPhaseRad } from "../phase.js";
import { centreOf, centreSchema, hasGeometry } from "../regressors.js";
import { designOf } from "../search/design.js";
import { expectedNoise } from "../search/solve-record.js";
import { Anchoring, type DateScales, dateScales, slopeOf } from "./anchor.js";
import { ARC_NUMBERS, ConstantRateArc } from "./arc.js";

/** What a tile's arcs share from their start on. */
const frameSchema = z.object({
  centre: centreSchema,
  rateLimitMmPerYear: z.number().positive(),
  hasHeights: z.boolean(),
});
type Frame = z.infer<typeof frameSchema>;

// An arc that has not started has NaN for its numbers.
const codec = blobCodec("AWCR", 1, z.object({ frame: frameSchema.nullable() }), {
  numbers: "f64",
  shortlistEnds: "u32",
  shortlists: "u8",
});

const boundsOf = ({ rateLimitMmPerYear: limit }: Frame): Bounds => readBounds({ interval: [-limit, limit] });

/** The paper's model: each arc has one rate for its whole record, streamed through the incremental solver. */
export class ConstantRateArcs implements ArcModel {
  private frame: Frame | null = null;
  private arcs: (ConstantRateArc | undefined)[];
  private readonly restarted: Uint8Array;

  constructor(
    private readonly settings: StackSettings,
    private readonly tile: TileLayout,
    private readonly parameters: Parameters,
    saved?: Uint8Array,
  ) {
    this.arcs = Array.from(tile.arcFrom, () => undefined);
    this.restarted = new Uint8Array(this.arcs.length);
    if (saved) this.restore(saved);
  }

  start(window: readonly TileEpoch[]): ArcReading[] {
    const { settings } = this;
    const centre = centreOf(window);
    const { limit, spread } = designOf(settings, this.parameters, centre, window);
    // A given interval is taken as it is, since the way through radians would round its bound.
    const given = settings.rateIntervalMmPerYear?.map(Math.abs);
    const rateLimitMmPerYear = given ? Math.max(...given) : limit[1] / radPerMm(settings);
    const frame = { centre, rateLimitMmPerYear, hasHeights: spread[2] > 0 && hasGeometry(settings) };
    this.frame = frame;
    this.arcs.fill(undefined);
    this.restarted.fill(0);
    this.sweep(frame, this.anchorWaiting(frame, window), window);
    return window.map((epoch) => this.read(frame, epoch));
  }

  async update(window: readonly TileEpoch[], history: () => Promise<TileEpoch[]>): Promise<ArcReading> {
    const { frame, arcs } = this;
    if (!frame) throw new Error("the arcs have not been started");
    const epoch = window[window.length - 1];
    const date = dateScales(this.settings, frame.centre, epoch);
    const formerRates = arcs.map((arc) => arc?.rateMmPerYear ?? Number.NaN);
    const unsure: number[] = [];
    arcs.forEach((arc, index) => {
      const phaseRad = this.phaseRad(epoch, index);
      if (arc && !Number.isNaN(phaseRad) && !arc.add(date, phaseRad)) unsure.push(index);
    });
    const due = unsure.concat(this.anchorWaiting(frame, window));
    if (due.length > 0) this.sweep(frame, due, window[0].index === 0 ? window : [...(await history()), epoch]);
    const reading = this.read(frame, epoch);
    arcs.forEach((arc, index) => {
      // A new optimum half a cycle from the old one has other integers for dates that are already reported.
      const continues = !arc || Math.abs((arc.rateMmPerYear - formerRates[index]) * slopeOf(arc.anchor, date)) < 0.5;
      this.restarted[index] = continues ? 0 : ARC_RESTARTED;
      if (!continues) reading.costs[index] = 0;
    });
    return reading;
  }

  standing(): { strengths: Uint8Array; flags: Uint8Array } {
    return {
      strengths: Uint8Array.from(this.arcs, (arc) => strengthCode(arc?.posterior() ?? 0)),
      flags: this.restarted.map((flags, index) => flags | (this.arcs[index]?.isAtBound() ? ARC_AT_BOUND : 0)),
    };
  }

  estimates(): ArcEstimates {
    const estimates = unknownEstimates(this.arcs.length);
    this.arcs.forEach((arc, index) => {
      if (!arc) return;
      estimates.rateMmPerYear[index] = arc.rateMmPerYear;
      estimates.rateSigmaMmPerYear[index] = arc.rateSigmaMmPerYear();
      if (this.frame?.hasHeights) estimates.heightM[index] = arc.anchor.heightM;
      estimates.posterior[index] = arc.posterior();
      estimates.atBound[index] = Number(arc.isAtBound());
    });
    return estimates;
  }

  save(): Uint8Array {
    const numbers = new Float64Array(this.arcs.length * ARC_NUMBERS).fill(Number.NaN);
    const shortlists: Uint8Array[] = [];
    let end = 0;
    const shortlistEnds = Uint32Array.from(this.arcs, (arc, index) => {
      const saved = arc?.save();
      if (!saved) return end;
      numbers.set(saved.numbers, index * ARC_NUMBERS);
      shortlists.push(saved.shortlist);
      end += saved.shortlist.length;
      return end;
    });
    return codec.encode({ frame: this.frame }, { numbers, shortlistEnds, shortlists: Buffer.concat(shortlists) });
  }

  private restore(saved: Uint8Array): void {
    const { meta, arrays } = codec.decode(saved);
    this.frame = meta.frame;
    if (!this.frame) return;
    const bounds = boundsOf(this.frame);
    this.arcs = Array.from(arrays.shortlistEnds, (end, index) => {
      const numbers = arrays.numbers.subarray(index * ARC_NUMBERS, (index + 1) * ARC_NUMBERS);
      const shortlist = arrays.shortlists.subarray(arrays.shortlistEnds[index - 1] ?? 0, end);
      return Number.isNaN(numbers[0]) ? undefined : ConstantRateArc.restore(bounds, numbers, shortlist);
    });
  }

  private phaseRad(epoch: TileEpoch, index: number): number {
    return arcPhaseRad(epoch.phase, this.tile.arcFrom[index], this.tile.arcTo[index]);
  }

  /** Anchors the arcs that have no anchor yet and enough phases in the window, and returns their indexes. */
  private anchorWaiting(frame: Frame, window: readonly TileEpoch[]): number[] {
    const waiting = [...this.arcs.keys()].filter((index) => !this.arcs[index]);
    if (waiting.length === 0) return waiting;
    const bounds = boundsOf(frame);
    const anchoring = new Anchoring(this.settings, this.parameters, frame.centre, window, bounds);
    return waiting.filter((index) => {
      const { amplitudeDispersion, arcFrom, arcTo } = this.tile;
      const noise = expectedNoise(
        this.parameters,
        amplitudeDispersion[arcFrom[index]],
        amplitudeDispersion[arcTo[index]],
      );
      const anchor = withinLimits(() =>
        anchoring.anchor(
          window.map((epoch) => this.phaseRad(epoch, index)),
          noise,
        ),
      );
      this.arcs[index] = anchor && new ConstantRateArc(anchor, bounds);
      return anchor !== undefined;
    });
  }

  private sweep(frame: Frame, due: readonly number[], record: readonly TileEpoch[]): void {
    const dates: DateScales[] = record.map((epoch) => dateScales(this.settings, frame.centre, epoch));
    for (const index of due) {
      const phasesRad = record.map((epoch) => this.phaseRad(epoch, index));
      withinLimits(() => this.arcs[index]?.sweep(dates, phasesRad));
    }
  }

  private read(frame: Frame, epoch: TileEpoch): ArcReading {
    const date = dateScales(this.settings, frame.centre, epoch);
    const cycles = new Int16Array(this.arcs.length);
    const costs = new Uint8Array(this.arcs.length);
    this.arcs.forEach((arc, index) => {
      const phaseRad = this.phaseRad(epoch, index);
      if (!arc || Number.isNaN(phaseRad)) return;
      const residual = arc.residualCycles(date, phaseRad);
      cycles[index] = -nearest(residual);
      costs[index] = costCode(TAU * (residual - nearest(residual)), (TAU * arc.sigmaCycles) ** 2, arc.posterior());
    });
    return { cycles, costs };
  }
}

function withinLimits<Result>(solve: () => Result): Result {
  try {
    return solve();
  } catch (error) {
    throw error instanceof ProblemError ? new InputError(`rate_interval_mm_yr is too wide: ${error.message}`) : error;
  }
}
