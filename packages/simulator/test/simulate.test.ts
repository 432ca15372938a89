import { InputError, MS_PER_DAY, TAU } from "@arcwatch/core";
import { expect, test } from "vitest";
import { type EventOptions, type SimulationOptions, seededRandom, simulate } from "../src/index.js";

const mean = (values: ArrayLike<number>): number => Array.from(values).reduce((a, b) => a + b) / values.length;
const deviation = (values: Float64Array): number => Math.sqrt(mean(values.map((v) => v * v)) - mean(values) ** 2);
const still: SimulationOptions = {
  points: 400,
  dates: 40,
  layout: "uniform",
  noiseRad: [0, 0],
  atmosphereMm: 0,
  rateScatterMmPerYear: 0,
  events: [],
};

test("a seed gives the same dates in any order, and another seed gives others", () => {
  const options = { points: 50, dates: 5, gapShare: 0.1, baselines: true };
  const inOrder = [...simulate(options).acquisitions()];
  expect(simulate(options).acquisition(3)).toEqual(inOrder[3]);
  expect(simulate({ ...options, seed: 2 }).acquisition(3).phaseRad).not.toEqual(inOrder[3].phaseRad);
  expect(() => simulate(options).acquisition(5)).toThrow(RangeError);
});

test("phase is motion toward the satellite, height and heat, wrapped, plus one constant", () => {
  const { acquisition, truth } = simulate({
    ...still,
    layout: "town",
    baselines: true,
    temperatures: true,
    events: undefined,
  });
  const { phaseRad, bperpM = [], temperatureC = [] } = acquisition(39);
  const rest = truth.displacementMm(39).map((mm, i) => {
    const heightM = (bperpM[i] * truth.heightM[i]) / (880_000 * Math.sin((39 * Math.PI) / 180));
    const heatMm = truth.thermalMmPerC[i] * (temperatureC[i] - 13);
    return phaseRad[i] - ((4 * Math.PI) / 0.055466) * ((mm + heatMm) / 1000 + heightM);
  });
  expect(Math.min(...truth.displacementMm(39))).toBeLessThan(-15);
  expect(Math.max(...phaseRad.map(Math.abs))).toBeLessThanOrEqual(Math.fround(Math.PI));
  for (const rad of rest) expect(Math.cos(rad - rest[0])).toBeCloseTo(1, 9);
});

const YEARS = (20 * 12) / 365.25;
test.each<[EventOptions, number]>([
  [{ kind: "bowl", rateMmPerYear: -20 }, -20 * YEARS],
  [{ kind: "landslide", rateMmPerYear: 30 }, 30 * YEARS],
  [{ kind: "sinkhole", accelerationMmPerYear2: -80 }, -40 * YEARS ** 2],
  [{ kind: "step", sizeMm: -8 }, -8],
  [{ kind: "seasonal", amplitudeMm: 5 }, 5 * Math.sin(TAU * YEARS)],
])("%j moves its patch alone, from its onset", (event, centralMm) => {
  const { truth } = simulate({ ...still, points: 4000, events: [{ ...event, onset: 10, radiusM: 400 }] });
  const moved = truth.displacementMm(30);
  expect(truth.displacementMm(9).every((mm) => mm === 0)).toBe(true);
  expect(Math.max(...moved.map((mm) => mm / centralMm))).toBeCloseTo(1, 1);
  expect([...moved.keys()].filter((i) => moved[i] !== 0)).toEqual([...truth.events[0].members]);
  expect(truth.events[0].members.length / ((Math.PI * 400 ** 2) / 40 ** 2)).toBeCloseTo(1, 0.5);
});

test("the true rate is the slope of the displacements", () => {
  const { truth, timesMs } = simulate({ points: 300, dates: 30 });
  const years = timesMs.map((timeMs) => (timeMs - mean(timesMs)) / MS_PER_DAY / 365.25);
  const series = timesMs.map((_, t) => truth.displacementMm(t));
  truth.rateMmPerYear().forEach((rate, i) => {
    expect(rate).toBeCloseTo(mean(years.map((y, t) => y * series[t][i])) / mean(years.map((y) => y * y)), 9);
  });
});

test("noise, gaps, missed passes, lost coherence and bad dates have their stated sizes", () => {
  const events: EventOptions[] = [
    { kind: "decorrelation", onset: 5, returns: 8, radiusM: 1e5 },
    { kind: "bad-acquisition", onset: 20, noiseRad: 2 },
  ];
  const { truth } = simulate({ ...still, points: 4000, noiseRad: [0.3, 0.3], events });
  const noiseRad = [4, 5, 7, 8, 20, 21].map((index) => deviation(truth.unwrappedRad(index)));
  for (const [k, rad] of [0.3, 10, 10, 0.3, 2, 0.3].entries()) expect(noiseRad[k] / rad).toBeCloseTo(1, 1);
  const rough = simulate({ points: 4000, dates: 1000, gapShare: 0.2, incoherentShare: 0.1, missedShare: 0.5 });
  expect(mean(rough.acquisition(1).phaseRad.map((rad) => +Number.isNaN(rad)))).toBeCloseTo(0.2, 1.4);
  expect(mean(rough.truth.incoherent)).toBeCloseTo(0.1, 1.4);
  expect((rough.timesMs[999] - rough.timesMs[0]) / MS_PER_DAY / 999 / 24).toBeCloseTo(1, 0.8);
});

test("the atmosphere nearly cancels between neighbours, and not across the site", () => {
  const { truth, points } = simulate({ ...still, points: 4000, atmosphereMm: 1.5 });
  const distance = (i: number): number =>
    Math.hypot(points.lonDeg[i] - points.lonDeg[0], points.latDeg[i] - points.latDeg[0]);
  const order = [...points.ids.keys()].sort((i, j) => distance(i) - distance(j));
  const dates = Array.from({ length: 40 }, (_, t) => truth.unwrappedRad(t));
  const [near, far] = [order[1], order[3999]].map((i) => deviation(Float64Array.from(dates, (rad) => rad[i] - rad[0])));
  expect(near).toBeLessThan(far / 5);
  expect(far).toBeGreaterThan(0.1);
  expect(far).toBeLessThan(0.34 * Math.SQRT2);
});

test("random streams are standard normal, and unrelated for neighbouring keys", () => {
  const [first, second] = [1, 2].map((key) => Float64Array.from({ length: 20_000 }, seededRandom(7, key).normal));
  for (const zero of [mean(first), deviation(first) - 1, mean(first.map((value, i) => value * second[i]))]) {
    expect(Math.abs(zero)).toBeLessThan(0.025);
  }
});

test.each<[object, RegExp]>([
  [{ points: 2 }, /points/],
  [{ id: "../x" }, /id: expected up to 64/],
  [{ noiseRad: [1, 0] }, /lower value first/],
  [{ pionts: 5 }, /pionts/],
  [{ dates: 5, events: [{ kind: "step", onset: 5 }] }, /after the last date \(4\)/],
  [{ events: [{ kind: "decorrelation", onset: 5, returns: 5 }] }, /not after its loss/],
])("refuses %j", (options, message) => {
  expect(() => simulate(options)).toThrow(InputError);
  expect(() => simulate(options)).toThrow(message);
});
