import { once } from "node:events";
import { realpathSync } from "node:fs";
import { parentPort, Worker } from "node:worker_threads";
import type { Runtime } from "@arcwatch/runtime";
import { exitIfSlowToStop, stopSignal } from "./signals.js";

/**
 * Only the main thread hears signals, and only between computations. So it runs the same command line in a worker thread,
 * where this calls `work`, and itself does nothing but end the process in time.
 */
export async function inServiceThread(
  service: string,
  work: (signal: AbortSignal) => Promise<void>,
  statusIfSlow = 0,
): Promise<void> {
  if (parentPort) {
    const stopping = new AbortController();
    parentPort.once("message", () => stopping.abort()).unref();
    return work(stopping.signal);
  }
  const signal = stopSignal();
  const worker = new Worker(realpathSync(process.argv[1]), { argv: process.argv.slice(2) });
  signal.addEventListener("abort", () => worker.postMessage("stop"));
  exitIfSlowToStop(service, signal, statusIfSlow);
  [process.exitCode] = await once(worker, "exit");
}

/** Runs `work` on Kafka and Redis until `signal` aborts, and with `port` serves health and metrics. */
export async function runService(
  service: string,
  port: number | undefined,
  signal: AbortSignal,
  work: (runtime: Runtime) => Promise<void>,
): Promise<void> {
  const { DEAD_LETTER_TOPIC, isTransient, openServers, serveOperations } = await import("@arcwatch/runtime");
  const { STAGES } = await import("@arcwatch/events");
  const serviceTopics = [...STAGES.map(({ topic }) => topic), DEAD_LETTER_TOPIC];
  const runtime = await openServers({ service, serviceTopics });
  try {
    const server = port === undefined ? undefined : await serveOperations(runtime, port);
    try {
      await work(runtime);
    } catch (error) {
      // It was told to stop while it waited for a server.
      if (!(signal.aborted && isTransient(error))) throw error;
    } finally {
      await server?.close();
    }
    runtime.log.info("stopped");
  } finally {
    await runtime.close();
  }
}
