// Before a brittle failure the inverse velocity falls in a line to zero (Fukuzono 1985).
import { MS_PER_DAY, median } from "@arcwatch/core";

/** A velocity is taken over as many dates as it needs to be known to about a tenth. */
const LEAST_MOTION_SIGMAS = 14;
const LONGEST_SPAN_DATES = 12;
/** The median absolute second difference of white noise, in its standard deviations: 0.6745 · √6. */
const SECOND_DIFFERENCE_SIGMAS = 1.652;

export interface InverseVelocity {
  /** The middle of the span that it is taken over. */
  timeMs: number;
  daysPerMm: number;
}

/** For each date from `fromMs` on that has moved clearly in the direction of `sign`. NaN is a gap in the series. */
export function inverseVelocities(
  timesMs: readonly number[],
  seriesMm: ArrayLike<number>,
  fromMs: number,
  sign: number,
): InverseVelocity[] {
  const known = timesMs.map((timeMs, t) => ({ timeMs, mm: sign * seriesMm[t] })).filter(({ mm }) => !Number.isNaN(mm));
  const bendsMm = known.slice(2).map(({ mm }, i) => Math.abs(mm - 2 * known[i + 1].mm + known[i].mm));
  const leastMm = (LEAST_MOTION_SIGMAS * median(bendsMm)) / SECOND_DIFFERENCE_SIGMAS;
  return known.flatMap((end, i) => {
    const start = known.slice(Math.max(0, i - LONGEST_SPAN_DATES), i).findLast(({ mm }) => end.mm - mm > leastMm);
    if (!start || end.timeMs < fromMs) return [];
    const days = (end.timeMs - start.timeMs) / MS_PER_DAY;
    return [{ timeMs: (start.timeMs + end.timeMs) / 2, daysPerMm: days / (end.mm - start.mm) }];
  });
}

/** The fall in days/mm for each millisecond of the line that best fits the values and is zero at `failureMs`. */
export function slopeToFailure(values: readonly InverseVelocity[], failureMs: number): number {
  return median(
    values.filter(({ timeMs }) => timeMs < failureMs).map(({ timeMs, daysPerMm }) => daysPerMm / (failureMs - timeMs)),
  );
}
