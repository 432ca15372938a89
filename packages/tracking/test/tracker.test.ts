import { MS_PER_YEAR, TAU, wrap } from "@arcwatch/core";
import { expect, test } from "vitest";
import {
  BATCH,
  batch,
  LANES,
  type MotionModel,
  PARAMETERS,
  TRACKER_BYTES,
  TRACKER_FLOATS,
  Tracker,
} from "../src/index.js";

const STEP_YEARS = 0.03;
const NOISE_RAD2 = 0.04;
const MODEL: MotionModel = {
  steady: { levelRad2PerYear: 0.1, rateRad2PerYear3: 0.02 },
  variable: { levelRad2PerYear: 0.4, rateRad2PerYear3: 200 },
  variableOnset: 1e-4,
  stepOnset: 3e-4,
  onsetRad2PerYear2: 80,
  seasonalSigmaMm: 0,
};
const NO_GAINS = { terms: new Float64Array(4), level: 0, ratePerYear: 0, inflation: 0 };
const RATE_RAD_PER_YEAR = 5;
const SOLUTION = {
  terms: [0, RATE_RAD_PER_YEAR, 0, 0],
  noiseRad2: NOISE_RAD2,
  rateVarianceRad2PerYear2: 0.1,
  knownDates: 20,
  middleYears: 0,
};

function trackerOf(count: number, model = MODEL, parameters = PARAMETERS): Tracker {
  const tracker = new Tracker(
    new Float32Array(count * TRACKER_FLOATS),
    new Uint8Array(count * TRACKER_BYTES),
    parameters,
    model,
    "arc",
  );
  for (let series = 0; series < count; series++) {
    tracker.start(series, SOLUTION, 0, 0, 0);
  }
  tracker.setDate([0, STEP_YEARS * MS_PER_YEAR]);
  return tracker;
}

/** Wraps a phase for series 0, and returns it as the likeliest hypothesis unwraps it. */
function feed(tracker: Tracker, trueRad: number): number {
  [batch.phaseRad[0], batch.extraRad2[0], batch.changing[0]] = [wrap(trueRad), 0, 0];
  tracker.update(0, 1, NO_GAINS);
  return wrap(trueRad) + TAU * batch.cycles[tracker.best(0)];
}

const steadyRad = (date: number) => RATE_RAD_PER_YEAR * STEP_YEARS * date + 0.25 * Math.sin(date * date);

test("on steady ground it is a plain Kalman filter, through gaps too", () => {
  const tracker = trackerOf(1, { ...MODEL, variableOnset: 0, stepOnset: 0 });
  let [level, rate, p00, p01, p11] = [0, RATE_RAD_PER_YEAR, NOISE_RAD2 / 10, 0, 0.2];
  const [dt, wander] = [STEP_YEARS, MODEL.steady.rateRad2PerYear3 * STEP_YEARS];
  for (let date = 1; date <= 100; date++) {
    level += rate * dt;
    p00 += dt * (2 * p01 + MODEL.steady.levelRad2PerYear + dt * (p11 + wander / 3));
    p01 += dt * (p11 + wander / 2);
    p11 += wander;
    expect(tracker.predictRad(0)).toBeCloseTo(level, 2);
    if (date % 7 === 0) {
      feed(tracker, NaN);
      continue;
    }
    const [variance, innovation] = [p00 + tracker.noiseRad2(0), steadyRad(date) - level];
    expect(feed(tracker, steadyRad(date))).toBeCloseTo(steadyRad(date), 6);
    expect(batch.varianceRad2[0] / variance).toBeCloseTo(1, 1);
    [level, rate] = [level + (p00 / variance) * innovation, rate + (p01 / variance) * innovation];
    [p00, p01, p11] = [p00 - p00 ** 2 / variance, p01 - (p00 * p01) / variance, p11 - p01 ** 2 / variance];
  }
  expect(tracker.rateRadPerYear(0)).toBeCloseTo(rate, 2);
  expect(tracker.rateVarianceRad2PerYear2(0) / p11).toBeCloseTo(1, 1);
  expect(tracker.posterior(0)).toBeGreaterThan(0.999);
});

test.each([
  ["a step", () => -1.8],
  ["a change of rate", (since: number) => -0.4 * since],
  ["one wild value", (since: number) => (since === 0 ? 3 : 0)],
])("it keeps the right cycle after %s", (_, departureRad) => {
  const tracker = trackerOf(1);
  const trueRad = (date: number) => steadyRad(date) + (date < 30 ? 0 : departureRad(date - 30));
  for (let date = 1; date < 70; date++) feed(tracker, trueRad(date));
  expect(Math.abs(tracker.predictRad(0) - trueRad(70))).toBeLessThan(0.6);
  expect(feed(tracker, trueRad(70))).toBeCloseTo(trueRad(70), 6);
  expect(tracker.lost(0)).toBeLessThan(0.01);
});

test("a series that turns to noise is lost", () => {
  const tracker = trackerOf(1);
  for (let date = 1; date < 60; date++) feed(tracker, date < 30 ? steadyRad(date) : 1000 * Math.sin(date ** 3));
  expect(tracker.posterior(0)).toBeLessThan(0.1);
  expect(tracker.isCoherent(0)).toBe(false);
});

test("a series' bits do not depend on its batch, and one that is not started stays so", () => {
  const [together, apart] = [trackerOf(BATCH), trackerOf(BATCH)];
  const cycles = [together, apart].map((tracker) => {
    tracker.floats.fill(0, 5 * TRACKER_FLOATS, 6 * TRACKER_FLOATS);
    const size = tracker === together ? BATCH : 4;
    const chosen: number[] = [];
    for (let date = 1; date < 40; date++) {
      for (let first = 0; first < BATCH; first += size) {
        for (let k = 0; k < size; k++) {
          const series = first + k;
          batch.phaseRad[k] =
            (series + date) % 11 === 0 ? NaN : wrap(steadyRad(date) + (series / 100) * Math.sin(series * date));
          [batch.extraRad2[k], batch.changing[k]] = [(series % 3) / 10, (series % 5) / 4];
        }
        tracker.update(first, size, NO_GAINS);
        for (let k = 0; k < size; k++)
          if (first + k !== 5) chosen.push(batch.cycles[LANES * k + tracker.best(first + k)]);
      }
    }
    return chosen.join();
  });
  expect(cycles[0]).toBe(cycles[1]);
  expect([together.floats.join(), together.bytes.join()]).toEqual([apart.floats.join(), apart.bytes.join()]);
  expect(together.floats.every(Number.isFinite)).toBe(true);
  expect(together.isStarted(5)).toBe(false);
});

test("the kernel takes its parameters as input", () => {
  const lostAfter = (changes) => {
    const tracker = trackerOf(1, MODEL, { ...PARAMETERS, ...changes });
    feed(tracker, 3);
    return tracker.lost(0);
  };
  // One outlier multiplies the odds of a loss by the inverse of the chance of an outlier.
  expect(lostAfter({ lossChance: 1e-4, outlierChance: 0.1, stepOnset: 0 })).toBeCloseTo(1e-3, 3);
  expect(lostAfter({ lossChance: 1e-2, outlierChance: 0.1, stepOnset: 0 })).toBeCloseTo(0.09, 2);
});
