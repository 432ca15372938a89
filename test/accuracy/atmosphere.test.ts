import { radPerMm } from "@arcwatch/core";
import { expect, test } from "vitest";
import { atmosphereErrorsMm, filterSeries, rms } from "./atmosphere.js";
import { GROUND_NAMES, simulate } from "./bundled.js";
import { range } from "./solve.js";

/** Filters the series that faultless unwrapping would give, against the first point. */
async function filtered(options, { spoil = (_series) => {}, ...input } = {}) {
  const simulation = simulate({ points: 800, dates: 60, baselines: false, incoherentShare: 0, ...options });
  const { timesMs, truth, settings, points } = simulation;
  const phasesRad = timesMs.map((_, date) => truth.unwrappedRad(date));
  const coherent = timesMs.map((_, date) => truth.coherent(date));
  const all = range(points.ids.length);
  const anchor = all.find((point) => coherent.every((flags) => flags[point]));
  const series = all.map((point) => ({
    displacementMm: Float64Array.from(phasesRad, (rad) => (rad[point] - rad[anchor ?? 0]) / radPerMm(settings)),
    coherent: Uint8Array.from(coherent, (flags) => flags[point]),
  }));
  spoil(series);
  const filteredMm = await filterSeries(simulation, series, { timesMs, confidence: all.map(() => 1), ...input });
  const { before, after } = atmosphereErrorsMm(simulation, series, filteredMm, all);
  const flags = truth.moving();
  const moving = all.filter((point) => flags[point]);
  const shareLeft = (some) => rms(some.map((point) => after[point])) / rms(some.map((point) => before[point]));
  return { simulation, series, filteredMm, before, after, all, moving, shareLeft };
}

const mean = (values) => values.reduce((a, b) => a + b) / values.length;

test.each(GROUND_NAMES)("%s is left with less atmosphere, also where it moves", async (ground) => {
  const { shareLeft, all, moving } = await filtered({ ground, realNoise: true });
  expect(shareLeft(all)).toBeLessThan(0.6);
  expect(shareLeft(moving)).toBeLessThan(0.85);
});

const OPEN = { layout: "uniform", spacingM: 60, atmosphereMm: 3.5, noiseRad: [0.2, 0.6] };

test.each([
  ["a block's step", 30, { kind: "step", radiusM: 200, sizeMm: -8 }],
  ["a block's step on the last date", 59, { kind: "step", radiusM: 200, sizeMm: -10 }],
  ["an earthquake", 30, { kind: "earthquake", radiusM: 600, sizeMm: 20 }],
  ["an earthquake on the last date", 59, { kind: "earthquake", radiusM: 600, sizeMm: 40 }],
  ["a runaway's last leap", 59, { kind: "runaway", radiusM: 250, onset: 35 }],
])("%s keeps nine tenths of its size, over five sites", async (_, date, event) => {
  const lost = [];
  for (const seed of range(5)) {
    const { simulation, after, moving } = await filtered({ ...OPEN, seed, events: [{ onset: date, ...event }] });
    const [earlierMm, laterMm] = [date - 1, date].map(simulation.truth.displacementMm);
    const stepMm = (point) => laterMm[point] - earlierMm[point];
    // The atmosphere that is left has no bias, so its slope against the true step is what the filter took of that.
    const taken = mean(moving.map((point) => stepMm(point) * (after[point][date - 1] - after[point][date])));
    lost.push(taken / mean(moving.map((point) => stepMm(point) ** 2)));
  }
  expect(Math.abs(mean(lost))).toBeLessThan(0.1);
});

test("elevations take out the seasons of layered air, also where some points lack them", async () => {
  const options = { ground: "mountain", dates: 90 };
  const { elevationM } = simulate({ ...options, points: 800 });
  const shareLeft = async (given) => ((run) => run.shareLeft(run.all))(await filtered(options, { elevationM: given }));
  const without = await shareLeft(undefined);
  expect(await shareLeft(elevationM)).toBeLessThan(0.65 * without);
  expect(await shareLeft(elevationM.map((m, point) => (point % 3 ? Number.NaN : m)))).toBeLessThan(0.75 * without);
});

test("uplift that follows the relief is no atmosphere", async () => {
  const options = { ground: "mountain", points: 800, events: [] };
  const { elevationM } = simulate(options);
  const liftedMm = (point, date) => (elevationM[point] / 1000) * (2 * date + (date >= 40 ? 150 : 0));
  const { shareLeft, all } = await filtered(options, {
    spoil: (series) =>
      series.forEach(({ displacementMm }, point) => {
        displacementMm.set(displacementMm.map((mm, date) => mm + liftedMm(point, date)));
      }),
  });
  expect(shareLeft(all)).toBeLessThan(0.35);
});

test("a point's own excursion stays, and a block's wrong cycle does not spread", async () => {
  const options = { ...OPEN, events: [{ kind: "step", radiusM: 110, sizeMm: 0 }] };
  const clean = await filtered(options);
  const block = [...clean.simulation.truth.events[0].members];
  const { after, all } = await filtered(options, {
    spoil(series) {
      series[5].displacementMm[20] += 15;
      for (const point of block) series[point].displacementMm[40] += 27.7;
    },
  });
  const mostChangedMm = (date) =>
    Math.max(...all.map((point) => Math.abs(after[point][date] - clean.after[point][date])));
  expect(mostChangedMm(20)).toBeLessThan(1);
  expect(mostChangedMm(40)).toBeLessThan(2);
});

test("the reference stays still, a series keeps its first value, and an incoherent cell is empty", async () => {
  const { series, filteredMm, all } = await filtered(
    { ...OPEN, gapShare: 0, events: [{ kind: "decorrelation", onset: 20, returns: 30 }] },
    { reference: 7 },
  );
  expect(filteredMm[7]).toEqual(series[7].displacementMm);
  for (const point of all) expect(filteredMm[point][0]).toBeCloseTo(series[point].displacementMm[0], 9);
  expect(filteredMm.map((row) => Uint8Array.from(row, Number.isFinite))).toEqual(
    series.map(({ coherent }) => coherent),
  );
});

test.each([
  ["three points", { points: 3 }, {}],
  ["a short record", { dates: 3 }, {}],
  ["ground with no noise and no air", { noiseRad: [0, 0], atmosphereMm: 0, rateScatterMmPerYear: 0 }, {}],
  ["a site with no confidence", {}, { confidence: new Float32Array(100).fill(Number.NaN) }],
  ["points in one place", {}, { eastM: new Float32Array(100), northM: new Float32Array(100) }],
])("%s keeps its series", async (_, options, input) => {
  const { series, filteredMm } = await filtered(
    { ...OPEN, points: 100, events: [], ...options },
    { reference: 0, ...input },
  );
  const apartMm = filteredMm.flatMap((row, point) => [
    ...row.map((mm, date) => Math.abs(mm - series[point].displacementMm[date])),
  ]);
  expect(Math.max(...apartMm)).toBeLessThan(1e-6);
});
