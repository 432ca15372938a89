// Arithmetic on displacement series, in which NaN is a gap.
import { MS_PER_YEAR } from "./time.js";

/**
 * The mean of many points' series. Each counts from its own first date, so it is first shifted onto the mean so far, by
 * its mean difference on the dates that they share: a point that begins late, or has a gap, then makes no step.
 */
export class SeriesMean {
  count = 0;
  readonly #sumsMm: Float64Array;
  readonly #counts: Uint32Array;

  constructor(dates: number) {
    this.#sumsMm = new Float64Array(dates);
    this.#counts = new Uint32Array(dates);
  }

  /** False, and left out, where the series shares no date with the others. */
  add(seriesMm: ArrayLike<number>): boolean {
    const [sumsMm, counts] = [this.#sumsMm, this.#counts];
    let [differenceMm, shared, known] = [0, 0, 0];
    for (let t = 0; t < counts.length; t++) {
      if (Number.isNaN(seriesMm[t])) continue;
      known++;
      if (counts[t] === 0) continue;
      differenceMm += seriesMm[t] - sumsMm[t] / counts[t];
      shared++;
    }
    if ((this.count > 0 ? shared : known) === 0) return false;
    const shiftMm = shared > 0 ? differenceMm / shared : 0;
    for (let t = 0; t < counts.length; t++) {
      if (Number.isNaN(seriesMm[t])) continue;
      sumsMm[t] += seriesMm[t] - shiftMm;
      counts[t]++;
    }
    this.count++;
    return true;
  }

  /** Zero on its first date. */
  valuesMm(): Float64Array {
    return fromFirstValue(this.#sumsMm.map((sumMm, t) => sumMm / this.#counts[t]));
  }
}

export function fromFirstValue(seriesMm: Float64Array): Float64Array {
  const firstMm = seriesMm.find((mm) => !Number.isNaN(mm)) ?? 0;
  return seriesMm.map((mm) => mm - firstMm);
}

/** One series against another, zero on the first date that both have. */
export function relativeTo(seriesMm: Float64Array, referenceMm: ArrayLike<number>): Float64Array {
  return fromFirstValue(seriesMm.map((mm, t) => mm - referenceMm[t]));
}

export interface FittedRate {
  rateMmPerYear: number;
  sigmaMmPerYear: number;
}

const MOST_AUTOCORRELATION = 0.9;

/**
 * The least-squares slope; NaN with fewer than three values. Its variance is that of white noise times (1 + ρ)/(1 − ρ),
 * for the residuals' correlation ρ from one date to the next.
 */
export function fitRate(timesMs: ArrayLike<number>, seriesMm: ArrayLike<number>): FittedRate {
  let [count, meanMs, meanMm] = [0, 0, 0];
  for (let t = 0; t < timesMs.length; t++) {
    if (Number.isNaN(seriesMm[t])) continue;
    count++;
    meanMs += (timesMs[t] - meanMs) / count;
    meanMm += (seriesMm[t] - meanMm) / count;
  }
  if (count < 3) return { rateMmPerYear: Number.NaN, sigmaMmPerYear: Number.NaN };
  let [spread, moment] = [0, 0];
  for (let t = 0; t < timesMs.length; t++) {
    if (Number.isNaN(seriesMm[t])) continue;
    const years = (timesMs[t] - meanMs) / MS_PER_YEAR;
    spread += years * years;
    moment += years * (seriesMm[t] - meanMm);
  }
  const rateMmPerYear = moment / spread;
  let [squares, lagged, previousMm] = [0, 0, 0];
  for (let t = 0; t < timesMs.length; t++) {
    if (Number.isNaN(seriesMm[t])) continue;
    const residualMm = seriesMm[t] - meanMm - (rateMmPerYear * (timesMs[t] - meanMs)) / MS_PER_YEAR;
    squares += residualMm * residualMm;
    lagged += residualMm * previousMm;
    previousMm = residualMm;
  }
  const correlation = Math.min(MOST_AUTOCORRELATION, Math.max(0, lagged / squares || 0));
  const variance = (squares / (count - 2) / spread) * ((1 + correlation) / (1 - correlation));
  return { rateMmPerYear, sigmaMmPerYear: Math.sqrt(variance) };
}
