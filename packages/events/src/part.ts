// Every message of every topic is one part of an event: an AWEV blob whose header places it, around a slice of the payload.
import { blobCodec } from "@arcwatch/core";
import { MAX_MESSAGE_BYTES } from "@arcwatch/runtime";
import { z } from "zod";
import { type Fault, faultSchema } from "./faults.js";

export const PART_BYTES = MAX_MESSAGE_BYTES - 1000;
/** The estimator of release 0.1.0, whose events and state name none. */
export const FIRST_ESTIMATOR = 1;
const MOST_SOURCES = 100_000;
const MOST_PARTS = 4096;

const count = z.uint32();
const headerSchema = z
  .object({
    revision: count.min(1),
    estimator: count.min(1).optional(),
    step: count,
    backlog: count,
    faults: z.array(faultSchema).optional(),
    source: count,
    sources: count.max(MOST_SOURCES),
    part: count,
    parts: count.max(MOST_PARTS),
  })
  .refine(({ source, sources }) => source < sources, "source must be below sources")
  .refine(({ part, parts }) => part < parts, "part must be below parts");
const codec = blobCodec("AWEV", 1, headerSchema, { payload: "u8" });

/** Where an event stands in its stack's record. */
export interface Place {
  /** From 1. A higher one starts the record again at step 0, and voids the lower. */
  revision: number;
  /** The version that derived the event. Within a revision, a higher one also starts again at step 0. */
  estimator?: number;
  /** 0 describes the points; step n is the nth acquisition in order of time. */
  step: number;
  /** How many later acquisitions ingest already had in hand: 0 except during a backfill. */
  backlog: number;
  /** What ingest found in the acquisition, from `arc-reports` on. */
  faults?: Fault[];
}

export interface Part extends z.infer<typeof headerSchema> {
  payload: Uint8Array;
  /** The whole message. */
  bytes: Uint8Array;
}

/** The messages of one event, each within the bus's limit. Where all tiles share a key, each is a `source`. */
export function* eventParts(
  { revision, estimator, step, backlog, faults }: Place,
  payload: Uint8Array,
  source = 0,
  sources = 1,
): Generator<Uint8Array> {
  const parts = Math.max(1, Math.ceil(payload.length / PART_BYTES));
  for (let part = 0; part < parts; part++) {
    yield codec.encode(
      { revision, estimator, step, backlog, faults, source, sources, part, parts },
      { payload: payload.subarray(part * PART_BYTES, (part + 1) * PART_BYTES) },
    );
  }
}

export const splitEvent = (...event: Parameters<typeof eventParts>): Uint8Array[] => [...eventParts(...event)];

export const encodePart = ({ payload, bytes: _, ...header }: Part): Uint8Array => codec.encode(header, { payload });

export function decodePart(bytes: Uint8Array): Part {
  const { meta, arrays } = codec.decode(bytes);
  return { ...meta, payload: arrays.payload, bytes };
}
