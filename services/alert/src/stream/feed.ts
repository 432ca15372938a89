// One ordered feed of every stack's events, which all replicas stream from, so that a client can resume on any:
//   event/ID     a stack, an alert's id and its state
//   stack/NAME   how much of that stack is in the feed
//   whole/NAME   a digest of that stack's last events that came whole, and not from its stage
//   last         the newest id
import { type AlertEvent, alertEventSchema, digest } from "@arcwatch/alerting";
import { jsonCodec, type Store, updateScope } from "@arcwatch/runtime";
import { z } from "zod";
import { LIMITS } from "../limits.js";
import {
  eventSlot,
  headSchema,
  readSlot,
  readSlots,
  STATUS,
  STREAMED,
  stackScope,
  streamedSlot,
} from "../records/stored.js";

export const FEED = ["alert-feed"];

const entrySchema = headSchema
  .pick({ id: true, state: true })
  .extend({ stack: z.string(), event: alertEventSchema.optional() });
const entryCodec = jsonCodec("AWFE", 1, entrySchema);
const lastCodec = jsonCodec("AWFL", 1, z.int());
const progressCodec = jsonCodec("AWFP", 1, z.object({ checkpoints: z.int(), batches: z.int(), touches: z.int() }));

const [EVENT, STACK, WHOLE, LAST] = ["event/", "stack/", "whole/", "last"];
const eventName = (position: number): string => EVENT + String(position).padStart(16, "0");

export type FeedEntry = z.infer<typeof entrySchema> & { position: number };

/**
 * Brings a stack's saved events into the feed. Any replica may call it at any time. `touch` tells the streams of a
 * change that the stage did not make.
 */
export async function collect(store: Store, stack: string, touch = false): Promise<void> {
  await updateScope(store, FEED, [STACK + stack, LAST], async ([stored, last]) => {
    const status = await readSlot(store, stack, STATUS);
    const before = stored ? progressCodec.decode(stored) : { checkpoints: 0, batches: 0, touches: 0 };
    if (!status) return undefined;
    const { checkpoints } = status;
    const batches = Math.max(before.batches, status.streamBatches);
    if (checkpoints === before.checkpoints && batches === before.batches && !touch) return undefined;
    const progress = progressCodec.encode({ checkpoints, batches, touches: before.touches + 1 });
    const changes = new Map<string, Uint8Array | null>([[STACK + stack, progress]]);
    if (batches === before.batches) return changes;

    const slots = (await store.names(stackScope(stack), STREAMED))
      .map((name) => Number(name.slice(STREAMED.length)))
      .filter((batch) => batch >= before.batches && batch < batches)
      .sort((a, b) => a - b)
      .map(streamedSlot);
    const events = (await readSlots(store, stack, slots)).flatMap((batch) => batch ?? []);
    const entries = events.map((event) => ({ ...event, stack }));
    return [...changes, ...(await appending(store, last, entries))];
  });
}

/** Adds events that a stack's scope does not hold, unless another replica has just added the same. */
export async function feedWhole(store: Store, stack: string, events: readonly AlertEvent[]): Promise<void> {
  if (events.length === 0) return;
  const mark = Buffer.from(digest(events.map(({ id, state }) => [id, state])));
  await updateScope(store, FEED, [WHOLE + stack, LAST], async ([stored, last]) => {
    if (stored && mark.equals(stored)) return undefined;
    const entries = events.map((event) => ({ id: event.id, state: event.state, stack, event }));
    return [[WHOLE + stack, mark], ...(await appending(store, last, entries))];
  });
}

/** Call it once the stack's scope is gone. */
export async function forgetStack(store: Store, stack: string): Promise<void> {
  await store.commit(FEED, [
    [STACK + stack, null],
    [WHOLE + stack, null],
  ]);
}

/** The changes that put entries at the end of the feed, and drop the oldest. */
async function appending(
  store: Store,
  last: Uint8Array | undefined,
  entries: readonly z.infer<typeof entrySchema>[],
): Promise<Map<string, Uint8Array | null>> {
  const changes = new Map<string, Uint8Array | null>();
  // Positions follow the clock, so that they still rise after the store has lost the feed.
  let position = Math.max(last ? lastCodec.decode(last) : 0, Date.now() * 1000);
  for (const entry of entries) changes.set(eventName(++position), entryCodec.encode(entry));
  changes.set(LAST, lastCodec.encode(position));
  for (const name of (await store.names(FEED, EVENT)).slice(0, -LIMITS.streamEvents)) changes.set(name, null);
  return changes;
}

export async function lastPosition(store: Store): Promise<number> {
  const [last] = (await store.read(FEED, [LAST])).values;
  return last ? lastCodec.decode(last) : 0;
}

export async function entriesAfter(store: Store, position: number): Promise<FeedEntry[]> {
  if ((await lastPosition(store)) <= position) return [];
  const after = eventName(position);
  const names = (await store.names(FEED, EVENT)).filter((name) => name > after);
  const { values } = await store.read(FEED, names);
  return values.flatMap((bytes, i) =>
    bytes ? [{ ...entryCodec.decode(bytes), position: Number(names[i].slice(EVENT.length)) }] : [],
  );
}

export const eventOfEntry = async (store: Store, entry: FeedEntry): Promise<AlertEvent | undefined> =>
  entry.event ?? readSlot(store, entry.stack, eventSlot(entry));

/** For each stack, a number that changes whenever its alerts may have. */
export async function stackTouches(store: Store): Promise<Map<string, number>> {
  const names = await store.names(FEED, STACK);
  const { values } = await store.read(FEED, names);
  return new Map(
    values.map((bytes, i) => [names[i].slice(STACK.length), bytes ? progressCodec.decode(bytes).touches : 0]),
  );
}
