import { DeliveryError } from "./failure.js";

/** Starts the deadline anew, so many milliseconds from now. */
export type Extend = (ms: number) => void;

/** Bounds the whole of some work, however slowly its peer trickles. The signal aborts however the work ends. */
export async function withDeadline<Result>(
  firstMs: number,
  work: (signal: AbortSignal, extend: Extend) => Promise<Result>,
): Promise<Result> {
  const controller = new AbortController();
  let timer: NodeJS.Timeout | undefined;
  let extend: Extend = () => undefined;
  const late = new Promise<never>((_, reject) => {
    extend = (ms) => {
      clearTimeout(timer);
      if (controller.signal.aborted) return;
      timer = setTimeout(() => reject(new DeliveryError(`no answer within ${ms / 1000} s`)), ms);
    };
  });
  extend(firstMs);
  try {
    return await Promise.race([work(controller.signal, extend), late]);
  } finally {
    clearTimeout(timer);
    controller.abort();
  }
}
