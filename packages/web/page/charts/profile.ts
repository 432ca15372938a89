import { isTrusted, median } from "@arcwatch/core";
import { unpackProbability, unpackRate } from "../../src/wire/index.js";
import { rate } from "../format.js";
import type { ProfilePoint } from "../map/profile.js";
import type { Scene } from "../state.js";
import { type Chart, COLOUR, type Column, columnOf, toHundredths } from "./chart.js";

const MEDIAN_STRETCHES = 30;
const FEWEST_IN_MEDIAN = 3;

/** The median of each stretch of the line, at its middle point. */
function medians(points: ProfilePoint[], rates: Column, lengthM: number): Column {
  const result: Column = rates.map(() => null);
  let stretch: number[] = [];
  for (const [i, { alongM }] of points.entries()) {
    if (rates[i] !== null) stretch.push(i);
    if (stretch.length < FEWEST_IN_MEDIAN) continue;
    if (i + 1 < points.length && alongM - points[stretch[0]].alongM < lengthM / MEDIAN_STRETCHES) continue;
    result[stretch[stretch.length >> 1]] = median(stretch.map((at) => rates[at] ?? 0));
    stretch = [];
  }
  return result;
}

/** `codes` are the rates that colour the map. */
export function profileChart(
  { values, positions, frame }: Scene,
  { points, lengthM }: { points: ProfilePoint[]; lengthM: number },
  codes: Int16Array,
  { title, notes, untrusted }: Pick<Chart, "title" | "notes"> & { untrusted: boolean },
): Chart {
  const rates = columnOf(points.map(({ point }) => unpackRate(codes[point])));
  const confidences = points.map(({ point }) => unpackProbability(values.arrays.confidence[point]));
  const where = (trusted: boolean): Column =>
    rates.map((each, i) => (isTrusted(confidences[i]) === trusted ? each : null));
  const { xy } = positions.arrays;
  const lonLats = points.map(({ point }) => frame.lonLat(xy[2 * point], xy[2 * point + 1]));
  const doubtful = untrusted && where(false).some((each) => each !== null);
  return {
    title,
    notes,
    x: points.map(({ alongM }) => alongM),
    xUnit: "m",
    traces: [
      { label: "median", values: medians(points, where(true), lengthM), style: "line", colour: COLOUR.fit },
      { label: "trusted", values: where(true), style: "dots", colour: COLOUR.value },
      ...(doubtful
        ? [{ label: "not trusted", values: where(false), style: "hollow" as const, colour: COLOUR.text }]
        : []),
    ],
    reading: (i) => (i === undefined ? "" : `${points[i].alongM.toFixed(0)} m: ${rate(rates[i])}`),
    table: [
      ["distance_m", toHundredths(points.map(({ alongM }) => alongM))],
      ["offset_m", toHundredths(points.map(({ offsetM }) => offsetM))],
      ["lon", lonLats.map(([lon]) => (lon - 360 * Math.round(lon / 360)).toFixed(6))],
      ["lat", lonLats.map(([, lat]) => lat.toFixed(6))],
      ["rate_mm_yr", rates],
      ["confidence", columnOf(confidences)],
    ],
  };
}
