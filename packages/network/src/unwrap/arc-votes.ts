import { ARC_RESTARTED, type ArcReport, costOfLess, costOfMore } from "@arcwatch/tracking";
import type { SiteContext } from "../site-context.js";

/** In `arcDissent`: the arc has started again, and its origin is taken from the first date that it is sure of. */
const NEW_ORIGIN = 127;

const nibble = (cost: number): number => Math.min(15, Math.round(Math.sqrt(Math.max(0, cost))));

/** The sum of two opinions of an arc's cycles as one, when the second has `more` (±1) cycles more than the first. */
export function combineOpinions(first: number, second: number, more: number): { moves: boolean; code: number } {
  const pull = more > 0 ? costOfLess(second) : costOfMore(second);
  const hold = more > 0 ? costOfMore(first) : costOfLess(first);
  const moves = pull > hold;
  // The side that faces the other opinion costs only the difference.
  const outer = moves ? second : first;
  const inner = nibble(Math.abs(pull - hold));
  return { moves, code: more > 0 === moves ? (outer & 0xf0) | inner : (inner << 4) | (outer & 0x0f) };
}

/** What the arcs' own filters say of one date, and the count of the arcs that have slipped against the network. */
export class ArcVotes {
  /** As in `ArcReading`, with each arc's slips taken back, and no cost where its origin is unknown. */
  readonly cycles: Int32Array;
  readonly costs: Uint8Array;
  /** As in `ArcReport`. */
  readonly strengths: Uint8Array;
  private readonly reportedCosts: Uint8Array;

  constructor(private readonly site: SiteContext) {
    const arcs = site.geometry.arcFrom.length;
    this.cycles = new Int32Array(arcs);
    this.costs = new Uint8Array(arcs);
    this.strengths = new Uint8Array(arcs);
    this.reportedCosts = new Uint8Array(arcs);
  }

  forgetOrigins(): void {
    this.site.state.columns.arcDissent.fill(NEW_ORIGIN);
  }

  /** Takes the reading that lies `back` dates before the reports' newest. */
  load(reports: readonly ArcReport[], back: number): void {
    const { arcSlip, arcDissent } = this.site.state.columns;
    let arc = 0;
    for (const { readings, strengths, flags } of reports) {
      const { cycles, costs } = readings[readings.length - 1 - back];
      this.strengths.set(strengths, arc);
      this.reportedCosts.set(costs, arc);
      for (let local = 0; local < flags.length; local++, arc++) {
        if (flags[local] & ARC_RESTARTED) arcDissent[arc] = NEW_ORIGIN;
        this.cycles[arc] = cycles[local] + arcSlip[arc];
        this.costs[arc] = arcDissent[arc] === NEW_ORIGIN ? 0 : costs[local];
      }
    }
  }

  /** Takes the origin of a point's arcs anew, after its cycles were chosen again. */
  restart(point: number): void {
    const { first, end } = this.site.graph;
    const { arcDissent, arcIncoherence } = this.site.state.columns;
    for (let k = first[point]; k < first[point + 1]; k++) {
      arcDissent[end[k] >> 1] = NEW_ORIGIN;
      arcIncoherence[end[k] >> 1] = 0;
    }
  }

  /** An arc that differs from the points' `cycles` on some sure dates running has slipped, and is set right. */
  review(cycles: Int32Array, living: Uint8Array): void {
    const { site, reportedCosts } = this;
    const { arcFrom, arcTo } = site.geometry;
    const { arcSlip, arcDissent } = site.state.columns;
    const { slipDates, sureArcCost } = site.parameters;
    for (let arc = 0; arc < arcFrom.length; arc++) {
      const apart = cycles[arcTo[arc]] - cycles[arcFrom[arc]] - this.cycles[arc];
      const dissent = arcDissent[arc];
      if ((apart === 0 && dissent === 0) || !living[arcFrom[arc]] || !living[arcTo[arc]]) continue;
      if (Math.min(costOfMore(reportedCosts[arc]), costOfLess(reportedCosts[arc])) < sureArcCost) continue;
      const run = apart * dissent > 0 ? Math.abs(dissent) + 1 : 1;
      const settles = dissent === NEW_ORIGIN || run >= slipDates;
      if (settles) arcSlip[arc] += apart;
      arcDissent[arc] = settles ? 0 : run * Math.sign(apart);
    }
  }
}
