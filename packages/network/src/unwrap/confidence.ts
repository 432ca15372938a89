import type { SiteContext } from "../site-context.js";
import type { ArcNetwork } from "./arc-network.js";
import type { PointTracking } from "./point-tracking.js";
import { districtSupport } from "./support.js";
import { chanceOfFewWrong } from "./wrong-dates.js";

/** A solution on the bound of an interval may as well lie beyond it. */
const AT_BOUND_CHANCE = 0.5;

/** For each point, the probability that it is still coherent and that its series has no lasting slip. */
export function pointConfidences(
  site: SiteContext,
  { strengths }: ArcNetwork,
  { tracker, neighbourhood }: PointTracking,
): Float32Array {
  const { record, columns } = site.state;
  const confidences = districtSupport(site, strengths, neighbourhood);

  for (let point = 0; point < site.points; point++) {
    const own = tracker.isStarted(point) && !site.isAbsent(point) ? tracker.posterior(point) : 0;
    const fewWrong = chanceOfFewWrong(columns.wrongDates[point], record.timesMs.length);
    confidences[point] *= own * fewWrong * (tracker.isAtBound(point) ? AT_BOUND_CHANCE : 1);
  }
  return confidences;
}
