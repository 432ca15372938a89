// The alerts that say a stack's results are lost. They are in the ledger, since the store is what was lost.
import { type AlertEvent, alertEventSchema } from "@arcwatch/alerting";
import { jsonCodec, type Ledger } from "@arcwatch/runtime";

const PARENT = "lost";
const codec = jsonCodec("AWLO", 1, alertEventSchema);

/** Of one stack, or of all. Each is firing. */
export async function readLossAlerts(ledger: Ledger, stack?: string): Promise<AlertEvent[]> {
  return (await ledger.read(stack === undefined ? [PARENT] : [PARENT, stack])).map(({ value }) => codec.decode(value));
}

/** Keeps those that fire, and deletes those that are resolved. */
export async function writeLossAlerts(ledger: Ledger, events: readonly AlertEvent[]): Promise<void> {
  for (const event of events) {
    const value = event.state === "firing" ? codec.encode(event) : null;
    await ledger.write([PARENT, event.stack, event.subscription], value);
  }
}
