import type { Runtime } from "@arcwatch/runtime";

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
