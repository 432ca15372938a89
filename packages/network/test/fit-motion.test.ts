import { MS_PER_YEAR } from "@arcwatch/core";
import { expect, test } from "vitest";
import { fitMotion } from "../src/motion/fit-motion.js";

const years = Array.from({ length: 90 }, (_, date) => date / 30);
const timesMs = years.map((value) => value * MS_PER_YEAR);

test("the fit follows a change of rate through noise and gaps, within its sigma", () => {
  const trueMm = years.map((value) => -20 * Math.max(0, value - 2));
  const seenMm = trueMm.map((value, date) => (date % 11 === 5 ? Number.NaN : value + 2 * Math.sin(date * date)));
  const { fittedMm, fittedSigmaMm } = fitMotion(timesMs, seenMm);
  const errorsMm = trueMm.map((value, date) => Math.abs(fittedMm[date] - value));
  expect(Math.max(...errorsMm)).toBeLessThan(2);
  expect(errorsMm.filter((errorMm, date) => errorMm < 2 * fittedSigmaMm[date]).length).toBeGreaterThan(75);
  expect(Math.max(...fittedSigmaMm)).toBeLessThan(1.5);
});

test("three values give no fit", () => {
  expect([...fitMotion(timesMs.slice(0, 3), [0, 1, 2]).fittedMm]).toEqual([Number.NaN, Number.NaN, Number.NaN]);
});
