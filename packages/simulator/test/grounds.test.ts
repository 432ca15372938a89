import { MS_PER_DAY, median, projectToMetres } from "@arcwatch/core";
import { expect, test } from "vitest";
import { GROUND_NAMES, readScenario, type SimulationOptions, simulate } from "../src/index.js";

const sum = (values: Iterable<number>): number => [...values].reduce((a, b) => a + b, 0);
const quiet = (options: SimulationOptions) =>
  simulate({ points: 600, dates: 60, rateScatterMmPerYear: 0, incoherentShare: 0, missedShare: 0, ...options });

test.each(GROUND_NAMES)("%s can be made in any size, and has a phase wherever it is coherent", (ground) => {
  for (const [points, dates] of [
    [3, 2],
    [200, 12],
    [300, 40],
  ]) {
    const { truth, timesMs, scenario } = simulate({ ground, points, dates, gapShare: 0, realNoise: true });
    expect(timesMs).toHaveLength(dates);
    expect(readScenario(JSON.parse(JSON.stringify(scenario)))).toStrictEqual(scenario);
    for (const date of timesMs.keys()) {
      const coherent = truth.coherent(date);
      expect(truth.unwrappedRad(date).every((rad, i) => Number.isFinite(rad) || !coherent[i])).toBe(true);
    }
    if (dates === 40) expect(sum(truth.moving())).toBeGreaterThan(0);
  }
});

test("options that are given win over those of the ground", () => {
  expect(readScenario({ ground: "dam", atmosphereMm: 0, noiseRad: undefined })).toMatchObject({
    layout: "dam",
    points: 300,
    atmosphereMm: 0,
    noiseRad: [0.2, 0.6],
  });
});

test("a runaway's inverse velocity falls in a line to the day of failure", () => {
  const { truth, timesMs } = quiet({ ground: "runaway" });
  const [{ members, motionMm = () => Number.NaN }] = truth.events;
  const inverse = (timeMs: number): number => 1 / (motionMm(0, timeMs + 1000) - motionMm(0, timeMs));
  const daysLeft = (date: number): number => 10 + (timesMs[59] - timesMs[date]) / MS_PER_DAY;
  expect(inverse(timesMs[45]) / inverse(timesMs[59])).toBeCloseTo(daysLeft(45) / daysLeft(59), 2);
  expect(inverse(timesMs[5]) / inverse(timesMs[30])).toBeCloseTo(1, 3);
  expect(truth.displacementMm(0)[members[0]]).toBeCloseTo(0, 9);
});

test.each(["runaway", "construction"] as const)("a %s moves as one body, like a landslide", (kind) => {
  const events = [kind, "landslide" as const].map((each) => ({ kind: each, radiusM: 200, onset: 10 }));
  const [own, slide] = quiet({ events }).truth.events;
  expect(own.weights.filter((weight) => weight === 1).length).toBeGreaterThan(20);
  expect(own.weights).toEqual(slide.weights);
});

test("a trough advances east at its speed, and ends at its depth", () => {
  const events = [
    { kind: "trough" as const, radiusM: 400, sizeMm: -100, widthM: 200, edgeM: 20, advanceMPerDay: 2, onset: 10 },
  ];
  const { truth, points } = quiet({ layout: "line", spacingM: 2, events });
  const { eastM } = projectToMetres(points.lonDeg, points.latDeg);
  const sunkM = (date: number): number => {
    const movedMm = truth.displacementMm(date);
    const sunk = eastM.filter((_, i) => movedMm[i] < -50);
    return Math.max(...sunk) - Math.min(...sunk);
  };
  expect(sum(truth.displacementMm(10))).toBeCloseTo(0, 9);
  expect(sunkM(20) / 240).toBeCloseTo(1, 1);
  expect(sunkM(59) / 800).toBeCloseTo(1, 1);
  expect(Math.min(...truth.displacementMm(59))).toBeCloseTo(-100, 1);
});

test("an earthquake lifts one side and lowers the other between two passes", () => {
  const { truth } = quiet({ events: [{ kind: "earthquake", onset: 30, radiusM: 200, sizeMm: 50 }], layout: "uniform" });
  expect(truth.displacementMm(29).every((mm) => mm === 0)).toBe(true);
  expect(Math.max(...truth.displacementMm(30))).toBeCloseTo(50, -0.5);
  expect(Math.min(...truth.displacementMm(30))).toBeCloseTo(-50, -0.5);
  expect(Math.max(...truth.displacementMm(59))).toBeGreaterThan(55);
});

test("snow hides the same share from December to March", () => {
  const { truth, timesMs } = quiet({ ground: "winter" });
  for (const [date, timeMs] of timesMs.entries()) {
    const isWinter = [11, 0, 1, 2].includes(new Date(timeMs).getUTCMonth());
    expect(sum(truth.coherent(date)) / 600).toBeCloseTo(isWinter ? 0.25 : 1, 1);
  }
});

test("a block slides in an outage", () => {
  const { truth, timesMs } = quiet({ ground: "outage-slide" });
  const { onset } = truth.events[0].event;
  expect((timesMs[onset] - timesMs[onset - 1]) / MS_PER_DAY).toBe(372);
  expect(sum(truth.displacementMm(onset - 1))).toBe(0);
  expect(Math.min(...truth.displacementMm(onset))).toBeCloseTo((-30 * 280) / 365.25, 6);
});

test("new buildings are noise until they stand, and absent points have no phase", () => {
  const built = quiet({ ground: "construction" }).truth;
  const hidden = [0, 18, 26, 34].map((date) => 600 - sum(built.coherent(date)));
  const all = built.events[0].members.length;
  expect(hidden).toEqual([all, all, expect.toSatisfy((count) => count > 0 && count < all), 0]);
  const { truth, acquisition } = quiet({ ground: "turnover" });
  const late = [...truth.events[1].members];
  expect(late.every((i) => Number.isNaN(acquisition(20).phaseRad[i]))).toBe(true);
  expect(sum(truth.coherent(21))).toBe(600);
});

test("a mountain's delay follows its elevations", () => {
  const { truth, elevationM = [], timesMs } = quiet({ ground: "mountain", atmosphereMm: 0 });
  const mmPerKm = (date: number, i: number): number => (1000 * truth.atmosphereMm(date)[i]) / elevationM[i];
  expect(mmPerKm(7, 1)).toBeCloseTo(mmPerKm(7, 2), 6);
  expect(Math.sqrt(sum(timesMs.map((_, date) => mmPerKm(date, 0) ** 2)) / 60) / 13).toBeCloseTo(1, 0.5);
});

test("real noise has a fifth of poor points, and heavy tails", () => {
  const { truth } = quiet({ points: 20_000, realNoise: true, atmosphereMm: 0, noiseRad: [0.2, 0.2], events: [] });
  const good = truth.unwrappedRad(0).filter((_, i) => truth.noiseRad[i] === 0.2);
  expect(good.length / 20_000).toBeCloseTo(0.8, 1.5);
  const centre = median(good);
  const sizes = good.map((rad) => Math.abs(rad - centre));
  const fourSigmas = (4 * median(sizes)) / 0.6745;
  // Normal noise would have one.
  expect(sizes.filter((rad) => rad > fourSigmas).length).toBeGreaterThan(30);
});
