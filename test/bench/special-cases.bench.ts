import type { Parameters } from "@arcwatch/tracking";
import { PARAMETERS, simulate } from "../accuracy/bundled.js";
import { openRealStack } from "../accuracy/real.js";
import { type PointScore, totalScore } from "../accuracy/score.js";
import { type Subject, solve } from "../accuracy/solve.js";
import { type Benchmark, namedStacks, note, type Row, STACKS_VARIABLE } from "./benchmark.js";

const sizes = { points: 600 };
const NEVER = Number.POSITIVE_INFINITY;

/** Each special case, and the parameters that turn it off. */
const CASES: Record<string, Partial<Parameters>> = {
  nothing: {},
  "amplitude dispersion": { dispersionDates: 0 },
  "more peaks in noise": { noisyPeakShare: PARAMETERS.leastPeakShare, mostNoisyPeaks: PARAMETERS.mostPeaks },
  "the neighbours' say in an onset": { neighbourOdds: 0 },
  "a sudden rate on an arc": { suddenPerStep: 0 },
  "taking back a whole cycle": { roundTripRad: 0 },
  "a filter without a level": { mostLevelRad2: NEVER },
  "useless dates": { uselessSignal: -NEVER },
  "the arcs' votes": { mostVotingRiseRad: 0 },
  slopes: { roughPower: 0 },
  "the gradient in an arc's cost": { gradientShare: 0 },
  "quick shared motion": { quickRateRad2PerYear3: 0 },
  "a lag that goes on": { lagGain: 0 },
  "steps in a sleep": { sleepStepRad: NEVER },
  "shared steps": { suddenSigmas: 1e6 },
  "reviews of the whole record": { reviewDoubt: NEVER, leastReviewDates: NEVER },
  "a second try on the neighbours' dates": { differingShare: NEVER, ownYearlySigmaMm: NEVER },
  "no review on fast ground": { fastQuickness: NEVER },
  "no second start on fast ground": { fastSiteShare: 1 },
  "torn arcs": { tornCoherence: -NEVER },
  "long intervals": { longIntervalRepeats: NEVER },
  "ties that recover": { steadyTieRad: 0 },
};

/** A block with a sharp edge that suddenly slides by a third of a cycle at each pass. */
function block(points: number): Subject {
  const event = { kind: "landslide", radiusM: 180, shearShare: 0, onset: 50, rateMmPerYear: -300 } as const;
  return simulate({ points, dates: 80, layout: "uniform", events: [event] });
}

function simulated(points: number): Subject[] {
  const grounds = ["town", "mine", "steep-earthquake", "winter", "whiteout", "outage-slide", "dike"] as const;
  return [
    ...grounds.map((ground, seed) => simulate({ ground, points, seed, realNoise: seed % 2 === 0 })),
    simulate({ ground: "steep-earthquake", points, dates: 24 }),
    block(points),
  ];
}

async function rowOf(name: string, subjects: Subject[], parameters: Parameters): Promise<Row> {
  const points: PointScore[] = [];
  for (const subject of subjects) points.push(...(await solve(subject, { parameters })).pointScores());
  const { wrongCells, trusted, trustedButFaulty } = totalScore(points);
  const work = `${name}: ${(100 * wrongCells).toFixed(2)}% of cells wrong, ${(100 * trusted).toFixed(1)}% of points trusted`;
  return { work, value: trustedButFaulty, unit: "trusted but faulty" };
}

export default {
  description: `the estimator with each special case turned off in turn, on hard simulated ground and on the real stacks of ${STACKS_VARIABLE}`,
  sizes,
  async run({ points }) {
    const real: Subject[] = [];
    for (const folder of namedStacks()) real.push(await openRealStack(folder));
    const sites = simulated(points);
    const rows: Row[] = [];
    for (const [name, changes] of Object.entries(CASES)) {
      note(name);
      const parameters = { ...PARAMETERS, ...changes };
      rows.push(await rowOf(`simulated, without ${name}`, sites, parameters));
      if (real.length > 0) rows.push(await rowOf(`real, without ${name}`, real, parameters));
    }
    return rows;
  },
} satisfies Benchmark<typeof sizes>;
