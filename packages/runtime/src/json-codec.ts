import { blobCodec } from "@arcwatch/core";
import type { z } from "zod";

export interface JsonCodec<Value> {
  encode(value: Value): Uint8Array;
  decode(bytes: Uint8Array): Value;
}

/** A versioned blob that holds only JSON. */
export function jsonCodec<Value>(magic: string, version: number, schema: z.ZodType<Value>): JsonCodec<Value> {
  const codec = blobCodec(magic, version, schema, {});
  return { encode: (value) => codec.encode(value, {}), decode: (bytes) => codec.decode(bytes).meta };
}
