import { type AlertEvent, heardOf, type Remind, reminderOf, unacknowledgedAtMs } from "@arcwatch/alerting";
import type { Notification } from "@arcwatch/delivery";
import type { LogEntry } from "../records/stored.js";

export interface ReminderContext {
  remindOf(subscription: string): Remind | undefined;
  find(entry: LogEntry): Promise<AlertEvent>;
  /** The ids of the acknowledged alerts. */
  acknowledged(): Promise<ReadonlyMap<string, unknown>>;
  /** When the alert's silence ends, if it has one. */
  silencedUntilMs(id: string): number | undefined;
}

export interface DueReminder {
  alert: AlertEvent & Notification["alert"];
  receivers: string[];
}

/** The reminders that are due, which it notes in the entries, and when the clock can next bring one. */
export async function remind(
  entries: readonly LogEntry[],
  context: ReminderContext,
  nowMs: number,
): Promise<{ due: DueReminder[]; nextMs: number }> {
  const due: DueReminder[] = [];
  let nextMs = Infinity;
  let acknowledged: ReadonlyMap<string, unknown> | undefined;
  for (const entry of entries) {
    const wish = entry.state === "firing" && entry.told.length > 0 ? context.remindOf(entry.subscription) : undefined;
    if (!wish) continue;
    const alert = await context.find(entry);
    acknowledged ??= await context.acknowledged();
    const isAcknowledged = acknowledged.has(entry.id);
    entry.heard ??= heardOf(alert, nowMs);
    const reminder = reminderOf(wish, alert, entry.heard, isAcknowledged, nowMs);
    const silencedUntilMs = context.silencedUntilMs(entry.id);
    if (reminder && silencedUntilMs === undefined) {
      const { text, ...why } = reminder;
      due.push({ alert: { ...alert, summary: `${text} ${alert.summary}`, reminder: why }, receivers: entry.told });
      entry.heard = heardOf(alert, nowMs);
    }
    if (reminder && silencedUntilMs !== undefined) nextMs = Math.min(nextMs, silencedUntilMs);
    else if (!isAcknowledged) nextMs = Math.min(nextMs, unacknowledgedAtMs(wish, entry.heard));
  }
  return { due, nextMs };
}
