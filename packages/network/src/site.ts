import {
  emptyField,
  FormatError,
  type HistoryRow,
  isTrusted,
  type PointField,
  type SavedSite,
  type Site,
  type SiteSummary,
  type StackSettings,
  type TileLayout,
} from "@arcwatch/core";
import { type ArcReport, decodeArcReport, isStart, type Schedule, WINDOW_DATES } from "@arcwatch/tracking";
import { ChangeDetector } from "./change/change.js";
import { HistoryWriter } from "./history/history.js";
import { buildField } from "./motion/field.js";
import { Motion } from "./motion/motion.js";
import { describeReference } from "./motion/reference.js";
import { baselineSchedule } from "./motion/trend.js";
import { SiteContext } from "./site-context.js";
import { clearEstimates, loadSiteState, saveSiteState } from "./site-state.js";
import { ArcNetwork } from "./unwrap/arc-network.js";
import { pointConfidences } from "./unwrap/confidence.js";
import { PointRetry } from "./unwrap/point-retry.js";
import { PointTracking } from "./unwrap/point-tracking.js";
import { addSecondOpinion } from "./unwrap/second-opinion.js";

/** An acquisition with this much more variance than usual, between each point and its neighbours, is reported. */
const BAD_EXTRA_RAD2 = 1;

/** Below this mean unrest, a point's neighbourhood is calm. */
const CALM_UNREST = 0.15;

/** The network stage: the order in which one acquisition passes through its steps. */
class NetworkStage implements Site {
  private readonly network: ArcNetwork;
  private readonly tracking: PointTracking;
  private readonly retry: PointRetry;
  private readonly motion: Motion;
  private readonly changes: ChangeDetector;
  private readonly history: HistoryWriter;
  private readonly residualRad: Float64Array;
  private readonly unsaved = new Map<string, HistoryRow>();

  constructor(private readonly site: SiteContext) {
    const repair = (point: number, index: number, cycles: number): void => {
      site.state.columns.cycles[site.cell(point, index)] += cycles;
      this.motion.repaired(point, index, cycles);
      this.changes.departures.repaired(point, index, cycles);
      this.history.touch(point, index);
    };
    this.network = new ArcNetwork(site);
    this.tracking = new PointTracking(site, repair);
    this.retry = new PointRetry(site, this.tracking, repair);
    this.motion = new Motion(site, this.tracking);
    this.changes = new ChangeDetector(site, this.motion, this.tracking);
    this.history = new HistoryWriter(site, this.motion.baselines);
    this.residualRad = new Float64Array(site.points);
  }

  add(encoded: readonly Uint8Array[]): ReturnType<Site["add"]> {
    const { site, network, tracking, motion } = this;
    const { record } = site.state;
    const reports = encoded.map(decodeArcReport);
    const index = this.remember(reports);
    if (isStart(index)) {
      this.start(reports, index);
    } else if (record.trackerSchedule && record.baselineSchedule) {
      network.load(reports, 0);
      this.step(record.trackerSchedule, record.baselineSchedule, index);
      for (const point of this.retry.run(record.trackerSchedule.centre, index)) {
        motion.restarted(point, record.baselineSchedule, index);
        this.changes.departures.forget(point);
      }
    }
    const field = record.trackerSchedule
      ? buildField(site, tracking.tracker, motion, pointConfidences(site, network, tracking))
      : emptyField(site.points);
    for (let point = 0; point < site.points; point++) {
      field.phase[point] = site.state.columns.phase[site.cell(point, index)];
      field.cycles[point] = site.state.columns.cycles[site.cell(point, index)];
    }
    for (const row of this.history.take()) this.unsaved.set(`${row.tile}/${row.index}`, row);
    return { summary: this.summarise(field), field };
  }

  save(): SavedSite {
    const rows = [...this.unsaved.values()];
    this.unsaved.clear();
    return { parts: saveSiteState(this.site.tiles, this.site.state), rows };
  }

