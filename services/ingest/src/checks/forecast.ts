// What the sampled arcs should read on the next date, from a few dates before it: a level and a height for each. It is
// far cruder than the estimator, and owes nothing to it.
import { angleRad, cosine, sine, wrap } from "@arcwatch/core";

/** The sample on one date. */
export interface SampledDate {
  timeMs: number;
  /** The site's mean; NaN if unknown. */
  bperpM: number;
  pointsRad: Float32Array;
  arcsRad: Float32Array;
}

/** Heights are fitted to so many dates, and levels to the last few of them, so that they follow motion. */
export const FORECAST_DATES = 12;
const LEVEL_DATES = 4;
export const FEWEST_DATES_FOR_HEIGHTS = 6;
/** Fewer say nothing of a whole file. */
export const FEWEST_ARCS = 60;
const HEIGHT_LIMIT_M = 60;
/** The grid of heights moves a date of the usual baseline by this much from node to node. */
const HEIGHT_STEP_RAD = 0.25;
const MOST_HEIGHT_NODES = 15;

/** The mean of cos(residual) over the arcs that have one: 1 for a perfect fit, about 0 for none. */
export function agreement(residualsRad: Float32Array): { mean: number; count: number } {
  let sum = 0;
  let count = 0;
  for (let arc = 0; arc < residualsRad.length; arc++) {
    if (Number.isNaN(residualsRad[arc])) continue;
    sum += cosine(residualsRad[arc]);
    count++;
  }
  return { mean: sum / Math.max(1, count), count };
}

const phasors = new WeakMap<SampledDate, Float32Array>();

/** Each arc's cosine and sine; both 0 in a gap. */
function phasorsOf(date: SampledDate): Float32Array {
  let values = phasors.get(date);
  if (values) return values;
  values = new Float32Array(2 * date.arcsRad.length);
  for (let arc = 0; arc < date.arcsRad.length; arc++) {
    values[2 * arc] = cosine(date.arcsRad[arc]) || 0;
    values[2 * arc + 1] = sine(date.arcsRad[arc]) || 0;
  }
  phasors.set(date, values);
  return values;
}

/** Each arc's sum over the dates of exp(i (phase − slope · baseline)), into `sums`. */
function sumPhasors(dates: readonly SampledDate[], radPerM: number, sums: Float32Array): void {
  sums.fill(0);
  for (const date of dates) {
    const values = phasorsOf(date);
    const [cos, sin] = [Math.cos(radPerM * date.bperpM || 0), Math.sin(radPerM * date.bperpM || 0)];
    for (let at = 0; at < sums.length; at += 2) {
      sums[at] += values[at] * cos + values[at + 1] * sin;
      sums[at + 1] += values[at + 1] * cos - values[at] * sin;
    }
  }
}

/** Each arc's phase for a metre of baseline, by a periodogram. */
function fitSlopes(dates: readonly SampledDate[], radPerM2: number): Float32Array {
  const slopes = new Float32Array(dates[0].arcsRad.length);
  const baselinesM = dates.map(({ bperpM }) => bperpM).filter(Number.isFinite);
  const meanM = baselinesM.reduce((sum, value) => sum + value, 0) / baselinesM.length;
  const spreadM = Math.sqrt(baselinesM.reduce((sum, value) => sum + (value - meanM) ** 2, 0) / baselinesM.length);
  if (baselinesM.length < FEWEST_DATES_FOR_HEIGHTS || !(spreadM > 0)) return slopes;
  const step = HEIGHT_STEP_RAD / spreadM;
  const nodes = Math.min(MOST_HEIGHT_NODES, Math.round((HEIGHT_LIMIT_M * radPerM2) / step));
  const [sums, best] = [new Float32Array(2 * slopes.length), new Float32Array(slopes.length)];
  for (let node = -nodes; node <= nodes; node++) {
    sumPhasors(dates, node * step, sums);
    for (let arc = 0; arc < slopes.length; arc++) {
      const power = sums[2 * arc] ** 2 + sums[2 * arc + 1] ** 2;
      if (power <= best[arc]) continue;
      best[arc] = power;
      slopes[arc] = node * step;
    }
  }
  return slopes;
}

export class Forecast {
  readonly #radPerM: Float32Array;
  readonly #levelsRad: Float32Array;

  /** `dates` are the last `FORECAST_DATES` or fewer, and at least one. `radPerM2` is per metre of height and of baseline. */
  constructor(
    readonly dates: readonly SampledDate[],
    readonly radPerM2: number,
  ) {
    this.#radPerM = fitSlopes(dates, radPerM2);
    const recent = dates.slice(-LEVEL_DATES);
    this.#levelsRad = this.#radPerM.map((radPerM, arc) => {
      let [cos, sin] = [0, 0];
      for (const { arcsRad, bperpM } of recent) {
        const levelRad = arcsRad[arc] - (radPerM * bperpM || 0);
        cos += cosine(levelRad) || 0;
        sin += sine(levelRad) || 0;
      }
      return cos === 0 && sin === 0 ? Number.NaN : angleRad(sin, cos);
    });
  }

  /** Within ±π; NaN where the date or the forecast has nothing. */
  residualsRad({ arcsRad, bperpM }: Pick<SampledDate, "arcsRad" | "bperpM">): Float32Array {
    const residualsRad = new Float32Array(arcsRad.length);
    for (let arc = 0; arc < arcsRad.length; arc++)
      residualsRad[arc] = wrap(arcsRad[arc] - (this.#radPerM[arc] * bperpM || 0) - this.#levelsRad[arc]);
    return residualsRad;
  }
}

/** A date with the forecast from those before it. */
export interface Foreseen {
  forecast: Forecast;
  date: SampledDate;
}

export const agreementOf = ({ forecast, date }: Foreseen): number => agreement(forecast.residualsRad(date)).mean;
