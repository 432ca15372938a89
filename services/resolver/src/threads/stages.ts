import { ARCS_STAGE, NETWORK_STAGE, REGION_STAGE, TIES_STAGE } from "@arcwatch/events";
import { type Head, recoverRecords } from "@arcwatch/results";
import { type Runtime, runStage } from "@arcwatch/runtime";
import { arcsStage } from "../arcs-stage.js";
import { networkStage } from "../network-stage.js";
import { regionStage } from "../region-stage.js";
import { tiesStage } from "../ties-stage.js";
import type { ResolverOptions } from "./protocol.js";

/** The stages that have many keys for each stack, and those that have one. */
export const PART_STAGES = [ARCS_STAGE.name, REGION_STAGE.name];
export const STACK_STAGES = [NETWORK_STAGE.name, TIES_STAGE.name];

/** Runs one of the resolver's stages in this thread, until `signal` aborts. */
export function runResolverStage(
  runtime: Runtime,
  stage: string,
  { folder, onResolved }: ResolverOptions,
  signal: AbortSignal,
): Promise<void> {
  const { metrics } = runtime;
  const options = {
    packState: folder === undefined,
    onResolved: ({ summary, backlog }: Head): void => onResolved?.({ count: summary.timesMs.length, backlog }),
    recover: (stack: string): Promise<void> => recoverRecords(runtime, stack),
  };
  if (stage === ARCS_STAGE.name) return runStage(runtime, arcsStage(metrics, options), signal);
  if (stage === NETWORK_STAGE.name) return runStage(runtime, networkStage(metrics, options), signal);
  if (stage === REGION_STAGE.name) return runStage(runtime, regionStage(metrics, options), signal);
  return runStage(runtime, tiesStage(metrics, options), signal);
}

/** Waits for all the parts. If one fails, it stops the others and rejects. */
export async function runTogether(
  start: (stopping: AbortSignal) => Promise<void>[],
  signal: AbortSignal,
): Promise<void> {
  const failed = new AbortController();
  const parts = start(AbortSignal.any([signal, failed.signal]));
  await Promise.all(parts.map((part) => part.catch((error: unknown) => failed.abort(error))));
  failed.signal.throwIfAborted();
}
