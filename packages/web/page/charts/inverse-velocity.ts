import { inverseVelocities, slopeToFailure } from "@arcwatch/analysis";
import { formatDate, MS_PER_DAY } from "@arcwatch/core";
import type { AlertView, PlaceSeriesView } from "../../src/wire/index.js";
import { type Chart, COLOUR, numbersOf, type Trace, toHundredths } from "./chart.js";

/** Leaves the end of the forecast's range clear of the plot's edge. */
const MARGIN_MS = 3 * MS_PER_DAY;

/** Of a patch less the ground around it, since the alert's onset, with the alert's own forecast. */
export function inverseVelocityChart(series: PlaceSeriesView, alert: AlertView, notes: string[]): Chart {
  const sign = Math.sign(alert.rate_mm_yr ?? alert.change_size ?? -1);
  const onsetMs = Date.parse(alert.onset ?? alert.since);
  const found = inverseVelocities(series.times_ms, numbersOf(series.displacement_mm), onsetMs, sign);
  const { failure } = alert;
  const [earliestMs, likeliestMs, latestMs] = [failure?.earliest, failure?.likeliest, failure?.latest].map((day) =>
    Date.parse(day ?? ""),
  );
  const measured = new Map(found.map(({ timeMs, daysPerMm }) => [timeMs, daysPerMm]));
  const ahead = failure && found.length > 0 ? [earliestMs, likeliestMs, latestMs + MARGIN_MS] : [];
  const x = [...new Set([...measured.keys(), ...ahead])].sort((a, b) => a - b);
  const values = x.map((timeMs) => measured.get(timeMs) ?? null);
  const slope = slopeToFailure(found, likeliestMs);
  const forecast = x.map((timeMs) => (timeMs <= likeliestMs && slope > 0 ? slope * (likeliestMs - timeMs) : null));
  const line: Trace = { label: "line to the likeliest failure", values: forecast, style: "line", colour: COLOUR.onset };
  return {
    title: "Inverse velocity, days/mm",
    notes: [
      ...notes,
      failure ? `shaded: ${failure.earliest} to ${failure.latest}, the 90% range of failure` : "no forecast",
    ],
    x,
    xUnit: "ms",
    fromZero: true,
    traces: [{ label: "measured", values, style: "dots", colour: COLOUR.value }, ...(failure ? [line] : [])],
    span: failure && [earliestMs, latestMs],
    marks: failure && [{ x: likeliestMs, label: `likeliest ${failure.likeliest}`, colour: COLOUR.onset, side: "top" }],
    reading(i = values.findLastIndex((value) => value !== null)) {
      if (i < 0) return "no motion stands clear of the noise in these dates";
      return `${formatDate(x[i])}${values[i] ? `: ${(1 / values[i]).toFixed(2)} mm/day` : ""}`;
    },
    table: [
      ["date", x.map(formatDate)],
      ["inverse_velocity_days_mm", toHundredths(values)],
      ["forecast_days_mm", toHundredths(forecast)],
    ],
  };
}
