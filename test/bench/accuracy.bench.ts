import { basename } from "node:path";
import { MS_PER_YEAR, median } from "@arcwatch/core";
import type { Simulation } from "@arcwatch/simulator";
import { atmosphereErrorsMm, filterSeries, rms } from "../accuracy/atmosphere.js";
import { GROUND_NAMES, simulate } from "../accuracy/bundled.js";
import { openRealStack } from "../accuracy/real.js";
import { type PointScore, totalScore } from "../accuracy/score.js";
import { range, type Subject, solve } from "../accuracy/solve.js";
import { type Benchmark, namedStacks, note, type Row, STACKS_VARIABLE } from "./benchmark.js";

const sizes = { sites: 2 };

type Solved = Awaited<ReturnType<typeof solve>>;

/** What one simulated site gives. */
interface Trial {
  realNoise: boolean;
  points: PointScore[];
  /** Each trusted point's error of rate, in its own sigmas. */
  rateErrors: number[];
  /** The share of the atmosphere that the filter leaves, in root mean square: on all points, and on moving ones. */
  atmosphereLeft: [all: number, moving: number];
}

const percent = (work: string, share: number): Row => ({ work, value: 100 * share, unit: "%" });
const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

function filtered(subject: Subject, { series, summary, points, value }: Solved): Promise<Float64Array[]> {
  return filterSeries(subject, series, {
    timesMs: summary.timesMs,
    confidence: points.map((point) => value("confidence", point)),
  });
}

/** Against the slope of the true motion on the point's coherent dates, less the median error, which is the datum's. */
function rateErrors({ timesMs, truth }: Simulation, result: Solved): number[] {
  const movedMm = timesMs.map((_, date) => truth.displacementMm(date));
  const coherent = timesMs.map((_, date) => truth.coherent(date));
  const trusted = result.points.filter((point) => result.trusted(point) && result.pointScores()[point].alive);
  const errors = trusted.map((point) => {
    const dates = range(timesMs.length).filter((date) => coherent[date][point]);
    const centreMs = mean(dates.map((date) => timesMs[date]));
    const years = dates.map((date) => (timesMs[date] - centreMs) / MS_PER_YEAR);
    const slope = mean(dates.map((date, k) => years[k] * movedMm[date][point])) / mean(years.map((t) => t * t));
    return result.value("rateMmPerYear", point) - slope;
  });
  const datum = median(errors);
  return trusted.map((point, k) => (errors[k] - datum) / result.value("rateSigmaMmPerYear", point));
}

async function tryOn(site: Simulation): Promise<Trial> {
  const result = await solve(site);
  const points = result.pointScores();
  // A wrong cycle is not in the true delay, so a filter that mends one would be charged for it.
  const sound = result.points.filter((point) => points[point].trusted && points[point].wrong === 0);
  const { before, after } = atmosphereErrorsMm(site, result.series, await filtered(site, result), sound);
  const isMoving = (_: unknown, k: number): boolean => points[sound[k]].moving;
  return {
    realNoise: site.scenario.realNoise,
    points,
    rateErrors: rateErrors(site, result),
    atmosphereLeft: [rms(after) / rms(before), rms(after.filter(isMoving)) / rms(before.filter(isMoving))],
  };
}

function simulatedRows(name: string, trials: Trial[]): Row[] {
  const score = totalScore(trials.flatMap(({ points }) => points));
  const errors = trials.flatMap((trial) => trial.rateErrors);
  const left = (which: 0 | 1): number =>
    mean(trials.map(({ atmosphereLeft }) => atmosphereLeft[which]).filter(Number.isFinite));
  return [
    percent("wrong cells", score.wrongCells),
    percent("wrong cells on moving ground", score.wrongMovingCells),
    percent("coherent points trusted", score.trusted),
    percent("moving points trusted", score.movingTrusted),
    percent(
      `trusted but faulty, ${score.trustedButFaulty} of ${score.trustedCount}`,
      score.trustedButFaulty / score.trustedCount,
    ),
    percent("trusted rates within two sigmas", mean(errors.map((error) => Number(Math.abs(error) <= 2)))),
    percent("atmosphere left", left(0)),
    percent("atmosphere left on moving ground", left(1)),
  ].map((row) => ({ ...row, work: `simulated, ${name}: ${row.work}` }));
}

async function realRows(folder: string): Promise<Row[]> {
  const stack = await openRealStack(folder);
  const result = await solve(stack);
  const score = result.score();
  const trusted = result.points.filter((point) => result.trusted(point));
  const filteredMm = await filtered(stack, result);
  // Both on the cells that the filtered series has.
  const scatterMm = (rowOf: (point: number) => Float64Array): number =>
    rms(trusted.map((point) => rowOf(point).map((mm, date, row) => mm - row[date - 1]))) / Math.SQRT2;
  const rawMm = (point: number) =>
    result.series[point].displacementMm.map((mm, date) => (Number.isNaN(filteredMm[point][date]) ? Number.NaN : mm));
  const name = `real, ${basename(folder)}, ${result.points.length} points, ${result.steps.length} dates`;
  return [
    percent(`cells that differ from ${stack.comparedWith}`, score.wrongCells),
    percent("points trusted", trusted.length / result.points.length),
    percent(
      `trusted but differing lastingly, ${score.trustedButFaulty} of ${score.trustedCount}`,
      score.trustedButFaulty / score.trustedCount,
    ),
    { work: "scatter from date to date", value: scatterMm(rawMm), unit: "mm" },
    { work: "the same less the atmosphere", value: scatterMm((point) => filteredMm[point]), unit: "mm" },
  ].map((row) => ({ ...row, work: `${name}: ${row.work}` }));
}

export default {
  description: `cycles, trust, rates and the atmosphere on each kind of simulated ground (every other site with real noise), and on the real stacks whose folders ${STACKS_VARIABLE} lists as PATH does`,
  sizes,
  async run({ sites }) {
    const rows: Row[] = [];
    const all: Trial[] = [];
    for (const [kind, ground] of GROUND_NAMES.entries()) {
      note(ground);
      for (const k of range(sites))
        all.push(await tryOn(simulate({ ground, seed: 100 * kind + k, realNoise: k % 2 === 1 })));
      rows.push(...simulatedRows(ground, all.slice(-sites)));
    }
    for (const realNoise of [false, true]) {
      const trials = all.filter((trial) => trial.realNoise === realNoise);
      if (trials.length > 0)
        rows.push(...simulatedRows(`all kinds with ${realNoise ? "real" : "normal"} noise`, trials));
    }
    const folders = namedStacks();
    for (const folder of folders) rows.push(...(await realRows(folder)));
    return rows;
  },
} satisfies Benchmark<typeof sizes>;
