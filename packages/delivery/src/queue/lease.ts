import { randomUUID } from "node:crypto";
import type { QueueContext } from "./context.js";
import { LANES, type Lane, waiting } from "./records.js";
import type { Transaction } from "./tables.js";

/** What an attempt may spend on the store, beyond its time with the receiver. */
const MARGIN_MS = 5000;

export const isLeased = (lane: Lane, nowMs: number): boolean => (lane.lease?.untilMs ?? 0) > nowMs;

/** Takes a lane for one attempt, if it is free and `wanted`. */
export function claim(
  { tables, settings }: QueueContext,
  receiver: string,
  wanted: (lane: Lane) => boolean,
): Promise<Lane | undefined> {
  return tables.change(async (transaction) => {
    const lane = await transaction.get(LANES, receiver);
    if (!lane || isLeased(lane, Date.now()) || !wanted(lane)) return undefined;
    lane.lease = { token: randomUUID(), untilMs: Date.now() + settings.timeoutMs + MARGIN_MS };
    transaction.put(LANES, receiver, lane);
    return lane;
  });
}

/** Whether the lane is still ours for a whole send. Sending after a takeover could put an old message after a newer. */
export async function holds(context: QueueContext, receiver: string, claimed: Lane): Promise<boolean> {
  return (
    isLeased(claimed, Date.now() + context.settings.timeoutMs + MARGIN_MS / 2) || renew(context, receiver, claimed)
  );
}

/** Keeps the lane through a send that may outlast a lease, as mail can. A crash still frees it soon. */
export function renewing<Result>(
  context: QueueContext,
  receiver: string,
  claimed: Lane,
  sending: Promise<Result>,
): Promise<Result> {
  const everyMs = (context.settings.timeoutMs + MARGIN_MS) / 3;
  const timer = setInterval(() => renew(context, receiver, claimed).catch(() => undefined), everyMs);
  return sending.finally(() => clearInterval(timer));
}

function renew({ tables, settings }: QueueContext, receiver: string, claimed: Lane): Promise<boolean> {
  return tables.change(async (transaction) => {
    const lane = await transaction.get(LANES, receiver);
    if (!lane?.lease || lane.lease.token !== claimed.lease?.token) return false;
    lane.lease.untilMs = Date.now() + settings.timeoutMs + MARGIN_MS;
    transaction.put(LANES, receiver, lane);
    return true;
  });
}

/** Records an attempt and frees the lane, unless another replica has taken it over and will make its own. */
export function release(
  { tables }: QueueContext,
  receiver: string,
  claimed: Lane,
  settle: (transaction: Transaction, lane: Lane) => void | Promise<void>,
): Promise<void> {
  return tables.change(async (transaction) => {
    const lane = await transaction.get(LANES, receiver);
    if (!lane || lane.lease?.token !== claimed.lease?.token) return;
    lane.lease = undefined;
    await settle(transaction, lane);
    if (waiting(lane) === 0 && lane.repeatMs === undefined) transaction.delete(LANES, receiver);
    else transaction.put(LANES, receiver, lane);
  });
}
