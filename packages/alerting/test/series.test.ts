import { MS_PER_DAY } from "@arcwatch/core";
import { expect, test } from "vitest";
import { timingOf } from "../src/series/filter.js";
import { SeriesModel } from "../src/series/model.js";
import { beyondRangeRad } from "../src/series/range.js";
import { presentRate } from "../src/series/rate.js";
import { bestShape } from "../src/series/shapes.js";

const DATES = 100;
const STILL = { level: 0.004, rate: 1e-6 };

/** Every 12 days, with a fixed scatter of about 0.05 rad. */
function modelOf(motionRad: (t: number) => number) {
  const timesMs = Array.from({ length: DATES }, (_, t) => 12 * t * MS_PER_DAY);
  const rad = Float64Array.from(timesMs, (_, t) => motionRad(t) + 0.07 * Math.sin(t * t));
  return new SeriesModel({ timesMs, rad, noise: new Float64Array(DATES).fill(1) }, timingOf(timesMs), 0.2265);
}

test.each([
  ["step", 1.5, (t: number) => (t >= 90 ? 1.5 : 0)],
  ["rate", -0.3, (t: number) => -0.3 * Math.max(0, t - 89)],
])("a %s is found with its onset and its size", (kind, size, motionRad) => {
  const fit = bestShape(modelOf((t) => 0.02 * t + motionRad(t)).whiten(STILL, 0), 70);
  expect(fit).toMatchObject({ kind, onset: 90 });
  expect(fit.size).toBeCloseTo(size, 1);
});

test("ground that turns back stays within its range, unless it has had a trend", () => {
  const beyondRad = (motionRad: (t: number) => number) =>
    beyondRangeRad(modelOf(motionRad), { onset: 94, size: -1 } as never);
  const fall = (t: number) => -0.2 * Math.max(0, t - 93);
  expect(beyondRad(fall)).toBeGreaterThan(1);
  expect(beyondRad((t) => Math.sin(Math.min(t, 93) / 12) + fall(t))).toBeLessThan(0);
  expect(beyondRad((t) => 0.2 * t + fall(t))).toBeGreaterThan(1);
});

test("two stormy dates can make a sudden rate, but no steady one", () => {
  const stormy = presentRate(modelOf((t) => 0.6 * Math.max(0, t - 97)));
  expect(stormy.radPerYear / stormy.sigmaRadPerYear).toBeGreaterThan(5);
  expect(stormy.steadySigmas).toBeLessThan(4);
  expect(presentRate(modelOf((t) => 0.1 * t)).steadySigmas).toBeGreaterThan(20);
});
