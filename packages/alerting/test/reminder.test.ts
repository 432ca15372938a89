import { expect, test } from "vitest";
import { type AlertEvent, heardOf, type Remind, reminderOf } from "../src/index.js";

const HOUR_MS = 3_600_000;
const alert = (rate_mm_yr: number, likeliest?: string): AlertEvent => ({
  id: "a",
  stack: "site",
  subscription: "slope",
  subscription_name: "Slope",
  kind: "change",
  state: "firing",
  severity: "critical",
  scope: "patch",
  date: "2024-01-01",
  since: "2024-01-01",
  points: ["1"],
  summary: "",
  centre: null,
  bbox: null,
  rate_mm_yr,
  failure: likeliest === undefined ? undefined : { earliest: likeliest, likeliest, latest: likeliest },
});
const all: Remind = { doubled: true, forecast: true, unacknowledged_hours: 6 };
const heard = heardOf(alert(-50, "2024-04-01"), 0);

test.each<[string, Remind, AlertEvent, boolean, number, string | undefined]>([
  ["nothing new", all, alert(-99, "2024-03-25"), false, 5, undefined],
  ["twice the speed", all, alert(-100, "2024-04-01"), true, 0, "doubled"],
  ["a forecast that has moved", all, alert(-60, "2024-02-15"), true, 0, "forecast"],
  ["no acknowledgement in time", all, alert(-50), false, 6, "unacknowledged"],
  ["an acknowledgement", all, alert(-50), true, 60, undefined],
  ["no wish to be reminded", {}, alert(-500, "2024-01-02"), false, 6000, undefined],
])("%s", (_, remind, now, isAcknowledged, hours, reason) => {
  expect(reminderOf(remind, now, heard, isAcknowledged, hours * HOUR_MS)?.reason).toBe(reason);
});
