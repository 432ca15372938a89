import { nearestCycle, TAU } from "@arcwatch/core";
import { costCode, costOfLess, costOfMore } from "@arcwatch/tracking";
import type { SiteContext } from "../site-context.js";
import type { ArcNetwork } from "./arc-network.js";
import { ATMOSPHERE_M_PER_RAD2 } from "./neighbourhood.js";
import type { PointTracking } from "./point-tracking.js";

/** The points may only push an arc the way that they move, by this much a date: they must not hold ground still. */
const LEAST_MOTION_RAD = 0.1;

const nibble = (cost: number): number => Math.min(15, Math.round(Math.sqrt(Math.max(0, cost))));

/**
 * Where an arc's cycles differ from those that its two points' predictions give, weighs one against the other, in
 * place. The points pool their neighbourhoods, so they see a block gather speed before the arcs across its edge do.
 */
export function addSecondOpinion(
  site: SiteContext,
  { tracker, expectedRad, neighbourhood }: PointTracking,
  index: number,
  { cycles: measured, costs }: ArcNetwork["weighed"],
): void {
  const { arcFrom, arcTo, arcLengthM } = site.geometry;
  const { coherence, noiseRad2 } = neighbourhood;
  const apartRad = new Float64Array(site.points);
  for (let point = 0; point < site.points; point++)
    apartRad[point] = site.wrappedRad(site.cell(point, index)) - expectedRad[point];
  for (let arc = 0; arc < measured.length; arc++) {
    const from = arcFrom[arc];
    const to = arcTo[arc];
    const residualRad = apartRad[to] - apartRad[from] + TAU * measured[arc];
    if (!(Math.abs(residualRad) > Math.PI)) continue;
    const more = -nearestCycle(residualRad);
    const movingRad = (tracker.rateRadPerYear(to) - tracker.rateRadPerYear(from)) * tracker.stepYears;
    if (Math.sign(more) * movingRad < LEAST_MOTION_RAD) continue;
    const varianceRad2 = noiseRad2[from] + noiseRad2[to] + arcLengthM[arc] / ATMOSPHERE_M_PER_RAD2;
    const theirs = costCode(residualRad + TAU * more, varianceRad2, coherence[from] * coherence[to]);
    const pull = more > 0 ? costOfLess(theirs) : costOfMore(theirs);
    const hold = more > 0 ? costOfMore(costs[arc]) : costOfLess(costs[arc]);
    const moves = pull > hold;
    if (moves) measured[arc] += more;
    // The side that faces the other opinion costs only the difference.
    const outer = moves ? theirs : costs[arc];
    const inner = nibble(Math.abs(pull - hold));
    costs[arc] = more > 0 === moves ? (outer & 0xf0) | inner : (inner << 4) | (outer & 0x0f);
  }
}
