import { formatDate, median } from "@arcwatch/core";
import { CALM, type Description, HOLDING, RAISED, type Scene } from "../detector.js";
import type { Sighting } from "../life.js";
import type { Track } from "../memory.js";
import { PARAMETERS } from "../parameters.js";
import type { RuleOf } from "../rule.js";
import type { Change, Runaway } from "../survey/change.js";
import { hasPassed } from "../survey/changes.js";
import { heading, round, sureness } from "../wording.js";

const P = PARAMETERS.changes;

/** A change as far as it lies in one area. */
interface Part {
  change: Change;
  points: number[];
  /** The area's largest motion as a share of the core's. */
  share: number;
  isReference: boolean;
}

/** What one alert is to do at this acquisition, and the younger ones that are of the same change. */
export interface Followed {
  owner?: Track;
  absorbed: Track[];
  sighting: Sighting;
}

/** Which change each point belongs to. */
export class ChangeIndex {
  private readonly owners: Int32Array;
  private readonly shares: Float32Array;
  readonly keys: ReadonlySet<string>;

  constructor(
    readonly changes: readonly Change[],
    pointCount: number,
  ) {
    this.owners = new Int32Array(changes.length > 0 ? pointCount : 0).fill(-1);
    this.keys = new Set(changes.map(({ key }) => key));
    this.shares = new Float32Array(this.owners.length);
    changes.forEach((change, index) => {
      if (hasPassed(change)) return;
      change.points.forEach((point, k) => {
        this.owners[point] = index;
        this.shares[point] = change.shares[k];
      });
    });
  }

  /** The change that holds most of the points, if one does. */
  holding(points: readonly number[]): Change | undefined {
    const index = median(points.map((point) => this.owners[point] ?? -1));
    return 2 * points.filter((point) => this.owners[point] === index).length > points.length
      ? this.changes[index]
      : undefined;
  }

  /** A reference that moves alone concerns every area, since all results are relative to it. */
  partsIn(area: Uint32Array, reference: number | undefined): Part[] {
    const found = new Map<number, number[]>();
    for (let k = 0; k < area.length && this.changes.length > 0; k++) {
      const index = this.owners[area[k]];
      if (index >= 0) (found.get(index) ?? found.set(index, []).get(index))?.push(area[k]);
    }
    const lone =
      reference !== undefined && this.changes[this.owners[reference]]?.points.length === 1 ? reference : undefined;
    if (lone !== undefined) found.set(this.owners[lone], [lone]);
    return [...found]
      .sort(([a], [b]) => a - b)
      .map(([index, points]) => {
        const change = this.changes[index];
        const largest = points.map((point) => this.shares[point]).sort((a, b) => Math.abs(b) - Math.abs(a));
        const share = change.core.some((point) => points.includes(point))
          ? 1
          : largest[Math.min(points.length >> 2, P.leastCorePoints)];
        return { change, points, share, isReference: points[0] === lone };
      });
  }
}

function referenceNote({ ground }: Scene, { change, isReference }: Part): string {
  const { reference, geometry } = ground;
  if (reference === undefined || !change.points.includes(reference)) return "";
  const opening = isReference
    ? "All results are relative to it"
    : `The reference point ${geometry.ids[reference]} is on this ground`;
  return ` ${opening}, so still ground seems to move the other way.`;
}

function describeChange(scene: Scene, part: Part, place: string): Description {
  const { change, points, share, isReference } = part;
  const onset = formatDate(change.onsetMs);
  const [movedMm, rateMmPerYear] = [change.sign * change.movedMm, change.rateChangeMmPerYear].map((value) =>
    round(share * value, 1),
  );
  const subject = isReference ? "The reference point" : "Ground";
  const upTo = points.length > P.corePoints ? "up to " : "";
  const moved = `${upTo}${Math.abs(movedMm)} mm ${heading(movedMm)}`;
  const what =
    change.kind === "step"
      ? `${subject} stepped ${moved}, first seen on ${onset}`
      : `${subject} changed its rate by ${upTo}${Math.abs(rateMmPerYear)} mm/yr ${heading(rateMmPerYear)} since ${onset}, and is ${Math.abs(movedMm)} mm from its earlier trend`;
  const { confidence, text } = sureness(points, scene.field.confidence);
  return {
    summary: `${what}, relative to the ground around it: ${place}.${referenceNote(scene, part)}${text}`,
    onset,
    change: change.kind,
    change_size: change.kind === "step" ? movedMm : rateMmPerYear,
    displacement_mm: movedMm,
    relative_to: "surroundings",
    confidence,
  };
}

