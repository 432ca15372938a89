import type { PointField, SiteSummary } from "@arcwatch/core";
import type { AlertEvent } from "./alert.js";
import type { Ground } from "./ground.js";
import type { Locator } from "./locator.js";
import { PARAMETERS } from "./parameters.js";
import type { Patch } from "./patches.js";
import type { ChangeIndex } from "./rules/change.js";
import type { View } from "./survey/view.js";
import type { TrustRecord } from "./trust.js";

export const MEASURABLE_CONFIDENCE = PARAMETERS.confidence.measurable;

/** What a rule makes of one point. The gap between `RAISED` and `CALM` is the hysteresis. */
export const UNKNOWN = 0;
export const CALM = 1;
export const HOLDING = 2;
export const RAISED = 3;
export type Level = typeof UNKNOWN | typeof CALM | typeof HOLDING | typeof RAISED;

/** A site after one acquisition. */
export interface Observation {
  summary: SiteSummary;
  field: PointField;
}

export const newestOf = ({ timesMs }: SiteSummary): number => timesMs[timesMs.length - 1];

/** All that a rule may look at. */
export interface Scene extends Observation {
  ground: Ground;
  locator: Locator;
  trust: TrustRecord;
  /** False for an update of release 0.1.0, or of another producer, which gets no second look. */
  hasPhases: boolean;
  /** Absent until the record of phases has a date. */
  view?: View;
  changes: ChangeIndex;
}

export type Description = Pick<
  AlertEvent,
  | "summary"
  | "onset"
  | "rate_mm_yr"
  | "rate_sigma_mm_yr"
  | "change"
  | "change_size"
  | "displacement_mm"
  | "failure"
  | "relative_to"
  | "confidence"
>;

/** The first acquisition at which an alert's cause was seen. */
export interface Start {
  startMs: number;
  /** That was the rule's first look at the stack, so the cause may be older. */
  isInherited?: boolean;
}

/** An alert's ground so far. */
export interface Footprint extends Start {
  /** Every point that was ever raised in it, in rising order. */
  points: number[];
  /** As it last stood. */
  alert?: Description & Pick<AlertEvent, "since">;
  /** It was raised by release 0.1.0, and has not yet been judged by today's rules. */
  isUnchecked?: boolean;
}

/** What a closer look makes of a whole patch. */
export interface Verdict {
  atMost?: Level;
  /** Better figures than the detector's own. */
  describe?: PatchDetector["describe"];
  /** The text with which the alert is withdrawn at once. */
  withdrawn?(place: string): string;
}

/** Finds patches of one sort. Patches of different detectors never join. */
export interface PatchDetector {
  name: string;
  level(point: number): Level;
  /** Within one scene, detectors with the same key give every point the same level. */
  levelKey?: string;
  /**
   * Whether a point shows the same event as an alert. `from` is the alert's point that reaches it, and is absent for a
   * point that is in the alert already. Default: always.
   */
  continues?(owner: Footprint, point: number, from?: number): boolean;
  /** Whether raised points that no alert has claimed, at least `least` of them, make a new one. Default: always. */
  opens?(points: readonly number[], least: number, owners: readonly Footprint[]): boolean;
  /** Whether these points still describe what an alert fired for. If not, it keeps its text. Default: always. */
  restates?(owner: Footprint, points: readonly number[]): boolean;
  /** New patches, and alerts that began at this time or later, also reach across calm points. */
  patchySinceMs?: number;
  /** Overrides the rule's. */
  severity?: AlertEvent["severity"];
  /** Names the event that these points are part of. A new patch joins an alert of the same event, however far away. */
  eventOf?(points: readonly number[]): string | undefined;
  secondLook?(patch: Patch<Footprint>): Verdict;
  describe(points: readonly number[], place: string, start: Start): Description;
  /** The text of a resolution. */
  cleared(place: string): string;
}

/** Something that holds for a whole area. */
export interface Condition {
  name: string;
  /** Default: `confidence`. */
  kind?: AlertEvent["kind"];
  scope: "area" | "reference";
  level: Level;
  /** It is not raised while this patch detector's alerts cover nearly all of its points. */
  toldBy?: string;
  /** Overrides the rule's. */
  severity?: AlertEvent["severity"];
  points: ArrayLike<number>;
  describe(start: Start): Description;
  cleared: string;
}

export interface Detectors {
  conditions: Condition[];
  patches: PatchDetector[];
}
