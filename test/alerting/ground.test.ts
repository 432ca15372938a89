import { MS_PER_DAY, MS_PER_YEAR, TAU } from "@arcwatch/core";
import type { SimulationOptions } from "@arcwatch/simulator";
import { expect, test } from "vitest";
import type { AlertEvent } from "../../packages/alerting/src/index.js";
import { Evaluator, simulate } from "../accuracy/bundled.js";
import { isRunaway, watch } from "./watch.js";

const small = (options: SimulationOptions) =>
  simulate({ points: 600, dates: 70, layout: "uniform", events: [], ...options });
const kinds = (alerts: AlertEvent[]): string[] =>
  alerts.map(({ kind, change }) => (change ? `change ${change}` : kind));
const yearsAt = ({ timesMs }: { timesMs: number[] }, date: number, from = 0): number =>
  Math.max(0, timesMs[date] - timesMs[from]) / MS_PER_YEAR;

test("a slope that runs away is told early, with a window that holds its failure, whether or not the state is reopened", async () => {
  const site = simulate({ ground: "runaway", points: 800, dates: 140 });
  const { alerts } = await watch(site);
  const { log, loud, newest } = alerts();
  const [warning, ...others] = loud.filter(isRunaway);
  const failureMs = site.timesMs[139] + 10 * MS_PER_DAY;
  expect(others).toEqual([]);
  expect(warning.severity).toBe("critical");
  expect((failureMs - Date.parse(warning.date)) / MS_PER_DAY).toBeGreaterThan(40);
  const last = newest.get(warning.id);
  expect(last?.state).toBe("firing");
  expect(Date.parse(last?.failure?.earliest ?? "")).toBeLessThanOrEqual(failureMs);
  expect(Date.parse(last?.failure?.latest ?? "")).toBeGreaterThanOrEqual(failureMs);
  expect(last?.summary).toContain("If its inverse velocity goes on falling in a line");

  const reopened = alerts({}, true);
  expect(JSON.stringify([reopened.log, [...reopened.newest]])).toBe(JSON.stringify([log, [...newest]]));
  const dates = reopened.written.filter((name) => !name.endsWith("state"));
  expect(new Set(dates).size).toBe(dates.length);
  expect(reopened.survey.size).toBeLessThan(dates.length);
});

test("an earthquake is one alert, on its first acquisition, with its whole size", async () => {
  const site = simulate({ ground: "earthquake", points: 800, dates: 70 });
  const { alerts, dates } = await watch(site);
  const changes = alerts().loud.filter(({ kind }) => kind === "change");
  expect(changes).toMatchObject([{ change: "step", date: dates[42], relative_to: "surroundings" }]);
  const largestMm = Math.max(...site.truth.displacementMm(42).map(Math.abs));
  expect(Math.abs(changes[0].change_size ?? 0)).toBeGreaterThan(0.7 * largestMm);
});

test("a tunnel's advancing trough is one change", async () => {
  const { alerts } = await watch(simulate({ ground: "tunnel", points: 900, dates: 80 }));
  expect(alerts().loud.filter((alert) => alert.kind === "change" && !isRunaway(alert))).toHaveLength(1);
});

test("a slide that begins later beside another has an alert of its own", async () => {
  const slide = { kind: "landslide", radiusM: 120, shearShare: 0, rateMmPerYear: -80 } as const;
  const site = small({
    events: [
      { ...slide, east: -0.2, onset: 42 },
      { ...slide, east: 0.2, onset: 57 },
    ],
  });
  const { loud } = (await watch(site)).alerts({ rules: [{ kind: "change" }] });
  const onEach = site.truth.events.map(({ members }) => {
    const ids = new Set(Array.from(members, (point) => site.points.ids[point]));
    return loud.filter(({ points }) => 2 * points.filter((id) => ids.has(id)).length > points.length).length;
  });
  expect(onEach).toEqual([1, 1]);
});

test("a dip that passes is withdrawn, and a step is neither a rate nor forgotten by a replay", async () => {
  const site = small({
    events: [
      { kind: "step", east: -0.5, radiusM: 110, onset: 45, sizeMm: -9 },
      { kind: "step", east: -0.5, radiusM: 110, onset: 49, sizeMm: 9 },
      { kind: "step", east: 0.5, radiusM: 110, onset: 55, sizeMm: -9 },
    ],
  });
  const watched = await watch(site);
  const { log, loud, newest, evaluator, watches } = watched.alerts();
  expect(kinds(loud)).toEqual(["change step", "change step"]);
  expect(newest.get(loud[0].id)).toMatchObject({ resolution: "withdrawn", date: watched.dates[51] });
  expect(newest.get(loud[1].id)).toMatchObject({ state: "firing", as_of: watched.dates[69] });
  expect(newest.get(loud[1].id)?.change_size).toBeCloseTo(-9, -0.5);
  expect(log).toHaveLength(3);

  const replay = new Evaluator(watched.site, { memory: evaluator.saveMemory() });
  const outcomes = watched.steps.map((step) => replay.add(step, watches));
  expect(outcomes.flatMap(({ events }) => events)).toEqual([]);
  expect(outcomes.at(-1)?.updates.map(({ id }) => id)).toEqual([loud[1].id]);

  const moved = (threshold_mm: number) =>
    watched.alerts({ rules: [{ kind: "displacement", threshold_mm, within_days: 30, direction: "away" }] });
  expect(moved(6).log.map(({ date, state }) => `${watched.dates.indexOf(date)} ${state}`)).toEqual([
    "45 firing",
    "49 resolved",
    "55 firing",
    "59 resolved",
  ]);
  expect(moved(6).fired[0].displacement_mm).toBeLessThan(-6);
  expect(moved(15).log).toEqual([]);
});

