import type { Runtime } from "@arcwatch/runtime";

/** Under the ten seconds after which Docker kills a container. */
const STOP_WITHIN_MS = 8000;

/** A kill loses nothing at any moment, so work that is slow to end is left to the next replica. */
function exitIfSlowToStop({ log }: Runtime, signal: AbortSignal): void {
  const exit = (): void => {
    log.warn("stopped with work in hand, which will be done again");
    process.exit();
  };
  const wait = (): void => void setTimeout(exit, STOP_WITHIN_MS).unref();
  if (signal.aborted) wait();
  else signal.addEventListener("abort", wait);
}

/** Runs `work` on Kafka and Redis with a signal for SIGINT and SIGTERM, and with `port` serves health and metrics. */
export async function runService(
  service: string,
  port: number | undefined,
  work: (runtime: Runtime, signal: AbortSignal) => Promise<void>,
): Promise<void> {
  const { DEAD_LETTER_TOPIC, isTransient, openServers, serveOperations, stopSignal } = await import(
    "@arcwatch/runtime"
  );
  const { STAGES } = await import("@arcwatch/events");
  const signal = stopSignal();
  const serviceTopics = [...STAGES.map(({ topic }) => topic), DEAD_LETTER_TOPIC];
  const runtime = await openServers({ service, serviceTopics });
  exitIfSlowToStop(runtime, signal);
  try {
    const server = port === undefined ? undefined : await serveOperations(runtime, port);
    try {
      await work(runtime, signal);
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
