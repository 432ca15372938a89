import { nearestCycle, PHASE_GAP, TAU } from "@arcwatch/core";
import {
  type Centre,
  designWindow,
  FEWEST_KNOWN_DATES,
  HYPOTHESES,
  isRetryDue,
  modelRad,
  START_TERMS,
  StartSearch,
  SURE_POSTERIOR,
  WINDOW_DATES,
} from "@arcwatch/tracking";
import type { SiteContext } from "../site-context.js";
import type { PointTracking, Repair } from "./point-tracking.js";

const LOST_DATES = 8;
/** Gives points that are incoherent, or were never seen enough, a new search on the window against their neighbours. */
export class PointRetry {
  private readonly terms = new Float64Array(START_TERMS);
  private readonly scratch: Float64Array;

  constructor(
    private readonly site: SiteContext,
    private readonly tracking: PointTracking,
    private readonly repair: Repair,
  ) {
    this.scratch = new Float64Array(site.points);
  }

  /** Returns the points that start afresh at `index`, the window's newest date. */
  run(centre: Centre, index: number): number[] {
    const { site } = this;
    const { tracker } = this.tracking;
    const restarted: number[] = [];
    for (const tile of site.tiles) {
      let window: { search: StartSearch; regressors: Float64Array[] } | undefined;
      for (let point = tile.firstPoint; point < tile.firstPoint + tile.ids.length; point++) {
        const due = tracker.isStarted(point) ? isRetryDue(index, point) && tracker.lostDates(point) > LOST_DATES : true;
        if (!due || this.knownDates(point) < FEWEST_KNOWN_DATES) continue;
        const dates = site.state.windows[tile.index];
        window ??= {
          search: new StartSearch(designWindow(site.settings, centre, dates)),
          regressors: dates.map((_, t) => site.regressors(tile.index, site.windowStart + t, centre)),
        };
        if (this.restart(point, window.search, window.regressors)) restarted.push(point);
      }
    }
    return restarted;
  }

  private knownDates(point: number): number {
    const { site } = this;
    const end = Math.min(WINDOW_DATES, site.state.record.timesMs.length);
    let known = 0;
    for (let slot = 0; slot < end; slot++) if (site.state.columns.phase[site.cell(point, slot)] !== PHASE_GAP) known++;
    return known;
  }

  private restart(point: number, search: StartSearch, regressors: readonly Float64Array[]): boolean {
    const { site, terms, scratch } = this;
    const { tracker, neighbourhood } = this.tracking;
    const { design, phasesRad } = search;
    const others = site.neighboursOf(point);
    const years = (t: number): number => design.rows[t * START_TERMS + 1];
    const last = design.dates - 1;

    terms[0] = 0;
    for (let term = 1; term < START_TERMS; term++) {
      for (const other of others) scratch[other] = tracker.startTerm(other, term);
      terms[term] = neighbourhood.mean(point, scratch) || 0;
    }
    for (let t = 0; t <= last; t++) {
      const index = site.windowStart + t;
      for (const other of others) {
        const expectedRad = tracker.phaseAtRad(other, years(t) - years(last), regressors[t]);
        scratch[other] = site.unwrappedRad(site.cell(other, index)) - expectedRad;
      }
      const sharedRad = neighbourhood.robustMeanRad(point, scratch) + modelRad(design, t, terms);
      phasesRad[t] = site.unwrappedRad(site.cell(point, index)) - sharedRad;
    }
    if (!search.solve() || (tracker.isStarted(point) && search.posterior < SURE_POSTERIOR)) return false;

    // The window's first value keeps its cycle, which is the only tie to the older record.
    const missing = (t: number): number => nearestCycle(modelRad(design, t, search.terms) - phasesRad[t]);
    const first = phasesRad.findIndex((phaseRad) => !Number.isNaN(phaseRad));
    const formerRad = tracker.steadyLevelRad(point, years(first) - years(last));
    const origin = tracker.wasCoherent(point)
      ? nearestCycle(search.terms[0] + (terms[1] + search.terms[1]) * years(first) - formerRad)
      : missing(first);
    for (let t = 0; t <= last; t++)
      if (missing(t) - origin) this.repair(point, site.windowStart + t, missing(t) - origin);
    for (let term = 0; term < START_TERMS; term++) terms[term] += search.terms[term];
    terms[0] -= TAU * origin;
    tracker.start(point, search, terms, years(last));
    site.state.columns.paths.fill(0, 2 * HYPOTHESES * point, 2 * HYPOTHESES * (point + 1));
    return true;
  }
}
