import { type AlertEvent, alertEventSchema } from "@arcwatch/alerting";
import type { Store } from "@arcwatch/runtime";
import { alertLog } from "./log.js";
import { eventSlot, readSlot } from "./stored.js";

/** Each alert once, in its newest state and in the order of firing. One that has ended keeps its last figures. */
async function* newestAlerts(store: Store, stack: string): AsyncGenerator<AlertEvent> {
  const ids = new Set<string>();
  for await (const bytes of alertLog(store, stack)) {
    for (const line of Buffer.from(bytes).toString().split("\n")) if (line) ids.add(JSON.parse(line).id);
  }
  for (const id of ids) {
    const firing = await readSlot(store, stack, eventSlot({ id, state: "firing" }));
    const resolved = await readSlot(store, stack, eventSlot({ id, state: "resolved" }));
    if (firing || resolved) yield alertEventSchema.parse({ ...firing, ...resolved });
  }
}

/** The bytes of a stack's `alerts.json`. */
export async function* alertArray(store: Store, stack: string): AsyncGenerator<Uint8Array> {
  let opening = "[";
  for await (const alert of newestAlerts(store, stack)) {
    yield Buffer.from(`${opening}\n${JSON.stringify(alert)}`);
    opening = ",";
  }
  yield Buffer.from(opening === "[" ? "[]\n" : "\n]\n");
}
