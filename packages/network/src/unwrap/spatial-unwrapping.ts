import { median, nearestCycle, TAU, wrap } from "@arcwatch/core";
import { costCode } from "@arcwatch/tracking";
import type { SiteContext } from "../site-context.js";
import { Adjustment } from "./adjustment.js";
import { type ArcVotes, combineOpinions } from "./arc-votes.js";
import type { Neighbourhood } from "./neighbourhood.js";
import { PhaseFilter } from "./phase-filter.js";

/** The cost codes of an arc that cannot be contradicted, and of one that says next to nothing. */
const RIGID = 0xff;
const SLACK = 0x11;

/** Unwraps one date's residuals, each point's phase less its prediction, in space. */
export class SpatialUnwrapping {
  readonly filter: PhaseFilter;
  /** After `unwrap`, for the living points: the filtered residual with its cycles, and the point's own clipped to it. */
  readonly unwrappedRad: Float64Array;
  readonly clippedRad: Float64Array;
  private readonly residualRad: Float64Array;
  private readonly adjustment: Adjustment;
  /** For each point: the cycles that bring its residual nearest to the filtered one, and that field's gradient. */
  private readonly base: Int32Array;
  private readonly gradientRad2PerM2: Float32Array;
  private readonly lengthsM2: Float32Array;
  private readonly measured: Int32Array;
  private readonly costs: Uint8Array;

  constructor(
    private readonly site: SiteContext,
    private readonly neighbourhood: Neighbourhood,
  ) {
    const { arcFrom, arcTo } = site.geometry;
    this.filter = new PhaseFilter(site, neighbourhood);
    this.unwrappedRad = new Float64Array(site.points);
    this.clippedRad = new Float64Array(site.points);
    this.residualRad = new Float64Array(site.points);
    this.adjustment = new Adjustment(site.graph, arcFrom, arcTo);
    this.base = new Int32Array(site.points);
    this.gradientRad2PerM2 = new Float32Array(site.points);
    this.lengthsM2 = new Float32Array(site.points);
    this.measured = new Int32Array(arcFrom.length);
    this.costs = new Uint8Array(arcFrom.length);
  }

  /** `givenRad` is each living point's wrapped phase, with no cycles, less its prediction, and is likely to be `likelyRad`. */
  unwrap(givenRad: Float64Array, votes: ArcVotes, likelyRad?: Float64Array): void {
    const { site, unwrappedRad, clippedRad, residualRad } = this;
    for (let point = 0; point < site.points; point++) residualRad[point] = givenRad[point] - (likelyRad?.[point] ?? 0);
    const { filteredRad } = this.filter;
    const { living } = this.neighbourhood;
    const { clipRad } = site.parameters;
    this.filter.apply(residualRad);
    for (let point = 0; point < site.points; point++)
      if (living[point]) this.base[point] = nearestCycle(filteredRad[point] - residualRad[point]);
    this.measureGradients();
    this.weighArcs(votes);
    this.adjustment.solve(this.measured, this.costs);
    const { cycles } = this.adjustment;
    for (let point = 0; point < site.points; point++) unwrappedRad[point] = filteredRad[point] + TAU * cycles[point];
    const commonRad = TAU * nearestCycle(median(unwrappedRad, living));
    for (let point = 0; point < site.points; point++) {
      unwrappedRad[point] = living[point] ? unwrappedRad[point] - commonRad : Number.NaN;
      const ownRad = wrap(residualRad[point] - unwrappedRad[point]);
      // Beyond the clip a residual's pull falls again, to nothing at half a cycle, where its sign is chance.
      const pullRad = Math.min(Math.abs(ownRad), (clipRad * (Math.PI - Math.abs(ownRad))) / (Math.PI - clipRad));
      unwrappedRad[point] += likelyRad?.[point] ?? 0;
      clippedRad[point] = unwrappedRad[point] + Math.sign(ownRad) * pullRad;
    }
  }

  /** The mean square gradient at each point, over its arcs between living points. */
  private measureGradients(): void {
    const { gradientRad2PerM2, lengthsM2 } = this;
    const { arcFrom, arcTo, arcLengthM } = this.site.geometry;
    const { filteredRad } = this.filter;
    const { living } = this.neighbourhood;
    gradientRad2PerM2.fill(0);
    lengthsM2.fill(1);
    for (let arc = 0; arc < arcFrom.length; arc++) {
      const from = arcFrom[arc];
      const to = arcTo[arc];
      if (!living[from] || !living[to]) continue;
      const apartRad = wrap(filteredRad[to] - filteredRad[from]);
      gradientRad2PerM2[from] += apartRad * apartRad;
      gradientRad2PerM2[to] += apartRad * apartRad;
      lengthsM2[from] += arcLengthM[arc] * arcLengthM[arc];
      lengthsM2[to] += arcLengthM[arc] * arcLengthM[arc];
    }
    for (let point = 0; point < lengthsM2.length; point++) gradientRad2PerM2[point] /= lengthsM2[point];
  }

  /** Each arc joins its ends' stand-ins, and asks for the least difference of their filtered residuals. */
  private weighArcs(votes: ArcVotes): void {
    const { site, base, gradientRad2PerM2, measured, costs } = this;
    const { filteredRad, varianceRad2, slopes } = this.filter;
    const { arcFrom, arcTo, arcLengthM } = site.geometry;
    const { first } = this.neighbourhood.standIns;
    const { atmosphereMPerRad2, neighbourFloorRad2, gradientShare, mostVotingRiseRad } = site.parameters;
    for (let arc = 0; arc < measured.length; arc++) {
      const from = first[arcFrom[arc]];
      const to = first[arcTo[arc]];
      measured[arc] = 0;
      costs[arc] = RIGID;
      if (from === to) continue;
      const isOwn = from === arcFrom[arc] && to === arcTo[arc];
      const lengthM = isOwn ? arcLengthM[arc] : site.distanceM(from, to);
      const riseRad = slopes.arcRiseRad(from, to, lengthM);
      const apartRad = filteredRad[to] - filteredRad[from] - riseRad;
      const cycles = -nearestCycle(apartRad);
      const fieldRad2 =
        lengthM / atmosphereMPerRad2 +
        gradientShare * lengthM * lengthM * (gradientRad2PerM2[from] + gradientRad2PerM2[to]);
      let code = costCode(
        apartRad + TAU * cycles,
        varianceRad2[from] + varianceRad2[to] + neighbourFloorRad2 + fieldRad2,
        1,
      );
      measured[arc] = cycles;
      const more = votes.cycles[arc] - base[to] + base[from] - cycles;
      if (isOwn && Math.abs(riseRad) < mostVotingRiseRad && (more === 1 || more === -1)) {
        const combined = combineOpinions(code, votes.costs[arc], more);
        code = combined.code;
        if (combined.moves) measured[arc] += more;
      }
      costs[arc] = code || SLACK;
    }
  }
}
