import { describe, expect, test } from "vitest";
import { ArcOdds } from "../src/unwrap/arc-odds.js";
import { chanceOfFewWrong, pointConfidences } from "../src/unwrap/confidence.js";
import { Jumps } from "../src/unwrap/jumps.js";
import { largestStepRad } from "../src/unwrap/tie-review.js";
import { Ties } from "../src/unwrap/ties.js";
import { range, scatter, siteOf } from "./support.js";

describe("ties", () => {
  function withBlock() {
    const made = siteOf(16, 16);
    const { site, tracker, neighbourhood, points, eastM, northM } = made;
    const isInside = (point: number) => Math.hypot(eastM[point], northM[point]) < 170;
    const { arcFrom, arcTo } = site.geometry;
    const ties = new Ties(site, neighbourhood, new ArcOdds(site, neighbourhood), tracker);
    site.state.columns.arcScatter.fill(0.1);
    return {
      ...made,
      isInside,
      edge: range(arcFrom.length).filter((arc) => isInside(arcFrom[arc]) !== isInside(arcTo[arc])),
      jump: (rad: number) =>
        new Jumps(site, tracker, neighbourhood).update(
          0,
          Float64Array.from(points, (point) => (isInside(point) ? rad : 0)),
        ),
      /** Of the block's middle and of far ground. */
      chances() {
        const chances = ties.update();
        return [chances[made.nearest(0, 0)], chances[made.nearest(400, 400)]];
      },
    };
  }

  test("a block that steps by little stays tied, and one that steps by near half a cycle does not", () => {
    const { jump, chances } = withBlock();
    jump(1);
    expect(chances()).toEqual([1, 1]);
    jump(2.6);
    expect(chances()[0]).toBeLessThan(0.7);
    expect(chances()[1]).toBe(1);
  });

  test("one arc that missed the jump does not tie the block", () => {
    const { site, edge, chances } = withBlock();
    for (const arc of edge.slice(1)) site.state.columns.arcJumpRad[arc] = Math.PI;
    expect(chances()[0]).toBeLessThan(0.8);
  });

  test("an arc across dead ground that the weather makes noisy is not kept in doubt", () => {
    const { site, neighbourhood, setLiving, eastM } = siteOf(24, 8);
    setLiving((point) => Math.abs(eastM[point]) > 450);
    const { arcIncoherence, arcJumpRad } = site.state.columns;
    arcIncoherence.fill(0.8);
    const odds = new ArcOdds(site, neighbourhood);
    odds.judge();
    const { arcFrom, arcTo } = site.geometry;
    const isEast = (point: number) => eastM[neighbourhood.standIns.first[point]] > 0;
    const arcs = range(arcFrom.length);
    for (const arc of arcs) odds.keepTorn(arc);
    const across = arcs.filter((arc) => isEast(arcFrom[arc]) !== isEast(arcTo[arc]));
    expect(new Set(across.map((arc) => arcJumpRad[arc]))).toEqual(new Set([0]));
    expect(Math.max(...arcJumpRad)).toBeCloseTo(Math.PI);
  });

  test("a torn edge stays in doubt when its arcs regain their signal", () => {
    const { site, edge, chances } = withBlock();
    for (const arc of edge) site.state.columns.arcIncoherence[arc] = 0.9;
    expect(chances()).toEqual([0.5, 1]);
    site.state.columns.arcIncoherence.fill(0);
    expect(chances()).toEqual([0.5, 1]);
  });

  test.each([
    ["recovers if one line explains the record across it", 0, 1],
    ["does not if the record has a step", 2.5, 0.5],
  ])("a tie in doubt %s", (_, stepRad, chance) => {
    const { site, edge, chances, addDates, isInside } = withBlock();
    const phaseRad = (point: number, index: number) =>
      0.3 * scatter(point + 300 * index) + (isInside(point) && index >= 20 ? stepRad : 0);
    addDates(40, phaseRad);
    for (const arc of edge) site.state.columns.arcJumpRad[arc] = Math.PI;
    const seen = range(8).map(() => {
      addDates(1, phaseRad);
      return chances()[0];
    });
    expect(seen.at(-1)).toBe(chance);
  });

  test("the largest step is measured about the line", () => {
    const years = range(40).map((t) => t / 30);
    expect(
      largestStepRad(
        years,
        Float64Array.from(years, (t, k) => 7 * t + (k >= 25 ? 2 : 0)),
      ),
    ).toBeCloseTo(2, 6);
    const late = Float64Array.from(years, (_, k) => (k >= years.length - 2 ? 2 : 0));
    expect(largestStepRad(years, late)).toBeCloseTo(2, 6);
    expect(largestStepRad(years.slice(0, 12), new Float64Array(12))).toBe(Number.POSITIVE_INFINITY);
  });
});

describe("confidence", () => {
  test("tolerates two wrong dates, or a twentieth of a long record", () => {
    expect(chanceOfFewWrong(1, 20)).toBeCloseTo(2.5 / Math.E, 9);
    expect(chanceOfFewWrong(1, 200)).toBeGreaterThan(0.99999);
  });

  test("is the product of the point's own and its tie's, and falls as its phases stay away", () => {
    const { site, tracker, addDates } = siteOf(6, 6);
    const { coherentDates, lastCoherent } = site.state.columns;
    const lastSeen = [29, 29, 26, 20];
    addDates(30, (point, index) => (index > (lastSeen[point] ?? 29) ? Number.NaN : 0));
    lastCoherent.fill(29).set(lastSeen);
    coherentDates.set(lastCoherent.map((index) => index + 1));
    tracker.setDoubt(1, 0.2);
    const [sure, doubted, absent, gone] = pointConfidences(
      site,
      tracker,
      new Float32Array(site.points).fill(1).fill(0.5, 1, 2),
    );
    expect(sure).toBeGreaterThan(0.999);
    expect(doubted).toBeCloseTo(0.4, 3);
    expect(absent).toBeLessThan(0.5);
    expect(gone).toBe(0);
  });
});
