import type { Tracker } from "@arcwatch/tracking";
import { Clusters } from "../layout/graph.js";
import type { SiteContext } from "../site-context.js";
import type { ArcOdds } from "./arc-odds.js";
import type { Neighbourhood } from "./neighbourhood.js";

const MOST_ROUNDS = 8;

/** The arcs between two components, and the log-odds that they have kept their cycles against each other. */
interface Tie {
  a: number;
  b: number;
  arcs: number[];
  nats: number;
}

/** Joins the living points into connected components, and finds how surely each has kept its cycles against the main one. */
export class Ties {
  constructor(
    private readonly site: SiteContext,
    private readonly neighbourhood: Neighbourhood,
    private readonly odds: ArcOdds,
    private readonly tracker: Tracker,
  ) {}

  /** For each point, that probability. To be called once for each acquisition. */
  update(): Float32Array {
    const { site, neighbourhood, odds } = this;
    if (neighbourhood.standIns.first[0] < 0) return new Float32Array(site.points);
    odds.judge();
    const parts = new Clusters(site.points);
    let ties = this.mergeTies(parts, this.joinFirm(parts));
    for (let round = 1; round < MOST_ROUNDS && this.joinBestTies(parts, ties); round++) {
      ties = this.mergeTies(parts, ties);
    }
    const { edgeNats, blockPoints, lonePoints, tieCellsPerDate } = site.parameters;
    for (const { a, b, arcs, nats } of ties) {
      const points = Math.min(parts.size(a), parts.size(b));
      if (nats < edgeNats && points >= blockPoints) for (const arc of arcs) odds.keepTorn(arc);
      if (points > lonePoints && site.hasReviewTurn(arcs[0], tieCellsPerDate))
        odds.review(this.tracker, arcs, (point) => parts.root(point) === a);
    }
    return this.chances(parts, ties);
  }

  /** Joins the points whose arcs are all but certain, and returns a tie for each of the other arcs. */
  private joinFirm(parts: Clusters): Tie[] {
    const { site, odds } = this;
    const { arcFrom, arcTo } = site.geometry;
    const { first } = this.neighbourhood.standIns;
    const { firmNats, edgeArcs } = site.parameters;
    const doubted = new Uint8Array(site.points);
    for (let arc = 0; arc < arcFrom.length; arc++) {
      if (odds.nats[arc] >= firmNats && !odds.crossesEdge(arc)) continue;
      doubted[first[arcFrom[arc]]]++;
      doubted[first[arcTo[arc]]]++;
    }
    const weak: Tie[] = [];
    for (let arc = 0; arc < arcFrom.length; arc++) {
      const from = first[arcFrom[arc]];
      const to = first[arcTo[arc]];
      if (parts.root(from) === parts.root(to)) continue;
      // One arc that has missed a jump must not join the two sides of an edge.
      const isFirm =
        odds.nats[arc] >= firmNats &&
        !odds.isTorn(arc) &&
        Math.min(doubted[from], doubted[to]) < edgeArcs &&
        (doubted[from] + doubted[to] === 0 || this.closesFirmly(arc));
      if (isFirm) parts.join(from, to);
      else weak.push({ a: from, b: to, arcs: [arc], nats: Number.NaN });
    }
    return weak;
  }

  /** Whether an arc is in a triangle whose other two arcs are firm. One that crosses an edge is in none. */
  private closesFirmly(arc: number): boolean {
    const { geometry, graph, parameters } = this.site;
    const { first, other, end } = graph;
    const { nats } = this.odds;
    const from = geometry.arcFrom[arc];
    const to = geometry.arcTo[arc];
    for (let k = first[from]; k < first[from + 1]; k++) {
      if (nats[end[k] >> 1] < parameters.firmNats) continue;
      for (let j = first[to]; j < first[to + 1]; j++)
        if (other[j] === other[k] && nats[end[j] >> 1] >= parameters.firmNats) return true;
    }
    return false;
  }

  /** The ties that are left after some joins, one for each pair of components. Only those that are new are weighed. */
  private mergeTies(parts: Clusters, before: readonly Tie[]): Tie[] {
    const ties = new Map<number, Tie>();
    for (const tie of before) {
      const from = parts.root(tie.a);
      const to = parts.root(tie.b);
      if (from === to) continue;
      tie.a = Math.min(from, to);
      tie.b = Math.max(from, to);
      const known = ties.get(tie.a * this.site.points + tie.b);
      if (known) {
        for (const arc of tie.arcs) known.arcs.push(arc);
        known.nats = Number.NaN;
      } else ties.set(tie.a * this.site.points + tie.b, tie);
    }
    for (const tie of ties.values()) if (Number.isNaN(tie.nats)) tie.nats = this.odds.ofTie(tie.arcs);
    return [...ties.values()];
  }

  /** Joins each component to the larger one that holds it most firmly, and to no other: a lone point is no bridge. */
  private joinBestTies(parts: Clusters, ties: readonly Tie[]): boolean {
    const best = new Map<number, Tie>();
    for (const tie of ties) {
      const smaller = parts.size(tie.a) < parts.size(tie.b) ? tie.a : tie.b;
      const rival = best.get(smaller);
      if (tie.nats >= (rival?.nats ?? this.site.parameters.firmNats)) best.set(smaller, tie);
    }
    for (const { a, b } of best.values()) parts.join(a, b);
    return best.size > 0;
  }

  /** The surest path of ties from the main component, which holds the reference, or else is the largest. */
  private chances(parts: Clusters, ties: readonly Tie[]): Float32Array {
    const { site, neighbourhood } = this;
    const { reference } = site;
    const { lonePoints } = site.parameters;
    let main = neighbourhood.standIns.first[0];
    for (let point = 0, most = parts.size(main); point < site.points; point++)
      if (parts.size(point) > most) [main, most] = [point, parts.size(point)];
    main = parts.root(reference !== undefined && parts.size(reference) > lonePoints ? reference : main);
    const carries = (part: number): boolean => part === main || parts.size(part) > lonePoints;
    const ofPart = new Float32Array(site.points);
    ofPart[main] = 1;
    const holds = ties.map((tie) => 1 / (1 + Math.exp(-tie.nats)));
    for (let round = 0, gained = 1; round < MOST_ROUNDS && gained > 0; round++) {
      gained = 0;
      for (let k = 0; k < ties.length; k++) {
        const { a, b } = ties[k];
        const near = ofPart[a] > ofPart[b] ? a : b;
        const far = a + b - near;
        const chance = Math.fround(holds[k] * ofPart[near]);
        if (chance <= ofPart[far] || !carries(near)) continue;
        ofPart[far] = chance;
        gained++;
      }
    }
    const chances = new Float32Array(site.points);
    const ofComponents = new Float32Array(site.points);
    for (let point = 0; point < site.points; point++) {
      const part = parts.root(point);
      chances[point] = ofPart[part];
      ofComponents[point] = carries(part) ? ofPart[part] : Number.NaN;
    }
    // A lone point is placed by its filter against its neighbours, not by its arcs.
    for (let point = 0; point < site.points; point++) {
      if (chances[point] < 1 && Number.isNaN(ofComponents[point]))
        chances[point] = Math.max(chances[point], neighbourhood.mean(point, ofComponents) || 0);
    }
    return chances;
  }
}
