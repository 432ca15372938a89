import { isTrusted, MS_PER_DAY, type PointField } from "@arcwatch/core";
import { MEASURABLE_CONFIDENCE } from "./detector.js";
import { PARAMETERS } from "./parameters.js";

const P = PARAMETERS.confidence;

const EARNED = 0x80;
const RUN_MASK = 0x07;
const LAPSE_SHIFT = 3;
const LONGEST_LAPSE = 15;
const DAYS_PER_YEAR = 365;

export interface TrustRecord {
  /**
   * From the top: a bit for whether the point has earned trust, four for the acquisitions since it was last measurable,
   * and three for how many in a row it has now been trusted. The counts stop at their limits.
   */
  trust: Uint8Array;
  /** Days since 1970 on which its latest loss began, and one that began at least half a year before; 0 for none. */
  lostDay: Uint16Array;
  earlierLostDay: Uint16Array;
}

export const emptyTrust = (points: number): TrustRecord => ({
  trust: new Uint8Array(points),
  lostDay: new Uint16Array(points),
  earlierLostDay: new Uint16Array(points),
});

export function recordTrust(record: TrustRecord, { confidence }: PointField, timeMs: number): void {
  const { trust, lostDay, earlierLostDay } = record;
  const today = Math.floor(timeMs / MS_PER_DAY);
  for (let point = 0; point < trust.length; point++) {
    let earned = trust[point] & EARNED;
    if (isTrusted(confidence[point])) {
      const run = Math.min(P.earningDates, trustedRun(record, point) + 1);
      trust[point] = run | (run === P.earningDates ? EARNED : earned);
    } else if (isTrusted(confidence[point], MEASURABLE_CONFIDENCE)) trust[point] = earned;
    else {
      if (earned && (lapse(record, point) === 0 || lostDay[point] === 0)) {
        if (today - lostDay[point] > DAYS_PER_YEAR / 2) earlierLostDay[point] = lostDay[point];
        lostDay[point] = today;
      }
      if (today - lostDay[point] > P.forgottenDays) earned = 0;
      trust[point] = earned | (Math.min(LONGEST_LAPSE, lapse(record, point) + 1) << LAPSE_SHIFT);
    }
  }
}

export const earnedTrust = ({ trust }: TrustRecord, point: number): boolean => trust[point] >= EARNED;

export const trustedRun = ({ trust }: TrustRecord, point: number): number => trust[point] & RUN_MASK;

export const lapse = ({ trust }: TrustRecord, point: number): number => (trust[point] >> LAPSE_SHIFT) & LONGEST_LAPSE;

export const isAYearApart = (days: number): boolean => Math.abs(days - DAYS_PER_YEAR) <= P.seasonDays;

/** Whether the point was also lost at this time last year, and came back. */
export const isLostYearly = ({ lostDay, earlierLostDay }: TrustRecord, point: number): boolean =>
  isAYearApart(lostDay[point] - earlierLostDay[point]);
