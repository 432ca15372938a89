import {
  emptyField,
  FormatError,
  isTrusted,
  NO_CYCLES,
  PHASE_GAP,
  type PointField,
  type SavedSite,
  type Site,
  type SiteSummary,
  type StackSettings,
  type TileLayout,
} from "@arcwatch/core";
import {
  type ArcReport,
  centreOf,
  dateNoiseRad2,
  decodeArcReport,
  designOf,
  isStart,
  PARAMETERS,
  type Parameters,
  type SharedCovariance,
  startCovariance,
  staticRegressors,
} from "@arcwatch/tracking";
import { ChangeDetector } from "./change/change.js";
import { buildField } from "./motion/field.js";
import { Motion } from "./motion/motion.js";
import { describeReference } from "./motion/reference.js";
import { SiteContext } from "./site-context.js";
import { clearEstimates, loadSiteState, saveSiteState } from "./site-state.js";
import { ArcVotes } from "./unwrap/arc-votes.js";
import { pointConfidences } from "./unwrap/confidence.js";
import { revisitPoints, startPoints } from "./unwrap/growth.js";
import { PointLife } from "./unwrap/point-life.js";
import { PointTracking } from "./unwrap/point-tracking.js";
import { Ties } from "./unwrap/ties.js";

/** The network stage: the order in which one acquisition passes through its steps. */
class NetworkStage implements Site {
  private readonly votes: ArcVotes;
  private readonly tracking: PointTracking;
  private readonly life: PointLife;
  private readonly ties: Ties;
  private readonly motion: Motion;
  private readonly changes: ChangeDetector;
  /** Points whose earlier dates have changed, and whose motion has yet to follow. */
  private readonly revised = new Set<number>();

  constructor(private readonly site: SiteContext) {
    this.votes = new ArcVotes(site);
    this.tracking = new PointTracking(site, this.votes, this.revised);
    const { tracker, neighbourhood, arcOdds } = this.tracking;
    this.life = new PointLife(site, tracker, this.votes, this.revised);
    this.ties = new Ties(site, neighbourhood, arcOdds, tracker);
    this.motion = new Motion(site, neighbourhood);
    this.changes = new ChangeDetector(site, this.motion, this.tracking);
  }

  add(encoded: readonly Uint8Array[]): ReturnType<Site["add"]> {
    return this.addReports(encoded.map(decodeArcReport));
  }

  addReports(reports: readonly ArcReport[]): ReturnType<Site["add"]> {
    const { site, life, votes } = this;
    const { tracker } = this.tracking;
    const index = this.remember(reports);
    const { shared } = site.state.record;
    if (isStart(index) && !this.hasMovedFast()) this.start(reports, index);
    else if (shared) {
      if (isStart(index)) votes.forgetOrigins();
      votes.load(reports, 0);
      this.step(shared, index);
      revisitPoints(site, life, tracker, votes.strengths);
      this.followRevisions();
    }
    const field = site.state.record.shared
      ? buildField(site, tracker, this.motion, pointConfidences(site, tracker, this.ties.update()))
      : emptyField(site.points);
    for (let point = 0; point < site.points; point++) {
      field.phase[point] = site.history.code(point, index);
      field.cycles[point] = site.history.cycles(point, index);
    }
    return { summary: this.summarise(field), field };
  }

  /** Against the datum; empty without baselines. */
  heightsM(): Float32Array {
    const { site } = this;
    const { trends } = this.motion;
    return new Float32Array(site.state.record.hasBaselines ? site.points : 0).map(
      (_, point) => trends.staticTerm(point, 0) - trends.staticTerm(site.points, 0),
    );
  }

  /** As in `RegionUpdate.tieCycles`. */
  cyclesOf(points: Uint32Array): Int16Array {
    const { history } = this.site;
    const cycles = new Int16Array(points.length * history.dates);
    for (let index = 0; index < history.dates; index++) {
      for (let k = 0; k < points.length; k++)
        cycles[k * history.dates + index] =
          history.code(points[k], index) === PHASE_GAP ? NO_CYCLES : history.cycles(points[k], index);
    }
    return cycles;
  }

  save(): SavedSite {
    const { site } = this;
    const rows = site.history.takeChanged((tile, index) => site.regressors(tile, index)[0], this.heightsM());
    return { parts: saveSiteState(site.tiles, site.state), rows };
  }

