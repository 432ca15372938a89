import { FormatError } from "@arcwatch/core";
import { DeliveryError } from "../failure.js";
import { byReceiver } from "../receiver.js";
import { targetOf } from "../redaction.js";
import { nextAttempt } from "./backoff.js";
import type { QueueContext } from "./context.js";
import { holds, release, renewing } from "./lease.js";
import { FAILED, failedKey, GONE, type Lane, OPEN, PENDING, pendingKey } from "./records.js";
import { forAlertmanager, trackFiring } from "./repeat.js";

/** Tries the head of a claimed lane, and releases the lane. */
export async function attemptHead(context: QueueContext, receiver: string, claimed: Lane): Promise<void> {
  const { tables, sender, settings, channelsOf, log } = context;
  const key = pendingKey(receiver, claimed.head);
  const stored = await tables.view.get(PENDING, key);
  if (!stored) throw new FormatError(`the delivery ${key} is missing from the store`);
  const { id, createdMs, queuedMs } = stored;
  const current = byReceiver(await channelsOf(stored.alert.subscription)).get(receiver);
  const channel = current ?? stored.channel;
  const alert = channel.type === "alertmanager" ? await forAlertmanager(tables, receiver, stored) : stored.alert;
  const known = await tables.closed.inLedger(id);
  const gone = ((await tables.view.get(GONE, receiver)) ?? 0) > Date.now();
  if (!(await holds(context, receiver, claimed))) return;

  let error: DeliveryError | undefined;
  if (!known) {
    error = gone
      ? new DeliveryError("not tried: the receiver has answered HTTP 410", "rejected")
      : await renewing(context, receiver, claimed, sender.send(channel, { id, createdMs, alert }));
  }
  const nowMs = Date.now();
  const tried = { ...stored, attempts: stored.attempts + 1, lastAttemptMs: nowMs, lastError: error?.message };
  const failures = error?.verdict === "retry" ? claimed.failures + 1 : 0;
  // A channel that was removed gets its last words, but is not pursued.
  const retry = error && current && nextAttempt(settings, tried, failures, error, nowMs);

  if (!error) await tables.closed.add([stored]);
  await release(context, receiver, claimed, (transaction, lane) => {
    Object.assign(lane, { failures }, retry ?? { dueMs: 0, notBeforeMs: 0, head: lane.head + 1 });
    if (retry) return transaction.put(PENDING, key, tried);
    transaction.delete(PENDING, key);
    if (error) transaction.put(FAILED, failedKey(tried), tried);
    else transaction.delete(OPEN, id);
    if (error?.verdict === "gone") transaction.put(GONE, receiver, nowMs + settings.retryForMs);
    // A firing alert is repeated even if it failed, so that an Alertmanager that comes back hears of it.
    const repeated =
      channel.type === "alertmanager" && (!error || error.verdict === "retry" || alert.state === "resolved");
    if (repeated) trackFiring(transaction, receiver, lane, { channel, alert }, nowMs + settings.repeatMs);
  });
  if (known) return;

  context.record(channel.type, error ? (retry ? "retried" : "failed") : "delivered", queuedMs);
  const fields = { delivery: id, alert: alert.id, subscription: alert.subscription, target: targetOf(channel) };
  if (!error) log.info(fields, "delivered");
  else if (retry) log.warn({ ...fields, attempts: tried.attempts, reason: error.message }, "delivery will be retried");
  else log.error({ ...fields, attempts: tried.attempts, reason: error.message }, "delivery failed");
}
