import type { Channel } from "../channel.js";
import { abridge, type Notice } from "../notice.js";
import { byReceiver, deliveryId, receiverOf, serverOf } from "../receiver.js";
import { type Delivery, LANES, type Lane, OPEN, type Parcel, PENDING, pendingKey, SEQUENCE } from "./records.js";
import type { Tables, Transaction } from "./tables.js";

export interface Notification {
  alert: Notice;
  channels: readonly Channel[];
}

const EMPTY_LANE = { head: 0, tail: 0, failures: 0, dueMs: 0, notBeforeMs: 0 };

/** Puts deliveries at the ends of their receivers' lanes. */
export async function append(transaction: Transaction, deliveries: readonly Delivery[]): Promise<void> {
  const receivers = deliveries.map(({ channel }) => receiverOf(channel));
  const lanes = await transaction.rows(LANES, receivers);
  for (const [index, delivery] of deliveries.entries()) {
    const receiver = receivers[index];
    const { channel } = delivery;
    const lane: Lane = lanes.get(receiver) ?? { type: channel.type, server: serverOf(channel), ...EMPTY_LANE };
    transaction.put(PENDING, pendingKey(receiver, lane.tail++), delivery);
    transaction.put(OPEN, delivery.id, true);
    lanes.set(receiver, lane);
  }
  for (const [receiver, lane] of lanes) transaction.put(LANES, receiver, lane);
}

/** One for each receiver of each alert, in order. */
export function toParcels(notifications: readonly Notification[]): Parcel[] {
  const byId = new Map<string, Parcel>();
  for (const { alert: whole, channels } of notifications) {
    const alert = abridge(whole);
    for (const [receiver, channel] of byReceiver(channels)) {
      const id = deliveryId(alert, receiver);
      if (!byId.has(id)) byId.set(id, { id, createdMs: Date.now(), channel, alert });
    }
  }
  return [...byId.values()];
}

/** Stores, in order, those that were never stored before. */
export function enqueue(tables: Tables, parcels: readonly Parcel[]): Promise<void> {
  const ids = parcels.map(({ id }) => id);
  return tables.change(async (transaction) => {
    const open = await transaction.getMany(OPEN, ids);
    const closed = await tables.closed.inStore(ids);
    const fresh = parcels.filter((_, index) => !open[index] && !closed[index]);
    if (fresh.length === 0) return;
    const last = (await transaction.get(SEQUENCE, "")) ?? 0;
    transaction.put(SEQUENCE, "", last + fresh.length);
    await append(
      transaction,
      fresh.map((parcel, index) => ({ ...parcel, queuedMs: Date.now(), attempts: 0, sequence: last + 1 + index })),
    );
  });
}
