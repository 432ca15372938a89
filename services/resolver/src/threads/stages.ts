import { ARCS_STAGE } from "@arcwatch/events";
import { recoverRecords } from "@arcwatch/results";
import { type Runtime, runStage } from "@arcwatch/runtime";
import { arcsStage } from "../arcs-stage.js";
import { networkStage } from "../network-stage.js";
import type { ResolverOptions } from "./protocol.js";

/** Runs one of the resolver's two stages in this thread, until `signal` aborts. */
export function runResolverStage(
  runtime: Runtime,
  stage: string,
  { folder, onResolved }: ResolverOptions,
  signal: AbortSignal,
): Promise<void> {
  const packState = folder === undefined;
  if (stage === ARCS_STAGE.name) {
    const recover = (stack: string): Promise<void> => recoverRecords(runtime, stack);
    return runStage(runtime, arcsStage(runtime.metrics, { packState, recover }), signal);
  }
  const network = networkStage(runtime.metrics, {
    packState,
    onResolved: ({ summary, backlog }) => onResolved?.({ count: summary.timesMs.length, backlog }),
  });
  return runStage(runtime, network, signal);
}
