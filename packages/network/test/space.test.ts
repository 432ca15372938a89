import { TAU, wrap } from "@arcwatch/core";
import { costCode, costOfLess, costOfMore } from "@arcwatch/tracking";
import { describe, expect, test } from "vitest";
import { ArcVotes, combineOpinions } from "../src/unwrap/arc-votes.js";
import { PhaseFilter } from "../src/unwrap/phase-filter.js";
import { SharedMotion } from "../src/unwrap/shared-motion.js";
import { SpatialUnwrapping } from "../src/unwrap/spatial-unwrapping.js";
import { range, scatter, siteOf } from "./support.js";

const rms = (values: number[]) => Math.sqrt(values.reduce((sum, value) => sum + value * value, 0) / values.length);

describe("a neighbourhood", () => {
  test("holds the nearest points", () => {
    const { site, points } = siteOf(12, 12);
    for (const point of points) {
      const nearest = points
        .filter((other) => other !== point)
        .sort((a, b) => site.distanceM(point, a) - site.distanceM(point, b));
      expect(new Set(site.neighboursOf(point))).toEqual(new Set(nearest.slice(0, 16)));
    }
  });

  test("never counts the point itself, nor the dead", () => {
    const { neighbourhood, points, setLiving } = siteOf(8, 8);
    setLiving((point) => point % 3 > 0);
    const field = Float64Array.from(points, (point) => (point === 10 || point % 3 === 0 ? 1000 : 1));
    expect(neighbourhood.mean(10, field)).toBeCloseTo(1, 5);
    expect(neighbourhood.plane(10, field)).toBeCloseTo(1, 5);
  });

  test("at the edge of sloping phase is far less biased as a plane than as a mean", () => {
    const { neighbourhood, eastM, nearest } = siteOf(10, 10);
    const edge = nearest(-1000, 0);
    const field = Float64Array.from(eastM, (east) => east / 50);
    const bias = (value: number) => Math.abs(value - field[edge]);
    expect(bias(neighbourhood.plane(edge, field))).toBeLessThan(0.6 * bias(neighbourhood.mean(edge, field)));
  });

  test("gives the dead their nearest living point, and passes over a noisy one", () => {
    const { neighbourhood, points, eastM, nearest, setLiving } = siteOf(40, 1);
    const clutter = nearest(0, 0);
    setLiving((point) => Math.abs(eastM[point]) > 400 || point === clutter);
    neighbourhood.noiseRad2[clutter] = 1.2;
    neighbourhood.reweigh();
    const { first } = neighbourhood.standIns;
    const dead = points.filter((point) => !neighbourhood.living[point]);
    const shores = [nearest(-425, 0), nearest(425, 0)];
    expect(new Set(dead.map((point) => first[point]))).toEqual(new Set(shores));
    expect(first[clutter]).toBe(clutter);
  });
});

describe("the phase filter", () => {
  test("takes most of the noise out of a smooth field", () => {
    const { site, neighbourhood, points, eastM } = siteOf(14, 14);
    const filter = new PhaseFilter(site, neighbourhood);
    const noiseRad = points.map((point) => scatter(point + 99));
    filter.apply(Float64Array.from(points, (point) => wrap(eastM[point] / 400 + noiseRad[point])));
    expect(rms(points.map((point) => wrap(filter.filteredRad[point] - eastM[point] / 400)))).toBeLessThan(
      0.55 * rms(noiseRad),
    );
  });

  test("finds a steep slope, and none in noise", () => {
    const { site, neighbourhood, points, eastM, nearest } = siteOf(14, 14);
    const filter = new PhaseFilter(site, neighbourhood);
    const [from, to] = [nearest(0, 0), nearest(100, 0)];
    filter.apply(Float64Array.from(eastM, (east) => wrap(east / 25)));
    expect(filter.slopes.riseRad(from, from, to)).toBeCloseTo((eastM[to] - eastM[from]) / 25, 1);
    filter.apply(Float64Array.from(points, (point) => wrap(1000 * scatter(point))));
    expect(points.filter((point) => filter.slopes.riseRad(point, from, to) !== 0)).toEqual([]);
  });
});

