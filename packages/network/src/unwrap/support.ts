import { STRENGTH_PER_NAT } from "@arcwatch/tracking";
import { Clusters } from "../layout/graph.js";
import type { SiteContext } from "../site-context.js";
import type { Neighbourhood } from "./neighbourhood.js";

/** Evidence, in nats, that joins two parts of the network beyond doubt. */
const FIRM_NATS = 7;
/** By strength code: an arc's log-odds. One that has lost its signal speaks against a tie, up to a limit. */
const ARC_NATS = Float32Array.from({ length: 256 }, (_, code) =>
  Math.max(-2, Math.log(Math.expm1(code / STRENGTH_PER_NAT))),
);
/** Arcs between the same two parts share much of their error. */
const INDEPENDENT_SHARE = 0.5;
const MOST_ROUNDS = 8;
/** A part this small is placed by its trackers against its neighbours, not by its arcs. */
const LONE_POINTS = 3;

interface Tie {
  a: number;
  b: number;
  strongest: number;
  sum: number;
}

const natsOf = ({ strongest, sum }: Tie): number => strongest + INDEPENDENT_SHARE * (sum - strongest);

function tiesBetween(site: SiteContext, parts: Clusters, arcs: readonly number[], strengths: Uint8Array): Tie[] {
  const { arcFrom, arcTo } = site.geometry;
  const ties = new Map<number, Tie>();
  for (const arc of arcs) {
    const from = parts.root(arcFrom[arc]);
    const to = parts.root(arcTo[arc]);
    if (from === to) continue;
    const [a, b] = from < to ? [from, to] : [to, from];
    const tie = ties.get(a * site.points + b) ?? { a, b, strongest: Number.NEGATIVE_INFINITY, sum: 0 };
    const nats = ARC_NATS[strengths[arc]];
    tie.strongest = Math.max(tie.strongest, nats);
    tie.sum += nats;
    ties.set(a * site.points + b, tie);
  }
  return [...ties.values()];
}

/** Joins each part to the larger one that holds it most firmly, and to no other: a lone point is no bridge. */
function joinBestTies(parts: Clusters, ties: readonly Tie[]): boolean {
  const best = new Map<number, Tie>();
  for (const tie of ties) {
    const smaller = parts.size(tie.a) < parts.size(tie.b) ? tie.a : tie.b;
    const rival = best.get(smaller);
    if (natsOf(tie) >= (rival ? natsOf(rival) : FIRM_NATS)) best.set(smaller, tie);
  }
  for (const { a, b } of best.values()) parts.join(a, b);
  return best.size > 0;
}

/**
 * For each point, the probability that its district has kept its cycles against the main body of the site: the part
 * that holds the reference, or else the largest. Arcs that have slipped or that disagree are no evidence.
 */
export function districtSupport(site: SiteContext, strengths: Uint8Array, neighbourhood: Neighbourhood): Float32Array {
  const { arcFrom, arcTo } = site.geometry;
  const { arcSlip, arcDissent } = site.state.columns;
  const { coherence } = neighbourhood;
  const parts = new Clusters(site.points);
  const weak: number[] = [];
  const canJoin = (arc: number): boolean => coherence[arcFrom[arc]] > 0.01 && coherence[arcTo[arc]] > 0.01;
  for (let arc = 0; arc < strengths.length; arc++) {
    if (arcSlip[arc] !== 0 || Math.abs(arcDissent[arc]) > 1) continue;
    if (strengths[arc] >= FIRM_NATS * STRENGTH_PER_NAT) parts.join(arcFrom[arc], arcTo[arc]);
    else if (canJoin(arc)) weak.push(arc);
  }
  let ties = tiesBetween(site, parts, weak, strengths);
  for (let round = 0; round < MOST_ROUNDS && joinBestTies(parts, ties); round++)
    ties = tiesBetween(site, parts, weak, strengths);

  let main = 0;
  for (let point = 1; point < site.points; point++) if (parts.size(point) > parts.size(main)) main = point;
  const { reference } = site;
  main = parts.root(reference !== undefined && parts.size(reference) > LONE_POINTS ? reference : main);
  const ofPart = new Float32Array(site.points);
  ofPart[main] = 1;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    for (const tie of ties) {
      const holds = 1 / (1 + Math.exp(-natsOf(tie)));
      if (parts.size(tie.b) > LONE_POINTS || tie.b === main)
        ofPart[tie.a] = Math.max(ofPart[tie.a], holds * ofPart[tie.b]);
      if (parts.size(tie.a) > LONE_POINTS || tie.a === main)
        ofPart[tie.b] = Math.max(ofPart[tie.b], holds * ofPart[tie.a]);
    }
  }

  const support = ofPart.map((_, point) => ofPart[parts.root(point)]);
  const ofDistricts = support.map((value, point) => (parts.size(point) > LONE_POINTS ? value : Number.NaN));
  return support.map((value, point) =>
    value < 1 && Number.isNaN(ofDistricts[point])
      ? Math.max(value, neighbourhood.mean(point, ofDistricts) || 0)
      : value,
  );
}
