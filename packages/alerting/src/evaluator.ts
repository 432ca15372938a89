import type { SiteSummary } from "@arcwatch/core";
import type { AlertEvent } from "./alert.js";
import {
  CALM,
  type Condition,
  type Detectors,
  HOLDING,
  newestOf,
  type Observation,
  type PatchDetector,
  RAISED,
  type Scene,
  UNKNOWN,
} from "./detector.js";
import { Ground, type SiteDescription } from "./ground.js";
import { Life, type Sighting } from "./life.js";
import { Locator } from "./locator.js";
import { decodeMemory, emptyMemory, encodeMemory, type Memory, type Track } from "./memory.js";
import { PARAMETERS } from "./parameters.js";
import { joinByEvent, type Patch, PatchFinder } from "./patches.js";
import { ChangeIndex, type Followed, followChanges } from "./rules/change.js";
import { markDetectors } from "./rules/change-marks.js";
import { confidenceDetectors, unusableAcquisitions } from "./rules/confidence.js";
import { displacementDetectors } from "./rules/displacement.js";
import { rateDetectors } from "./rules/rate.js";
import { SharedLevels } from "./shared-levels.js";
import { SurveyStore } from "./survey/store.js";
import { newSurveyState, Survey } from "./survey/survey.js";
import { emptyTrust, recordTrust } from "./trust.js";
import type { Watch } from "./watch.js";

const { blindingDates, toldShare } = PARAMETERS.life;
const { leastPoints: usualPoints, pointsPerLeastPoint } = PARAMETERS.patches;

export interface Outcome {
  /** Alerts that fired or resolved, in order: the new lines of the log. */
  events: AlertEvent[];
  /** Alerts that were firing already, as they stand now. */
  updates: AlertEvent[];
}

export interface SavedEvaluator {
  memory?: Uint8Array;
  /** Every piece that `saveSurvey` has given and not deleted. A replay from the first acquisition needs none. */
  survey?: ReadonlyMap<string, Uint8Array>;
}

/** How many of the newest acquisitions in a row were bad. */
export function badRun({ timesMs, badAcquisitions }: SiteSummary): number {
  let run = 0;
  while (badAcquisitions.includes(timesMs.length - 1 - run)) run++;
  return run;
}

function usualLeastPoints({ subscription: { area } }: Watch): number {
  return !area || area.type === "Polygon" || area.type === "MultiPolygon" ? usualPoints : 1;
}

/** Nothing, where the rule cannot be judged and its alerts stay as they are. */
function detectorsOf(
  watch: Watch,
  scene: Scene,
  points: Uint32Array,
  shared: SharedLevels,
  tracks: readonly Track[],
): Detectors | undefined {
  const { rule } = watch;
  switch (rule.kind) {
    case "rate":
      if (rule.relative_to) return rateDetectors(rule, scene);
      return shared.detectors(`rate ${rule.direction} ${rule.threshold_mm_yr}`, () => rateDetectors(rule, scene));
    case "displacement":
      if (rule.relative_to) return displacementDetectors(rule, scene);
      return shared.detectors(`displacement ${rule.direction} ${rule.threshold_mm} ${rule.within_days}`, () =>
        displacementDetectors(rule, scene),
      );
    case "change":
      return shared.detectors("change", () => markDetectors(scene));
    case "confidence":
      return confidenceDetectors(rule, scene, points, rule.min_points ?? usualLeastPoints(watch), tracks);
    case "stale":
      return undefined;
  }
}

function isTold({ toldBy, points }: Condition, tracks: readonly Track[]): boolean {
  const covered = tracks.reduce((sum, track) => sum + (track.detector === toldBy ? track.points.length : 0), 0);
  return covered > toldShare * points.length;
}

function conditionSighting({ rule }: Watch, condition: Condition): Sighting {
  const points = Array.from(condition.points);
  return {
    detector: condition.name,
    kind: condition.kind ?? "confidence",
    scope: condition.scope,
    severity: condition.severity ?? rule.severity,
    level: condition.level,
    footprint: points,
    active: condition.level === RAISED ? points : undefined,
    describe: (_points, _place, start) => condition.describe(start),
    cleared: () => condition.cleared,
  };
}

