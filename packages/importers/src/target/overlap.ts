import { MS_PER_DAY, TAU } from "@arcwatch/core";
import type { EpochFile } from "@arcwatch/formats";
import type { Epoch, Received } from "../received.js";
import type { ExistingStack } from "./existing.js";

/** Passes of one track are never this close, but two deliveries may time one pass differently. */
const SAME_PASS_MS = 60_000;

/** A date that the stack and the delivery share. `stack` has the publisher's cycles where `hasCycles`. */
export interface SharedEpoch {
  stack: Epoch;
  hasCycles: boolean;
  delivered: Epoch;
}

function isSamePass(a: number, b: number): boolean {
  const isWholeDay = a % MS_PER_DAY === 0 || b % MS_PER_DAY === 0;
  return Math.abs(a - b) < SAME_PASS_MS || (isWholeDay && Math.floor(a / MS_PER_DAY) === Math.floor(b / MS_PER_DAY));
}

/** Splits a delivery's dates into those that the stack has and those that it lacks. */
export class Overlap {
  readonly newDates: number[] = [];
  /** Newest first. */
  private readonly shared: { date: number; file: EpochFile }[] = [];

  constructor(
    private readonly existing: ExistingStack,
    private readonly received: Received,
  ) {
    const { timesMs } = received.delivery;
    const unclaimed = new Map(existing.epochs.map((file) => [file.timeMs, file]));
    const exact = timesMs.map((timeMs) => unclaimed.get(timeMs));
    for (const timeMs of timesMs) unclaimed.delete(timeMs);
    timesMs.forEach((timeMs, date) => {
      const file = exact[date] ?? [...unclaimed.values()].find((epoch) => isSamePass(epoch.timeMs, timeMs));
      if (file) {
        unclaimed.delete(file.timeMs);
        this.shared.push({ date, file });
      } else this.newDates.push(date);
    });
    this.shared.sort((a, b) => b.file.timeMs - a.file.timeMs);
  }

  get sharedCount(): number {
    return this.shared.length;
  }

  /** From the newest back. Each is valid until the next is taken. */
  async *sharedEpochs(): AsyncGenerator<SharedEpoch> {
    const { stack } = this.existing;
    for (const { date, file } of this.shared) {
      const { acquisition, publishedCycles } = await stack.readEpoch(file);
      const { phaseRad, bperpM } = acquisition;
      for (let i = 0; i < phaseRad.length; i++) {
        phaseRad[i] += TAU * (publishedCycles?.[i] || 0);
      }
      yield { stack: { phaseRad, bperpM }, hasCycles: !!publishedCycles, delivered: this.received.readEpoch(date) };
    }
  }
}
