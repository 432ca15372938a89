// What the alert stage keeps in a stack's scope for others to read:
//   status          how far it is, and when it must next be woken
//   debts           the notification log: the firing alerts, and who has heard of each
//   ground          figures by subscription
//   firing/ID       an alert as it last stood while firing
//   resolved/ID     its resolution
//   log/N           the Nth piece of alerts.jsonl
//   ended/N         the heads of the alerts that resolved in that piece
//   survey/…        the evaluator's record of phases, a piece for each date, and its state
//   streamed/N      a batch of events for the stream
import { type AlertEvent, alertEventSchema, groundFiguresSchema, heardSchema } from "@arcwatch/alerting";
import { ALERT_STAGE } from "@arcwatch/events";
import { entityScope, type JsonCodec, jsonCodec, type Key, type Store } from "@arcwatch/runtime";
import { z } from "zod";

/** A name for each stack that the stage has seen, since finding scopes would scan Redis. */
export const STACKS: Key = ["alert-stacks"];

export const stackScope = (stack: string): Key => entityScope(ALERT_STAGE, [stack]);

/** Enough of an alert to filter and sort by. */
export const headSchema = alertEventSchema.pick({
  id: true,
  subscription: true,
  kind: true,
  severity: true,
  state: true,
  date: true,
});
export type Head = z.infer<typeof headSchema>;

const logEntrySchema = headSchema.extend({ told: z.array(z.string()), heard: heardSchema.optional() });

/** A firing alert, or a resolved one whose end is still to be told, and the receivers that heard it fire. */
export type LogEntry = z.infer<typeof logEntrySchema>;

const statusSchema = z.object({
  checkpoints: z.int(),
  logPieces: z.int(),
  /** Above the number of every batch so far. */
  streamBatches: z.int(),
  /** Of the subscriptions that were last applied. */
  coverageToken: z.string(),
  /** When the first silence that holds a notification back ends, or the first reminder falls due. */
  unmuteAtMs: z.number().nullable(),
  /** When the first `stale` rule falls due. */
  staleAtMs: z.number().nullable(),
});
export type Status = z.infer<typeof statusSchema>;

const referenceSchema = headSchema.pick({ id: true, state: true });
export type EventReference = z.infer<typeof referenceSchema>;

const groundSchema = groundFiguresSchema.extend({
  subscription: z.string(),
  rules: z.array(headSchema.pick({ kind: true, severity: true })),
});
export type Ground = z.infer<typeof groundSchema>;

export interface Slot<Value> extends JsonCodec<Value> {
  name: string;
}

const eventCodec = jsonCodec("AWAE", 1, alertEventSchema);
const endedCodec = jsonCodec("AWAH", 1, z.array(headSchema));
const streamedCodec = jsonCodec("AWAB", 1, z.array(referenceSchema));

export const STREAMED = "streamed/";
export const STATUS: Slot<Status> = { name: "status", ...jsonCodec("AWAS", 1, statusSchema) };
export const NOTIFICATION_LOG: Slot<LogEntry[]> = { name: "debts", ...jsonCodec("AWAD", 1, z.array(logEntrySchema)) };
export const GROUND: Slot<Ground[]> = { name: "ground", ...jsonCodec("AWAG", 1, z.array(groundSchema)) };
export const eventSlot = ({ id, state }: EventReference): Slot<AlertEvent> => ({
  name: `${state}/${id}`,
  ...eventCodec,
});
export const endedSlot = (piece: number): Slot<Head[]> => ({ name: `ended/${piece}`, ...endedCodec });
export const streamedSlot = (batch: number): Slot<EventReference[]> => ({
  name: STREAMED + batch,
  ...streamedCodec,
});
export const logName = (piece: number): string => `log/${piece}`;

export async function readSlots<Value>(
  store: Store,
  stack: string,
  slots: readonly Slot<Value>[],
): Promise<(Value | undefined)[]> {
  const names = slots.map(({ name }) => name);
  const { values } = await store.read(stackScope(stack), names);
  return values.map((bytes, i) => bytes && slots[i].decode(bytes));
}

export async function readSlot<Value>(store: Store, stack: string, slot: Slot<Value>): Promise<Value | undefined> {
  return (await readSlots(store, stack, [slot]))[0];
}

/** Of every alert that a stack has had. */
export async function alertIds(store: Store, stack: string): Promise<string[]> {
  const prefix = eventSlot({ id: "", state: "firing" }).name;
  return (await store.names(stackScope(stack), prefix)).map((name) => name.slice(prefix.length));
}
