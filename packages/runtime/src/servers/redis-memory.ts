import { isTransient } from "../retry.js";
import type { Runtime } from "../runtime.js";
import { pause } from "../wait.js";
import type { RedisStore } from "./redis-store.js";

const WARNING_RATIO = 0.8;
const LOOK_MS = 60_000;

/** Reports how full Redis is, as a metric and as warnings in the log, until `signal` aborts. */
export async function watchMemory(
  store: RedisStore,
  { log, metrics }: Pick<Runtime, "log" | "metrics">,
  signal: AbortSignal,
): Promise<void> {
  const gauge = metrics.gauge("arcwatch_redis_memory_ratio", "Share of its memory that the fullest Redis node uses");
  const given = new Set<string>();
  function warnOnce(holds: boolean, fields: object, text: string): void {
    if (holds && !given.has(text)) log.warn(fields, text);
    if (holds) given.add(text);
    else given.delete(text);
  }
  async function look(): Promise<void> {
    const { usedRatio, evictingPolicy } = await store.memory();
    gauge.set({}, usedRatio);
    const percent = Math.round(100 * usedRatio);
    warnOnce(usedRatio >= WARNING_RATIO, { percent }, "Redis is nearly full: raise its maxmemory, or remove a stack");
    const policy = { policy: evictingPolicy };
    warnOnce(evictingPolicy !== undefined, policy, "Redis may evict stacks: set its maxmemory-policy to noeviction");
  }
  metrics.onScrape(look);
  for (; !signal.aborted; await pause(LOOK_MS, signal)) {
    await look().catch((error: unknown) => {
      if (!isTransient(error)) log.warn({ err: error }, "the memory of Redis cannot be read");
    });
  }
}
