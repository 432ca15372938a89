/** Under the ten seconds after which Docker kills a container. */
const STOP_WITHIN_MS = 8000;

/** Aborts on the first SIGINT or SIGTERM. A second one ends the process at once. */
export function stopSignal(reason?: Error): AbortSignal {
  const controller = new AbortController();
  const stop = (): void => {
    process.off("SIGINT", stop).off("SIGTERM", stop);
    controller.abort(reason);
  };
  process.on("SIGINT", stop).on("SIGTERM", stop);
  return controller.signal;
}

/** A kill loses nothing at any moment, so work that is slow to end is left to the next start. */
export function exitIfSlowToStop(service: string, signal: AbortSignal, status: number): void {
  async function exit(): Promise<void> {
    const { createLogger } = await import("@arcwatch/runtime");
    createLogger(service, "warn").warn("stopped with work in hand, which will be done again");
    process.exit(status);
  }
  signal.addEventListener("abort", () => setTimeout(exit, STOP_WITHIN_MS).unref());
}