function describeRunaway(scene: Scene, { change, points }: Part, runaway: Runaway, place: string): Description {
  const { onsetMs, failureMs, calmDates } = runaway;
  const [now, before] = [runaway.rateMmPerYear, runaway.earlierRateMmPerYear].map((value) => round(value, 1));
  const onset = formatDate(onsetMs);
  const failure = failureMs && {
    earliest: formatDate(failureMs.earliest),
    likeliest: formatDate(failureMs.likeliest),
    latest: formatDate(failureMs.latest),
  };
  const forecast = failure
    ? `If its inverse velocity goes on falling in a line, it fails between ${failure.earliest} and ${failure.latest} (90%), most likely about ${failure.likeliest}. Rain or an earthquake can bring that forward, and a slope can also slow down again.`
    : "Its inverse velocity does not yet point to a date of failure.";
  const unseen = change.isSeen ? "" : " It can no longer be measured, which is no sign that it has slowed.";
  const easing = calmDates > 0 ? " Its speed has not grown at the newest acquisition." : "";
  const { confidence } = sureness(points, scene.field.confidence);
  return {
    summary:
      `Ground keeps gathering speed ${heading(change.sign)}: from ${Math.abs(before)} mm/yr on ${onset} to ${Math.abs(now)} mm/yr, ` +
      `relative to the ground around it: ${place}. ${forecast}${unseen}${easing}`,
    onset,
    change: "acceleration",
    change_size: round(now - before, 1),
    rate_mm_yr: now,
    displacement_mm: round(change.sign * change.movedMm, 1),
    failure,
    relative_to: "surroundings",
    confidence,
  };
}

/** After a replay the changes have other keys, and an alert of release 0.1.0 has none: then it is known by its ground. */
function isOf(track: Track, { change, points }: Part, keys: ReadonlySet<string>): boolean {
  if (track.changeKey !== undefined && keys.has(track.changeKey)) return track.changeKey === change.key;
  const own = new Set(points);
  return change.onsetMs <= track.startMs && track.points.some((point) => own.has(point));
}

function endOf(track: Track, changes: readonly Change[]): Pick<Sighting, "cleared" | "end"> {
  const change = changes.find(({ key }) => key === track.changeKey);
  if (change && hasPassed(change))
    return {
      end: "withdrawn",
      cleared: (place) => `The motion has passed, and the ground is back on its earlier trend: ${place}.`,
    };
  const text = track.detector === "runaway" ? "The speed is no longer growing" : "The change is no longer new";
  return { end: "cleared", cleared: (place) => `${text}, though the ground may still be moving: ${place}.` };
}

/** An alert for each change in the area, and another for each that is running away. */
export function followChanges(
  rule: RuleOf<"change">,
  scene: Scene,
  area: Uint32Array,
  least: number,
  before: readonly Track[],
): Followed[] {
  const { changes } = scene.changes;
  const parts = scene.changes.partsIn(area, scene.ground.reference);
  if (parts.length === 0 && before.length === 0) return [];
  const followed: Followed[] = [];
  for (const detector of ["change", "runaway"]) {
    const severity = detector === "runaway" ? "critical" : rule.severity;
    const common = { detector, kind: "change", severity } as const;
    let waiting = before.filter((track) => track.detector === detector);
    for (const part of parts) {
      const { change, points, isReference } = part;
      const runaway = detector === "runaway" ? change.runaway : undefined;
      if (detector === "runaway" && !runaway) continue;
      const own = waiting.filter((track) => isOf(track, part, scene.changes.keys));
      waiting = waiting.filter((track) => !own.includes(track));
      const owner = own.find((track) => track.alert) ?? own[0];
      const sighting: Sighting = {
        ...common,
        scope: owner?.alert?.scope ?? (isReference ? "reference" : "patch"),
        changeKey: change.key,
        // A runaway waits for nothing.
        isUrgent: runaway !== undefined,
        level: (isReference || points.length >= least) && change.passedDates === 0 ? RAISED : HOLDING,
        footprint: [...new Set([...(owner?.points ?? []), ...points])].sort((a, b) => a - b),
        active: change.isSeen || runaway || !owner?.alert ? points : undefined,
        describe: (_, place) =>
          runaway ? describeRunaway(scene, part, runaway, place) : describeChange(scene, part, place),
        cleared: () => "",
      };
      followed.push({ owner, absorbed: own.filter((track) => track !== owner), sighting });
    }
    for (const owner of waiting) {
      const sighting: Sighting = {
        ...common,
        ...endOf(owner, changes),
        scope: "patch",
        level: CALM,
        footprint: owner.points,
        describe: () => ({ summary: "" }),
      };
      followed.push({ owner, absorbed: [], sighting });
    }
  }
  return followed;
}
