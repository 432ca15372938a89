import { type Alert, type AlertEvent, alertLink, severitySchema } from "@arcwatch/alerting";
import type { Runtime, Store } from "@arcwatch/runtime";
import { type Page, type PageQuery, takePage } from "../paging.js";
import { readLossAlerts } from "./losses.js";
import { acknowledgements, silencesInForce } from "./marks.js";
import { endedSlot, eventSlot, type Head, NOTIFICATION_LOG, readSlot, readSlots, STACKS, STATUS } from "./stored.js";

/** Without `publicUrl`, links are relative to the page. */
export type AlertSource = Pick<Runtime, "store" | "ledger"> & { publicUrl?: string };

const FILTERED = ["stack", "subscription", "kind", "severity", "state"] as const;
type Filtered = Pick<AlertEvent, (typeof FILTERED)[number]>;

/** `stacks` are those that the reader may see. */
export type AlertFilter = Partial<Filtered> & { stacks?: readonly string[] };

export const matches = (filter: AlertFilter, alert: Filtered): boolean =>
  (filter.stacks?.includes(alert.stack) ?? true) &&
  FILTERED.every((field) => filter[field] === undefined || filter[field] === alert[field]);

export async function firingHeads(store: Store, stack: string): Promise<Head[]> {
  return ((await readSlot(store, stack, NOTIFICATION_LOG)) ?? []).filter(({ state }) => state === "firing");
}

async function resolvedHeads(store: Store, stack: string): Promise<Head[]> {
  const pieces = (await readSlot(store, stack, STATUS))?.logPieces ?? 0;
  return (
    await readSlots(
      store,
      stack,
      Array.from({ length: pieces }, (_, piece) => endedSlot(piece)),
    )
  ).flatMap((heads) => heads ?? []);
}

export async function countAlerts(store: Store, stack: string): Promise<{ firing: number; resolved: number }> {
  return { firing: (await firingHeads(store, stack)).length, resolved: (await resolvedHeads(store, stack)).length };
}

/** Firing first, the severest of those first, and then the newest. */
function rank({ state, severity, date, id }: Head): string {
  const urgency = state === "firing" ? 2 - severitySchema.options.indexOf(severity) : 9;
  return `${urgency}${99_999_999 - Number(date.replaceAll("-", ""))}${id}`;
}

/** Adds to events what people have noted on them, and the link. */
export async function present({ ledger, publicUrl = "" }: AlertSource, events: AlertEvent[]): Promise<Alert[]> {
  if (events.length === 0) return [];
  const [acknowledged, silenced] = await Promise.all([
    acknowledgements.read(ledger),
    silencesInForce(ledger, async () => events),
  ]);
  return events.map((event) => ({
    ...event,
    point_count: event.points.length,
    link: alertLink(publicUrl, event),
    acknowledged: acknowledged.get(event.id) ?? null,
    silenced: silenced.get(event.id) ?? null,
  }));
}

/** Alerts as they stand now, one item for each id. Those of lost stacks depend on the clock, and come only if asked for. */
export async function listAlerts(
  source: AlertSource,
  query: AlertFilter & PageQuery & { withLosses?: boolean; where?(alert: Alert): boolean },
): Promise<Page<Alert>> {
  const { store } = source;
  const heads = new Map<string, Head & { stack: string }>();
  for (const stack of query.stack === undefined ? await store.names(STACKS) : [query.stack]) {
    // In this order, one that resolves between the two reads is not missed.
    const firing = query.state === "resolved" ? [] : await firingHeads(store, stack);
    const resolved = query.state === "firing" ? [] : await resolvedHeads(store, stack);
    for (const head of [...firing, ...resolved]) heads.set(head.id, { ...head, stack });
  }
  const lost = query.withLosses ? await readLossAlerts(source.ledger, query.stack) : [];
  const losses = new Map(lost.map((event) => [event.id, event]));
  const wanted = [...heads.values(), ...losses.values()].filter((head) => matches(query, head));
  const { where } = query;
  // What `where` asks is not in the heads, so all alerts are read before a page is cut.
  const { items, next } = takePage(wanted, rank, where ? { ...query, limit: Infinity } : query);
  const events = await Promise.all(
    items.map(async (head) => losses.get(head.id) ?? readSlot(store, head.stack, eventSlot(head))),
  );
  const found = events.filter((event) => event !== undefined);
  const alerts = await present(source, found);
  return where ? takePage(alerts.filter(where), rank, query) : { items: alerts, next };
}

export async function findAlert(source: AlertSource, id: string): Promise<Alert | undefined> {
  const slots = [eventSlot({ id, state: "resolved" }), eventSlot({ id, state: "firing" })];
  for (const stack of await source.store.names(STACKS)) {
    const event = (await readSlots(source.store, stack, slots)).find((each) => each !== undefined);
    if (event) return (await present(source, [event]))[0];
  }
  const losses = (await readLossAlerts(source.ledger)).filter((event) => event.id === id);
  return (await present(source, losses))[0];
}
