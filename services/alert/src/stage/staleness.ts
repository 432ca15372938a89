import {
  type AlertEvent,
  alertEventSchema,
  digest,
  resolveStale,
  staleAlert,
  staleFromMs,
  type Watch,
} from "@arcwatch/alerting";
import { z } from "zod";

export const stalenessSchema = z.object({
  /** The latest time that a recheck has told. */
  clockMs: z.number(),
  /** By watch. */
  firing: z.record(z.string(), alertEventSchema),
  /** A rule that is removed and added again must not reuse its alert's id. */
  withdrawals: z.int(),
});
export type Staleness = z.infer<typeof stalenessSchema>;

/** Resolves the `stale` alerts that are over and, if `mayFire`, raises those that are due. */
export function judgeStaleness(
  state: Staleness,
  stack: string,
  watches: readonly Watch[],
  newestMs: number,
  mayFire: boolean,
): { events: AlertEvent[]; nextMs: number | null } {
  const events: AlertEvent[] = [];
  const byKey = new Map(watches.filter(({ rule }) => rule.kind === "stale").map((watch) => [watch.key, watch]));
  for (const [key, alert] of Object.entries(state.firing)) {
    const watch = byKey.get(key);
    if (watch && state.clockMs > staleFromMs(watch, newestMs)) continue;
    events.push(resolveStale(alert, newestMs, watch ? "cleared" : "withdrawn"));
    delete state.firing[key];
    if (!watch) state.withdrawals++;
  }
  let nextMs: number | null = null;
  for (const [key, watch] of byKey) {
    if (state.firing[key]) continue;
    const fromMs = staleFromMs(watch, newestMs);
    if (mayFire && state.clockMs > fromMs) {
      state.firing[key] = staleAlert(digest(stack, key, newestMs, state.withdrawals), stack, watch, newestMs);
      events.push(state.firing[key]);
    } else nextMs = Math.min(nextMs ?? fromMs, fromMs);
  }
  return { events, nextMs };
}
