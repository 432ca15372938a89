import { ProblemError } from "@arcwatch/ambiguity";
import { formatDate, InputError, MS_PER_DAY, TAU } from "@arcwatch/core";
import { type Plan, type PlanRow, planSchedule } from "@arcwatch/simulator";
import { FEWEST_DATES } from "@arcwatch/tracking";
import { z } from "zod";

const MAX_DATES = 1000;
const between = (low: number, high: number, unit: string, number = z.number()): z.ZodNumber =>
  number.refine((value) => value >= low && value <= high, `must be from ${low} to ${high} ${unit}`.trim());
const whole = (): z.ZodNumber => z.number().int("must be a whole number");

const flagsSchema = z.object({
  wavelength: between(0.001, 1, "metres (Sentinel-1 has 0.055466)"),
  repeat: between(0.0001, 3650, "days"),
  count: between(2, MAX_DATES, "dates", whole()),
  dates: z.string().optional(),
  noise: between(0.001, TAU, "radians"),
  interval: z
    .tuple([z.number(), z.number()])
    .refine(([low, high]) => low < high, "is empty: give the lower rate first"),
  target: between(0, 1, ""),
  trials: between(1, 1_000_000, "", whole()),
  seed: whole(),
  json: z.boolean().optional(),
});
type Flags = z.infer<typeof flagsSchema>;

function readDates(list: string): number[] {
  const timesMs = (list.match(/[^,\s]+/g) ?? []).map((text) => {
    const date = z.iso.date().safeParse(text.replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3"));
    if (!date.success) throw new InputError(`--dates: "${text}" is not a date as YYYY-MM-DD or YYYYMMDD`);
    return Date.parse(date.data);
  });
  if (timesMs.length > MAX_DATES) throw new InputError(`--dates has more than ${MAX_DATES} dates`);
  const twice = timesMs.sort((a, b) => a - b).find((timeMs, k) => timeMs === timesMs[k - 1]);
  if (twice !== undefined) throw new InputError(`--dates has ${formatDate(twice)} twice`);
  return timesMs;
}

function makePlan({ wavelength, repeat, count, dates, noise, interval, trials, seed }: Flags): Plan {
  const timesMs =
    dates === undefined
      ? Array.from({ length: count }, (_, k) => k * Math.round(repeat * MS_PER_DAY))
      : readDates(dates);
  try {
    return planSchedule({
      wavelengthM: wavelength,
      timesMs,
      noiseRad: noise,
      intervalMmPerYear: interval,
      trials,
      seed,
    });
  } catch (error) {
    throw error instanceof ProblemError ? new InputError(error.message) : error;
  }
}

/** Name, value and decimals in the table. */
const COLUMNS: [string, keyof PlanRow, number][] = [
  ["dates", "dates", 0],
  ["days", "days", 0],
  ["adop", "adop", 3],
  ["success_rate", "successRate", 3],
  ["trusted", "trustedRate", 3],
  ["rate_found", "rateFoundRate", 3],
  ["rate_sigma_mm_yr", "rateSigmaMmPerYear", 2],
  ["smallest_step_mm", "smallestStepMm", 1],
];

/** The number of dates from which a share stays at the target. */
function datesNeeded(rows: PlanRow[], share: "successRate" | "trustedRate" | "rateFoundRate", target: number) {
  return rows[rows.findLastIndex((row) => row[share] < target) + 1]?.dates ?? null;
}

/** The whole output of `arcwatch plan`. */
export function reportPlan(given: unknown): string {
  const parsed = flagsSchema.safeParse(given);
  if (!parsed.success) {
    throw new InputError(parsed.error.issues.map(({ path, message }) => `--${String(path[0])} ${message}`).join("; "));
  }
  const { target, interval, trials, json } = parsed.data;
  const { rows, aliasingMmPerYear } = makePlan(parsed.data);
  const needed = {
    success_rate: datesNeeded(rows, "successRate", target),
    trusted: datesNeeded(rows, "trustedRate", target),
    rate_found: datesNeeded(rows, "rateFoundRate", target),
  };
  const aliased = interval[1] - interval[0] > aliasingMmPerYear;
  if (json) {
    const named = rows.map((row) => Object.fromEntries(COLUMNS.map(([name, key]) => [name, row[key]])));
    const report = { target, trials, dates_needed: needed, aliasing_mm_yr: aliasingMmPerYear, aliased, rows: named };
    return `${JSON.stringify(report, null, 2)}\n`;
  }
  const line = (cells: string[]): string => cells.map((cell, c) => cell.padStart(COLUMNS[c][0].length + 2)).join("");
  const when = (dates: number | null): string =>
    dates === null
      ? `not within ${rows.length + 1} dates`
      : `from ${dates} dates (${Math.round(rows[dates - 2].days)} days)`;
  return [
    line(COLUMNS.map(([name]) => name)),
    ...rows.map((row) => line(COLUMNS.map(([, key, decimals]) => row[key]?.toFixed(decimals) ?? "-"))),
    "",
    `In at least ${target} of ${trials} simulated arcs:`,
    `  no lasting slip        ${when(needed.rate_found)}`,
    `  every cycle right      ${when(needed.success_rate)}`,
    `  right, and trusted     ${when(needed.trusted)}`,
    `Whatever these say, the monitor needs ${FEWEST_DATES} dates for its first results.`,
    `Rates ${aliasingMmPerYear.toFixed(0)} mm/yr apart give the same phases${aliased ? ", and the interval is wider than that: narrow it, or vary the dates" : ""}.`,
    "",
  ].join("\n");
}
