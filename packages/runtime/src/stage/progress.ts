import type { Incoming } from "../bus.js";
import { Removals } from "../removals.js";
import { retry } from "../retry.js";
import type { Runtime } from "../runtime.js";
import { pause } from "../wait.js";
import { readPosition, verifiedPosition } from "./positions.js";
import type { StageAddress } from "./stage.js";

async function lagBy(
  positionOf: typeof readPosition,
  { bus, store }: Runtime,
  stage: StageAddress,
  partitions?: readonly number[],
): Promise<number> {
  const lags = (await bus.extents(stage.topic)).map(async ({ start, end }, partition) => {
    if (start === end || partitions?.includes(partition) === false) return 0;
    return Math.max(0, end - Math.max(start, (await positionOf(store, stage, partition)).next));
  });
  return (await Promise.all(lags)).reduce((sum, lag) => sum + lag, 0);
}

/** How many messages of a stage's topic, in all or in the given partitions, no checkpoint covers yet. */
export const stageLag = (runtime: Runtime, stage: StageAddress, partitions?: readonly number[]): Promise<number> =>
  lagBy(readPosition, runtime, stage, partitions);

/** The messages, of those published before the call, that the stage has yet to apply and save. */
export async function* unsavedMessages({ bus, store, ledger }: Runtime, stage: StageAddress): AsyncGenerator<Incoming> {
  const removals = await Removals.read(ledger);
  for (const [partition, { start, end }] of (await bus.extents(stage.topic)).entries()) {
    let at = Math.max(start, (await verifiedPosition(store, stage, partition, removals)).next);
    while (at < end) {
      const { messages, next } = await bus.read(stage.topic, new Map([[partition, at]]), 0);
      yield* messages.filter(({ offset }) => offset < end);
      // The embedded bus deletes what the stage saves meanwhile.
      at = Math.max(
        next.get(partition) ?? end,
        messages.length > 0 ? 0 : (await bus.extents(stage.topic))[partition].start,
      );
    }
  }
}

/**
 * Whether all that was published before the call has passed through the stages, and is saved. Give them upstream first:
 * a stage publishes before it saves, so once it has no lag, all its output is in the next one's topic.
 */
export async function isDrained(runtime: Runtime, stages: readonly StageAddress[]): Promise<boolean> {
  for (const stage of stages) if ((await stageLag(runtime, stage)) > 0) return false;
  // The second look costs more, and finds what a node of a Cluster has lost before the stage itself has noticed.
  const removals = await Removals.read(runtime.ledger);
  const verified: typeof readPosition = (...place) => verifiedPosition(...place, removals);
  for (const stage of stages) if ((await lagBy(verified, runtime, stage)) > 0) return false;
  return true;
}

/** Waits, through outages, until `isDrained`. Returns false if `signal` aborts first. */
export async function waitUntilDrained(
  runtime: Runtime,
  stages: readonly StageAddress[],
  signal?: AbortSignal,
): Promise<boolean> {
  while (!signal?.aborted) {
    if (await retry(runtime.log, () => isDrained(runtime, stages), signal)) return true;
    await pause(100, signal);
  }
  return false;
}
