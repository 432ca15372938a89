import { ALERT_STAGE } from "@arcwatch/events";
import { type Bus, jsonCodec } from "@arcwatch/runtime";
import { z } from "zod";

const MAGIC = "AWNU";
const schema = z.object({ nowMs: z.number().optional() });
const codec = jsonCodec(MAGIC, 1, schema);

/**
 * Makes a stack's stage look at its subscriptions and silences between two acquisitions. It carries the clock for
 * `stale` rules, when its sender is watching, so that a replay sees the same times.
 */
export type Recheck = z.infer<typeof schema>;

export function decodeRecheck(bytes: Uint8Array): Recheck | undefined {
  return Buffer.from(bytes.subarray(0, MAGIC.length)).toString("latin1") === MAGIC ? codec.decode(bytes) : undefined;
}

export function requestRechecks(bus: Bus, stacks: readonly string[], recheck: Recheck): Promise<void> {
  return bus.publish(stacks.map((stack) => ({ topic: ALERT_STAGE.topic, key: [stack], value: codec.encode(recheck) })));
}
