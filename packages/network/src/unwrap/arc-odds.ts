import { TAU } from "@arcwatch/core";
import type { Tracker } from "@arcwatch/tracking";
import type { SiteContext } from "../site-context.js";
import type { Neighbourhood } from "./neighbourhood.js";
import type { SpatialUnwrapping } from "./spatial-unwrapping.js";
import { isTieSteady } from "./tie-review.js";

/** Keeps the weight of an arc between incoherent points above zero. */
const LEAST_COHERENCE_PRODUCT = 0.01;
const [WHOLE, TORN, EDGE] = [0, 1, 2];

/** How sure it is that each arc, between its ends' stand-ins, has kept its cycles. */
export class ArcOdds {
  /** After `judge`: the log-odds of that. */
  readonly nats: Float32Array;
  /** And whether it is whole, `TORN` or `EDGE`. */
  private readonly states: Uint8Array;
  /** For each point, the coherence of its best arc. */
  private readonly bestCoherence: Float32Array;

  constructor(
    private readonly site: SiteContext,
    private readonly neighbourhood: Neighbourhood,
  ) {
    this.nats = new Float32Array(site.geometry.arcFrom.length);
    this.states = new Uint8Array(site.geometry.arcFrom.length);
    this.bestCoherence = new Float32Array(site.points);
  }

  /** Takes a date into each arc's running scatter and coherence. `signal` is the date's, as in `DateQuality`. */
  learn({ unwrappedRad, filter }: SpatialUnwrapping, index: number, signal: number): void {
    const { geometry, parameters, state } = this.site;
    const { arcFrom, arcTo } = geometry;
    const { arcScatter, arcIncoherence } = state.columns;
    const { first } = this.neighbourhood.standIns;
    const { phasors } = filter;
    const scatterShare = signal ** 2 / Math.min(index + 1, parameters.noiseMemoryDates);
    const coherenceShare = signal ** 2 / parameters.coherenceDates;
    for (let arc = 0; arc < arcFrom.length && first[0] >= 0; arc++) {
      const from = first[arcFrom[arc]];
      const to = first[arcTo[arc]];
      const apartRad = unwrappedRad[to] - unwrappedRad[from];
      arcScatter[arc] += scatterShare * (apartRad * apartRad - arcScatter[arc]);
      if (from === to) continue;
      const cosine = phasors[2 * from] * phasors[2 * to] + phasors[2 * from + 1] * phasors[2 * to + 1];
      arcIncoherence[arc] += coherenceShare * (1 - cosine - arcIncoherence[arc]);
    }
  }

  judge(): void {
    const { nats, bestCoherence } = this;
    const { geometry, parameters, state } = this.site;
    const { arcFrom, arcTo } = geometry;
    const { arcJumpRad, arcScatter, arcIncoherence } = state.columns;
    const { first } = this.neighbourhood.standIns;
    const { firmNats, stepSigmaRad, tieScatterRad2 } = parameters;
    bestCoherence.fill(0);
    for (let arc = 0; arc < arcFrom.length; arc++) {
      const from = first[arcFrom[arc]];
      const to = first[arcTo[arc]];
      if (from === to) continue;
      const coherence = 1 - arcIncoherence[arc];
      if (coherence > bestCoherence[from]) bestCoherence[from] = coherence;
      if (coherence > bestCoherence[to]) bestCoherence[to] = coherence;
    }
    for (let arc = 0; arc < arcFrom.length; arc++) {
      // The odds of a step against the same less a cycle, or of an atmosphere that stays within half a cycle.
      const ofJump = (TAU * Math.max(0, Math.PI - arcJumpRad[arc])) / (stepSigmaRad * stepSigmaRad);
      nats[arc] = Math.min(ofJump, firmNats * (tieScatterRad2 / arcScatter[arc] - 1));
      this.states[arc] = this.isNoise(arc) ? this.stateOfNoisy(arc) : WHOLE;
    }
  }

  /** Whether a short arc has lately been noise. A long one may be so from the atmosphere alone. */
  isTorn(arc: number): boolean {
    return this.states[arc] !== WHOLE;
  }

  /** An arc that has lost its signal between two good points crosses an edge. */
  crossesEdge(arc: number): boolean {
    return this.states[arc] === EDGE;
  }

