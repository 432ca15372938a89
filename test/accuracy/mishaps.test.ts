import { expect, test } from "vitest";
import { simulate } from "./bundled.js";
import { firstChange, median, range, shareOf, solve } from "./solve.js";

const SITE = { points: 500, dates: 70, layout: "uniform", noiseRad: [0.2, 0.5], events: [] };
const everyDate = (result, from) => range(result.steps.length).slice(from);
const leastTrusted = (result, from) =>
  Math.min(...everyDate(result, from).map((date) => shareOf(result.points, (point) => result.trusted(point, date))));

/** The same phases whatever the order of the calls. */
const junkRad = (point, date) => 1e4 * Math.sin(12.9898 * point + 78.233 * date);

test.each([5, 40])("a bad acquisition at index %i is reported, and costs neither trust nor a change", async (onset) => {
  const result = await solve(simulate({ ...SITE, events: [{ kind: "bad-acquisition", onset }] }));
  expect(result.summary.badAcquisitions).toEqual([onset]);
  expect(Math.max(...result.wrongDates())).toBeLessThanOrEqual(1);
  expect(leastTrusted(result, 30)).toBeGreaterThan(0.9);
  expect(firstChange(result, result.points)).toBeUndefined();
});

test("an acquisition without any phase changes nothing", async () => {
  const result = await solve(simulate(SITE), {
    tamper: (phaseRad, date) => [0, 40].includes(date) && phaseRad.fill(Number.NaN),
  });
  expect(Math.max(...result.wrongDates())).toBe(0);
  expect(leastTrusted(result, 30)).toBeGreaterThan(0.95);
  expect(firstChange(result, result.points)).toBeUndefined();
  expect(result.series[0].displacementMm[40]).toBeNaN();
  expect(median(result.points.map((point) => Math.abs(result.value("rateMmPerYear", point))))).toBeLessThan(1.5);
});

test("points that lose coherence are marked, raise no change, slip nobody, and are taken back", async () => {
  const simulation = simulate({
    ...SITE,
    dates: 90,
    events: [{ kind: "decorrelation", radiusM: 170, onset: 35, returns: 55 }],
  });
  const result = await solve(simulation);
  const members = [...simulation.truth.events[0].members];
  const others = result.points.filter((point) => !members.includes(point));
  const wrong = result.wrongDates();
  expect(shareOf(members, (point) => result.trusted(point, 45))).toBeLessThan(0.1);
  expect(shareOf(members, (point) => result.status(point, 50) === "incoherent")).toBeGreaterThan(0.7);
  expect(others.filter((point) => wrong[point] > 0)).toEqual([]);
  expect(shareOf(others, (point) => result.trusted(point, 50))).toBeGreaterThan(0.97);
  expect(firstChange(result, result.points)).toBeUndefined();
  expect(shareOf(members, (point) => result.status(point) !== "incoherent")).toBeGreaterThan(0.95);
  const beforeAndAfterMm = (point) =>
    median(result.series[point].displacementMm.slice(60)) - median(result.series[point].displacementMm.slice(0, 35));
  const slipped = members.filter((point) => Math.abs(beforeAndAfterMm(point)) > 8);
  expect(slipped.length).toBeLessThan(0.2 * members.length);
  expect(slipped.filter((point) => result.trusted(point))).toEqual([]);
});

test("points that appear late start when they have been seen enough, and those that vanish say so", async () => {
  const simulation = simulate({ ...SITE, baselines: true });
  const [late, gone] = [range(20), range(40).slice(20)];
  const result = await solve(simulation, {
    settings: { reference: undefined },
    tamper(phaseRad, date) {
      for (const point of date < 30 ? late : date >= 50 ? gone : []) phaseRad[point] = Number.NaN;
    },
  });
  expect(new Set(late.map((point) => result.status(point, 32)))).toEqual(new Set(["no_data"]));
  expect(shareOf(late, (point) => result.trusted(point))).toBeGreaterThan(0.85);
  expect(Math.max(...late.map((point) => Math.abs(result.value("rateMmPerYear", point))))).toBeLessThan(5);
  expect(new Set(gone.map((point) => result.status(point)))).toEqual(new Set(["no_data"]));
  expect(Math.max(...result.wrongDates())).toBe(0);
});

test("a lost reference is reported and bridged", async () => {
  const simulation = simulate(SITE);
  const reference = simulation.points.ids[250];
  const settings = { reference };
  const whole = await solve(simulation, { settings });
  expect(whole.summary.reference).toEqual({ kind: "point", id: reference });
  expect(Math.max(...whole.series[250].displacementMm.map(Math.abs))).toBeLessThan(1e-6);
  expect(whole.value("rateMmPerYear", 250)).toBeCloseTo(0, 3);

  const result = await solve(simulation, {
    settings,
    tamper(phaseRad, date) {
      if (date >= 40) phaseRad[250] = junkRad(250, date);
    },
  });
  expect(result.summary.reference.kind).toBe("bridged");
  expect(simulation.timesMs.slice(39, 46)).toContain(result.summary.reference.lostAtMs);
  expect(leastTrusted(result, 30)).toBeGreaterThan(0.95);
  const apartMm = result.series[0].displacementMm.map((value, date) =>
    Math.abs(value - whole.series[0].displacementMm[date]),
  );
  expect(Math.max(...apartMm.slice(46))).toBeLessThan(7);
  expect(Math.abs(result.value("rateMmPerYear", 0) - whole.value("rateMmPerYear", 0))).toBeLessThan(1.5);
});

