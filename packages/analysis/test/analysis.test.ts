import { MS_PER_DAY, MS_PER_YEAR } from "@arcwatch/core";
import { expect, test } from "vitest";
import {
  averagedPoints,
  inverseVelocities,
  meanOfPoints,
  parsePlace,
  ratesInView,
  type Site,
  seriesInView,
  slopeToFailure,
} from "../src/index.js";

const timesMs = Array.from({ length: 40 }, (_, t) => Date.UTC(2024, 0, 1 + 10 * t));
const years = (t: number): number => (timesMs[t] - timesMs[0]) / MS_PER_YEAR;
const seriesOf = (mmAt: (t: number) => number, isNoise = (_: number) => false) => ({
  displacementMm: Float64Array.from(timesMs, (_, t) => (isNoise(t) ? 99 : mmAt(t))),
  coherent: Uint8Array.from(timesMs, (_, t) => Number(!isNoise(t))),
});

/** 0 sinks from date 20 on; 1 rises; 2 rises too, begins late and has a spell of noise; 3 is not trusted. */
const SERIES = [
  seriesOf((t) => -30 * Math.max(0, years(t) - years(20))),
  seriesOf((t) => 4 * years(t)),
  seriesOf(
    (t) => (t < 15 ? Number.NaN : 4 * (years(t) - years(15))),
    (t) => t === 30 || t === 31,
  ),
  seriesOf((t) => 500 * years(t)),
];
const rates = Float32Array.of(-15, 4, 4, 500);
const field = {
  rateMmPerYear: rates,
  rateSigmaMmPerYear: rates,
  recentRateMmPerYear: rates,
  confidence: Float32Array.of(1, 1, 1, 0.5),
};
const site: Site = {
  timesMs,
  field,
  async meanOf(place) {
    const points = "id" in place ? place.id.split("").map(Number) : [];
    const averaged = averagedPoints(field, points);
    return meanOfPoints(
      site,
      points,
      averaged,
      averaged.map((point) => SERIES[point]),
    );
  },
  async *everySeries() {
    yield { points: [0, 1, 2, 3], series: SERIES };
  },
};

test("an area's mean has no step where a point begins or is noise, and leaves out what is not trusted", async () => {
  const mean = await seriesInView(site, "subscription:123", {}, false);
  expect(mean).toMatchObject({ pointCount: 3, trustedCount: 2, averagedCount: 2, rateMmPerYear: 4 });
  for (const [t, mm] of mean.displacementMm.entries()) expect(mm).toBeCloseTo(4 * years(t), 9);
});

test("a period and a reference give the same rate on the map and in the series", async () => {
  const view = { reference: "subscription:12", from: "2024-07-19", to: "2024-12-26" };
  const { rateMmPerYear } = await ratesInView(site, view);
  expect([...rateMmPerYear].map(Math.round).map((rate) => rate + 0)).toEqual([-34, 0, 0, 496]);
  const series = await seriesInView(site, "point:0", view, false);
  expect(series.timesMs).toEqual(timesMs.slice(20, 37));
  expect(series.rateMmPerYear).toBeCloseTo(-34, 6);
  expect(series.displacementMm[16]).toBeCloseTo(-34 * years(16), 6);
});

test.each([
  [{ reference: "point:3" }, /no trusted point/],
  [{ reference: "point:2", to: "2024-03-01" }, /too few values in the period/],
  [{ from: "2024-06-01", to: "2024-05-01" }, /period has 0; the record runs from 2024-01-01 to 2025-01-25/],
])("the view %j is refused", (view, cause) => expect(ratesInView(site, view)).rejects.toThrow(cause));

test("a place is read whole or not at all", () => {
  expect(parsePlace("point:a:b,c")).toEqual({ kind: "point", id: "a:b,c" });
  expect(parsePlace("circle:11,44,50")).toMatchObject({ area: { coordinates: [11, 44], radius_m: 50 } });
  for (const text of ["P1", "point:", "circle:11,44", "circle:11,,50", "polygon:1,1,2,2", "polygon:1,1,2,2,3,1,4"]) {
    expect(() => parsePlace(text), text).toThrow(/expected point:ID/);
  }
});

test("the inverse velocity of a noisy runaway follows its line", () => {
  const failureMs = timesMs[39] + 15 * MS_PER_DAY;
  const daysLeft = (timeMs: number): number => (failureMs - timeMs) / MS_PER_DAY;
  const seriesMm = timesMs.map((ms, t) => 20 * Math.log(daysLeft(ms)) + 0.2 * Math.sin(t * t));
  const values = inverseVelocities(timesMs, seriesMm, timesMs[20], -1);
  expect(values).toHaveLength(20);
  for (const { timeMs, daysPerMm } of values)
    expect(Math.abs((20 * daysPerMm) / daysLeft(timeMs) - 1)).toBeLessThan(0.2);
  expect(20 * slopeToFailure(values, failureMs) * MS_PER_DAY).toBeCloseTo(1, 1);
});
