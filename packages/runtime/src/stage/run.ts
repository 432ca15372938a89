import { StoreFullError, UnavailableError } from "../errors.js";
import { backoffMs, isTransient, retry } from "../retry.js";
import type { Runtime } from "../runtime.js";
import { pause } from "../wait.js";
import { stageLag } from "./progress.js";
import { Session, type StageMetrics, type Troubles } from "./session.js";
import type { Stage } from "./stage.js";

const SECONDS = [0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10, 60];
const FIRST_PAUSE_MS = 250;
const LONGEST_PAUSE_MS = 5000;
/** A session that lasts this long has ended the trouble before it. */
const CALM_MS = 30_000;

/**
 * Runs a stage until `signal` aborts, then saves and leaves the group. It outlasts outages of the bus and the store, and
 * rejects only on a fault that trying again cannot mend, such as a `save` that throws.
 */
export async function runStage<Message, State>(
  runtime: Runtime,
  stage: Stage<Message, State>,
  signal: AbortSignal,
): Promise<void> {
  const { bus, log, metrics, readiness } = runtime;
  const labels = { stage: stage.name };
  const by = ["stage"];
  const stageMetrics: StageMetrics = {
    messages: metrics.counter("arcwatch_messages_total", "Messages applied, with repeats", by),
    deadLetters: metrics.counter("arcwatch_dead_letters_total", "Messages sent to the dead-letter topic", by),
    applySeconds: metrics.histogram("arcwatch_message_seconds", "Time to apply a message", SECONDS, by),
    checkpointSeconds: metrics.histogram("arcwatch_checkpoint_seconds", "Time to save a checkpoint", SECONDS, by),
  };
  const rewinds = metrics.counter("arcwatch_rewinds_total", "Returns to the last checkpoint", by);
  const lag = metrics.gauge("arcwatch_lag_messages", "Messages in this replica's partitions not yet saved", by);
  // A series must exist at zero for Prometheus to see its first increase.
  for (const counter of [stageMetrics.messages, stageMetrics.deadLetters, rewinds]) counter.inc(labels, 0);

  const troubles: Troubles = { failures: new Map() };
  let joined = (): boolean => false;
  readiness.set(stage.name, () => {
    if (signal.aborted || !joined()) throw new Error("not in its consumer group");
    if (troubles.obstacle) throw new Error(troubles.obstacle);
  });
  try {
    // This creates the topic or checks it, and throws if it is not fit.
    await retry(log, () => bus.extents(stage.topic), signal);
  } catch (error) {
    if (isTransient(error)) return;
    throw error;
  }
  const membership = await bus.join(stage.topic, stage.name);
  joined = () => membership.partitions() !== undefined;
  metrics.onScrape(async () => lag.set(labels, await stageLag(runtime, stage, membership.partitions() ?? [])));

  try {
    for (let outages = 0; !signal.aborted; ) {
      const session = new Session(runtime, stage, membership, stageMetrics, troubles, signal);
      const startedAt = performance.now();
      try {
        while (!signal.aborted) await session.step();
        await session.checkpoint();
      } catch (error) {
        if (!isTransient(error)) throw error;
        rewinds.inc(labels);
        log.warn({ ...labels, reason: error.message }, "going back to the last checkpoint");
        if (error instanceof StoreFullError) troubles.obstacle = error.message;
        if (performance.now() - startedAt > CALM_MS) outages = 0;
        if (error instanceof UnavailableError)
          await pause(backoffMs(outages++, FIRST_PAUSE_MS, LONGEST_PAUSE_MS), signal);
      }
    }
  } finally {
    await membership.leave();
  }
}
