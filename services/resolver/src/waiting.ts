import { isDeepStrictEqual } from "node:util";
import { STAGES } from "@arcwatch/events";
import { type Head, isOutdated, Results } from "@arcwatch/results";
import { pause, type Runtime, retry, waitUntilDrained } from "@arcwatch/runtime";
import { requestReplay, type TileBehind, tilesBehind } from "./replay.js";

const POLL_MS = 250;

/** What ingest has taken on of a stack, as its catalog has it. */
export interface Ingested {
  revision: number;
  entries: readonly unknown[];
  /** The layout, and then the entries. */
  publishedSteps: number;
}

/** Whether the results hold every acquisition that ingest has taken on. */
export const covers = (head: Head | undefined, { revision, entries }: Ingested): boolean =>
  head !== undefined &&
  !isOutdated(head) &&
  (head.revision - revision || head.summary.timesMs.length - entries.length) >= 0;

/** For when the stages have nothing left to read, and `covers` is still false. */
export function shortfall(head: Head | undefined, { revision, entries }: Ingested): Error {
  const resolved = head?.revision === revision && !isOutdated(head) ? head.summary.timesMs.length : 0;
  return new Error(
    `only ${resolved} of the ${entries.length} acquisitions ingested could be resolved. The resolver's log has the reason; once that is mended, --rebuild (of "run" or "ingest") sends them all again.`,
  );
}

/**
 * Waits until all that was published is resolved, alerted on and saved, and asks for the replays that are due: of one
 * stack, or of all. It does not wait for a replay that has failed. False if `signal` aborts first.
 */
export async function waitUntilResolved(
  runtime: Runtime,
  { stack, signal }: { stack?: string; signal?: AbortSignal } = {},
): Promise<boolean> {
  let asked: TileBehind[] = [];
  while (await waitUntilDrained(runtime, STAGES, signal)) {
    const behind = await retry(runtime.log, () => tilesBehind(runtime.store, stack), signal);
    // The last turn of a replay can have ended since the stages were seen to be drained.
    if (behind.length === 0 || isDeepStrictEqual(behind, asked)) return waitUntilDrained(runtime, STAGES, signal);
    await retry(runtime.log, () => requestReplay(runtime, behind), signal);
    asked = behind;
  }
  return false;
}

/** Waits until a stack's results cover what was ingested, and throws if they never will. */
export async function waitForResults(
  runtime: Runtime,
  stack: string,
  readIngested: () => Promise<Ingested | undefined>,
  onUnpublished: () => void,
): Promise<void> {
  const results = new Results(runtime.store);
  for (; ; await pause(POLL_MS)) {
    const ingested = await readIngested();
    if (!ingested) return;
    if (ingested.publishedSteps <= ingested.entries.length) {
      onUnpublished();
      continue;
    }
    await waitUntilResolved(runtime, { stack });
    const head = await results.head(stack);
    if (covers(head, ingested)) return;
    // A newer revision may have begun meanwhile, or Redis may have lost writes that the stages will now make again.
    const isSame = (await readIngested())?.revision === ingested.revision;
    await waitUntilResolved(runtime, { stack });
    if (isSame && !covers(await results.head(stack), ingested)) throw shortfall(head, ingested);
  }
}
