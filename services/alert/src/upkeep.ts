// The chores that every replica does now and then. Each works from what is stored, and can be done twice.
import { MS_PER_DAY } from "@arcwatch/core";
import { isTransient, pause, type Runtime } from "@arcwatch/runtime";
import type { AlertContext } from "./context.js";
import { LossDetector } from "./stacks/loss.js";
import { finishRemovals } from "./stacks/removal.js";
import { lastAnnouncedMs } from "./stage/announcements.js";

const LOSSES_MS = 2000;
/** It scans the store. */
const REMOVALS_MS = 30_000;
const EXPIRY_MS = MS_PER_DAY / 24;
const DELIVERED_KEPT_MS = 30 * MS_PER_DAY;

/** A replay sends nothing that was announced days ago, except at a stack's newest acquisition: those ids must stay. */
export async function expireDelivered({ ledger, deliveries }: AlertContext): Promise<void> {
  const announced = await lastAnnouncedMs(ledger);
  const usualMs = Date.now() - DELIVERED_KEPT_MS;
  const anyMs = [...announced.values()].reduce((a, b) => Math.min(a, b), usualMs);
  await deliveries.expireClosed(
    // A day more, for replicas whose clocks differ.
    (stack) => (stack === undefined ? anyMs : Math.min(usualMs, announced.get(stack) ?? usualMs)) - MS_PER_DAY,
  );
}

/** Does the chore at once, and then again until `signal` aborts. After an outage it tries again soon. */
async function repeat(chore: () => Promise<void>, everyMs: number, signal: AbortSignal): Promise<void> {
  do {
    const waitMs = await chore().then(
      () => everyMs,
      (error: unknown) => (isTransient(error) ? Math.min(everyMs, REMOVALS_MS) : Promise.reject(error)),
    );
    await pause(waitMs, signal);
  } while (!signal.aborted);
}

/** A run that does not watch reports a stack without results by itself. */
export function startUpkeep(
  runtime: Runtime,
  context: AlertContext,
  watching: boolean,
  signal: AbortSignal,
): Promise<void>[] {
  const losses = watching ? new LossDetector(runtime, context) : undefined;
  return [
    repeat(() => finishRemovals(context), REMOVALS_MS, signal),
    repeat(() => expireDelivered(context), EXPIRY_MS, signal),
    ...(losses ? [repeat(() => losses.look(), LOSSES_MS, signal)] : []),
  ];
}
