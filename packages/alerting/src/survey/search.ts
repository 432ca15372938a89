import { sample } from "@arcwatch/core";
import { PARAMETERS } from "../parameters.js";
import type { Nominee, Nominees } from "./screen.js";
import { isMotion, type Look, lookAt, marginOf, refine } from "./second-look.js";
import type { View } from "./view.js";

const P = PARAMETERS.changes;
const { promisingSigmas, mostMeanPoints, smallSitePoints } = PARAMETERS.secondLook;

export interface Candidate {
  look: Look;
  margin: number;
}

/** What the standing changes make of a point. */
export interface Claims {
  isFree(point: number): boolean;
  /** Its change is still spreading or growing, and explains whatever happens there. */
  isBusy(point: number): boolean;
}

/** The discs that get a second look at one acquisition. */
export const looksFor = (sitePoints: number): number => P.leastLooks + sitePoints / P.pointsPerLook;

/** A large jump on the newest date has no margin yet, since it may be the weather. The next date tells. */
export const isFreshJump = ({ model, fit, sigmas }: Look): boolean =>
  fit.onset === model.length - 1 && sigmas >= PARAMETERS.secondLook.sigmas;

const mostly = (points: readonly number[], test: (point: number) => boolean): boolean =>
  2 * points.filter(test).length > points.length;

/** Within a change, ground is measured against whatever is around it, and elsewhere only against still ground. */
export const ringFilter = (points: readonly number[], { isFree }: Claims): ((point: number) => boolean) =>
  mostly(points, isFree) ? isFree : () => true;

/**
 * Reflectors on one structure need not be neighbours. This splits a small site where its points' latest motions differ
 * most, and gives the side without the reference, or else the smaller.
 */
function movedApart({ record, ground, newest, isUsable }: View): number[] {
  const movedRad = (point: number): number => record.movedRad(point, newest - P.sameOnsetDates, newest);
  const ranked = Array.from({ length: ground.count }, (_, point) => point)
    .filter(isUsable)
    .sort((a, b) => movedRad(a) - movedRad(b));
  const gapsRad = ranked.map((point, k) => (k === 0 ? 0 : movedRad(point) - movedRad(ranked[k - 1])));
  const split = gapsRad.indexOf(Math.max(...gapsRad));
  const sides = [ranked.slice(0, split), ranked.slice(split)].sort((a, b) => a.length - b.length);
  return (sides.find((side) => !side.some((point) => point === ground.reference)) ?? []).sort((a, b) => a - b);
}

/**
 * Gives a second look to the last date's suspects and to a fixed number of the nominees. Returns what they show of
 * motion, the clearest first.
 */
export function search(
  view: View,
  suspects: readonly number[][],
  { discs, lone }: Nominees,
  claims: Claims,
): Candidate[] {
  const { count, reference } = view.ground;
  const candidates: Candidate[] = [];
  const examined = new Set<number>();
  /** Gives the share of a look that it counts as. Those that lead to known ground must not crowd out the rest. */
  function examine(given: readonly number[], isOutlined = false): number {
    const points = given.filter(view.isUsable);
    const isKnown = (point: number): boolean => examined.has(point) || claims.isBusy(point);
    if (points.length === 0 || mostly(sample(points, mostMeanPoints), isKnown)) return 0;
    const admits = ringFilter(points, claims);
    const first = lookAt(view, points, admits);
    if (!first) return 1;
    const look = isOutlined || first.sigmas < promisingSigmas ? first : refine(view, first, admits);
    if (mostly(sample(look.points, mostMeanPoints), (point) => examined.has(point))) return P.repeatedLookShare;
    const margin = look.sigmas > PARAMETERS.secondLook.refinedSigmas ? marginOf(view, look) : 0;
    if ((margin < P.leastScore && !isFreshJump(look)) || !isMotion(view, look)) return 1;
    candidates.push({ look, margin });
    if (margin > 0) for (const point of look.points) examined.add(point);
    return 1;
  }
  function spend(nominees: readonly Nominee[], looks: number): void {
    for (let k = 0, left = looks; k < nominees.length && left >= 1; k++) left -= examine(nominees[k].points());
  }
  if (count <= smallSitePoints) examine(movedApart(view), true);
  spend(discs, looksFor(count));
  for (const points of suspects) examine(points);
  spend(lone, P.loneShare * looksFor(count));
  if (reference !== undefined) examine([reference]);
  return candidates.sort((a, b) => b.margin - a.margin);
}
