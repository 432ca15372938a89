import { type Environment, type Runtime, retry, runStage } from "@arcwatch/runtime";
import { createContext } from "./context.js";
import { gaugeGround } from "./ground-metrics.js";
import { alertStage } from "./stage/stage.js";
import { applyFile } from "./subscriptions/file.js";
import type { OnlyStack } from "./subscriptions/manager.js";
import { startUpkeep } from "./upkeep.js";

export interface AlertServiceOptions {
  /** Whether it stays up for new acquisitions. Only then do `stale` rules fire. */
  watching: boolean;
  /** Serves the API, the page and the operations routes. 0 takes a free port. */
  port?: number;
  subscriptionsFile?: string;
  /** The one stack that will come, where that is known. The file is checked against it. */
  onlyStack?: OnlyStack;
  /** Hears of subscriptions in the file that may never fire. Default: the log. */
  onWarning?(text: string): void;
  env?: Environment;
  /** Ends the wait for an absent server at the start, which then rejects. */
  signal?: AbortSignal;
}

export interface AlertService {
  url?: string;
  /** Resolves after `stop`, and rejects on a fault that trying again cannot mend. */
  ended: Promise<void>;
  /** Saves and stops. When it was not watching, it tries each receiver once more, and counts what is undelivered. */
  stop(): Promise<{ pending: number; failed: number }>;
}

/** Throws `InputError` for a bad setting, file or port. */
export async function startAlertService(runtime: Runtime, options: AlertServiceOptions): Promise<AlertService> {
  const { watching, port, subscriptionsFile } = options;
  const { log } = runtime;
  const context = createContext(runtime, options.env);
  // A run that serves nothing does not pay for loading the HTTP libraries.
  const server =
    port === undefined ? undefined : await (await import("./http/server.js")).serve(runtime, context, port);
  context.publicUrl ??= server?.url;
  try {
    if (subscriptionsFile !== undefined) {
      const apply = async (): Promise<string[]> =>
        context.subscriptions.review(
          await applyFile(subscriptionsFile, context.registry, context.deliveries),
          options.onlyStack,
        );
      const { onWarning = (text) => log.warn(text) } = options;
      for (const warning of await retry(log, apply, options.signal)) onWarning(`${subscriptionsFile}, ${warning}`);
    }
    await context.scheduler.round();
  } catch (error) {
    await server?.close();
    throw error;
  }
  gaugeGround(runtime);

  const stopping = new AbortController();
  const { signal } = stopping;
  const tasks = [
    runStage(runtime, alertStage(context, runtime.metrics), signal),
    context.scheduler.run(watching, signal),
    context.deliveries.run(signal),
    ...startUpkeep(runtime, context, watching, signal),
  ];
  const ended = Promise.all(tasks).then(() => undefined);
  ended.catch(() => stopping.abort());
  return {
    url: server?.url,
    ended,
    async stop() {
      stopping.abort();
      await Promise.allSettled([...tasks, server?.close()]);
      await ended;
      return watching ? { pending: 0, failed: 0 } : context.deliveries.flush();
    },
  };
}
