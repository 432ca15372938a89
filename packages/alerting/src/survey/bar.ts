import { isTrusted, MS_PER_YEAR, median, type PointField } from "@arcwatch/core";
import { PARAMETERS } from "../parameters.js";
import { beyondRangeRad } from "../series/range.js";
import type { Candidate } from "./search.js";
import type { Look } from "./second-look.js";

const P = PARAMETERS.bar;
const { leastPatchPoints, leastRingPoints } = PARAMETERS.secondLook;

/** The highest margin that still ground reached on each recent date, in tests over few dates and over many. */
export interface Scores {
  brief: number[];
  long: number[];
}

const datesOf = ({ model, fit }: Look): number => model.length - fit.onset;

/** The line between two points, and level beyond them. */
function ramp(x: number, [x0, y0]: number[], [x1, y1]: number[]): number {
  return y0 + Math.min(1, Math.max(0, (x - x0) / (x1 - x0))) * (y1 - y0);
}

function levelOf(scores: readonly number[]): number {
  const assumed = Array.from({ length: Math.max(0, P.assumedScores - scores.length / 2) }, () => P.assumedScore);
  return Math.min(P.most, Math.max(P.least, P.medianShare * median([...scores, ...assumed])));
}

/**
 * The margin that a change needs on this site. Real noise has tails that no model of one series knows of, most of all
 * over months, and the site's own best near misses measure them.
 */
export class Bar {
  private readonly brief: number;
  private readonly long: number;

  /** The named `reference` is looked at on every date, and not because it stands out among many. */
  constructor(
    private readonly scores: Scores,
    private readonly reference?: number,
  ) {
    this.brief = levelOf(scores.brief);
    this.long = Math.max(this.brief, levelOf(scores.long));
  }

  of(look: Look): number {
    const { model, fit } = look;
    const { timesMs } = model.series;
    // Ground shows its range only in a whole year. Among many points, a few that fade leave theirs by chance.
    const isFew =
      look.points.length < leastPatchPoints && look.ring.length >= leastRingPoints && look.points[0] !== this.reference;
    const isEarly = timesMs[fit.onset] - timesMs[0] < MS_PER_YEAR;
    const mostSigmas = isFew ? 0 : isEarly ? P.firstYearSigmas : Infinity;
    const sigmas = Math.min(mostSigmas, beyondRangeRad(model, fit) / model.roughRad);
    return (
      ramp(datesOf(look), [P.briefDates, this.brief], [P.longDates, this.long]) *
      ramp(sigmas, [P.inRangeSigmas, P.inRangeShare], [P.outOfRangeSigmas, P.outOfRangeShare])
    );
  }

  /** A change shakes the estimator's confidence, and a large one needs none. A faint one on ground it doubts is noise. */
  isPassed({ look, margin }: Candidate, { confidence }: PointField): boolean {
    const typical = median(look.points.map((point) => confidence[point]));
    return margin >= (isTrusted(typical, PARAMETERS.changes.plausibleConfidence) ? 1 : P.beyondDoubt) * this.of(look);
  }

  /** `misses` are the date's, the clearest first. A large site has more of them, so it is scored by a later one. */
  scoresAfter(misses: readonly Candidate[], sitePoints: number): Scores {
    const next = (scores: readonly number[], isBrief: boolean): number[] => {
      const own = misses.filter(({ look }) => datesOf(look) <= P.briefDates === isBrief);
      return [...scores, own[Math.floor(sitePoints / P.pointsPerScore)]?.margin ?? 0].slice(-P.dates);
    };
    return { brief: next(this.scores.brief, true), long: next(this.scores.long, false) };
  }
}
