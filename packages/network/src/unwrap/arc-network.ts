import { nearestCycle, PHASE_GAP, TAU } from "@arcwatch/core";
import { ARC_RESTARTED, type ArcReport } from "@arcwatch/tracking";
import type { SiteContext } from "../site-context.js";
import { Adjustment } from "./adjustment.js";

/** An arc that differs from the points on this many sure dates running has slipped, and is set right. */
const SLIP_DATES = 4;
/** An arc is sure of a date when both its cost nibbles reach this. */
const SURE_NIBBLE = 3;

/** Turns the arcs' cycles into points' cycles, one date at a time, and keeps count of the arcs that have slipped. */
export class ArcNetwork {
  private readonly adjustment: Adjustment;
  /** What the adjustment takes: a copy of the loaded reading, which others may amend. */
  readonly weighed: { cycles: Int32Array; costs: Uint8Array };
  private readonly measured: Int32Array;
  private readonly costs: Uint8Array;
  readonly strengths: Uint8Array;
  readonly flags: Uint8Array;

  constructor(private readonly site: SiteContext) {
    const { arcFrom, arcTo } = site.geometry;
    this.adjustment = new Adjustment(site.graph, arcFrom, arcTo);
    this.measured = new Int32Array(arcFrom.length);
    this.costs = new Uint8Array(arcFrom.length);
    this.weighed = { cycles: this.measured.slice(), costs: this.costs.slice() };
    this.strengths = new Uint8Array(arcFrom.length);
    this.flags = new Uint8Array(arcFrom.length);
  }

  /** Takes the reading that lies `back` dates before the reports' newest. */
  load(reports: readonly ArcReport[], back: number): void {
    let firstArc = 0;
    for (const { readings, strengths, flags } of reports) {
      const reading = readings[readings.length - 1 - back];
      this.measured.set(reading.cycles, firstArc);
      this.costs.set(reading.costs, firstArc);
      this.strengths.set(strengths, firstArc);
      this.flags.set(flags, firstArc);
      firstArc += flags.length;
    }
    const { arcSlip } = this.site.state.columns;
    for (let arc = 0; arc < arcSlip.length; arc++) this.measured[arc] += arcSlip[arc];
    this.weighed.cycles.set(this.measured);
    this.weighed.costs.set(this.costs);
  }

  /**
   * Each point's phase as the loaded arcs unwrap it, less `expectedRad`; NaN in a gap. Parts of the network that no
   * arc joins on this date take the cycle that brings their mean nearest to the largest part's.
   */
  residuals(index: number, expectedRad: Float64Array, residualRad: Float64Array): void {
    const { site } = this;
    const { cycles, island } = this.adjustment;
    const islands = this.adjustment.solve(this.weighed.cycles, this.weighed.costs);
    const sums = new Float64Array(islands);
    const counts = new Uint32Array(islands);
    let largest = 0;
    for (let point = 0; point < site.points; point++) {
      residualRad[point] = site.wrappedRad(site.cell(point, index)) + TAU * cycles[point] - expectedRad[point];
      if (Number.isNaN(residualRad[point])) continue;
      sums[island[point]] += residualRad[point];
      if (++counts[island[point]] > counts[largest]) largest = island[point];
    }
    const mainRad = sums[largest] / counts[largest];
    const centreRad = mainRad - TAU * nearestCycle(mainRad);
    for (let point = 0; point < site.points; point++) {
      const meanRad = sums[island[point]] / counts[island[point]];
      if (counts[island[point]] > 1) residualRad[point] -= TAU * nearestCycle(meanRad - centreRad);
      else residualRad[point] = Number.NaN;
    }
  }

  /** Compares the loaded arcs with the cycles that the points took in the end. Only settled points can overrule an arc. */
  review(index: number, isSettled: (point: number) => boolean): void {
    const { site, measured, costs, flags } = this;
    const { arcFrom, arcTo } = site.geometry;
    const { arcSlip, arcDissent, cycles, phase } = site.state.columns;
    const offset = site.cell(0, index);
    const stride = site.cell(1, index) - offset;
    for (let arc = 0; arc < measured.length; arc++) {
      const from = arcFrom[arc] * stride + offset;
      const to = arcTo[arc] * stride + offset;
      const apart = cycles[to] - cycles[from] - measured[arc];
      // A restarted arc's origin is unknown: it is taken from the first date that the arc is sure of.
      if (flags[arc] & ARC_RESTARTED) arcDissent[arc] = 127;
      if (costs[arc] >> 4 < SURE_NIBBLE || (costs[arc] & 15) < SURE_NIBBLE || phase[from] === PHASE_GAP) continue;
      const run =
        arcDissent[arc] === 127 ? SLIP_DATES : apart * arcDissent[arc] > 0 ? Math.abs(arcDissent[arc]) + 1 : 1;
      if (run >= SLIP_DATES && apart !== 0 && !(isSettled(arcFrom[arc]) && isSettled(arcTo[arc]))) continue;
      if (run >= SLIP_DATES) arcSlip[arc] += apart;
      arcDissent[arc] = run >= SLIP_DATES ? 0 : run * Math.sign(apart);
    }
  }
}