  /** Puts the acquisition in the window, and returns its index. */
  private remember(reports: readonly ArcReport[]): number {
    const { site } = this;
    const { record, columns, windows } = site.state;
    const index = record.timesMs.length;
    const fits = (tile: TileLayout): boolean => {
      const report = reports[tile.index];
      return (
        report?.index === index &&
        report.phase.length === tile.ids.length &&
        report.flags.length === tile.arcFrom.length
      );
    };
    const misfit = site.tiles.find((tile) => !fits(tile));
    if (misfit) throw new FormatError(`the report of tile ${misfit.index} is not that of its acquisition ${index}`);
    record.timesMs.push(reports[0].conditions.timeMs);
    for (const { index: tile, firstPoint } of site.tiles) {
      const { conditions, phase } = reports[tile];
      windows[tile] = [...windows[tile], conditions].slice(-WINDOW_DATES);
      for (let local = 0; local < phase.length; local++)
        columns.phase[site.cell(firstPoint + local, index)] = phase[local];
    }
    return index;
  }

  /** Solves the whole record so far from scratch. */
  private start(reports: readonly ArcReport[], newest: number): void {
    const { site, network } = this;
    const { record } = site.state;
    clearEstimates(site.state);
    const zeros = new Float64Array(site.points);
    const datesRad = record.timesMs.map((_, index) => {
      const dateRad = new Float64Array(site.points);
      network.load(reports, newest - index);
      network.residuals(index, zeros, dateRad);
      return dateRad;
    });
    record.trackerSchedule = this.tracking.start(datesRad);
    record.baselineSchedule = baselineSchedule(site.settings, record.trackerSchedule.centre, site.conditions(0));
    this.motion.baselines.start(record.baselineSchedule);
    const searched = Float32Array.from({ length: site.points }, (_, point) => this.tracking.tracker.lost(point));
    for (let index = 0; index <= newest; index++) {
      network.load(reports, newest - index);
      this.step(record.trackerSchedule, record.baselineSchedule, index);
      this.history.touchAll(index);
    }
    // The trackers have just been fitted to these very dates, which is no new evidence of coherence.
    for (let point = 0; point < site.points; point++) this.tracking.tracker.raiseLost(point, searched[point]);
  }

  private step(trackers: Schedule, baselines: Schedule, index: number): void {
    const { site, network, tracking } = this;
    const { record } = site.state;
    record.hasBaselines ||= !Number.isNaN(site.conditions(index).bperpM);
    tracking.predict(trackers, index);
    addSecondOpinion(site, tracking, index, network.weighed);
    network.residuals(index, tracking.expectedRad, this.residualRad);
    const extraRad2 = tracking.update(trackers, index, this.residualRad);
    network.review(index, (point) => tracking.unrestAround(point) < CALM_UNREST);
    tracking.absorbBackground(extraRad2);
    if (extraRad2 > BAD_EXTRA_RAD2) record.badAcquisitions.push(index);
    this.changes.update(index, this.motion.update(baselines, index, extraRad2));
  }

  private summarise({ confidence }: PointField): SiteSummary {
    const { timesMs, badAcquisitions, frameRad, referenceRad } = this.site.state.record;
    const byTile = this.site.tiles.map((tile) =>
      this.site.regressors(tile.index, timesMs.length - 1, { bperpM: 0, temperatureC: 0 }),
    );
    let trustedCount = 0;
    for (const value of confidence) if (isTrusted(value)) trustedCount++;
    return {
      timesMs: [...timesMs],
      pointCount: this.site.points,
      trustedCount,
      badAcquisitions: [...badAcquisitions],
      reference: describeReference(this.site),
      datumRad: timesMs.map((_, index) => frameRad[index] + referenceRad[index] || 0),
      regressors: { radPerHeightM: byTile.map((each) => each[0]), radPerThermalMmPerC: byTile.map((each) => each[1]) },
    };
  }
}

/** Opens a stack's points, afresh or from what `save` gave. */
export function openSite(settings: StackSettings, tiles: readonly TileLayout[], saved?: SavedSite): Site {
  return new NetworkStage(new SiteContext(settings, tiles, loadSiteState(tiles, saved?.parts)));
}