function patchSighting({ rule }: Watch, detector: PatchDetector, patch: Patch<Track>): Sighting {
  const { owner, active, footprint } = patch;
  const { atMost = RAISED, describe = detector.describe, withdrawn } = detector.secondLook?.(patch) ?? {};
  const level = atMost < patch.level || (patch.level === UNKNOWN && atMost === CALM) ? atMost : patch.level;
  const isActive = patch.level >= HOLDING && active.length > 0;
  const isNews = isActive && (!owner?.alert || (detector.restates?.(owner, active) ?? true));
  return {
    detector: detector.name,
    kind: rule.kind,
    scope: "patch",
    severity: detector.severity ?? rule.severity,
    level,
    footprint,
    active: isNews ? active : undefined,
    describe,
    cleared: withdrawn ?? detector.cleared,
    end: withdrawn && "withdrawn",
  };
}

/**
 * One stack's alerts. It reads no clock and does no I/O: saving and reopening between any two calls changes no
 * later event.
 */
export class Evaluator {
  readonly locator: Locator;
  private readonly ground: Ground;
  private readonly finder: PatchFinder;
  private readonly memory: Memory;
  private readonly survey: Survey;
  private readonly surveyStore = new SurveyStore();

  constructor(site: SiteDescription, saved: SavedEvaluator = {}) {
    this.ground = new Ground(site);
    this.locator = new Locator(site.geometry);
    this.finder = new PatchFinder(this.ground.near, site.geometry);
    this.memory = saved.memory ? decodeMemory(saved.memory) : emptyMemory(this.ground.count);
    this.survey = new Survey(
      this.ground,
      this.surveyStore.open(saved.survey ?? new Map()) ?? newSurveyState(this.ground.count),
    );
  }

  /**
   * Takes the next acquisition. After a late or corrected one, give them all again from the first: open alerts stay
   * as they are until the newest date that was evaluated comes round.
   */
  add(observation: Observation, watches: readonly Watch[]): Outcome {
    const { memory } = this;
    const { summary, field } = observation;
    const timeMs = newestOf(summary);
    const bad = badRun(summary);
    if (summary.timesMs.length === 1) {
      memory.trust = emptyTrust(this.ground.count);
      this.survey.reset();
    }
    if (bad === 0) recordTrust(memory.trust, field, timeMs);
    const isRecorded = this.survey.add(observation);
    if (timeMs < (memory.evaluatedMs ?? timeMs)) return { events: [], updates: [] };

    if (timeMs !== memory.evaluatedMs) memory.spentIds = [];
    memory.evaluatedMs = timeMs;
    const life = this.lifeAt(summary);
    if (bad === 0) this.evaluate(life, observation, watches, watches);
    else if (isRecorded) {
      // An earthquake can pass for a bad acquisition with the estimator. The survey judges the phases for itself.
      const due = watches.filter(({ rule }) => rule.kind === "change");
      this.evaluate(life, observation, watches, due);
    }
    if (bad >= blindingDates) this.goBlind(life, watches, summary, summary.timesMs[summary.timesMs.length - bad]);
    return { events: life.events, updates: life.updates };
  }

  /** Applies a change of subscriptions between acquisitions, given the newest observation that was not bad. */
  adopt(observation: Observation, watches: readonly Watch[]): Outcome {
    const life = this.lifeAt(observation.summary);
    const fresh = watches.filter((watch) => !this.memory.tracks.has(watch.key));
    this.evaluate(life, observation, watches, fresh);
    return { events: life.events, updates: life.updates };
  }

  /** Takes up the alerts again at `timeMs`, for a record that has lost its later acquisitions. */
  rewind(timeMs: number): void {
    for (const track of [...this.memory.tracks.values()].flat()) track.startMs = Math.min(track.startMs, timeMs);
    this.memory.evaluatedMs = timeMs;
  }

  saveMemory(): Uint8Array {
    return encodeMemory(this.memory);
  }

