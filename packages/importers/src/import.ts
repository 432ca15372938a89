import { setImmediate } from "node:timers/promises";
import { formatDate, InputError } from "@arcwatch/core";
import { WarningCounter } from "@arcwatch/formats/toolkit";
import { Intake } from "./intake.js";
import type { Findings, Job } from "./job.js";
import { type Entry, listerWithout } from "./listing.js";
import { type ImportFlags, type ImportOptions, parseOptions } from "./options.js";
import { elevationsFrom } from "./raster/dem.js";
import { recognise } from "./recognise.js";
import type { ImportSummary } from "./summary.js";
import { type EpochPlan, planContinuation } from "./target/continuation.js";
import { EpochWriter } from "./target/epoch-writer.js";
import { ExistingStack } from "./target/existing.js";
import { checkVacant, defaultStackId, writeStackFiles } from "./target/new-stack.js";
import { POINTS_FILE } from "./target/points-table.js";
import { Staging } from "./target/staging.js";

export interface ImportHooks {
  onProgress?(step: "reading" | "writing", share: number): void;
  signal?: AbortSignal;
  /** Given by a watch: whether to pass over one of a folder's files. */
  isWithheld?(file: Entry): boolean;
}

/** A flag that did nothing would leave the user believing that it had. */
function checkApplied(file: string, options: ImportOptions, { selection, pairs }: Findings): void {
  const { mask, quality, maxDispersion, geometry, minCoherence, points } = options;
  if (selection === undefined && (mask ?? quality ?? maxDispersion ?? geometry) !== undefined) {
    throw new InputError(`${file} is not a raster, so --mask, --quality, --max-dispersion and --geometry do not apply`);
  }
  if (pairs === undefined && minCoherence !== undefined) {
    throw new InputError(`${file} is not a network of pairs, so --min-coherence does not apply`);
  }
  if (selection !== undefined && points !== undefined) {
    throw new InputError(`${file} is not a table, so --points does not apply`);
  }
}

/** Makes a stack of another tool's file, or adds the file's new dates and points to one. A failure leaves the folder as it was. */
export async function importFile(
  file: string,
  stackDir: string,
  flags: ImportFlags = {},
  hooks: ImportHooks = {},
): Promise<ImportSummary> {
  const options = parseOptions(flags);
  const list = listerWithout(stackDir, hooks.isWithheld);
  const read = await recognise(file, list);
  const advance = async (step: "reading" | "writing", share: number): Promise<void> => {
    hooks.onProgress?.(step, share);
    // Some readers never wait, and a signal is only heard between turns.
    await setImmediate();
    hooks.signal?.throwIfAborted();
  };
  const staging = new Staging(stackDir);
  try {
    const existing = await ExistingStack.open(stackDir);
    if (!existing) checkVacant(stackDir);
    const warnings = new WarningCounter(file);
    const intake = new Intake(file, options, warnings, staging.dir, existing);
    const scratchDir = staging.dir;
    const isWatched = hooks.isWithheld !== undefined;
    const job: Job = {
      file,
      options,
      intake,
      warnings,
      list,
      isWatched,
      scratchDir,
      advance: (share) => advance("reading", share),
    };
    const findings = (await read(job)) ?? {};
    checkApplied(file, options, findings);
    const received = intake.finish();
    const { delivery, points } = received;
    const { timesMs } = delivery;
    if (!existing && options.dem) received.elevationM = await elevationsFrom(options.dem, points, warnings);
    if (existing && !isWatched && (options.reference ?? options.heading) !== undefined) {
      warnings.note("--reference and --heading apply only to a new stack, whose files they go into");
    }

    const stackId = existing?.stack.settings.id ?? options.stackId ?? defaultStackId(stackDir);
    const stackFiles = existing ? [] : writeStackFiles(staging.dir, stackId, received, options.bbox);
    const plan: EpochPlan = existing
      ? await planContinuation(job, existing, received)
      : {
          ids: points.ids,
          dates: [...timesMs.keys()],
          withCycles: received.isPublished,
          read: (date) => received.readEpoch(date),
        };
    const writer = new EpochWriter(staging.dir, plan.ids);
    const epochFiles: string[] = [];
    // In order of time, so that a watcher meets no acquisition late.
    for (const [i, date] of plan.dates.toSorted((a, b) => timesMs[a] - timesMs[b]).entries()) {
      const path = writer.write(timesMs[date], plan.read(date), plan.withCycles);
      if (path) epochFiles.push(path);
      else warnings.add("dates left out for having no value", formatDate(timesMs[date]));
      await advance("writing", (i + 1) / plan.dates.length);
    }
    if (existing && !isWatched && options.dem && !plan.joint?.addedPoints) {
      warnings.note("--dem applies only to new points, and there are none");
    }
    staging.commit([...epochFiles, ...stackFiles], plan.joint?.addedPoints ? POINTS_FILE : undefined);
    const { elevationM } = existing?.stack ?? received;
    return {
      delivery,
      geometry: received.geometry,
      points: points.ids.length,
      outsideBox: received.leftOut.outsideBox,
      ...findings,
      coordinates: intake.coordinateSystem,
      reference: received.reference,
      elevations: elevationM?.reduce((count, metres) => count + (Number.isNaN(metres) ? 0 : 1), 0) ?? 0,
      stack: { dir: stackDir, id: stackId, isNew: !existing, addedDates: epochFiles.length },
      joint: plan.joint,
      warnings: warnings.list(),
    };
  } finally {
    staging.close();
  }
}