  /** Puts the acquisition in the history, and returns its index. */
  private remember(reports: readonly ArcReport[]): number {
    const { tiles, history, state } = this.site;
    const index = state.record.timesMs.length;
    const misfit = tiles.find(({ index: tile, ids, arcFrom }) => {
      const report = reports[tile];
      return report?.index !== index || report.phase.length !== ids.length || report.flags.length !== arcFrom.length;
    });
    if (misfit) throw new FormatError(`the report of tile ${misfit.index} is not that of its acquisition ${index}`);
    state.record.timesMs.push(reports[0].conditions.timeMs);
    history.add(reports);
    return index;
  }

  /** A start fits one line to the record, so it would undo what the filters have followed through an earthquake. */
  private hasMovedFast(): boolean {
    const { parameters, points, state } = this.site;
    const fast = state.columns.mostQuickness.filter((quickness) => quickness > parameters.lastingQuickness);
    return fast.length > parameters.fastSiteShare * points;
  }

  /** Solves the whole record so far from scratch, and then takes its dates one by one. */
  private start(reports: readonly ArcReport[], newest: number): void {
    const { site, votes, life } = this;
    const { tracker, model } = this.tracking;
    const { record, columns } = site.state;
    clearEstimates(site.state);
    site.history.reset();
    const conditions = record.timesMs.map((_, index) => site.conditions(index));
    const centre = centreOf(conditions);
    const design = designOf(site.settings, site.parameters, centre, conditions);
    const shared = startCovariance(design, centre, record.timesMs[0], model.seasonalSigmaMm);
    record.shared = shared;
    votes.load(reports, 0);
    const lost = startPoints(site, life, tracker, votes.strengths);
    life.restarted.clear();
    this.revised.clear();
    columns.wrongDates.fill(0);
    votes.forgetOrigins();
    this.motion.start();
    for (let index = 0; index <= newest; index++) {
      votes.load(reports, newest - index);
      this.step(shared, index);
    }
    // The filters were fitted to these very dates, which are no new evidence of coherence.
    for (let point = 0; point < site.points; point++) tracker.raiseLost(point, lost[point]);
  }

  private step(shared: SharedCovariance, index: number): void {
    const { site } = this;
    const { record } = site.state;
    record.hasBaselines ||= !Number.isNaN(site.conditions(index).bperpM);
    const quality = this.tracking.update(shared, index);
    this.followRevisions();
    this.changes.update(index, this.motion.update(index, dateNoiseRad2(quality, site.parameters)));
  }

  private followRevisions(): void {
    const { revised, life } = this;
    for (const point of revised) this.motion.refit(point);
    for (const point of [...revised, ...life.restarted]) this.changes.revise(point, life.restarted.has(point));
    revised.clear();
    life.restarted.clear();
  }

  private summarise({ confidence }: PointField): SiteSummary {
    const { site } = this;
    const { timesMs, badAcquisitions, frameRad, referenceRad } = site.state.record;
    const byTile = site.history.conditions[timesMs.length - 1].map((date) =>
      staticRegressors(site.settings, { bperpM: 0, temperatureC: 0 }, date),
    );
    let trustedCount = 0;
    for (const value of confidence) if (isTrusted(value)) trustedCount++;
    return {
      timesMs: [...timesMs],
      pointCount: site.points,
      trustedCount,
      badAcquisitions: [...badAcquisitions],
      reference: describeReference(site),
      datumRad: timesMs.map((_, index) => frameRad[index] + referenceRad[index] || 0),
      regressors: { radPerHeightM: byTile.map((each) => each[0]), radPerThermalMmPerC: byTile.map((each) => each[1]) },
    };
  }
}

export function openNetwork(
  settings: StackSettings,
  tiles: readonly TileLayout[],
  saved?: SavedSite,
  parameters: Parameters = PARAMETERS,
): NetworkStage {
  return new NetworkStage(
    new SiteContext(settings, tiles, parameters, loadSiteState(tiles, saved?.parts), saved?.rows),
  );
}

/** Opens a stack's points, afresh or from what `save` gave. */
export const openSite: (...given: globalThis.Parameters<typeof openNetwork>) => Site = openNetwork;
