import { MS_PER_DAY, type StackSettings, wrap } from "@arcwatch/core";
import { expect, test } from "vitest";
import { centreOf, type Design, designOf, expectedNoise, modelRad, PARAMETERS, solveRecord } from "../src/index.js";
import { type Axes, GridKernel } from "../src/search/grid-kernel.js";

const settings: StackSettings = { id: "s", wavelengthM: 0.0311, model: "adaptive", phaseSign: 1 };
const scatter = (k: number): number => Math.sin(k * k + 1);
const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

function sampleDesign(dates: number): Design {
  const window = Array.from({ length: dates }, (_, t) => ({
    timeMs: 11 * t * MS_PER_DAY,
    bperpM: 150 * scatter(t),
    temperatureC: 10 * scatter(t + 50),
  }));
  return designOf(settings, PARAMETERS, centreOf(window), window);
}

const axis = (half: number, step: number): number[] =>
  Array.from({ length: 2 * half + 1 }, (_, k) => (k - half) * step);

test.each<[number, Axes]>([
  [10, { rates: axis(0, 1), heights: axis(2, 9), thermals: [0] }],
  [13, { rates: axis(3, 7), heights: [0], thermals: axis(1, 0.3) }],
  [24, { rates: axis(4, 4), heights: axis(3, 9), thermals: axis(2, 0.3) }],
  [23, { rates: axis(60, 4), heights: axis(9, 9), thermals: axis(4, 0.3) }],
])("on %i dates with gaps, finds the peaks that plain arithmetic does", (dates, axes) => {
  const design = sampleDesign(dates);
  const phasesRad = Float64Array.from({ length: dates }, (_, t) => (t % 7 === 3 ? Number.NaN : 6 * scatter(3 * t)));
  const known = [...phasesRad.keys()].filter((t) => t % 7 !== 3);
  const residuals = (terms: Float64Array): number[] =>
    known.map((t) => wrap(phasesRad[t] - modelRad(design, t, terms)));
  const kernel = new GridKernel(design, axes);
  expect(kernel.readSeries(phasesRad)).toBe(known.length);

  const { rates, heights, thermals } = axes;
  const powers = thermals.map((thermal) =>
    heights.map((height) =>
      rates.map((rate) => {
        const left = residuals(Float64Array.of(0, rate, height, thermal));
        return sum(left.map(Math.cos)) ** 2 + sum(left.map(Math.sin)) ** 2;
      }),
    ),
  );
  const least = 0.45 * Math.max(...powers.flat(2));
  const at = (i: number, j: number, k: number): number => powers[i]?.[j]?.[k] ?? 0;
  const expected = powers.flatMap((layer, i) =>
    layer.flatMap((row, j) =>
      row.flatMap((power, k) => {
        const rivals = [-1, 1].flatMap((by) => [at(i + by, j, k), at(i, j + by, k), at(i, j, k + by)]);
        const node = (i * heights.length + j + 0.5) * kernel.row + k - (rates.length >> 1);
        return power >= Math.max(least, ...rivals) ? [[node, expect.closeTo(power, 2)]] : [];
      }),
    ),
  );
  const count = kernel.findPeaks(0.45);
  expect(Array.from(kernel.peaks.subarray(0, count), (node) => [node, kernel.power[node]])).toEqual(expected);
});

test("searches that take turns in the one memory do not disturb each other", () => {
  const truth = Float64Array.of(1, 25, -40, 0.2);
  const designs = [24, 14].map(sampleDesign);
  const answers = [0, 1, 0, 1].map((k) => {
    const phasesRad = Float64Array.from({ length: designs[k].dates }, (_, t) => wrap(modelRad(designs[k], t, truth)));
    const [offsetRad, ...rest] = solveRecord(designs[k], phasesRad, expectedNoise(PARAMETERS, Number.NaN)).terms;
    return [wrap(offsetRad), ...rest];
  });
  expect(answers.slice(2)).toEqual(answers.slice(0, 2));
  expect(answers[0]).toEqual(Array.from(truth, (term) => expect.closeTo(term, 0)));
});
