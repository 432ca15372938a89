import { InputError } from "@arcwatch/core";
import { type Axes, StartKernel } from "./start-kernel.js";
import { START_TERMS, type WindowDesign } from "./window-design.js";

/** Neighbouring nodes differ by this much phase (rms), so a node lies in every good candidate's pull-in region. */
const NODE_SPACING_RAD = 0.9;
const MOST_NODES = 2_000_000;
/** Peaks under this share of the highest one's power are not candidates. */
const LEAST_POWER_SHARE = 0.45;
export const MOST_PEAKS = 4;

/** Log-likelihood ratio, per date, of phase with this squared coherence against uniform phase (von Mises noise). */
export function evidencePerDate(coherence2: number): number {
  const capped = Math.min(coherence2, 0.995);
  return 0.5 * (capped - Math.log(1 - capped));
}

function axis(design: WindowDesign, term: number): number[] {
  const half = Math.ceil((design.limit[term] * design.spread[term]) / NODE_SPACING_RAD - 0.5);
  if (half > MOST_NODES) return new Array(MOST_NODES + 1);
  const step = design.limit[term] / (half + 0.5);
  return Array.from({ length: 2 * half + 1 }, (_, k) => (k - half) * step);
}

/** Throws `InputError` for a grid that is too large to search. */
export function gridAxes(design: WindowDesign): Axes {
  const [rates, heights, thermals] = [axis(design, 1), axis(design, 2), axis(design, 3)];
  if (rates.length * heights.length * thermals.length > MOST_NODES) {
    throw new InputError(
      `the rate and height intervals hold over ${MOST_NODES} candidates: narrow rate_interval_mm_yr or height_interval_m`,
    );
  }
  return { rates, heights, thermals };
}

/** Finds where in the box of rate, height and expansion the integer candidates worth solving lie. */
export class StartGrid {
  /** After `findPeaks`: each peak's terms, the best first. */
  readonly peaks = new Float64Array(MOST_PEAKS * START_TERMS);
  readonly kernel: StartKernel;
  private readonly peakScores = new Float64Array(MOST_PEAKS);
  private readonly peakNodes = new Int32Array(MOST_PEAKS);
  private readonly axes: Axes;
  /** The place of the lowest rate in a row of nodes. */
  private readonly firstRate: number;
  private readonly rateLogPrior: Float64Array;
  private readonly planeLogPrior: Float64Array;

  constructor(design: WindowDesign) {
    this.axes = gridAxes(design);
    const { rates, heights, thermals } = this.axes;
    this.kernel = new StartKernel(design, this.axes);
    this.firstRate = this.kernel.row / 2 - (rates.length >> 1);
    const cauchy = (value: number, term: number): number => -Math.log(1 + (value / design.typical[term]) ** 2);
    this.rateLogPrior = Float64Array.from(rates, (rate) => cauchy(rate, 1));
    this.planeLogPrior = Float64Array.from(
      thermals.flatMap((thermal) => heights.map((height) => cauchy(height, 2) + cauchy(thermal, 3))),
    );
  }

  /** Searches the series that the kernel has read. Returns the number of peaks, at least one. */
  findPeaks(known: number): number {
    const { kernel, peakScores, peakNodes, firstRate } = this;
    const found = kernel.findPeaks(LEAST_POWER_SHARE);
    // Phasors that cancel everywhere leave no peak, and then any node will do.
    peakNodes[0] = found > 0 ? kernel.peaks[0] : firstRate;
    let count = found > 1 ? 0 : 1;
    for (let k = count; k < found; k++) {
      const node = kernel.peaks[k];
      const logPrior = this.rateLogPrior[(node % kernel.row) - firstRate] + this.planeLogPrior[(node / kernel.row) | 0];
      const score = known * evidencePerDate(kernel.power[node] / (known * known)) + logPrior;
      if (count === MOST_PEAKS && score <= peakScores[count - 1]) continue;
      let place = count < MOST_PEAKS ? count++ : count - 1;
      for (; place > 0 && peakScores[place - 1] < score; place--) {
        peakScores[place] = peakScores[place - 1];
        peakNodes[place] = peakNodes[place - 1];
      }
      peakScores[place] = score;
      peakNodes[place] = node;
    }
    const { rates, heights, thermals } = this.axes;
    for (let peak = 0; peak < count; peak++) {
      const node = peakNodes[peak];
      const plane = (node / kernel.row) | 0;
      this.peaks[peak * START_TERMS] = Math.atan2(kernel.imaginary[node], kernel.real[node]);
      this.peaks[peak * START_TERMS + 1] = rates[(node % kernel.row) - firstRate];
      this.peaks[peak * START_TERMS + 2] = heights[plane % heights.length];
      this.peaks[peak * START_TERMS + 3] = thermals[(plane / heights.length) | 0];
    }
    return count;
  }
}
