import { MS_PER_DAY } from "@arcwatch/core";
import { z } from "zod";
import type { AlertEvent } from "./alert.js";
import { PARAMETERS } from "./parameters.js";
import type { Remind } from "./subscription.js";

const MS_PER_HOUR = MS_PER_DAY / 24;

/** What a subscription's channels last heard of an alert, and when. */
export const heardSchema = z.object({ size: z.number(), likeliest: z.string().optional(), atMs: z.number() });
export type Heard = z.infer<typeof heardSchema>;

export interface Reminder {
  reason: "doubled" | "forecast" | "unacknowledged";
  /** The same whenever this reminder is made again, as after a crash. */
  occasion: string;
  text: string;
}

/** A change is measured by its whole motion, which a step and a change of rate both have. */
const sizeOf = (alert: AlertEvent): number =>
  Math.abs(alert.rate_mm_yr ?? alert.displacement_mm ?? alert.change_size ?? alert.points.length);

export const heardOf = (alert: AlertEvent, atMs: number): Heard => ({
  size: sizeOf(alert),
  likeliest: alert.failure?.likeliest,
  atMs,
});

/** When the next reminder is due if nobody acknowledges the alert. */
export const unacknowledgedAtMs = ({ unacknowledged_hours: hours = Infinity }: Remind, { atMs }: Heard): number =>
  atMs + hours * MS_PER_HOUR;

export function reminderOf(
  remind: Remind,
  alert: AlertEvent,
  heard: Heard,
  isAcknowledged: boolean,
  nowMs: number,
): Reminder | undefined {
  const date = alert.as_of ?? alert.date;
  const likeliest = alert.failure?.likeliest;
  if (remind.forecast && likeliest !== undefined && likeliest !== heard.likeliest) {
    // A week matters a fortnight before a failure, and not a year before.
    const [toldMs, forecastMs] = [Date.parse(heard.likeliest ?? ""), Date.parse(likeliest)];
    const isSame = Math.abs(forecastMs - toldMs) < PARAMETERS.reminders.forecastShare * (forecastMs - Date.parse(date));
    const text = heard.likeliest ? `The forecast has moved from ${heard.likeliest}.` : "There is now a forecast.";
    if (!isSame) return { reason: "forecast", occasion: `forecast ${likeliest} ${date}`, text };
  }
  if (remind.doubled && heard.size > 0 && sizeOf(alert) >= 2 * heard.size) {
    return { reason: "doubled", occasion: `doubled ${sizeOf(alert)} ${date}`, text: "This alert has doubled." };
  }
  const dueMs = unacknowledgedAtMs(remind, heard);
  if (isAcknowledged || nowMs < dueMs) return undefined;
  return { reason: "unacknowledged", occasion: `unacknowledged ${dueMs}`, text: "Nobody has acknowledged this alert." };
}