describe("unwrapping in space", () => {
  test.each([
    [
      "a bowl of three cycles",
      (east: number, north: number) => 3 * TAU * Math.exp(-(east ** 2 + north ** 2) / 500 ** 2),
    ],
    ["a slope that aliases the longer arcs", (east: number) => east / 20],
  ])("recovers %s, also across dead points", (_, fieldRad) => {
    const { site, neighbourhood, points, eastM, northM, setLiving } = siteOf(24, 24);
    setLiving((point) => point % 11 > 0);
    const space = new SpatialUnwrapping(site, neighbourhood);
    const trueRad = points.map((point) => fieldRad(eastM[point], northM[point]));
    space.unwrap(
      Float64Array.from(points, (point) => wrap(trueRad[point] + 0.3 * scatter(point))),
      new ArcVotes(site),
    );
    const living = points.filter((point) => neighbourhood.living[point]);
    expect(
      new Set(living.map((point) => Math.round((space.unwrappedRad[point] - trueRad[point]) / TAU) + 0)).size,
    ).toBe(1);
    expect(space.unwrappedRad[0]).toBeNaN();
  });

  test("of two opinions of an arc the surer wins, and going back costs only the difference", () => {
    const [sure, unsure] = [costCode(0, 0.1, 1), costCode(0, 1.5, 1)];
    expect(combineOpinions(sure, unsure, 1).moves).toBe(false);
    const { moves, code } = combineOpinions(unsure, sure, 1);
    expect(moves).toBe(true);
    expect(costOfMore(code)).toBe(costOfMore(sure));
    expect(Math.sqrt(costOfLess(code))).toBe(Math.round(Math.sqrt(costOfLess(sure) - costOfMore(unsure))));
  });

  test("an arc that differs from the network on four sure dates running is set right", () => {
    const { site, neighbourhood } = siteOf(4, 4);
    const votes = new ArcVotes(site);
    const arcs = votes.cycles.length;
    const reading = {
      cycles: new Int16Array(arcs).fill(1, 0, 1),
      costs: new Uint8Array(arcs).fill(costCode(0, 0.1, 1)),
    };
    const told = range(6).map(() => {
      votes.load([{ readings: [reading], strengths: new Uint8Array(arcs), flags: new Uint8Array(arcs) }], 0);
      votes.review(new Int32Array(site.points), neighbourhood.living);
      return votes.cycles[0];
    });
    expect(told).toEqual([1, 1, 1, 1, 0, 0]);
  });
});

test("what a neighbourhood keeps doing goes into its points' filters, and one date's weather hardly does", () => {
  const lagAfter = (dates: number, backgroundRad: (index: number) => number) => {
    const { site, tracker, neighbourhood, eastM, nearest } = siteOf(24, 8);
    const shared = new SharedMotion(site, tracker, neighbourhood);
    const far = nearest(430, 0);
    tracker.stepYears = 12 / 365.25;
    for (const index of range(dates)) {
      const field = Float64Array.from(eastM, (east, point) => {
        tracker.shift(point, tracker.rateRadPerYear(point) * tracker.stepYears, 0, 0);
        return (east > 200 ? backgroundRad(index) : 0) - tracker.levelRad(point);
      });
      shared.absorb(
        index,
        field,
        () => 1,
        () => 1,
        0.4,
      );
    }
    return backgroundRad(dates - 1) - tracker.levelRad(far) + tracker.levelRad(nearest(-1000, 0));
  };
  expect(Math.abs(lagAfter(38, (index) => Math.max(0, index - 30)))).toBeLessThan(1);
  expect(lagAfter(31, (index) => (index === 30 ? 1.5 : 0))).toBeGreaterThan(0.9);
});

test("ground that has long lagged is expected to lag again, and ground after one storm is not", () => {
  const expectedAfter = (backgroundRad: (index: number) => number) => {
    const { site, tracker, neighbourhood, eastM, nearest } = siteOf(24, 8);
    const shared = new SharedMotion(site, tracker, neighbourhood);
    tracker.stepYears = 12 / 365.25;
    for (const index of range(40)) {
      const field = Float64Array.from(eastM, (east) => (east > 200 ? backgroundRad(index) : 0));
      shared.absorb(
        index,
        field,
        () => 1,
        () => 1,
        0.4,
      );
    }
    return shared.expectedLagRad(nearest(430, 0));
  };
  expect(expectedAfter((index) => (index < 30 ? 0.1 * (-1) ** index : -0.1 * 1.35 ** (index - 30)))).toBeLessThan(-1);
  expect(expectedAfter((index) => (index < 38 ? 0.1 * (-1) ** index : -2))).toBe(0);
});
