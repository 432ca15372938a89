import { CHANGE_KINDS, MS_PER_YEAR, TAU } from "@arcwatch/core";
import { NOMINAL_NOISE_RAD2, type Tracker } from "@arcwatch/tracking";
import type { Baselines } from "../motion/trend.js";
import type { SiteContext } from "../site-context.js";
import { type Departures, OWN } from "./residuals.js";
import type { Shape } from "./shapes.js";

const STEP = CHANGE_KINDS.indexOf("step");
const RATE = CHANGE_KINDS.indexOf("rate");

/** Onsets this close are two estimates of one. */
const SAME_ONSET_DATES = 4;
/** A change this old, or this large, is measured well enough to become the point's new baseline. */
const ADOPT_DATES = 8;
const ADOPT_RAD = 8;
/** A point stays marked for this many acquisitions after its change was last seen. */
export const HOLD_DATES = 20;
/** Sudden changes of rate are taken to grow rarer as this power of their size. */
const ALIAS_POWER = 4;
/** A neighbour that has been incoherent for so many dates is a sign that the ground tears. */
const TORN_DATES = 2;

/** Records the changes that were found, and in time makes each the point's new baseline. */
export class ChangeMarks {
  constructor(
    private readonly site: SiteContext,
    private readonly tracker: Tracker,
    private readonly baselines: Baselines,
    private readonly departures: Departures,
  ) {}

  /** Drops the old marks, and keeps watch on the rest. */
  review(index: number): void {
    const { change, changeSeen } = this.site.state.columns;
    for (let point = 0; point < this.site.points; point++) {
      if (!change[point]) continue;
      if (index - changeSeen[point] > HOLD_DATES) change[point] = 0;
      else this.doubtTear(point);
    }
  }

  /** Where moving ground loses the points around its edge, its inside can slip as one body and look calm. */
  private doubtTear(point: number): void {
    const { tracker } = this;
    const others = this.site.neighboursOf(point);
    let lost = 0;
    for (const other of others) if (tracker.wasCoherent(other) && tracker.lostDates(other) >= TORN_DATES) lost++;
    tracker.raiseDoubt(point, Math.min(0.5, lost / others.length));
  }

  mark(point: number, shape: Shape, size: number, index: number): void {
    const { change, changeOnset, changeSeen, changeSize } = this.site.state.columns;
    const onset = index + 1 - shape.dates;
    // Ground that goes on gathering speed departs from each new baseline in turn: that is still one change.
    const goesOn =
      change[point] === RATE && onset > changeOnset[point] + SAME_ONSET_DATES && size * changeSize[point] > 0;
    if (!goesOn) {
      change[point] = shape.isStep ? STEP : RATE;
      changeOnset[point] = onset;
      changeSize[point] = size;
    }
    if (!shape.isStep && !goesOn) this.doubtAlias(point, size);
    changeSeen[point] = index;
    if (shape.dates < ADOPT_DATES && Math.abs(size) * shape.values[0] < ADOPT_RAD) return;
    if (goesOn && !shape.isStep) changeSize[point] += size;
    this.adopt(point, shape, size);
  }

  /** A rate that changes by much of a cycle a date, all at once, may have changed the other way by the rest. */
  private doubtAlias(point: number, sizeRadPerYear: number): void {
    const { timesMs } = this.site.state.record;
    const repeatYears = (timesMs[timesMs.length - 1] - timesMs[0]) / (timesMs.length - 1) / MS_PER_YEAR;
    const rad = Math.min(Math.PI, Math.abs(sizeRadPerYear) * repeatYears);
    const odds = (rad / (TAU - rad)) ** ALIAS_POWER;
    this.tracker.raiseDoubt(point, odds / (1 + odds));
  }

  private adopt(point: number, shape: Shape, size: number): void {
    const { baselines } = this;
    const sigma = Math.sqrt(NOMINAL_NOISE_RAD2 / shape.norms[OWN]);
    // The baseline has been reading a step as a rate, which is taken back.
    if (shape.isStep)
      baselines.shift(point, 0.5 * size, 0.5 * size, -baselines.rateGainPerYear(point) * size * shape.dates, 0);
    else baselines.shift(point, size * shape.values[0], 0.5 * size * shape.values[0], size, Math.hypot(sigma, size));
    this.departures.forget(point);
  }
}
