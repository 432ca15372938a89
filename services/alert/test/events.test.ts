import type { Alert } from "@arcwatch/alerting";
import { expect, test } from "vitest";
import { groupByEvent } from "../src/events.js";
import { coverOf } from "../src/silences/areas.js";

const ids = (from: number, to: number): string[] => Array.from({ length: to - from }, (_, i) => `P${from + i}`);

const alert = (id: string, points: string[], more: Partial<Alert> = {}): Alert =>
  ({
    id,
    stack: "site",
    kind: "rate",
    state: "firing",
    severity: "warning",
    since: "2024-01-01",
    date: "2024-01-01",
    points,
    ...more,
  }) as Alert;

const grouped = (...alerts: Alert[]): string[] =>
  groupByEvent(alerts).map((event) => event.map(({ id }) => id).join(" "));

test("the alerts of several subscriptions and rules on one slope are one event, which its runaway stands for", () => {
  expect(
    grouped(
      alert("whole", ids(0, 100)),
      alert("road", ids(0, 5), { severity: "critical" }),
      alert("bend", ids(20, 90), { kind: "change", change: "rate" }),
      alert("runaway", ids(10, 80), { kind: "change", change: "acceleration", severity: "critical" }),
    ),
  ).toEqual(["runaway road whole bend"]);
});

test.each<[string, Alert]>([
  ["other ground", alert("b", ids(90, 200))],
  ["a sinkhole in ground that has long been sinking", alert("b", ids(0, 10), { kind: "change", change: "step" })],
  ["a loss of confidence", alert("b", ids(0, 100), { kind: "confidence" })],
  ["another stack", alert("b", ids(0, 100), { stack: "other" })],
  ["what has ended", alert("b", ids(0, 100), { state: "resolved" })],
])("%s is an event of its own", (_, other) => {
  expect(grouped(alert("a", ids(0, 100)), other).sort()).toEqual(["a", "b"]);
});

test("resolved alerts are one event only if they fired together, and stale ones share the stack", () => {
  const ended = (id: string, since: string, date: string) => alert(id, ids(0, 9), { state: "resolved", since, date });
  const stale = (id: string) => alert(id, [], { kind: "stale" });
  expect(
    grouped(
      ended("a", "2022-01-01", "2022-06-01"),
      ended("b", "2022-03-01", "2022-07-01"),
      ended("c", "2023-01-01", "2023-06-01"),
      stale("d"),
      stale("e"),
    ),
  ).toEqual(["a b", "c", "d e"]);
});

test("an area's silence covers neither a runaway, nor motion that has spread beyond it, nor a stale stack", () => {
  const covers = coverOf({ silence: { stack: "site" }, points: ids(0, 100) } as Parameters<typeof coverOf>[0]);
  const alerts = [
    alert("inside", ids(10, 110)),
    alert("beyond", ids(0, 150)),
    alert("runaway", ids(0, 50), { kind: "change", change: "acceleration" }),
    alert("stale", [], { kind: "stale" }),
    alert("elsewhere", ids(0, 50), { stack: "other" }),
  ];
  expect(alerts.filter(covers).map(({ id }) => id)).toEqual(["inside"]);
});
