import { adop, IncrementalSolver } from "@arcwatch/ambiguity";
import { InputError, MS_PER_DAY, MS_PER_YEAR, TAU, TRUSTED_CONFIDENCE } from "@arcwatch/core";
import { seededRandom } from "./random.js";

export interface Schedule {
  wavelengthM: number;
  /** Increasing. The first is the reference date. */
  timesMs: readonly number[];
  /** Standard deviation of an arc's phase against the reference date. */
  noiseRad: number;
  intervalMmPerYear: [number, number];
  trials: number;
  seed: number;
}

/** One arc of constant rate after some acquisitions, the reference date among them. */
export interface PlanRow {
  dates: number;
  days: number;
  /** Eq. 10, with a prior of the interval's standard deviation. */
  adop: number;
  /** Share of the trials in which every integer was right. */
  successRate: number;
  /** Share in which the integers were right and eq. 22 also reached the trusted level. */
  trustedRate: number;
  /** Share with no lasting slip: the rate's error stays under half a cycle over the record. */
  rateFoundRate: number;
  rateSigmaMmPerYear: number;
  /** On the newest date. Null where it would pass half a cycle, and wrap. */
  smallestStepMm: number | null;
}

export interface Plan {
  /** Rates this far apart give the same phases on every date. */
  aliasingMmPerYear: number;
  rows: PlanRow[];
}

/** Normal quantiles for a two-sided false-alarm chance of 0.1% and a power of 80%, as is usual in geodesy. */
const DETECTION_SIGMAS = 3.2905 + 0.8416;

const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));

function simulateSuccess({ intervalMmPerYear, trials, seed }: Schedule, a: number[], sigma: number) {
  const counts = a.map(() => ({ right: 0, trusted: 0, found: 0 }));
  for (let trial = 0; trial < trials; trial++) {
    const random = seededRandom(seed, trial);
    const rate = random.uniform(...intervalMmPerYear);
    const solver = new IncrementalSolver({ interval: intervalMmPerYear });
    a.forEach((slope, k) => {
      // The solver sees only each phase's fraction, so leaving them unwrapped makes every true integer 0.
      const { z, x, posterior } = solver.add(slope * rate + sigma * random.normal(), slope, sigma).solve();
      const right = z.every((integer) => integer === 0);
      if (right) counts[k].right++;
      if (right && posterior >= TRUSTED_CONFIDENCE) counts[k].trusted++;
      if (Math.abs(x - rate) * slope < 0.5) counts[k].found++;
    });
  }
  return counts;
}

/** What a schedule can resolve, for each number of dates from 2 on. */
export function planSchedule(schedule: Schedule): Plan {
  const { timesMs, intervalMmPerYear, trials } = schedule;
  if (timesMs.length < 2) throw new InputError(`a plan needs at least 2 dates, not ${timesMs.length}`);
  const cycleMm = (schedule.wavelengthM * 1000) / 2;
  const elapsedMs = timesMs.slice(1).map((timeMs) => timeMs - timesMs[0]);
  const a = elapsedMs.map((ms) => ms / MS_PER_YEAR / cycleMm);
  const sigma = schedule.noiseRad / TAU;
  const prior = { mean: 0, sigma: (intervalMmPerYear[1] - intervalMmPerYear[0]) / Math.sqrt(12) };
  let sumOfSquares = 0;
  const rows = simulateSuccess(schedule, a, sigma).map(({ right, trusted, found }, k): PlanRow => {
    const stepCycles = DETECTION_SIGMAS * sigma * Math.sqrt(1 + a[k] ** 2 / sumOfSquares);
    sumOfSquares += a[k] ** 2;
    return {
      dates: k + 2,
      days: elapsedMs[k] / MS_PER_DAY,
      adop: adop({ a: a.slice(0, k + 1), sigma, prior }),
      successRate: right / trials,
      trustedRate: trusted / trials,
      rateFoundRate: found / trials,
      rateSigmaMmPerYear: sigma / Math.sqrt(sumOfSquares),
      smallestStepMm: stepCycles < 0.5 ? stepCycles * cycleMm : null,
    };
  });
  return { aliasingMmPerYear: (cycleMm * MS_PER_YEAR) / elapsedMs.reduce(gcd), rows };
}
