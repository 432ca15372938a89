import { isTrusted } from "@arcwatch/core";
import type { SimulationOptions } from "@arcwatch/simulator";
import { GROUND_NAMES, GROUNDS, simulate } from "../accuracy/bundled.js";
import type { PointScore } from "../accuracy/score.js";
import { range, solve } from "../accuracy/solve.js";
import { type Benchmark, note, type Row } from "./benchmark.js";

const sizes = { sites: 2 };
const MOST_POINTS = 600;
const LENGTHS = [12, 24, 50, 200];
/** Each class of confidence reaches from its edge to the one before. */
const EDGES = [0.999, 0.99, 0.9, 0.5, 0.1, 0];
const LEAST_JUDGED_CONFIDENCE = 0.5;
/** With fewer faults than this, both expected and observed, chance alone can make a factor of two. */
const FEWEST_FAULTS = 10;

/** At the method's limit: noise of up to 1 rad, much clutter, and a slide that moves half a cycle between some passes. */
function harsh(dates: number): SimulationOptions {
  const onset = Math.floor(0.6 * dates);
  return {
    points: MOST_POINTS,
    layout: "uniform",
    baselines: true,
    noiseRad: [0.3, 1],
    atmosphereMm: 4,
    incoherentShare: 0.1,
    gapShare: 0.02,
    missedShare: 0.15,
    events: [
      { kind: "landslide", east: 0.5, north: 0.5, onset, rateMmPerYear: -150 },
      { kind: "step", east: 0.5, north: -0.5, onset },
      { kind: "decorrelation", east: -0.5, north: -0.5, onset },
    ],
  };
}

function classRow(name: string, points: PointScore[], hasTarget: boolean): Row {
  const expected = points.reduce((sum, { confidence }) => sum + 1 - confidence, 0);
  const observed = points.filter(({ faulty }) => faulty).length;
  const share = (faults: number): string => `${Number(((100 * faults) / points.length).toPrecision(2))}%`;
  const work = `${name}, ${points.length} points: ${expected.toFixed(1)} faults stated (${share(expected)}), ${observed} observed (${share(observed)})`;
  if (Math.max(expected, observed) < FEWEST_FAULTS)
    return { work: `${work}; too few to judge`, value: observed, unit: "faults" };
  const value = Math.max(observed / expected, expected / observed);
  return {
    work,
    value,
    unit: observed > expected ? "times too few stated" : "times too many stated",
    ...(hasTarget && { target: { most: 2 } }),
  };
}

function classRows(name: string, points: PointScore[]): Row[] {
  const rows = EDGES.flatMap((edge, k) => {
    const members = points.filter(({ confidence }) => EDGES.findIndex((least) => isTrusted(confidence, least)) === k);
    const title = `${name}, confidence ${edge} to ${EDGES[k - 1] ?? 1}`;
    return members.length > 0 ? [classRow(title, members, edge >= LEAST_JUDGED_CONFIDENCE)] : [];
  });
  const unstated = points.filter(({ confidence }) => Number.isNaN(confidence)).length;
  return unstated > 0 ? [...rows, { work: `${name}, no confidence stated`, value: unstated, unit: "points" }] : rows;
}

export default {
  description:
    "stated against observed faults (a slip, or lost coherence) by class of confidence, for each length of record and each kind of simulated ground; every other site has real noise",
  sizes,
  async run({ sites }) {
    const byLength = LENGTHS.map((): PointScore[] => []);
    const rows: Row[] = [];
    let seed = 0;
    for (const ground of [...GROUND_NAMES, "harsh" as const]) {
      note(ground);
      const ofGround: PointScore[] = [];
      for (const [length, dates] of LENGTHS.entries()) {
        const options =
          ground === "harsh" ? harsh(dates) : { ground, points: Math.min(MOST_POINTS, GROUNDS[ground].size.points) };
        for (const k of range(sites)) {
          const scores = (
            await solve(simulate({ ...options, dates, seed: ++seed, realNoise: k % 2 === 1 }))
          ).pointScores();
          ofGround.push(...scores);
          byLength[length].push(...scores);
        }
      }
      rows.push(...classRows(`${ground}, all lengths`, ofGround));
    }
    return [...LENGTHS.flatMap((dates, length) => classRows(`all kinds, ${dates} dates`, byLength[length])), ...rows];
  },
} satisfies Benchmark<typeof sizes>;
