import { TERMS } from "@arcwatch/ambiguity/streaming";
import { InputError, TAU } from "@arcwatch/core";
import type { Design } from "./design.js";
import { type Axes, GridKernel } from "./grid-kernel.js";

const MOST_NODES = 2_000_000;

function axis({ limit, spread, parameters }: Design, term: number): number[] {
  const half = Math.ceil((limit[term] * spread[term]) / parameters.nodeSpacingRad - 0.5);
  if (half > MOST_NODES) return new Array(MOST_NODES + 1);
  const step = limit[term] / (half + 0.5);
  return Array.from({ length: 2 * half + 1 }, (_, k) => (k - half) * step);
}

/** Throws `InputError` for a grid that is too large to search. */
export function gridAxes(design: Design): Axes {
  const [rates, heights, thermals] = [axis(design, 1), axis(design, 2), axis(design, 3)];
  if (rates.length * heights.length * thermals.length > MOST_NODES) {
    throw new InputError(
      `the rate and height intervals hold over ${MOST_NODES} candidates: narrow rate_interval_mm_yr or height_interval_m`,
    );
  }
  return { rates, heights, thermals };
}

/** Proposes where in the box of rate, height and expansion the integer candidates lie: at a periodogram's peaks. */
export class Grid {
  /** After `propose`: each peak's terms, the highest first, with the offset in cycles. */
  readonly proposals: Float64Array;
  readonly kernel: GridKernel;
  private readonly axes: Axes;
  /** The place of the lowest rate in a row of nodes. */
  private readonly firstRate: number;

  constructor(design: Design) {
    this.axes = gridAxes(design);
    this.kernel = new GridKernel(design, this.axes);
    this.firstRate = this.kernel.row / 2 - (this.axes.rates.length >> 1);
    this.proposals = new Float64Array(Math.max(design.parameters.mostPeaks, design.parameters.mostNoisyPeaks) * TERMS);
  }

  /** Searches the series that the kernel has read. Returns the number of proposals, at least one. */
  propose(leastPeakShare: number, mostPeaks: number): number {
    const { kernel, proposals, firstRate } = this;
    const { rates, heights, thermals } = this.axes;
    const found = kernel.findPeaks(leastPeakShare);
    const { peaks, power } = kernel;
    // Phasors that cancel everywhere leave no peak, and then any node will do.
    if (found === 0) peaks[0] = firstRate;
    const count = Math.max(1, Math.min(found, mostPeaks));
    for (let peak = 0; peak < count; peak++) {
      let highest = peak;
      for (let k = peak + 1; k < found; k++) if (power[peaks[k]] > power[peaks[highest]]) highest = k;
      const node = peaks[highest];
      peaks[highest] = peaks[peak];
      const plane = (node / kernel.row) | 0;
      proposals[peak * TERMS] = Math.atan2(kernel.imaginary[node], kernel.real[node]) / TAU;
      proposals[peak * TERMS + 1] = rates[(node % kernel.row) - firstRate];
      proposals[peak * TERMS + 2] = heights[plane % heights.length];
      proposals[peak * TERMS + 3] = thermals[(plane / heights.length) | 0];
    }
    return count;
  }
}
