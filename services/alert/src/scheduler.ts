import { isTransient, pause, type Runtime } from "@arcwatch/runtime";
import { readSlot, STACKS, STATUS } from "./records/stored.js";
import { requestRechecks } from "./stage/recheck.js";
import { collect } from "./stream/feed.js";
import type { Registry } from "./subscriptions/registry.js";

const ROUND_MS = 3000;
const FEW_SUBSCRIPTIONS = 100;
/** A stage that has not answered a recheck is behind, and more of them would only add to its backlog. */
const REPEAT_MS = 60_000;

/**
 * Asks for a recheck of the stacks whose subscriptions have changed or whose time has come, and fills in the feed. It works from what
 * is stored, so it also finishes what a killed replica left half done. Every replica runs one.
 */
export class Scheduler {
  private readonly requested = new Map<string, { occasion: string; atMs: number }>();
  private clockCounts = false;

  constructor(
    private readonly runtime: Runtime,
    private readonly registry: Registry,
  ) {}

  /** An outage only puts the work off until the next round. */
  async round(): Promise<void> {
    try {
      await this.inspect();
    } catch (error) {
      if (!isTransient(error)) throw error;
    }
  }

  /** A round reads every subscription, so among many a change waits for the next one, with those made meanwhile. */
  async subscriptionsChanged(): Promise<void> {
    if ((await this.registry.count()) <= FEW_SUBSCRIPTIONS) await this.round();
  }

  /** It begins with a pause, so that acquisitions which came while it was down can arrive before `stale` is judged. */
  async run(watching: boolean, signal: AbortSignal): Promise<void> {
    for (await pause(ROUND_MS, signal); !signal.aborted; await pause(ROUND_MS, signal)) {
      this.clockCounts = watching;
      await this.round();
    }
  }

  recheck(stacks: readonly string[]): Promise<void> {
    return requestRechecks(this.runtime.bus, stacks, this.clockCounts ? { nowMs: Date.now() } : {});
  }

  private async inspect(): Promise<void> {
    const { store } = this.runtime;
    const coverageOf = await this.registry.coverage();
    for (const stack of await store.names(STACKS)) {
      const status = await readSlot(store, stack, STATUS);
      if (!status) continue;
      await collect(store, stack);
      const { token } = coverageOf(stack);
      const atMs = Date.now();
      const dueMs = Math.min(
        status.unmuteAtMs ?? Infinity,
        this.clockCounts ? (status.staleAtMs ?? Infinity) : Infinity,
      );
      if (token === status.coverageToken && atMs <= dueMs) continue;
      const occasion = `${status.checkpoints} ${token}`;
      const last = this.requested.get(stack);
      if (last?.occasion === occasion && atMs - last.atMs < REPEAT_MS) continue;
      await this.recheck([stack]);
      this.requested.set(stack, { occasion, atMs });
    }
  }
}
