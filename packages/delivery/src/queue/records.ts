import { FormatError } from "@arcwatch/core";
import { type JsonCodec, jsonCodec } from "@arcwatch/runtime";
import { z } from "zod";
import { CHANNEL_TYPES, channelSchema } from "../channel.js";
import { noticeSchema } from "../notice.js";

const OPENING_BRACE = 0x7b;

/** A kind of stored value, under names that share a prefix. */
export interface Table<Row> extends JsonCodec<Row> {
  readonly prefix: string;
}

/** Release 0.1.0 stored a row as bare JSON. */
function decodeBare<Row>(prefix: string, schema: z.ZodType<Row>, bytes: Uint8Array): Row {
  try {
    return schema.parse(JSON.parse(Buffer.from(bytes).toString()).row);
  } catch {
    // The parser's own message would quote the text, which may hold a secret.
    throw new FormatError(`a stored delivery record (${prefix}) is damaged`);
  }
}

function table<Row>(prefix: string, schema: z.ZodType<Row>): Table<Row> {
  const { encode, decode } = jsonCodec("AWDQ", 1, schema);
  return {
    prefix,
    encode,
    decode: (bytes) => (bytes[0] === OPENING_BRACE ? decodeBare(prefix, schema, bytes) : decode(bytes)),
  };
}

/** What is to be sent, and where. */
const parcelSchema = z.object({ id: z.string(), createdMs: z.number(), channel: channelSchema, alert: noticeSchema });
export type Parcel = z.infer<typeof parcelSchema>;

const deliverySchema = parcelSchema.extend({
  /** Orders all deliveries by when they were first stored. */
  sequence: z.number(),
  /** When it last entered the queue. */
  queuedMs: z.number(),
  attempts: z.number(),
  lastAttemptMs: z.number().optional(),
  lastError: z.string().optional(),
});
export type Delivery = z.infer<typeof deliverySchema>;

/** One receiver's line of deliveries, at the positions from `head` up to `tail`. Only the head is ever tried. */
const laneSchema = z.object({
  type: z.enum(CHANNEL_TYPES),
  server: z.string(),
  head: z.number(),
  tail: z.number(),
  /** Failed attempts in a row. */
  failures: z.number(),
  /** When the head is next tried. */
  dueMs: z.number(),
  /** The receiver's Retry-After, which even a flush respects. */
  notBeforeMs: z.number(),
  /** When Alertmanager next hears all that fires. Absent when nothing does. */
  repeatMs: z.number().optional(),
  /** Who is making an attempt. Others take over when it runs out. */
  lease: z.object({ token: z.string(), untilMs: z.number() }).optional(),
});
export type Lane = z.infer<typeof laneSchema>;

/** The last sequence number given out. */
export const SEQUENCE = table("sequence", z.number());
/** By receiver. */
export const LANES = table("lane/", laneSchema);
/** By receiver and position. */
export const PENDING = table("pending/", deliverySchema);
/** By sequence number and id. */
export const FAILED = table("failed/", deliverySchema);
/** By id: true for every delivery that is pending or failed. */
export const OPEN = table("open/", z.boolean());
/** By receiver: until when its 410 holds. */
export const GONE = table("gone/", z.number());
/** By receiver and alert: what an Alertmanager has to hear again. */
export const FIRING = table("firing/", deliverySchema.pick({ channel: true, alert: true }));
/** In the ledger, by time: batches that are not wholly done with. */
export const COPIES = table("undelivered", z.array(parcelSchema));

const sortable = (count: number): string => String(count).padStart(12, "0");
export const pendingKey = (receiver: string, position: number): string => `${receiver}/${sortable(position)}`;
export const failedKey = ({ sequence, id }: Delivery): string => `${sortable(sequence)}-${id}`;
export const waiting = (lane: Lane): number => lane.tail - lane.head;
