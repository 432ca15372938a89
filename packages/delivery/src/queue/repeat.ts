// Alertmanager keeps its alerts in memory only, so it must hear again and again of those that fire.
import type { Notice } from "../notice.js";
import { alertKey, byReceiver, deliveryId } from "../receiver.js";
import { targetOf } from "../redaction.js";
import type { QueueContext } from "./context.js";
import { holds, release } from "./lease.js";
import { type Delivery, FIRING, GONE, type Lane } from "./records.js";
import type { Tables, Transaction } from "./tables.js";

const firingKey = (receiver: string, alert: Notice): string => `${receiver}/${alertKey(alert)}`;

/** The alert as Alertmanager must see it, given what it was told before. */
export async function forAlertmanager(tables: Tables, receiver: string, delivery: Delivery): Promise<Notice> {
  const { alert } = delivery;
  // Labels are an alert's identity there, so a rule edited meanwhile must not change them.
  const { severity } = (await tables.view.get(FIRING, firingKey(receiver, alert)))?.alert ?? alert;
  // One that is sent again or replayed after its resolution was delivered must not fire anew.
  const resolved = { ...alert, severity, state: "resolved" } as const;
  const over = await tables.closed.inLedger(deliveryId(resolved, receiver));
  return over ? resolved : { ...alert, severity };
}

export function trackFiring(
  transaction: Transaction,
  receiver: string,
  lane: Lane,
  { channel, alert }: Pick<Delivery, "channel" | "alert">,
  repeatMs: number,
): void {
  const key = firingKey(receiver, alert);
  if (alert.state === "resolved") {
    transaction.delete(FIRING, key);
    return;
  }
  transaction.put(FIRING, key, { channel, alert: { ...alert, points: [] } });
  lane.repeatMs ??= repeatMs;
}

/** Sends all that fires to a claimed Alertmanager, resolves what is no longer routed to it, and releases the lane. */
export async function repeatFiring(context: QueueContext, receiver: string, claimed: Lane): Promise<void> {
  const { tables, sender, settings, channelsOf, log } = context;
  const firing = [...(await tables.view.rows(FIRING, await tables.view.keys(FIRING, `${receiver}/`))).values()];
  const routed = new Set<string>();
  for (const subscription of new Set(firing.map(({ alert }) => alert.subscription))) {
    if (byReceiver(await channelsOf(subscription)).has(receiver)) routed.add(subscription);
  }
  const alerts = firing.map(
    ({ alert }): Notice => (routed.has(alert.subscription) ? alert : { ...alert, state: "resolved" }),
  );
  const channel = firing.at(0)?.channel;
  const gone = ((await tables.view.get(GONE, receiver)) ?? 0) > Date.now();
  if (!(await holds(context, receiver, claimed))) return;
  if (channel?.type === "alertmanager" && !gone) {
    const error = await sender.repeat(channel, alerts);
    if (error) log.warn({ target: targetOf(channel), reason: error.message }, "could not repeat the firing alerts");
  }
  await release(context, receiver, claimed, (transaction, lane) => {
    for (const alert of alerts) {
      if (alert.state === "resolved") transaction.delete(FIRING, firingKey(receiver, alert));
    }
    lane.repeatMs = routed.size > 0 ? Date.now() + settings.repeatMs : undefined;
  });
}
