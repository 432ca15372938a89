// What the service does with one stack, alone or among the others of a folder.
import { InputError } from "@arcwatch/core";
import type { Stack } from "@arcwatch/formats";
import { pause, Removals, type Runtime, retry } from "@arcwatch/runtime";
import { admitStack } from "./admission.js";
import { Ingest } from "./ingest.js";
import { watchStack } from "./watch.js";

const REMOVAL_POLL_MS = 2000;

export interface JobOptions {
  untilMs?: number;
  rebuild?: boolean;
  /** Whether a removed stack may begin again. */
  anew?: boolean;
  settleMs: number;
  signal: AbortSignal;
}

async function open(runtime: Runtime, stack: Stack, options: JobOptions): Promise<Ingest> {
  const { untilMs, rebuild, anew = false, signal } = options;
  const log = runtime.log.child({ stack: stack.settings.id });
  const observer = { warning: (text: string) => log.warn(text), refusal: (text: string) => log.error(text) };
  await retry(log, () => admitStack(runtime, stack.settings.id, anew), signal);
  return Ingest.open(runtime, stack, { untilMs, rebuild, observer, signal });
}

/** Publishes what is in the stack's folder now. */
export async function ingestOnce(
  runtime: Runtime,
  stack: Stack,
  options: JobOptions,
): Promise<{ published: number; total: number }> {
  const ingest = await open(runtime, stack, options);
  const batch = await ingest.checkFolder();
  const published = await ingest.publish(batch);
  options.signal.throwIfAborted();
  return { published, total: batch.catalog.entries.length };
}

/** Watches until the signal aborts. Throws `InputError` if the stack is refused, or is removed meanwhile. */
export async function ingestAlways(runtime: Runtime, stack: Stack, options: JobOptions): Promise<void> {
  const { id } = stack.settings;
  const ending = new AbortController();
  const signal = AbortSignal.any([options.signal, ending.signal]);
  const readRemovals = (): Promise<Removals> => retry(runtime.log, () => Removals.read(runtime.ledger), signal);
  async function awaitRemoval(): Promise<void> {
    const generation = (await readRemovals()).generation(id);
    for (await pause(REMOVAL_POLL_MS, signal); !signal.aborted; await pause(REMOVAL_POLL_MS, signal)) {
      const removals = await readRemovals();
      if (!removals.has(id) && removals.generation(id) === generation) continue;
      throw new InputError(`the stack ${JSON.stringify(id)} has been removed, and is no longer watched`);
    }
  }
  const ingest = await open(runtime, stack, { ...options, signal });
  const tasks = [watchStack(ingest, { settleMs: options.settleMs }), awaitRemoval()];
  try {
    await Promise.race(tasks);
  } finally {
    ending.abort();
    await Promise.allSettled(tasks);
    ingest.metrics.close();
  }
}
