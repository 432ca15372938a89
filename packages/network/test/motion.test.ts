import { TAU } from "@arcwatch/core";
import { PARAMETERS } from "@arcwatch/tracking";
import { expect, test } from "vitest";
import { ChangeDetector } from "../src/change/change.js";
import { MEAN_RATE_FLOATS, MeanRates } from "../src/motion/mean-rate.js";
import { Motion } from "../src/motion/motion.js";
import { TREND_FLOATS, Trends } from "../src/motion/trend.js";
import { range, scatter, siteOf } from "./support.js";

const YEARS_PER_DATE = 12 / 365.25;
const regressorsAt = (t: number) =>
  Float64Array.of(
    0.05 * scatter(t),
    0,
    0.2 * Math.sin(TAU * t * YEARS_PER_DATE),
    0.2 * Math.cos(TAU * t * YEARS_PER_DATE),
  );

function trendOf(phaseRad: (t: number) => number): Trends {
  const trends = new Trends(new Float32Array(TREND_FLOATS), siteOf(2, 2).site.settings, PARAMETERS);
  trends.reset(0);
  for (const t of range(120)) {
    trends.advance(0, YEARS_PER_DATE);
    trends.update(
      0,
      phaseRad(t) - trends.predictRad(0, regressorsAt(t)),
      regressorsAt(t),
      PARAMETERS.nominalNoiseRad2,
      0,
    );
  }
  return trends;
}

test("a mean rate is the least-squares slope, less the height that is known only afterwards", () => {
  const rates = new MeanRates(new Float32Array(MEAN_RATE_FLOATS));
  for (const t of range(50)) rates.add(0, t / 10, 3 + 0.2 * t + 30 * regressorsAt(t)[0], regressorsAt(t), 1);
  expect(rates.rateRadPerYear(0, 30, 0)).toBeCloseTo(2, 4);
  expect(rates.originRad(0, 30, 0)).toBeCloseTo(3, 4);
  expect(1 / rates.cofactorPerYear2(0)).toBeCloseTo((50 * (50 ** 2 - 1)) / 1200, 3);
});

test("a trend tells rate, height and season apart", () => {
  const trends = trendOf((t) => -3 * t * YEARS_PER_DATE + 20 * regressorsAt(t)[0] + 5 * regressorsAt(t)[2]);
  expect(trends.rateRadPerYear(0)).toBeCloseTo(-3, 1);
  expect(trends.staticTerm(0, 0)).toBeCloseTo(20, 0);
  expect(trends.staticTerm(0, 2)).toBeCloseTo(5, 0);
});

test("errors that last count for more in a rate's sigma than white ones of the same size", () => {
  const [white, lasting] = [1, 6].map((dates) =>
    trendOf((t) => 0.5 * scatter(Math.floor(t / dates) + 40)).noiseRad2(0),
  );
  expect(lasting).toBeGreaterThan(2 * white);
});

function followed(dates: number, movedRad: (east: number, north: number, index: number) => number) {
  const made = siteOf(20, 20);
  const { site, tracker, neighbourhood, eastM, northM } = made;
  const motion = new Motion(site, neighbourhood);
  const changes = new ChangeDetector(site, motion, { tracker, neighbourhood });
  motion.start();
  for (const index of range(dates)) {
    made.addDates(
      1,
      (point) => 4 * scatter(index) + 0.3 * scatter(point + 401 * index) + movedRad(eastM[point], northM[point], index),
    );
    changes.update(index, motion.update(index, PARAMETERS.nominalNoiseRad2));
  }
  return { ...made, motion };
}

test("a repaired cycle is no motion: the point is taken again from its first date", () => {
  const { site, motion, nearest } = followed(50, (east, north, index) =>
    Math.hypot(east - 25, north - 25) < 30 && index >= 30 ? TAU : 0,
  );
  const point = nearest(25, 25);
  const rate = () =>
    Math.abs(motion.meanRates.rateRadPerYear(point, 0, 0) - motion.meanRates.rateRadPerYear(site.points, 0, 0));
  expect(rate()).toBeGreaterThan(4);
  for (const index of range(20)) site.history.addCycles(point, 30 + index, -1);
  motion.refit(point);
  expect(rate()).toBeLessThan(0.2);
});

test("a block that changes its rate is marked with its onset, and its trend follows", () => {
  const { site, motion, nearest } = followed(62, (east, north, index) =>
    Math.hypot(east, north) < 130 ? -0.5 * Math.max(0, index - 50) : 0,
  );
  const { change, changeOnset } = site.state.columns;
  const [middle, far] = [nearest(0, 0), nearest(400, 400)];
  expect([change[middle] > 0, change[far] > 0]).toEqual([true, false]);
  expect(Math.abs(changeOnset[middle] - 51)).toBeLessThanOrEqual(1);
  expect((motion.trends.rateRadPerYear(middle) - motion.trends.rateRadPerYear(far)) * YEARS_PER_DATE).toBeCloseTo(
    -0.5,
    1,
  );
});