test("an alert of release 0.1.0 keeps its id where the phases bear it out, and is resolved where they do not", async () => {
  const site = small({ dates: 60, events: [{ kind: "bowl", east: 0.5, radiusM: 150, rateMmPerYear: -30 }] });
  const watched = await watch(site);
  const { watches } = watched.alerts({ rules: [{ kind: "rate" }] });
  const { eastM, northM } = watched.site.geometry;
  const withGhost = watched.steps.map(({ summary, field }) => {
    const recentRateMmPerYear = field.recentRateMmPerYear.map((rate, point) =>
      Math.hypot(eastM[point] + 300, northM[point]) < 80 ? 60 : rate,
    );
    return { summary, field: { ...field, recentRateMmPerYear } };
  });
  const old = new Evaluator(watched.site);
  const fired = withGhost
    .slice(-5, -3)
    .flatMap(
      ({ summary, field }) => old.add({ summary: { ...summary, regressors: undefined }, field }, watches).events,
    );
  const [bowl, ghost] = fired.toSorted((a, b) => (a.rate_mm_yr ?? 0) - (b.rate_mm_yr ?? 0));
  const upgraded = new Evaluator(watched.site, { memory: old.saveMemory() });
  const outcomes = withGhost.map((step) => upgraded.add(step, watches));
  expect(outcomes.flatMap(({ events }) => events)).toMatchObject([{ id: ghost.id, state: "resolved" }]);
  expect(outcomes.at(-1)?.updates.map(({ id }) => id)).toEqual([bowl.id]);
});

test("layered air and the seasons on still ground raise nothing", async () => {
  const site = small({
    reliefM: 900,
    stratifiedMmPerKm: 15,
    atmosphereMm: 4,
    spacingM: 70,
    events: [{ kind: "seasonal", amplitudeMm: 5 }],
  });
  expect((await watch(site)).alerts().loud).toEqual([]);
});

test("fast motion needs no year of record: 12 mm a day is told within hours", async () => {
  const site = small({ points: 200, dates: 80, atmosphereMm: 0.3 });
  const timeAt = (date: number): number => site.timesMs[0] + date * 300_000;
  const acquisitions = () => [...site.acquisitions()].map((each, date) => ({ ...each, timeMs: timeAt(date) }));
  const { lonDeg, latDeg } = site.points;
  const isMoving = (point: number): boolean =>
    Math.hypot(lonDeg[point] - lonDeg[0], latDeg[point] - latDeg[0]) < 0.0015;
  const radar = { ...site, settings: { ...site.settings, wavelengthM: 0.0174 }, acquisitions };
  const [alert] = (await watch(radar, (point, date) => (isMoving(point) ? (-12 * date) / 288 : 0))).alerts().loud;
  expect(alert.kind).toBe("rate");
  expect(Math.abs((alert.rate_mm_yr ?? 0) / 365.25 + 12)).toBeLessThan((3 * (alert.rate_sigma_mm_yr ?? 0)) / 365.25);
});

test("among six reflectors, one that sinks is told alone, and three that drop are one alert", async () => {
  const plain = small({ points: 6, layout: "line", spacingM: 60, noiseRad: [0.08, 0.12], atmosphereMm: 0.5 });
  const { ids } = plain.points;
  const site = { ...plain, settings: { ...plain.settings, reference: ids[0] } };
  const sinking = await watch(site, (point, date) => (point === 3 ? -20 * yearsAt(site, date) : 0));
  expect(sinking.alerts().loud).toMatchObject([{ kind: "rate", points: [ids[3]], relative_to: "reference" }]);
  const dropping = await watch(site, (point, date) => (point >= 2 && point <= 4 && date >= 50 ? -8 : 0));
  const { loud } = dropping.alerts();
  expect(loud).toMatchObject([{ change: "step", points: ids.slice(2, 5) }]);
  expect(dropping.dates.indexOf(loud[0].date)).toBeLessThanOrEqual(51);
});

test.each<[string, (site: { timesMs: number[] }, date: number) => number]>([
  ["change", (_, date) => (date >= 45 ? -9 : 0)],
  ["rate", (site, date) => -18 * yearsAt(site, date) + Math.sin(TAU * yearsAt(site, date))],
])("a reference that moves against its neighbours has the only alert: %s", async (kind, movedMm) => {
  const plain = small({ points: 300, noiseRad: [0.12, 0.25] });
  const reference = plain.points.ids[7];
  const site = { ...plain, settings: { ...plain.settings, reference } };
  const { loud } = (await watch(site, (point, date) => (point === 7 ? movedMm(site, date) : 0))).alerts();
  expect(loud).toMatchObject([{ kind, scope: "reference", points: [reference] }]);
});

test.each([3, 4, 5])(
  "a block that turns to noise ends with one warning, and has not moved, on site %i",
  async (seed) => {
    const site = small({ seed, dates: 56, events: [{ kind: "decorrelation", radiusM: 110, onset: 45 }] });
    const { loud, newest } = (await watch(site)).alerts();
    expect(kinds(loud)).toEqual(["confidence"]);
    expect([...newest.values()].filter(({ state }) => state === "firing")).toHaveLength(1);
  },
);
