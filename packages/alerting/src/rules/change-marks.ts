import { CHANGE_KINDS, formatDate, isTrusted } from "@arcwatch/core";
import {
  CALM,
  type Description,
  type Detectors,
  type Footprint,
  MEASURABLE_CONFIDENCE,
  RAISED,
  type Scene,
  UNKNOWN,
} from "../detector.js";
import { PARAMETERS } from "../parameters.js";
import { heading, medianOf, round, sureness } from "../wording.js";

const P = PARAMETERS.marks;

const NONE = CHANGE_KINDS.indexOf("none");
const STEP = CHANGE_KINDS.indexOf("step");

/**
 * Ground that keeps speeding up is flagged again and again with a later onset, and stays one alert. A later step is news
 * even on the same ground, and so is a change of rate after a step.
 */
function continues({ field, summary }: Scene, owner: Footprint, point: number, from?: number): boolean {
  const onset = field.changeOnset[point];
  if (summary.timesMs[Math.max(0, onset - P.sameEventDates)] <= owner.startMs) return true;
  if (field.change[point] === STEP || owner.alert?.change === "step") return false;
  return from === undefined || onset - field.changeOnset[from] <= P.sameEventDates;
}

/** Ground that is losing coherence also leaves its past, but in no one direction, and soon with no confidence. */
function agree({ field }: Scene, points: readonly number[], least: number): boolean {
  const plausible = points.filter((point) =>
    isTrusted(field.confidence[point], PARAMETERS.changes.plausibleConfidence),
  );
  const toward = plausible.filter((point) => field.changeSize[point] > 0).length;
  const alike = Math.max(toward, plausible.length - toward);
  return alike >= least && alike >= P.agreeingShare * plausible.length;
}

/** A step that is found long after its date, on ground that has an alert already, is another reading of the same motion. */
function isHindsight({ field, summary }: Scene, points: readonly number[], owners: readonly Footprint[]): boolean {
  const oldest = summary.timesMs.length - 1 - P.promptDates;
  const late = new Set(points.filter((point) => field.change[point] === STEP && field.changeOnset[point] < oldest));
  return 2 * late.size > points.length && owners.some((owner) => owner.points.some((point) => late.has(point)));
}

function quartileSpread(points: readonly number[], values: Float32Array): number {
  const sorted = Float32Array.from(points, (point) => values[point]).sort();
  const quarter = sorted.length >> 2;
  return sorted[sorted.length - 1 - quarter] - sorted[quarter];
}

function describe({ field, summary }: Scene, points: readonly number[], place: string): Description {
  const steps = points.filter((point) => field.change[point] === STEP);
  const isStep = 2 * steps.length > points.length;
  const alike = isStep ? steps : points.filter((point) => field.change[point] !== STEP);
  const size = round(medianOf(alike, field.changeSize), 1);
  const onset = formatDate(summary.timesMs[medianOf(alike, field.changeOnset)]);
  const { confidence, text } = sureness(points, field.confidence);
  const isUneven = isStep && quartileSpread(alike, field.changeSize) > P.unevenShare * Math.abs(size);
  const stepped = isUneven ? "Points jumped by unequal amounts, typically" : "Ground stepped";
  const what = isStep
    ? `${stepped} ${Math.abs(size)} mm ${heading(size)}, first seen on ${onset}`
    : `Ground changed its rate by ${Math.abs(size)} mm/yr ${heading(size)}, since ${onset}`;
  const doubt = isUneven ? " The ground may have broken up, or its surface changed without moving." : "";
  return {
    summary: `${what}: ${place}.${text}${doubt}`,
    onset,
    change: isStep ? "step" : "rate",
    change_size: size,
    relative_to: "surroundings",
    confidence,
  };
}

/** For updates without phases, as release 0.1.0 and other producers write them: their marks are taken as they are. */
export function markDetectors(scene: Scene): Detectors {
  const { field, summary } = scene;
  return {
    conditions: [],
    patches: [
      {
        name: "change",
        levelKey: "change",
        level(point) {
          if (field.change[point] !== NONE) return RAISED;
          return isTrusted(field.confidence[point], MEASURABLE_CONFIDENCE) ? CALM : UNKNOWN;
        },
        // At first only some of an event's points show it. Later, reaching that far would swallow the next event.
        patchySinceMs: summary.timesMs.at(-1 - P.promptDates) ?? -Infinity,
        opens: (points, least, owners) => agree(scene, points, least) && !isHindsight(scene, points, owners),
        restates: ({ alert }, points) =>
          agree(scene, points, Math.ceil(points.length / 2)) &&
          (describe(scene, points, "").onset ?? "") <= (alert?.since ?? ""),
        continues: (owner, point, from) => continues(scene, owner, point, from),
        describe: (points, place) => describe(scene, points, place),
        cleared: (place) => `The change is no longer new, though the ground may still be moving: ${place}.`,
      },
    ],
  };
}
