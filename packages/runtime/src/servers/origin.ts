// The store's positions and revisions mean something only on the Kafka they came from. On another, new acquisitions
// would pass for repeats and be dropped without a word. So the store names a record that only its own Kafka holds.
import { randomUUID } from "node:crypto";
import { InputError } from "@arcwatch/core";
import { z } from "zod";
import type { Bus } from "../bus.js";
import { jsonCodec } from "../json-codec.js";
import { keyToText } from "../key.js";
import { type Store, updateScope } from "../store.js";
import { LEDGER_TOPIC } from "./kafka-topics.js";

export const ORIGIN = "origin";
/** The record is at `offset` of the ledger's topic, or soon after. */
const codec = jsonCodec("AWOR", 1, z.object({ id: z.string(), offset: z.int() }));

async function holds(bus: Bus, { id, offset }: { id: string; offset: number }): Promise<boolean> {
  const [{ end }] = await bus.extents(LEDGER_TOPIC);
  for (let at = offset; at < end; ) {
    const { messages, next } = await bus.read(LEDGER_TOPIC, new Map([[0, at]]), 100);
    if (messages.some(({ keyText }) => keyText === keyToText([ORIGIN, id]))) return true;
    at = next.get(0) ?? end;
  }
  return false;
}

/** Ties an empty store to this Kafka, and throws `InputError` if the store is tied to another. */
export function checkOrigin(bus: Bus, store: Store): Promise<void> {
  return updateScope(store, [ORIGIN], [ORIGIN], async ([stored]) => {
    if (stored) {
      if (await holds(bus, codec.decode(stored))) return undefined;
      throw new InputError(
        'Redis holds state that came from another Kafka, or Kafka has lost its topics. Check KAFKA_BROKERS and REDIS_URL; if Kafka is really lost, see "Recovery" in docs/operations.md.',
      );
    }
    const [{ end }] = await bus.extents(LEDGER_TOPIC);
    const origin = { id: randomUUID(), offset: end };
    await bus.publish([{ topic: LEDGER_TOPIC, key: [ORIGIN, origin.id], value: new Uint8Array() }]);
    return [[ORIGIN, codec.encode(origin)]];
  });
}
