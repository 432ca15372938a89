import { CHANGE_KINDS } from "@arcwatch/core";
import type { Motion } from "../motion/motion.js";
import type { SiteContext } from "../site-context.js";
import type { Residuals } from "./residuals.js";
import type { Shape } from "./shapes.js";

const STEP = CHANGE_KINDS.indexOf("step");
const RATE = CHANGE_KINDS.indexOf("rate");

/** Onsets this close are two estimates of one. */
const SAME_ONSET_DATES = 4;
/** A change this old, or this large, is measured well enough to become the point's new trend. */
const ADOPT_DATES = 8;
const ADOPT_RAD = 8;
/** A point stays marked for this many acquisitions after its change was last seen. */
export const HOLD_DATES = 20;

/** Records the changes that were found, and in time makes each the point's new trend. */
export class ChangeMarks {
  constructor(
    private readonly site: SiteContext,
    private readonly motion: Motion,
    private readonly residuals: Residuals,
  ) {}

  /** Drops the old marks. */
  review(index: number): void {
    const { change, changeSeen } = this.site.state.columns;
    for (let point = 0; point < this.site.points; point++) {
      if (!change[point]) continue;
      if (index - changeSeen[point] > HOLD_DATES) change[point] = 0;
    }
  }

  mark(point: number, shape: Shape, size: number, index: number): void {
    const { change, changeOnset, changeSeen, changeSize } = this.site.state.columns;
    const onset = index + 1 - shape.dates;
    // Ground that goes on gathering speed departs from each new trend in turn: that is still one change.
    const goesOn =
      change[point] === RATE && onset > changeOnset[point] + SAME_ONSET_DATES && size * changeSize[point] > 0;
    if (!goesOn) {
      change[point] = shape.isStep ? STEP : RATE;
      changeOnset[point] = onset;
      changeSize[point] = size;
    }
    changeSeen[point] = index;
    if (shape.dates < ADOPT_DATES && Math.abs(size) * shape.values[0] < ADOPT_RAD) return;
    if (goesOn && !shape.isStep) changeSize[point] += size;
    this.motion.breakTrend(point, onset);
    this.residuals.forget(point);
  }
}
