import { formatDate, InputError, type SitePoints, type TileLayout } from "@arcwatch/core";
import { decodeEpoch, type Fault } from "@arcwatch/events";
import { meanOfKnown } from "@arcwatch/tracking";
import { FORECAST_DATES, type SampledDate } from "./forecast.js";
import { joinEpochs, remedy, type SiteEpoch, tieTo } from "./remedies.js";
import type { Sample } from "./sample.js";
import { zerosOf } from "./zeros.js";

/** The acquisitions of a revision. */
export interface Sent {
  timesMs: readonly number[];
  faults: readonly Fault[];
  /** The tiles' payloads as the processor gave them; undefined if they are lost. */
  read(index: number): Promise<Uint8Array[] | undefined>;
}

export interface PastDate extends SampledDate {
  /** Site indexes of the points that were given as zero. */
  zeros: ReadonlySet<number>;
}

/** More zeros than this say nothing of which point is the reference, and are not worth their memory. */
const MOST_ZEROS_KEPT = 10_000;

/** The earlier acquisitions of one revision after their remedies. What it holds is only a cache of what can be read again. */
export class Past {
  readonly #dates = new Map<number, PastDate | undefined>();
  #reference: { timeMs: number; epoch: SiteEpoch } | undefined;

  constructor(
    private readonly tiles: readonly TileLayout[],
    private readonly site: SitePoints,
    private readonly sample: Sample,
  ) {}

  join(payloads: readonly Uint8Array[]): SiteEpoch {
    return joinEpochs(this.tiles, payloads.map(decodeEpoch));
  }

  sampled(timeMs: number, { codes, baselinesM }: SiteEpoch): SampledDate {
    const pointsRad = this.sample.pointsRad(codes);
    return { timeMs, bperpM: meanOfKnown(baselinesM), pointsRad, arcsRad: this.sample.arcsRad(pointsRad) };
  }

  keep(index: number, timeMs: number, given: SiteEpoch, remedied: SiteEpoch): void {
    const zeros = zerosOf(given.codes);
    this.#dates.set(index, {
      ...this.sampled(timeMs, remedied),
      zeros: new Set(zeros.length > MOST_ZEROS_KEPT ? [] : zeros),
    });
  }

  /** The last `count` before an index that have phases, in order of time. */
  async before(sent: Sent, end: number, count = FORECAST_DATES): Promise<PastDate[]> {
    const dates: PastDate[] = [];
    for (let index = end - 1; index >= 0 && dates.length < count; index--) {
      const timeMs = sent.timesMs[index];
      if (sent.faults.some((fault) => fault.timeMs === timeMs && fault.kind === "zero-file")) continue;
      if (!this.#dates.has(index)) {
        const given = await this.#given(sent, index);
        if (given) this.keep(index, timeMs, given, await this.remedied(sent, timeMs, given));
        else this.#dates.set(index, undefined);
      }
      const date = this.#dates.get(index);
      if (date) dates.unshift(date);
    }
    return dates;
  }

  /** Applies a date's own remedies, and ties it to the first reference date. Without any, it returns `given` itself. */
  async remedied(sent: Sent, timeMs: number, given: SiteEpoch): Promise<SiteEpoch> {
    const own = sent.faults.filter((fault) => fault.timeMs === timeMs);
    const epoch = own.reduce((each, fault) => remedy(each, fault, this.site), given);
    const change = sent.faults.findLast((fault) => fault.kind === "reference-date" && fault.timeMs <= timeMs);
    if (change?.referenceMs === undefined) return epoch;
    return tieTo(epoch, await this.#referenceAt(sent, change.referenceMs), change.movesBaselines);
  }

  async #given(sent: Sent, index: number): Promise<SiteEpoch | undefined> {
    const payloads = await sent.read(index);
    return payloads && this.join(payloads);
  }

  async #referenceAt(sent: Sent, timeMs: number): Promise<SiteEpoch> {
    if (this.#reference?.timeMs === timeMs) return this.#reference.epoch;
    const given = await this.#given(sent, sent.timesMs.indexOf(timeMs));
    if (!given) {
      throw new InputError(
        `the phases are against the date ${formatDate(timeMs)}, and neither the stored record nor the stack has its file; put that back`,
      );
    }
    // A seam's gaps would leave a whole side without its constant.
    const faults = sent.faults.filter((fault) => fault.timeMs !== timeMs || fault.kind !== "burst-offset");
    const epoch = await this.remedied({ ...sent, faults }, timeMs, given);
    this.#reference = { timeMs, epoch };
    return epoch;
  }
}
