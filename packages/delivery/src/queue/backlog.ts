// What people see of the queue, and what they can do about its failures.
import { formatDate } from "@arcwatch/core";
import { z } from "zod";
import { CHANNEL_TYPES } from "../channel.js";
import { byReceiver, receiverOf } from "../receiver.js";
import { targetOf } from "../redaction.js";
import type { QueueContext } from "./context.js";
import { append } from "./enqueue.js";
import { type Delivery, FAILED, GONE, LANES, OPEN, PENDING, waiting } from "./records.js";
import type { Tables, Transaction } from "./tables.js";

export const deliveryViewSchema = z.object({
  id: z.string().describe("The webhook-id of every attempt"),
  state: z.enum(["pending", "failed"]),
  type: z.enum(CHANNEL_TYPES),
  target: z.string(),
  stack: z.string(),
  subscription: z.string(),
  alert: z.string(),
  alert_state: z.enum(["firing", "resolved"]),
  summary: z.string(),
  created_at: z.string(),
  attempts: z.number(),
  last_attempt_at: z.string().nullable(),
  last_error: z.string().nullable(),
});
export type DeliveryView = z.infer<typeof deliveryViewSchema>;

interface Filter {
  subscription?: string;
  /** Default: every stack. */
  stacks?: readonly string[];
  /** The first and the last UTC day on which it may have been made. */
  from?: string;
  to?: string;
}

function matches({ subscription, stacks, from, to }: Filter, { alert, createdMs }: Delivery): boolean {
  const day = formatDate(createdMs);
  if (day < (from ?? day) || day > (to ?? day)) return false;
  return (subscription ?? alert.subscription) === alert.subscription && (stacks?.includes(alert.stack) ?? true);
}

export interface ListQuery extends Filter {
  state: DeliveryView["state"];
  cursor?: string;
  limit: number;
}

/** Failed deliveries: one, those of a subscription, or all. */
export interface Selection extends Filter {
  id?: string;
}

export interface Counts {
  pending: number;
  failed: number;
}

const viewOf = (state: DeliveryView["state"], { alert, channel, ...delivery }: Delivery): DeliveryView => ({
  id: delivery.id,
  state,
  type: channel.type,
  target: targetOf(channel),
  stack: alert.stack,
  subscription: alert.subscription,
  alert: alert.id,
  alert_state: alert.state,
  summary: alert.summary,
  created_at: new Date(delivery.createdMs).toISOString(),
  attempts: delivery.attempts,
  last_attempt_at: delivery.lastAttemptMs === undefined ? null : new Date(delivery.lastAttemptMs).toISOString(),
  last_error: delivery.lastError ?? null,
});

/** Failed deliveries come oldest first; pending ones by receiver, in the order in which they will be sent. */
export async function list(
  { view }: Tables,
  { state, cursor = "", limit, ...filter }: ListQuery,
): Promise<{ items: DeliveryView[]; next: string | null }> {
  const table = state === "failed" ? FAILED : PENDING;
  const keys = (await view.keys(table)).filter((key) => key > cursor);
  const found: [string, Delivery][] = [];
  while (keys.length > 0 && found.length <= limit) {
    const rows = [...(await view.rows(table, keys.splice(0, Math.max(limit + 1, 100))))];
    found.push(...rows.filter(([, delivery]) => matches(filter, delivery)));
  }
  return {
    items: found.slice(0, limit).map(([, delivery]) => viewOf(state, delivery)),
    next: found.length > limit ? found[limit - 1][0] : null,
  };
}

export async function count({ view }: Tables): Promise<Counts> {
  const lanes = [...(await view.rows(LANES)).values()];
  return { pending: lanes.reduce((sum, lane) => sum + waiting(lane), 0), failed: (await view.keys(FAILED)).length };
}

async function takeFailed(transaction: Transaction, { id, ...filter }: Selection): Promise<Delivery[]> {
  const keys = (await transaction.keys(FAILED)).filter((key) => id === undefined || key.endsWith(`-${id}`));
  const taken: Delivery[] = [];
  for (const [key, delivery] of await transaction.rows(FAILED, keys)) {
    if (!matches(filter, delivery)) continue;
    transaction.delete(FAILED, key);
    taken.push(delivery);
  }
  return taken;
}

/** A delivery whose channel was replaced goes to the subscription's one channel of that type, if there is just one. */
export function resend({ tables, channelsOf }: QueueContext, selection: Selection): Promise<number> {
  return tables.change(async (transaction) => {
    const again: Delivery[] = [];
    for (const delivery of await takeFailed(transaction, selection)) {
      const current = byReceiver(await channelsOf(delivery.alert.subscription));
      const alike = [...current.values()].filter(({ type }) => type === delivery.channel.type);
      const channel = current.get(receiverOf(delivery.channel)) ?? (alike.length === 1 ? alike[0] : delivery.channel);
      again.push({ ...delivery, channel, queuedMs: Date.now(), attempts: 0 });
    }
    await append(transaction, again);
    for (const { channel } of again) await revive(transaction, receiverOf(channel));
    return again.length;
  });
}

export function discard(tables: Tables, selection: Selection): Promise<number> {
  return tables.change(async (transaction) => {
    const taken = await takeFailed(transaction, selection);
    await tables.closed.add(taken);
    for (const { id } of taken) transaction.delete(OPEN, id);
    return taken.length;
  });
}

/** Someone says, or a test shows, that a receiver works again: forget its 410 and its backoff. */
export async function revive(transaction: Transaction, receiver: string): Promise<void> {
  if ((await transaction.get(GONE, receiver)) !== undefined) transaction.delete(GONE, receiver);
  const lane = await transaction.get(LANES, receiver);
  if (lane) transaction.put(LANES, receiver, { ...lane, failures: 0, dueMs: 0, notBeforeMs: 0 });
}
