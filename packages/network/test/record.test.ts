import { TAU, wrap } from "@arcwatch/core";
import { batch, PARAMETERS } from "@arcwatch/tracking";
import { describe, expect, test } from "vitest";
import { History } from "../src/history/history.js";
import { ArcVotes } from "../src/unwrap/arc-votes.js";
import { markCoherence } from "../src/unwrap/coherence-marks.js";
import { localReference } from "../src/unwrap/local-reference.js";
import { followBest, PATH_INTS } from "../src/unwrap/paths.js";
import { PointLife } from "../src/unwrap/point-life.js";
import { PointSolver } from "../src/unwrap/point-solver.js";
import { findSpells, lastingMisfitRad2 } from "../src/unwrap/spells.js";
import { range, scatter, siteOf } from "./support.js";

const YEARS_PER_DATE = 12 / 365.25;
const junkRad = (k: number) => wrap(1000 * scatter(k));
const isWinter = (index: number) => index % 30 >= 20;

describe("the history", () => {
  test("saves only the rows that changed, and opens them with their cycles and marks", () => {
    const { site, addDates } = siteOf(4, 4);
    const { history, tiles } = site;
    addDates(5, (point, index) => (point === 3 && index === 1 ? Number.NaN : 2 * index));
    const rows = history.takeChanged(() => 0, new Float32Array());
    history.addCycles(2, 1, -1);
    history.mark(2, 1, -3);
    const changed = history.takeChanged(() => 0, new Float32Array());
    expect(changed.map(({ index }) => index)).toEqual([1]);
    const opened = new History(tiles, site.points, [...rows, ...changed]);
    expect(opened.rad(2, 4)).toBeCloseTo(8, 3);
    expect(opened.rad(2, 1)).toBeCloseTo(2 - TAU, 3);
    expect([opened.nats(2, 1), opened.rad(3, 1), opened.isCoherent(3, 1)]).toEqual([-3, Number.NaN, false]);
  });

  test("marks the dates before a loss as lost too, unless they were surely signal", () => {
    const { site, addDates } = siteOf(2, 2);
    addDates(6, () => 0);
    for (const [index, lost] of [1e-5, 1e-5, 1e-5, 0.01, 0.3, 0.99].entries())
      markCoherence(site.history, PARAMETERS, 0, index, lost);
    expect(range(6).map((index) => site.history.isCoherent(0, index))).toEqual([true, true, true, false, false, false]);
  });

  test("is repaired where a hypothesis that takes over had other cycles", () => {
    const paths = new Int32Array(PATH_INTS);
    const repairs = [];
    batch.parents.set([0, 1, 2]);
    for (const [ofVariable, best] of [
      [0, 0],
      [1, 0],
      [1, 0],
      [2, 1],
    ]) {
      batch.cycles.set([0, ofVariable, 0]);
      followBest(paths, 0, 0, best, (_, back, cycles) => repairs.push([back, cycles]));
    }
    expect(repairs).toEqual([
      [1, 1],
      [2, 1],
    ]);
  });
});

describe("spells of coherence", () => {
  test("leave out the winters, but not a lone outlier", () => {
    const residualsRad = Float64Array.from(range(80), (t) =>
      isWinter(t) ? 2 + scatter(t) : t === 5 ? 3 : 0.3 * scatter(t),
    );
    const { coherent, switches, lastDates, lost } = findSpells(PARAMETERS, residualsRad, 0.1);
    expect([...coherent]).toEqual(range(80).map((t) => Number(!isWinter(t))));
    expect([switches, lastDates]).toEqual([4, 20]);
    expect(lost).toBeLessThan(0.001);
  });

  test("a misfit that lasts is told from noise of the same size", () => {
    const misfit = (rad: (t: number) => number) => lastingMisfitRad2(Float64Array.from(range(100), rad), () => true);
    expect(misfit(scatter)).toBeLessThan(0.15);
    expect(misfit((t) => Math.sin(t / 8))).toBeGreaterThan(0.45);
  });
});

describe("a point against its surroundings", () => {
  const airRad = (index: number) => 5 * scatter(index + 700);

  /** Its middle point has `ownRad` beyond the air. */
  function watched(dates: number, ownRad: (index: number) => number) {
    const made = siteOf(7, 7);
    const point = made.nearest(0, 0);
    made.addDates(
      dates,
      (each, index) => airRad(index) + 0.2 * scatter(each + 50 * index) + (each === point ? ownRad(index) : 0),
    );
    return { ...made, point, others: [...made.site.neighboursOf(point)] };
  }

  test("the local reference is what they share, though one of them slips and another ends", () => {
    const { site, tracker, point, others } = watched(40, () => 0);
    for (const index of range(20)) site.history.addCycles(others[0], index, 1);
    for (const index of range(10)) site.history.mark(others[1], 30 + index, -5);
    const { phasesRad } = localReference(site, tracker, point, others, 0);
    const errorsRad = range(40).map((index) => Math.abs(phasesRad[index] - airRad(index)));
    expect(errorsRad.reduce((a, b) => a + b) / 40).toBeLessThan(0.2);
    expect(Math.max(...errorsRad)).toBeLessThan(0.6);
  });

  test("one line ties its summers together", () => {
    const { site, tracker, point, others } = watched(80, (index) =>
      isWinter(index) ? junkRad(index) : 4 * index * YEARS_PER_DATE,
    );
    for (const index of range(50).filter(isWinter)) site.history.mark(point, index, -5);
    const fit = new PointSolver(site, tracker).fit(point, others, 0);
    expect(fit.solution.terms[1]).toBeCloseTo(4, 0);
    expect(range(80).filter((index) => !isWinter(index) && !fit.spells.coherent[index])).toEqual([]);
    expect(range(30).filter((index) => !fit.spells.coherent[index]).length).toBeGreaterThan(6);
  });

  test("a review takes back a slip, and its doubt", () => {
    const { site, tracker, point, others } = watched(60, (index) => (index >= 35 ? TAU : 0));
    tracker.shift(point, TAU, 0, 0);
    tracker.setDoubt(point, 0.3);
    const revised = new Set<number>();
    new PointLife(site, tracker, new ArcVotes(site), revised).review(point, others);
    expect(Math.abs(site.history.rad(point, 59) - airRad(59))).toBeLessThan(0.3);
    expect(tracker.doubt(point)).toBeLessThan(0.001);
    expect(revised).toEqual(new Set([point]));
  });

  test("a review leaves a real step, and the doubt of it", () => {
    const { site, tracker, point, others } = watched(60, (index) => (index >= 35 ? 2.8 : 0));
    tracker.setDoubt(point, 0.25);
    new PointLife(site, tracker, new ArcVotes(site), new Set()).review(point, others);
    expect(site.history.rad(point, 59) - airRad(59)).toBeCloseTo(2.8, 0);
    expect(tracker.doubt(point)).toBe(0.25);
  });

  test.each([
    ["wakes when it is signal again", () => 1, true],
    ["sleeps on while it is noise", junkRad, false],
  ])("an incoherent point %s", (_, ownRad, wakes) => {
    const { site, tracker, point, others } = watched(30, ownRad);
    tracker.raiseLost(point, 0.99);
    const life = new PointLife(site, tracker, new ArcVotes(site), new Set());
    life.wake(point, others);
    expect(life.isAwake(point)).toBe(wakes);
  });
});
