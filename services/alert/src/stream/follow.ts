import type { AlertEvent } from "@arcwatch/alerting";
import type { Store } from "@arcwatch/runtime";
import { collect, entriesAfter, eventOfEntry, lastPosition } from "./feed.js";

/** Returns what gives the events that the stream has had since the call before. */
export async function followAlerts(store: Store, stack: string): Promise<() => Promise<AlertEvent[]>> {
  let position = await lastPosition(store);
  return async () => {
    await collect(store, stack);
    const entries = await entriesAfter(store, position);
    position = entries.at(-1)?.position ?? position;
    const events = await Promise.all(entries.map((entry) => eventOfEntry(store, entry)));
    return events.filter((event) => event !== undefined);
  };
}
