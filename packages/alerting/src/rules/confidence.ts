import {
  formatDate,
  isTrusted,
  MS_PER_DAY,
  POINT_STATUSES,
  type PointField,
  type SiteSummary,
  TRUSTED_CONFIDENCE,
} from "@arcwatch/core";
import {
  CALM,
  type Condition,
  type Detectors,
  type Footprint,
  HOLDING,
  type Level,
  MEASURABLE_CONFIDENCE,
  newestOf,
  type PatchDetector,
  RAISED,
  type Scene,
  UNKNOWN,
  type Verdict,
} from "../detector.js";
import type { Track } from "../memory.js";
import { neighboursOf } from "../neighbours.js";
import { PARAMETERS } from "../parameters.js";
import type { RuleOf } from "../rule.js";
import { earnedTrust, isAYearApart, isLostYearly, lapse, trustedRun } from "../trust.js";
import { countOf, percent, sinceWhen, sureness } from "../wording.js";

const P = PARAMETERS.confidence;

const TOO_SHORT = POINT_STATUSES.indexOf("too_short");

export function isTooEarly(points: Uint32Array, field: PointField): boolean {
  return points.some((point) => field.status[point] === TOO_SHORT);
}

function areaLevel(rule: RuleOf<"confidence">, { field }: Scene, points: Uint32Array): Level {
  const anyReaches = (least: number): boolean =>
    points.some((point) => isTrusted(field.confidence[point], Math.max(least, rule.below)));
  if (anyReaches(TRUSTED_CONFIDENCE)) return CALM;
  return anyReaches(MEASURABLE_CONFIDENCE) || isTooEarly(points, field) ? HOLDING : RAISED;
}

function untrustedArea(level: Level, points: Uint32Array): Condition {
  return {
    name: "area",
    scope: "area",
    level,
    points,
    toldBy: "lost",
    describe: (start) => ({
      summary:
        points.length === 0
          ? "The area holds no point of this stack, so nothing in it is being watched."
          : `Nothing in the area (${countOf(points.length, "point")}) can be trusted ${sinceWhen(start)}. Motion there would go unseen.`,
      onset: formatDate(start.startMs),
    }),
    cleared: "The area has trusted points again.",
  };
}

/** Stands in for a rule's usual conditions while one acquisition after another is unusable. */
export function unusableAcquisitions(
  points: Uint32Array,
  { timesMs, badAcquisitions }: SiteSummary,
  firstMs: number,
): Condition {
  const lastYear = badAcquisitions.filter((index) => isAYearApart((firstMs - timesMs[index]) / MS_PER_DAY));
  const onset = formatDate(firstMs);
  return {
    ...untrustedArea(RAISED, points),
    severity: lastYear.length >= P.yearlyBadDates ? "info" : undefined,
    describe: () => ({ summary: `No acquisition since ${onset} could be used. Motion would go unseen.`, onset }),
  };
}

function lostReference({ summary: { reference }, locator }: Scene): Condition {
  const point = reference.id === undefined ? undefined : locator.pointWithId(reference.id);
  return {
    name: "reference",
    scope: "reference",
    severity: "info",
    level: reference.kind === "bridged" ? RAISED : CALM,
    points: point === undefined ? [] : [point],
    describe({ startMs }) {
      const onset = formatDate(reference.lostAtMs ?? startMs);
      return {
        summary: `The reference point ${reference.id} lost coherence on ${onset}. Its neighbours stand in for it, and monitoring goes on.`,
        onset,
      };
    },
    cleared: `The reference point ${reference.id} is coherent again.`,
  };
}

const mostOf = (points: ArrayLike<number>, test: (point: number) => boolean): boolean =>
  2 * Array.from(points).filter(test).length > points.length;

/** Ground that was trusted and is no longer. Its detectors differ only in which patches they open. */
class Losses {
  constructor(
    private readonly rule: RuleOf<"confidence">,
    private readonly scene: Scene,
    readonly eachPointCounts: boolean,
  ) {}

  private readonly isEarned = (point: number): boolean => earnedTrust(this.scene.trust, point);
  private readonly isLost = (point: number): boolean => !isTrusted(this.scene.field.confidence[point], this.rule.below);

  /** How many have only just been lost. Among many points, those that are merely in doubt come and go, and do not count. */
  together(points: readonly number[]): number {
    const { field, trust } = this.scene;
    const most = this.eachPointCounts || this.rule.min_points ? 1 : P.goneShare * this.rule.below;
    return points.filter((point) => lapse(trust, point) <= P.togetherDates && field.confidence[point] <= most).length;
  }

  /** Snow and crops take some points and leave others, within the patch and around it. A demolition takes a block. */
  isScattered(points: readonly number[]): boolean {
    const { ground } = this.scene;
    const inside = new Set(points);
    const around = ground.around(points, points.length + P.aroundPoints, this.isEarned);
    const isEnclosed = (point: number): boolean => mostOf(neighboursOf(ground.near, point), (next) => inside.has(next));
    const survivors = around.filter((point) => !this.isLost(point) && isEnclosed(point));
    return (
      survivors.length > P.survivingShare * points.length + P.slowPoints ||
      around.filter(this.isLost).length > P.lostAroundShare * around.length
    );
  }

