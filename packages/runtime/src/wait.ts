import { setTimeout } from "node:timers/promises";

/** Waits for `ms`, or until the signal aborts. Never rejects. */
export const pause = (ms: number, signal?: AbortSignal): Promise<void> =>
  setTimeout(ms, undefined, { signal }).catch(() => undefined);

/** The outcome of `work`, or undefined if that takes longer than `ms`. */
export function within<Result>(ms: number, work: Promise<Result>): Promise<Result | undefined> {
  const done = new AbortController();
  return Promise.race([work, pause(ms, done.signal).then(() => undefined)]).finally(() => done.abort());
}