test("a component that only incoherent arcs tie to the rest is not trusted", async () => {
  const simulation = simulate(SITE);
  const { lonDeg } = simulation.points;
  const east = [...lonDeg].sort((a, b) => a - b)[400];
  const district = range(500).filter((point) => lonDeg[point] >= east);
  for (const point of district) lonDeg[point] += 0.2;
  const result = await solve(simulation, {
    settings: { reference: undefined },
    tamper(phaseRad, date) {
      for (const point of district) phaseRad[point] += junkRad(0, date);
    },
  });
  expect(district.filter((point) => result.trusted(point))).toEqual([]);
  expect(result.summary.trustedCount).toBeGreaterThan(390);
});

test("a solution on the bound of an interval is flagged and not trusted", async () => {
  const simulation = simulate({ ...SITE, dates: 30 });
  const result = await solve(simulation, {
    settings: { rateIntervalMmPerYear: [-20, 20], reference: undefined },
    tamper(phaseRad, date) {
      phaseRad[7] += 0.2 * date;
    },
  });
  expect(result.status(7)).toBe("at_bound");
  expect(result.trusted(7)).toBe(false);
  expect(result.points.filter((point) => result.status(point) === "at_bound")).toEqual([7]);
});

test("while the record is too short, every status says so", async () => {
  const result = await solve(simulate({ ...SITE, points: 50, dates: 10 }));
  expect(new Set(result.points.map((point) => result.status(point, 8)))).toEqual(new Set(["too_short"]));
  expect(result.value("rateMmPerYear", 0, 8)).toBeNaN();
  expect(result.points.filter((point) => result.status(point, 9) === "too_short")).toEqual([]);
});

test("saving and opening the state after every acquisition changes no byte", async () => {
  const simulation = simulate({
    ...SITE,
    points: 600,
    // Small enough for several tiles, and large enough to be whole.
    regionPoints: 600,
    dates: 38,
    baselines: true,
    incoherentShare: 0.05,
    gapShare: 0.02,
    events: [{ kind: "landslide", onset: 26, rateMmPerYear: -150 }],
  });
  const [once, often] = [await solve(simulation), await solve(simulation, { reopen: true })];
  expect(once.rows.length).toBeGreaterThan(1);
  const bytes = ({ field }) => Buffer.concat(Object.values(field).map((array) => Buffer.from(array.buffer)));
  expect(range(38).filter((date) => !bytes(once.steps[date]).equals(bytes(often.steps[date])))).toEqual([]);
  expect(Buffer.concat(often.rows.flat()).equals(Buffer.concat(once.rows.flat()))).toBe(true);
  expect(often.summary).toEqual(once.summary);
});

test.each([
  ["one line", (point) => [11 + point * 2e-4, 44]],
  ["one place", () => [11, 44]],
  ["pairs of equal coordinates", (point) => [11 + ((point >> 1) % 10) * 4e-4, 44 + Math.floor(point / 20) * 3e-4]],
  [
    "two islands across the antimeridian",
    (point) => [(point % 2 ? -1 : 1) * (179.99 + (point % 13) * 3e-4), -17 + (point % 17) * 3e-4],
  ],
])("every point of %s is solved", async (_, place) => {
  const simulation = simulate({ ...SITE, points: 200, dates: 40, atmosphereMm: 0 });
  for (const point of range(200)) [simulation.points.lonDeg[point], simulation.points.latDeg[point]] = place(point);
  const result = await solve(simulation);
  expect(Math.max(...result.wrongDates())).toBe(0);
  expect(result.summary.trustedCount).toBeGreaterThan(195);
});

test.each([2, 3, 5, 12])("a site of %i points is solved", async (count) => {
  const whole = simulate({ ...SITE, points: 12, dates: 40, noiseRad: [0.2, 0.3] });
  const cut = (object) =>
    Object.fromEntries(Object.entries(object).map(([name, value]) => [name, value?.slice?.(0, count) ?? value]));
  const simulation = { ...whole, points: cut(whole.points), acquisitions: () => [...whole.acquisitions()].map(cut) };
  const result = await solve(simulation, { settings: { reference: whole.points.ids[0] } });
  const truth = whole.truth.rateMmPerYear();
  expect(Math.max(...result.wrongDates())).toBe(0);
  expect(result.summary.trustedCount).toBe(count);
  for (const point of result.points)
    expect(Math.abs(result.value("rateMmPerYear", point) - truth[point] + truth[0])).toBeLessThan(4);
});