  /** The survey's pieces that have changed since the last call. `null` deletes one. */
  saveSurvey(): Map<string, Uint8Array | null> {
    return this.surveyStore.save(this.survey.state);
  }

  private lifeAt(summary: SiteSummary): Life {
    return new Life(this.ground.stack, this.ground.geometry, newestOf(summary), this.memory.spentIds);
  }

  private evaluate(life: Life, observation: Observation, all: readonly Watch[], due: readonly Watch[]): void {
    const { ground, locator, memory, survey } = this;
    const wanted = new Set(all.map((watch) => watch.key));
    for (const [key, tracks] of memory.tracks) {
      if (wanted.has(key)) continue;
      for (const track of tracks) life.withdraw(track);
      memory.tracks.delete(key);
    }
    if (due.length === 0) return;
    const scene: Scene = {
      ...observation,
      ground,
      locator,
      trust: memory.trust,
      hasPhases: observation.summary.regressors !== undefined,
      view: survey.view(observation.field),
      changes: new ChangeIndex(survey.state.changes, ground.count),
    };
    const shared = new SharedLevels(ground.count);
    for (const watch of due) {
      const before = memory.tracks.get(watch.key);
      const followed = this.follow(watch, scene, shared, before ?? []);
      const after = followed?.flatMap(({ owner, absorbed, sighting }) => {
        const track = life.advance(watch, before ? "usual" : "first", owner, sighting);
        for (const each of absorbed) life.merge(each, owner);
        if (track && scene.hasPhases) track.isUnchecked = undefined;
        return track ?? [];
      });
      memory.tracks.set(watch.key, after ?? before ?? []);
    }
  }

  private follow(watch: Watch, scene: Scene, shared: SharedLevels, before: readonly Track[]): Followed[] | undefined {
    const { rule } = watch;
    // On a site of a few reflectors each one counts, and few points make few false alerts.
    const usual = Math.min(usualLeastPoints(watch), Math.ceil(this.ground.count / pointsPerLeastPoint));
    const leastPoints = (measurable: number): number => rule.min_points ?? Math.max(1, Math.min(usual, measurable));
    const points = this.locator.pointsIn(watch.subscription.area);
    if (rule.kind === "change" && scene.hasPhases) {
      let measurable = 0;
      for (let k = 0; k < points.length && measurable < usual; k++) if (scene.view?.isUsable(points[k])) measurable++;
      return followChanges(rule, scene, points, leastPoints(measurable), before);
    }
    const detectors = detectorsOf(watch, scene, points, shared, before);
    if (!detectors) return undefined;

    const followed: Followed[] = [];
    for (const condition of detectors.conditions) {
      const owner = before.find(({ detector }) => detector === condition.name);
      if (!owner && (condition.level !== RAISED || isTold(condition, before))) continue;
      followed.push({ owner, absorbed: [], sighting: conditionSighting(watch, condition) });
    }
    for (const detector of detectors.patches) {
      const owners = before.filter((track) => track.detector === detector.name);
      const found = this.finder.find(points, detector, owners, leastPoints, shared.tableFor(detector, points.length));
      for (const patch of joinByEvent(found, detector.eventOf)) {
        followed.push({
          owner: patch.owner,
          absorbed: patch.absorbed,
          sighting: patchSighting(watch, detector, patch),
        });
      }
    }
    return followed;
  }

  private goBlind(life: Life, watches: readonly Watch[], summary: SiteSummary, firstMs: number): void {
    for (const watch of watches) {
      if (watch.rule.kind !== "confidence") continue;
      const condition = unusableAcquisitions(this.locator.pointsIn(watch.subscription.area), summary, firstMs);
      const tracks = this.memory.tracks.get(watch.key) ?? [];
      const before = tracks.find(({ detector }) => detector === condition.name);
      const track = life.advance(watch, "usual", before, { ...conditionSighting(watch, condition), isUrgent: true });
      if (track && !before) this.memory.tracks.set(watch.key, [...tracks, track]);
    }
  }
}
