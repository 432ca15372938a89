import type { AlertEvent } from "@arcwatch/alerting";
import { ALERT_STAGE } from "@arcwatch/events";
import { type Key, markRemoved, Removals, STATE } from "@arcwatch/runtime";
import type { AlertContext } from "../context.js";
import { HttpError } from "../http/errors.js";
import type { Telling } from "../notifier.js";
import { readLossAlerts, writeLossAlerts } from "../records/losses.js";
import { acknowledgements, silences } from "../records/marks.js";
import { alertIds, eventSlot, NOTIFICATION_LOG, readSlot, readSlots, STACKS } from "../records/stored.js";
import { forgetStack } from "../stream/feed.js";
import { idsUnder, STACK_RECORDS } from "./inventory.js";

const SUMMARY = "The stack was removed, so this ground is no longer watched. That says nothing about its motion.";

function withdrawn({ as_of, ...alert }: AlertEvent): AlertEvent {
  if (alert.state === "resolved") return alert;
  return { ...alert, state: "resolved", date: as_of ?? alert.date, summary: SUMMARY, resolution: "withdrawn" };
}

/** Whoever heard an alert fire hears that it is over, whatever silence is on it. */
async function resolveAlerts({ store, ledger, notifier }: AlertContext, stack: string): Promise<void> {
  const entries = (await readSlot(store, stack, NOTIFICATION_LOG)) ?? [];
  const events = await readSlots(store, stack, entries.map(eventSlot));
  const losses = (await readLossAlerts(ledger, stack)).map(withdrawn);
  const tellings = events.flatMap((event, i): Telling[] =>
    event ? [{ event: withdrawn(event), receivers: entries[i].told }] : [],
  );
  await notifier.tell(stack, [...tellings, ...losses.map((event) => ({ event }))]);
  await writeLossAlerts(ledger, losses);
  const ids = new Set([...(await alertIds(store, stack)), ...losses.map(({ id }) => id)]);
  for (const marks of [acknowledgements, silences]) {
    for (const id of (await marks.read(ledger)).keys()) if (ids.has(id)) await marks.write(ledger, id, null);
  }
}

/** What the deployment holds of each stack that it has any trace of: its scopes, whoever wrote them. */
async function findHoldings({ store, ledger }: AlertContext): Promise<Map<string, Key[]>> {
  const holdings = new Map<string, Key[]>();
  const ids = [await store.names(STACKS), (await readLossAlerts(ledger)).map(({ stack }) => stack)];
  for (const parent of STACK_RECORDS) ids.push(await idsUnder(ledger, parent));
  for (const id of ids.flat()) holdings.set(id, []);
  for (const scope of await store.scopes([STATE])) {
    const [, , stack] = scope;
    const scopes = holdings.get(stack) ?? [];
    holdings.set(stack, scopes);
    scopes.push(scope);
  }
  return holdings;
}

/** Each step can be done again, so any replica can finish what another began. */
async function purge(context: AlertContext, stack: string, scopes: readonly Key[]): Promise<void> {
  const { store, ledger } = context;
  const isOfAlerts = ([, stage]: Key): boolean => stage === ALERT_STAGE.name;
  // These go first, since a full store needs their room for the notifications.
  for (const scope of scopes) if (!isOfAlerts(scope)) await store.clear(scope);
  await resolveAlerts(context, stack);
  for (const scope of scopes) if (isOfAlerts(scope)) await store.clear(scope);
  await store.commit(STACKS, [[stack, null]]);
  await forgetStack(store, stack);
  for (const parent of STACK_RECORDS) {
    for (const { key } of await ledger.read([parent, stack])) await ledger.write(key, null);
  }
}

/** Removes a stack for good, whether the services run or not. Subscriptions that name it stay. */
export async function removeStack(context: AlertContext, stack: string): Promise<void> {
  if (!(await findHoldings(context)).has(stack)) throw new HttpError(404, `there is no stack ${JSON.stringify(stack)}`);
  await markRemoved(context.ledger, stack);
  await purge(context, stack, (await findHoldings(context)).get(stack) ?? []);
  context.log.info({ stack }, "removed a stack");
}

/** Deletes what a killed removal left, a checkpoint that crossed it, or what came back with an older copy of Redis. */
export async function finishRemovals(context: AlertContext): Promise<void> {
  if ((await Removals.read(context.ledger)).stacks.length === 0) return;
  for (const [stack, scopes] of await findHoldings(context)) {
    if ((await Removals.read(context.ledger)).has(stack)) await purge(context, stack, scopes);
  }
}
