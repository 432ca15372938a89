import { ConflictError, UnavailableError } from "./errors.js";
import type { Logger } from "./logger.js";
import { pause } from "./wait.js";

/** Whether an operation can succeed when it is tried again from a fresh read. */
export const isTransient = (error: unknown): error is ConflictError | UnavailableError =>
  error instanceof UnavailableError || error instanceof ConflictError;

/** Runs `work` again, from its start, for as long as a server is away or a commit conflicts, or until `signal` aborts. */
export async function retry<Result>(log: Logger, work: () => Promise<Result>, signal?: AbortSignal): Promise<Result> {
  for (let failures = 0; ; failures++) {
    try {
      return await work();
    } catch (error) {
      if (!isTransient(error)) throw error;
      log.warn({ reason: error.message }, "trying again");
      await pause(backoffMs(failures, 100, 2000), signal);
      if (signal?.aborted) throw error;
    }
  }
}

/** Waits that double from `firstMs` up to `longestMs`. */
export const backoffMs = (failures: number, firstMs: number, longestMs: number): number =>
  Math.min(firstMs * 2 ** failures, longestMs);