  /** Keeps a torn arc in doubt until a `review`: it regains its signal when the motion stops, but not its cycles. */
  keepTorn(arc: number): void {
    if (this.isTorn(arc)) this.site.state.columns.arcJumpRad[arc] = Math.PI;
  }

  /**
   * The log-odds of a tie by these arcs. All the arcs along an edge see the same jump, so their number says nothing: only
   * their mean does. Noise tears a few arcs anywhere, and an edge tears most.
   */
  ofTie(arcs: readonly number[]): number {
    const { harmlessTornShare, edgeTornShare, soundPriorArcs } = this.site.parameters;
    let total = 0;
    let squares = 0;
    let sum = 0;
    let torn = 0;
    for (const arc of arcs) {
      const weight = this.weight(arc);
      total += weight;
      squares += weight * weight;
      sum += weight * this.nats[arc];
      if (this.crossesEdge(arc)) torn += weight;
    }
    const worth = torn > 0 ? Math.min((total * total) / squares, this.countPairs(arcs)) : 1;
    const tornShare = ((torn / total) * worth) / (worth + soundPriorArcs);
    const intact = Math.max(0, Math.min(1, (edgeTornShare - tornShare) / (edgeTornShare - harmlessTornShare)));
    return (sum > 0 ? intact * sum : sum) / total;
  }

  /** Forgets the jumps of a tie's arcs, if its whole record shows none. `side` tells its two sides apart. */
  review(tracker: Tracker, arcs: readonly number[], side: (point: number) => boolean): void {
    const { site } = this;
    const { arcFrom, arcTo } = site.geometry;
    const { first } = this.neighbourhood.standIns;
    const { arcJumpRad } = site.state.columns;
    // While an edge is tearing, its series goes round the cycle and seems to stay.
    if (2 * arcs.filter((arc) => this.crossesEdge(arc)).length > arcs.length) return;
    const pairs = arcs
      .map((arc) => ({ arc, weight: this.weight(arc) }))
      .sort((a, b) => b.weight - a.weight)
      .slice(0, site.parameters.tiePairs)
      .map(({ arc }) => [first[arcFrom[arc]], first[arcTo[arc]]])
      .map((ends) => (side(ends[0]) ? ends : ends.toReversed()));
    if (isTieSteady(site, tracker, pairs)) for (const arc of arcs) arcJumpRad[arc] = 0;
  }

  private isNoise(arc: number): boolean {
    return 1 - this.site.state.columns.arcIncoherence[arc] < this.site.parameters.tornCoherence;
  }

  private stateOfNoisy(arc: number): number {
    const { site, bestCoherence } = this;
    const { first } = this.neighbourhood.standIns;
    const from = site.geometry.arcFrom[arc];
    const to = site.geometry.arcTo[arc];
    if (site.isLong(from, to, site.distanceM(first[from], first[to]))) return WHOLE;
    const endsCoherence = Math.min(bestCoherence[first[from]], bestCoherence[first[to]]);
    return endsCoherence >= site.parameters.soundCoherence ? EDGE : TORN;
  }

  /** Across dead ground, many arcs join the same two stand-ins. */
  private countPairs(arcs: readonly number[]): number {
    const { geometry, points } = this.site;
    const { first } = this.neighbourhood.standIns;
    const pairs = arcs.map((arc) => {
      const from = first[geometry.arcFrom[arc]];
      const to = first[geometry.arcTo[arc]];
      return Math.min(from, to) * points + Math.max(from, to);
    });
    return pairs.length === 1 ? 1 : new Set(pairs).size;
  }

  /** An arc's say in a tie: where motion is smooth, short arcs between good points tell most. The cube is tuned on real stacks. */
  private weight(arc: number): number {
    const { site, bestCoherence } = this;
    const { first } = this.neighbourhood.standIns;
    const from = first[site.geometry.arcFrom[arc]];
    const to = first[site.geometry.arcTo[arc]];
    const quality = LEAST_COHERENCE_PRODUCT + bestCoherence[from] * bestCoherence[to];
    return (quality * quality * quality) / (1 + site.distanceM(from, to)) ** 2;
  }
}
