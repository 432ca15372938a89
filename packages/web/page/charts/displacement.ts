import { formatDate } from "@arcwatch/core";
import { fitMotion } from "@arcwatch/network/fit-motion";
import type { PlaceSeriesView, SiteView } from "../../src/wire/index.js";
import { directions, signed } from "../format.js";
import { type Chart, COLOUR, type Column, columnOf, numbersOf, type Trace, toHundredths } from "./chart.js";

interface Options extends Pick<Chart, "notes" | "marks"> {
  label: string;
  cycles: boolean;
  others: (Trace & { label: string })[];
}

/** One series with its fitted motion, and others beside it. */
export function displacementChart(
  { times_ms: timesMs, dates, displacement_mm: displacement }: PlaceSeriesView,
  site: SiteView,
  { label, cycles, others, ...rest }: Options,
): Chart {
  const { fittedMm, fittedSigmaMm } = fitMotion(timesMs, numbersOf(displacement));
  const edge = (sigmas: number): Column => columnOf(fittedMm.map((mm, t) => mm + sigmas * (fittedSigmaMm[t] || 0)));
  const shifted = [1, -1].map((sign) => displacement.map((mm) => (mm === null ? null : mm + sign * site.cycle_mm)));
  const noisyMs = new Set(site.bad_acquisitions.map((date) => site.times_ms[date]));
  const where = (isNoisy: boolean): Column =>
    displacement.map((mm, t) => (noisyMs.has(timesMs[t]) === isNoisy ? mm : null));
  const noisy: Trace = { label: "noisy date", values: where(true), style: "hollow", colour: COLOUR.value };
  const columns: [string, Column][] = [
    ["displacement_mm", displacement],
    ["fitted_mm", columnOf(fittedMm)],
    ["fitted_sigma_mm", columnOf(fittedSigmaMm)],
    ...(site.combined ? [] : Object.entries({ cycle_up_mm: shifted[0], cycle_down_mm: shifted[1] })),
    // A user's text never begins a cell, so a spreadsheet finds nothing to evaluate.
    ...others.map(({ label, values }): [string, Column] => [`displacement_mm: ${label}`, values]),
  ];
  return {
    ...rest,
    title: `Displacement ${directions(site).positive}, mm`,
    x: timesMs,
    xUnit: "ms",
    traces: [
      { label, values: where(false), style: "dots", colour: COLOUR.value },
      ...(noisy.values.some((mm) => mm !== null) ? [noisy] : []),
      { label: "fit ± 2σ", values: columnOf(fittedMm), style: "line", colour: COLOUR.fit },
      ...others,
      ...(cycles ? shifted : []).map((values): Trace => ({ values, style: "dots", colour: COLOUR.cycle })),
    ],
    band: [edge(2), edge(-2)],
    reading(t = displacement.findLastIndex((mm) => mm !== null)) {
      if (t < 0) return "no values";
      const values = [displacement[t], ...others.map(({ values }) => values[t])];
      return `${formatDate(timesMs[t])}: ${values.map((mm) => (mm === null ? "gap" : `${signed(mm)} mm`)).join(", ")}`;
    },
    table: [["date", dates], ...columns.map(([name, values]): Chart["table"][0] => [name, toHundredths(values)])],
  };
}
