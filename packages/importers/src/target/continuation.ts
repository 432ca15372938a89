import { InputError, median } from "@arcwatch/core";
import { LIMITS } from "@arcwatch/formats/toolkit";
import type { Job } from "../job.js";
import { elevationsFrom } from "../raster/dem.js";
import type { Epoch, Received } from "../received.js";
import type { ExistingStack } from "./existing.js";
import { type Matching, matchPoints } from "./match.js";
import { findNewPoints, rowsOf, withValues } from "./new-points.js";
import { Overlap } from "./overlap.js";
import { extendPoints, POINTS_FILE } from "./points-table.js";
import { type Tie, tiePoints } from "./tie.js";

export interface Joint {
  sharedDates: number;
  matchedBy: "id" | "place";
  /** Of the stack's points, those that the new dates continue. */
  continuedPoints: number;
  stackPoints: number;
  /** Of the delivery's points, those that join the stack, and those that neither do nor are in it. */
  addedPoints: number;
  foreignPoints: number;
  coherence: number;
}

/** The epochs to write, over the stack's points and those that join them. */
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

/** Stages `points.csv` with the delivery's new points, and returns their ids and their indices in the delivery. */
async function addPoints(
  job: Job,
  existing: ExistingStack,
  received: Received,
  matching: Matching,
  newDates: number[],
): Promise<{ ids: readonly string[]; sources: number[] }> {
  const sources = findNewPoints(existing, received, matching, newDates);
  if (sources.length === 0) return { ids: [], sources };
  if (matching.sourceOf.length + sources.length > LIMITS.points) {
    throw new InputError(
      `${job.file} would bring the stack to more than ${LIMITS.points} points, which is the limit; give --no-new-points`,
    );
  }
  const rows = rowsOf(
    existing,
    received,
    sources,
    Math.min(...newDates.map((date) => received.delivery.timesMs[date])),
  );
  if (job.options.dem) rows.elevationM = await elevationsFrom(job.options.dem, rows, job.warnings);
  if (extendPoints(existing.stack.dir, job.scratchDir, rows)) return { ids: rows.ids, sources };
  job.warnings.note(
    `its ${sources.length} new points were left out; to take them, save ${POINTS_FILE} as UTF-8 with commas, under a first line with id, lon and lat`,
  );
  return { ids: [], sources: [] };
}

/** A point that has had no phase yet begins as it is delivered, since there is nothing to tie it to. */
async function beginUntied(
  existing: ExistingStack,
  received: Received,
  overlap: Overlap,
  sourceOf: Int32Array,
  tie: Tie,
): Promise<void> {
  const untied: number[] = [];
  sourceOf.forEach((source, point) => {
    if (source >= 0 && Number.isNaN(tie.offsetRad[point])) untied.push(point);
  });
  const delivered = withValues(
    received,
    overlap.newDates,
    untied.map((point) => sourceOf[point]),
  );
  for (const point of await existing.withoutPhase(untied.filter((point) => delivered.has(sourceOf[point])))) {
    tie.offsetRad[point] = 0;
  }
}

/** A delivery's new dates, shifted so that each point's series goes on where the stack's ends. */
export async function planContinuation(job: Job, existing: ExistingStack, received: Received): Promise<EpochPlan> {
  const { ids } = existing.stack.points;
  const overlap = new Overlap(existing, received);
  if (overlap.newDates.length === 0)
    return { ids, dates: [], withCycles: false, read: () => ({ phaseRad: new Float32Array() }) };
  const { needsNoTie } = received.delivery;
  if (overlap.sharedCount === 0 && existing.epochs.length > 0 && !job.options.sameReference && !needsNoTie) {
    throw new InputError(
      `${job.file} shares no date with the stack, so their reference dates cannot be tied; import a delivery that overlaps, or give --same-reference if it has the reference date of the stack's first delivery`,
    );
  }
  const matching = await matchPoints(existing, received, overlap);
  const { by, sourceOf } = matching;
  if (job.isWatched && received.delivery.clues) checkWhole(job.file, sourceOf);
  const tie =
    overlap.sharedCount > 0 && !needsNoTie
      ? await tiePoints(job.file, overlap, sourceOf, () => job.advance(1))
      : plainTie(ids.length);
  const countTied = (): number =>
    sourceOf.filter((source, point) => source >= 0 && !Number.isNaN(tie.offsetRad[point])).length;
  if (countTied() === 0) throw new InputError(`${job.file} has no point that can be tied to one of the stack's`);
  await beginUntied(existing, received, overlap, sourceOf, tie);
  const [matched, continuedPoints] = [sourceOf.filter((source) => source >= 0).length, countTied()];
  job.warnings.add("points left out for having no value on a shared date", undefined, matched - continuedPoints);
  if (received.delivery.baselines && !tie.offsetM) {
    job.warnings.note("its baselines were left out, as the stack has none");
  }

  const added = await addPoints(job, existing, received, matching, overlap.newDates);
  const count = ids.length + added.ids.length;
  const epoch: Epoch = { phaseRad: new Float32Array(count) };
  if (tie.offsetM && received.delivery.baselines) epoch.bperpM = new Float32Array(count);
  // Baselines hardly differ between points, so one that begins now moves to the stack's reference date with the others.
  const usualOffsetM = median(tie.offsetM ?? []);
  return {
    ids: ids.concat(added.ids),
    dates: overlap.newDates,
    withCycles: received.isPublished && tie.hasCycles,
    read(date) {
      const { phaseRad, bperpM } = received.readEpoch(date);
      for (let point = 0; point < count; point++) {
        const isAdded = point >= ids.length;
        const source = isAdded ? added.sources[point - ids.length] : sourceOf[point];
        epoch.phaseRad[point] = source < 0 ? Number.NaN : phaseRad[source] + (isAdded ? 0 : tie.offsetRad[point]);
        if (source < 0 || !epoch.bperpM || !bperpM || !tie.offsetM) continue;
        const hasOffset = !isAdded && !Number.isNaN(tie.offsetM[point]);
        epoch.bperpM[point] = bperpM[source] + (hasOffset ? tie.offsetM[point] : usualOffsetM);
      }
      return epoch;
    },
    joint: {
      sharedDates: needsNoTie ? 0 : overlap.sharedCount,
      matchedBy: by,
      continuedPoints,
      stackPoints: ids.length,
      addedPoints: added.ids.length,
      foreignPoints: received.leftOut.notInStack + received.points.ids.length - matched - added.ids.length,
      coherence: tie.coherence,
    },
  };
}
