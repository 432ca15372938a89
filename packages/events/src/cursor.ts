import { blobCodec } from "@arcwatch/core";
import { z } from "zod";

/** What an `Inbox` expects next. */
export interface Cursor {
  revision: number;
  /** Absent until an event names one. */
  estimator?: number;
  /** Of the next whole event. */
  step: number;
  /** What each source must send next. */
  steps: Uint32Array;
  parts: Uint32Array;
}

/** Its name in an entity's scope. */
export const CURSOR = "inbox";

const VERSION_OFFSET = 4;
const schema = z.object({ revision: z.uint32(), estimator: z.uint32().optional(), step: z.uint32() });
// Version 2 only adds `estimator`. Its number stops a replica of release 0.1.0, which would take a replay for repeats.
const [first, current] = [1, 2].map((version) => blobCodec("AWIN", version, schema, { steps: "u32", parts: "u32" }));

export const encodeCursor = ({ steps, parts, ...meta }: Cursor): Uint8Array => current.encode(meta, { steps, parts });

export function decodeCursor(bytes: Uint8Array): Cursor {
  const { meta, arrays } = (bytes[VERSION_OFFSET] === 1 ? first : current).decode(bytes);
  return { ...meta, steps: arrays.steps.slice(), parts: arrays.parts.slice() };
}
