import { CHANGE_KINDS } from "@arcwatch/core";
import type { Motion } from "../motion/motion.js";
import type { SiteContext } from "../site-context.js";
import type { Residuals } from "./residuals.js";
import type { Shape } from "./shapes.js";

const STEP = CHANGE_KINDS.indexOf("step");
const RATE = CHANGE_KINDS.indexOf("rate");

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
      if (index - changeSeen[point] > this.site.parameters.holdDates) change[point] = 0;
    }
  }

  mark(point: number, shape: Shape, size: number, index: number): void {
    const { change, changeOnset, changeSeen, changeSize } = this.site.state.columns;
    const { parameters } = this.site;
    const onset = index + 1 - shape.dates;
    // Ground that goes on gathering speed departs from each new trend in turn: that is still one change.
    const goesOn =
      change[point] === RATE && onset > changeOnset[point] + parameters.sameOnsetDates && size * changeSize[point] > 0;
    if (!goesOn) {
      change[point] = shape.isStep ? STEP : RATE;
      changeOnset[point] = onset;
      changeSize[point] = size;
    }
    changeSeen[point] = index;
    if (shape.dates < parameters.adoptDates && Math.abs(size) * shape.values[0] < parameters.adoptRad) return;
    if (goesOn && !shape.isStep) changeSize[point] += size;
    this.motion.breakTrend(point, onset);
    this.residuals.forget(point);
  }
}
