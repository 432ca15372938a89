import { TAU } from "@arcwatch/core";
import { Clusters } from "../layout/graph.js";
import type { SiteContext } from "../site-context.js";
import type { Neighbourhood } from "./neighbourhood.js";

const MOST_ROUNDS = 8;

/** The arcs between two components: the sum of their weights, and of their log-odds times those. */
interface Tie {
  a: number;
  b: number;
  weight: number;
  sum: number;
}

/** All the arcs along an edge see the same jump, so their number says nothing: only their mean does. */
const natsOf = ({ sum, weight }: Tie): number => sum / weight;

/** Joins the living points into connected components, and finds how surely each has kept its cycles against the main one. */
export class Ties {
  private readonly arcNats: Float32Array;

  constructor(
    private readonly site: SiteContext,
    private readonly neighbourhood: Neighbourhood,
  ) {
    this.arcNats = new Float32Array(site.geometry.arcFrom.length);
  }

  /** For each point, that probability. The main component holds the reference, or else is the largest. */
  chances(): Float32Array {
    const { site, neighbourhood } = this;
    const { lonePoints } = site.parameters;
    const parts = new Clusters(site.points);
    if (neighbourhood.standIns.first[0] < 0) return new Float32Array(site.points);
    let weak = this.joinFirm(parts);
    let ties: Tie[] = [];
    for (let round = 0; round < MOST_ROUNDS; round++) {
      ({ ties, weak } = this.tiesBetween(parts, weak));
      if (round === MOST_ROUNDS - 1 || !this.joinBestTies(parts, ties)) break;
    }

    let main = neighbourhood.standIns.first[0];
    for (let point = 0; point < site.points; point++) if (parts.size(point) > parts.size(main)) main = point;
    const { reference } = site;
    main = parts.root(reference !== undefined && parts.size(reference) > lonePoints ? reference : main);
    const carries = (part: number): boolean => part === main || parts.size(part) > lonePoints;
    const ofPart = new Float32Array(site.points);
    ofPart[main] = 1;
    const holds = ties.map((tie) => 1 / (1 + Math.exp(-natsOf(tie))));
    for (let round = 0; round < MOST_ROUNDS; round++) {
      for (const [k, { a, b }] of ties.entries()) {
        if (carries(b)) ofPart[a] = Math.max(ofPart[a], holds[k] * ofPart[b]);
        if (carries(a)) ofPart[b] = Math.max(ofPart[b], holds[k] * ofPart[a]);
      }
    }

    // A lone point is placed by its filter against its neighbours, not by its arcs.
    const chances = ofPart.map((_, point) => ofPart[parts.root(point)]);
    const ofComponents = chances.map((value, point) => (carries(parts.root(point)) ? value : Number.NaN));
    return chances.map((value, point) =>
      value < 1 && Number.isNaN(ofComponents[point])
        ? Math.max(value, neighbourhood.mean(point, ofComponents) || 0)
        : value,
    );
  }

  /** Joins the points whose arcs are all but certain, and returns the other arcs. */
  private joinFirm(parts: Clusters): number[] {
    const { site, arcNats } = this;
    const { arcFrom, arcTo } = site.geometry;
    const { first } = this.neighbourhood.standIns;
    const { arcJumpRad, arcScatter } = site.state.columns;
    const { firmNats, stepSigmaRad, tieScatterRad2, edgeArcs } = site.parameters;
    const doubted = new Uint8Array(site.points);
    for (let arc = 0; arc < arcFrom.length; arc++) {
      // The odds of a step against the same less a cycle, or of an atmosphere that stays within half a cycle.
      const ofJump = (TAU * Math.max(0, Math.PI - arcJumpRad[arc])) / (stepSigmaRad * stepSigmaRad);
      arcNats[arc] = Math.min(ofJump, firmNats * (tieScatterRad2 / arcScatter[arc] - 1));
      if (arcNats[arc] >= firmNats) continue;
      doubted[first[arcFrom[arc]]]++;
      doubted[first[arcTo[arc]]]++;
    }
    const weak: number[] = [];
    for (let arc = 0; arc < arcFrom.length; arc++) {
      const from = first[arcFrom[arc]];
      const to = first[arcTo[arc]];
      // One arc that has missed a jump must not join the two sides of an edge.
      if (arcNats[arc] >= firmNats && Math.min(doubted[from], doubted[to]) < edgeArcs) parts.join(from, to);
      else weak.push(arc);
    }
    return weak;
  }

  /** Also gives the arcs that still lie between components. */
  private tiesBetween(parts: Clusters, arcs: readonly number[]): { ties: Tie[]; weak: number[] } {
    const { site } = this;
    const { arcFrom, arcTo } = site.geometry;
    const { first } = this.neighbourhood.standIns;
    const ties = new Map<number, Tie>();
    const weak = arcs.filter((arc) => {
      const from = parts.root(first[arcFrom[arc]]);
      const to = parts.root(first[arcTo[arc]]);
      if (from === to) return false;
      const [a, b] = [Math.min(from, to), Math.max(from, to)];
      const tie = ties.get(a * site.points + b) ?? { a, b, weight: 0, sum: 0 };
      ties.set(a * site.points + b, tie);
      // Where motion is smooth, the short arcs tell most.
      const weight = 1 / (1 + site.distanceM(first[arcFrom[arc]], first[arcTo[arc]])) ** 2;
      tie.weight += weight;
      tie.sum += weight * this.arcNats[arc];
      return true;
    });
    return { ties: [...ties.values()], weak };
  }

  /** Joins each component to the larger one that holds it most firmly, and to no other: a lone point is no bridge. */
  private joinBestTies(parts: Clusters, ties: readonly Tie[]): boolean {
    const best = new Map<number, Tie>();
    for (const tie of ties) {
      const smaller = parts.size(tie.a) < parts.size(tie.b) ? tie.a : tie.b;
      const rival = best.get(smaller);
      if (natsOf(tie) >= (rival ? natsOf(rival) : this.site.parameters.firmNats)) best.set(smaller, tie);
    }
    for (const { a, b } of best.values()) parts.join(a, b);
    return best.size > 0;
  }
}
