import { median, nearestCycle, TAU, wrap } from "@arcwatch/core";
import { costCode } from "@arcwatch/tracking";
import type { SiteContext } from "../site-context.js";
import { Adjustment } from "./adjustment.js";
import { type ArcVotes, combineOpinions } from "./arc-votes.js";
import type { Neighbourhood } from "./neighbourhood.js";

/** The cost codes of an arc that cannot be contradicted, and of one that says next to nothing. */
const RIGID = 0xff;
const SLACK = 0x11;

/**
 * Unwraps one date's residuals, each point's phase less its prediction, in space. Their phasors are first filtered over
 * each neighbourhood, which removes most of the noise where the field is smooth and fades by itself where it is steep.
 */
export class SpatialUnwrapping {
  /** After `unwrap`, for the living points: the filtered residual, and the point's own clipped to lie near it. */
  readonly filteredRad: Float64Array;
  readonly clippedRad: Float64Array;
  private readonly adjustment: Adjustment;
  private readonly cosines: Float64Array;
  private readonly sines: Float64Array;
  private readonly varianceRad2: Float32Array;
  /** The cycles that bring each point's phase nearest to its prediction plus its wrapped filtered residual. */
  private readonly base: Int32Array;
  private readonly measured: Int32Array;
  private readonly costs: Uint8Array;

  constructor(
    private readonly site: SiteContext,
    private readonly neighbourhood: Neighbourhood,
  ) {
    const { arcFrom, arcTo } = site.geometry;
    const field = (): Float64Array => new Float64Array(site.points);
    [this.filteredRad, this.clippedRad, this.cosines, this.sines] = [field(), field(), field(), field()];
    this.varianceRad2 = new Float32Array(site.points);
    this.base = new Int32Array(site.points);
    this.adjustment = new Adjustment(site.graph, arcFrom, arcTo);
    this.measured = new Int32Array(arcFrom.length);
    this.costs = new Uint8Array(arcFrom.length);
  }

  /** `residualRad` is each living point's wrapped phase, with no cycles, less its prediction. */
  unwrap(residualRad: Float64Array, votes: ArcVotes): void {
    const { site, filteredRad, clippedRad } = this;
    const { living } = this.neighbourhood;
    const { clipRad } = site.parameters;
    this.filter(residualRad);
    this.weighArcs(votes);
    this.adjustment.solve(this.measured, this.costs);
    const { cycles } = this.adjustment;
    for (let point = 0; point < site.points; point++) filteredRad[point] += TAU * cycles[point];
    const commonRad = TAU * nearestCycle(median(filteredRad, living));
    for (let point = 0; point < site.points; point++) {
      filteredRad[point] = living[point] ? filteredRad[point] - commonRad : Number.NaN;
      const ownRad = wrap(residualRad[point] - filteredRad[point]);
      // Beyond the clip a residual's pull falls again, to nothing at half a cycle, where its sign is chance.
      const pullRad = Math.min(Math.abs(ownRad), (clipRad * (Math.PI - Math.abs(ownRad))) / (Math.PI - clipRad));
      clippedRad[point] = filteredRad[point] + Math.sign(ownRad) * pullRad;
    }
  }

  /** Moves each arc's running mean square toward this date's difference of the filtered residuals. */
  learnScatter(share: number): void {
    const { filteredRad, site } = this;
    const { arcFrom, arcTo } = site.geometry;
    const { first } = this.neighbourhood.standIns;
    const { arcScatter } = site.state.columns;
    for (let arc = 0; arc < arcFrom.length && first[0] >= 0; arc++) {
      const apartRad = filteredRad[first[arcTo[arc]]] - filteredRad[first[arcFrom[arc]]];
      arcScatter[arc] += share * (apartRad * apartRad - arcScatter[arc]);
    }
  }

  private filter(residualRad: Float64Array): void {
    const { site, neighbourhood, cosines, sines, filteredRad, varianceRad2, base } = this;
    const { living, noiseRad2 } = neighbourhood;
    const { ownWeight, nominalNoiseRad2, filteredNoiseShare } = site.parameters;
    for (let point = 0; point < site.points; point++) {
      cosines[point] = living[point] ? Math.cos(residualRad[point]) : 0;
      sines[point] = living[point] ? Math.sin(residualRad[point]) : 0;
    }
    for (let point = 0; point < site.points; point++) {
      if (!living[point]) continue;
      const own = (ownWeight * nominalNoiseRad2) / (nominalNoiseRad2 + noiseRad2[point]);
      const [cosine, sine] = [neighbourhood.mean(point, cosines) || 0, neighbourhood.mean(point, sines) || 0];
      const length2 = cosine * cosine + sine * sine;
      const say = length2 / (length2 + site.parameters.fade + 1e-9);
      const real = own * cosines[point] + say * cosine;
      const imaginary = own * sines[point] + say * sine;
      filteredRad[point] = Math.atan2(imaginary, real);
      varianceRad2[point] =
        filteredNoiseShare * Math.max(0, (say + own) ** 2 / (real * real + imaginary * imaginary + 1e-9) - 1);
      base[point] = nearestCycle(filteredRad[point] - residualRad[point]);
    }
  }

  /** Each arc joins its ends' stand-ins, and asks for the least difference of their filtered residuals. */
  private weighArcs(votes: ArcVotes): void {
    const { site, filteredRad, varianceRad2, base, measured, costs } = this;
    const { arcFrom, arcTo, arcLengthM } = site.geometry;
    const { first } = this.neighbourhood.standIns;
    const { atmosphereMPerRad2, neighbourFloorRad2, arcVotes } = site.parameters;
    const steep = new Float32Array(site.points);
    const sums = new Float32Array(site.points).fill(1);
    for (let arc = 0; arc < measured.length; arc++) {
      const square = wrap(filteredRad[arcTo[arc]] - filteredRad[arcFrom[arc]]) ** 2;
      if (first[arcTo[arc]] !== arcTo[arc] || first[arcFrom[arc]] !== arcFrom[arc]) continue;
      steep[arcFrom[arc]] += square;
      steep[arcTo[arc]] += square;
      sums[arcFrom[arc]] += arcLengthM[arc] ** 2;
      sums[arcTo[arc]] += arcLengthM[arc] ** 2;
    }
    for (let p = 0; p < site.points; p++) steep[p] /= sums[p];
    for (let arc = 0; arc < measured.length; arc++) {
      const from = first[arcFrom[arc]];
      const to = first[arcTo[arc]];
      measured[arc] = 0;
      costs[arc] = RIGID;
      if (from === to) continue;
      const isOwn = from === arcFrom[arc] && to === arcTo[arc];
      const apartRad = filteredRad[to] - filteredRad[from];
      const cycles = -nearestCycle(apartRad);
      const lengthM = isOwn ? arcLengthM[arc] : site.distanceM(from, to);
      const atmosphereRad2 =
        lengthM / atmosphereMPerRad2 + site.parameters.steep * lengthM * lengthM * (steep[from] + steep[to]);
      let code = costCode(
        apartRad + TAU * cycles,
        varianceRad2[from] + varianceRad2[to] + neighbourFloorRad2 + atmosphereRad2,
        1,
      );
      measured[arc] = cycles;
      const more = votes.cycles[arc] - base[to] + base[from] - cycles;
      if (arcVotes && isOwn && (more === 1 || more === -1)) {
        const combined = combineOpinions(code, votes.costs[arc], more);
        code = combined.code;
        if (combined.moves) measured[arc] += more;
      }
      costs[arc] = code || SLACK;
    }
  }
}
