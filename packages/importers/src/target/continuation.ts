import { InputError } from "@arcwatch/core";
import type { Job } from "../job.js";
import type { Epoch, Received } from "../received.js";
import type { ExistingStack } from "./existing.js";
import { matchPoints } from "./match.js";
import { Overlap } from "./overlap.js";
import { type Tie, tiePoints } from "./tie.js";

export interface Joint {
  sharedDates: number;
  matchedBy: "id" | "place";
  /** Of the stack's points, those that the new dates continue. */
  continuedPoints: number;
  stackPoints: number;
  /** Of the delivery's points, those that the stack does not hold. */
  foreignPoints: number;
  coherence: number;
}

/** The epochs to write, over the stack's points. */
export interface EpochPlan {
  ids: readonly string[];
  dates: number[];
  withCycles: boolean;
  read(date: number): Epoch;
  /** Absent for a new stack, and where no date is new. */
  joint?: Joint;
}

/** A stack without dates, or one that the user vouches for, needs no offsets. */
function plainTie(count: number): Tie {
  return {
    offsetRad: new Float32Array(count),
    offsetM: new Float32Array(count),
    hasCycles: true,
    coherence: Number.NaN,
  };
}

/** A table that was cut between two lines shows only in that the stack's last points are missing. */
function checkWhole(file: string, sourceOf: Int32Array): void {
  const missing = sourceOf.length - 1 - sourceOf.findLastIndex((source) => source >= 0);
  if (missing < Math.max(2, 0.05 * sourceOf.length)) return;
  throw new InputError(
    `${file} lacks the stack's last ${missing} points, as a file cut short does; if it is whole, import it without --watch`,
  );
}

/** A delivery's new dates, shifted so that each point's series goes on where the stack's ends. */
export async function planContinuation(job: Job, existing: ExistingStack, received: Received): Promise<EpochPlan> {
  const { ids } = existing.stack.points;
  const overlap = new Overlap(existing, received);
  const epoch: Epoch = { phaseRad: new Float32Array(ids.length) };
  if (overlap.newDates.length === 0) return { ids, dates: [], withCycles: false, read: () => epoch };
  const { needsNoTie } = received.delivery;
  if (overlap.sharedCount === 0 && existing.epochs.length > 0 && !job.options.sameReference && !needsNoTie) {
    throw new InputError(
      `${job.file} shares no date with the stack, so their reference dates cannot be tied; import a delivery that overlaps, or give --same-reference if it has the reference date of the stack's first delivery`,
    );
  }
  const { by, sourceOf } = await matchPoints(existing, received, overlap);
  if (job.isWatched && received.delivery.clues) checkWhole(job.file, sourceOf);
  const tie =
    overlap.sharedCount > 0 && !needsNoTie
      ? await tiePoints(job.file, overlap, sourceOf, () => job.advance(1))
      : plainTie(ids.length);
  let [matched, continuedPoints] = [0, 0];
  for (let point = 0; point < ids.length; point++) {
    if (sourceOf[point] >= 0) matched++;
    if (sourceOf[point] >= 0 && !Number.isNaN(tie.offsetRad[point])) continuedPoints++;
  }
  if (continuedPoints === 0) throw new InputError(`${job.file} has no point that can be tied to one of the stack's`);
  job.warnings.add("points left out for having no value on a shared date", undefined, matched - continuedPoints);
  if (received.delivery.baselines && !tie.offsetM) {
    job.warnings.note("its baselines were left out, as the stack has none");
  }
  if (tie.offsetM && received.delivery.baselines) epoch.bperpM = new Float32Array(ids.length);
  return {
    ids,
    dates: overlap.newDates,
    withCycles: received.isPublished && tie.hasCycles,
    read(date) {
      const { phaseRad, bperpM } = received.readEpoch(date);
      for (let point = 0; point < ids.length; point++) {
        const source = sourceOf[point];
        epoch.phaseRad[point] = source < 0 ? Number.NaN : phaseRad[source] + tie.offsetRad[point];
        if (source >= 0 && epoch.bperpM && bperpM && tie.offsetM)
          epoch.bperpM[point] = bperpM[source] + tie.offsetM[point];
      }
      return epoch;
    },
    joint: {
      sharedDates: needsNoTie ? 0 : overlap.sharedCount,
      matchedBy: by,
      continuedPoints,
      stackPoints: ids.length,
      foreignPoints: received.leftOut.notInStack + received.points.ids.length - matched,
      coherence: tie.coherence,
    },
  };
}