  detector(name: string, advice: string): PatchDetector {
    const { rule, eachPointCounts, isEarned, isLost } = this;
    const { field, trust, ground } = this.scene;
    function amongLost(point: number): boolean {
      const { first, other } = ground.near;
      let earned = 0;
      let lost = 0;
      for (let at = first[point]; at < first[point + 1]; at++) {
        if (!isEarned(other[at])) continue;
        earned++;
        if (isLost(other[at])) lost++;
      }
      return lost >= P.lostNeighbourShare * earned;
    }
    return {
      name,
      levelKey: `lost ${rule.below} ${eachPointCounts}`,
      level(point) {
        if (!isEarned(point)) return UNKNOWN;
        if (isLost(point)) return eachPointCounts || amongLost(point) ? RAISED : HOLDING;
        return trustedRun(trust, point) < P.returningDates ? HOLDING : CALM;
      },
      describe(points, place, start) {
        const { confidence, text } = sureness(points.some(isLost) ? points.filter(isLost) : points, field.confidence);
        return {
          summary:
            `Ground that was trusted can no longer be measured: ${place}, below ${percent(rule.below)} confidence ` +
            `${sinceWhen(start)}.${text} ${advice}`,
          onset: formatDate(start.startMs),
          confidence,
        };
      },
      cleared: (place) => `Ground can be measured again: ${place}.`,
    };
  }

  /** A loss that lasts is no longer news. */
  age(footprint: readonly number[], owner?: Footprint): Verdict {
    const isOld = newestOf(this.scene.summary) - (owner?.startMs ?? Infinity) > P.longestDays * MS_PER_DAY;
    if (!isOld && !mostOf(footprint, (point) => !this.isEarned(point))) return {};
    return { withdrawn: (place) => `The loss is no longer new, and this ground stays unmeasured: ${place}.` };
  }
}

/** `tracks` are the watch's standing alerts. */
export function confidenceDetectors(
  rule: RuleOf<"confidence">,
  scene: Scene,
  points: Uint32Array,
  minPoints: number,
  tracks: readonly Track[],
): Detectors {
  const told = new Set(tracks.flatMap((track) => (track.detector === "lost" ? track.points : [])));
  const scattered = new Set(
    tracks.flatMap((track) => (track.detector === "faded" && track.points.length >= P.manyPoints ? track.points : [])),
  );
  const level = areaLevel(rule, scene, points);
  const losses = new Losses(rule, scene, minPoints < 3 || minPoints >= P.fadedShare * points.length);
  const isYearly = (patch: ArrayLike<number>): boolean => mostOf(patch, (point) => isLostYearly(scene.trust, point));
  const isMuchOfArea = (count: number): boolean => losses.eachPointCounts || count >= P.fadedShare * points.length;
  const blockPoints = rule.min_points ?? P.blockPoints;

  function isBlock(patch: readonly number[]): boolean {
    if (isYearly(patch)) return false;
    if (losses.eachPointCounts || (isMuchOfArea(patch.length) && points.length < scene.ground.count)) return true;
    // What began as a scattered loss does not become a block as the snow deepens or thaws.
    if (mostOf(patch, (point) => scattered.has(point))) return false;
    // Where a change is known, its alert has told that the ground moves.
    const isMoving = (scene.changes.holding(patch)?.points.length ?? 0) > 2 * patch.length;
    const isLarge = isMuchOfArea(patch.length) || losses.together(patch) >= blockPoints;
    return isLarge && !isMoving && !losses.isScattered(patch);
  }
  // The area's alert says it all.
  const lost: PatchDetector = {
    ...losses.detector("lost", "The surface may have changed, or be moving too fast to follow."),
    opens: (patch) => level !== RAISED && isBlock(patch),
    secondLook: ({ footprint, active, owner }) =>
      owner?.isUnchecked && scene.hasPhases && active.length < blockPoints && !isMuchOfArea(active.length)
        ? { withdrawn: (place) => `Too few points are lost for a warning: ${place}.` }
        : losses.age(footprint, owner),
  };
  const faded: PatchDetector = {
    ...losses.detector("faded", "Scatterers fade on every site, and snow and crops hide them for a season."),
    severity: "info",
    opens: (patch, least) =>
      level !== RAISED &&
      !patch.some((point) => told.has(point)) &&
      !isBlock(patch) &&
      (isMuchOfArea(patch.length) ||
        patch.length >= P.manyPoints ||
        losses.together(patch) >= Math.max(least, P.fewPoints)),
    secondLook: ({ footprint, owner }) =>
      mostOf(footprint, (point) => told.has(point))
        ? { withdrawn: (place) => `The loss has grown, and now has a warning of its own: ${place}.` }
        : losses.age(footprint, owner),
  };
  const area = {
    ...untrustedArea(level, points),
    ...(level === RAISED && isYearly(points) && { severity: "info" as const }),
  };
  return { conditions: [area, lostReference(scene)], patches: [lost, faded] };
}
