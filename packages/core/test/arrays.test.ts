import { expect, test } from "vitest";
import { angleRad, copyOf, cosine, decay, sample, sine, wrap, zeros } from "../src/index.js";

const grid = (from: number, to: number) => Array.from({ length: 20_001 }, (_, k) => from + ((to - from) * k) / 20_000);
const worst = (values: number[], error: (x: number) => number) => Math.max(...values.map((x) => Math.abs(error(x))));

test("the approximations keep their stated bounds, and pass a gap on", () => {
  expect(worst(grid(-200, 200), (x) => cosine(x) - Math.cos(x))).toBeLessThan(1e-7);
  expect(worst(grid(-200, 200), (x) => sine(x) - Math.sin(x))).toBeLessThan(1e-7);
  expect(worst(grid(-4, 4), (x) => wrap(angleRad(3 * Math.sin(x), 3 * Math.cos(x)) - x))).toBeLessThan(2e-5);
  expect(worst(grid(0, 100), (x) => decay(x) - Math.exp(-x))).toBeLessThan(1e-5);
  expect([cosine(Number.NaN), angleRad(Number.NaN, 1), decay(Number.NaN)]).toEqual([NaN, NaN, NaN]);
});

test("arrays from the shared buffer start at zero and never overlap", () => {
  const lengths = Array.from({ length: 300 }, (_, k) => (k * 37) % 3000);
  const arrays = lengths.map((length, k) => {
    const values = zeros(length);
    expect([values.length, values.some(Boolean)]).toEqual([length, false]);
    return values.fill(k);
  });
  expect(arrays.every((values, k) => values.every((value) => value === k))).toBe(true);
  expect([...copyOf([1, 2.5])]).toEqual([1, 2.5]);
});

test("a sample is spread evenly, and is everything where that is no more", () => {
  expect(sample([0, 1, 2, 3, 4, 5, 6, 7, 8], 3)).toEqual([1, 4, 7]);
  expect(sample([4, 5], 3)).toEqual([4, 5]);
});
