import type { Tracker } from "@arcwatch/tracking";
import type { SiteContext } from "../site-context.js";

/** Lone wrong dates count as a slip once they are more than this many, and more than this share of the record. */
const TOLERATED_DATES = 2;
const TOLERATED_SHARE = 0.05;
/** Past this many, Poisson's terms need not be summed. */
const MANY_DATES = 200;

/** The chance that a record's wrong dates are too few to count as a slip, when `expected` of them are expected. */
export function chanceOfFewWrong(expected: number, dates: number): number {
  const tolerated = Math.max(TOLERATED_DATES, Math.floor(TOLERATED_SHARE * dates));
  if (expected > MANY_DATES) return expected < tolerated ? 1 : 0;
  let term = Math.exp(-expected);
  let sum = term;
  for (let count = 1; count <= tolerated && sum < 1 - 1e-6; count++) {
    term *= expected / count;
    sum += term;
  }
  return sum;
}

/** The probability that a point has ended, when it lacks its newest phases. That is likelier where its neighbours do too. */
function chanceGone(site: SiteContext, point: number): number {
  const { history, parameters } = site;
  const { coherentDates, firstCoherent, lastCoherent } = site.state.columns;
  let absent = 0;
  while (absent < parameters.absentDates && history.phasesWithin(point, absent + 1) === 0) absent++;
  // A date that all points lack says nothing of one.
  absent -= site.state.record.badAcquisitions.filter((index) => index >= history.dates - absent).length;
  if (absent < 2) return 0;
  const near = site.neighboursOf(point);
  const absentShare = near.filter((other) => history.phasesWithin(other, 1) === 0).length / near.length;
  const dates = lastCoherent[point] - firstCoherent[point] + 1;
  const gapShare = (dates - coherentDates[point] + 1) / (dates + 2);
  const odds = (parameters.lossChance + parameters.goneTogetherOdds * absentShare ** 2) / gapShare ** absent;
  return odds / (1 + odds);
}

/** Whether a point was coherent lately, and may no longer be. */
export function isFading({ history, parameters }: SiteContext, tracker: Tracker, point: number): boolean {
  return tracker.lost(point) > parameters.fadingChance && history.wasCoherentWithin(point, parameters.holdDates);
}

/** Of many points that fade together, a few will by chance seem to step or to race off. */
export function chanceOfFeignedMotion(site: SiteContext, tracker: Tracker, point: number): number {
  const near = site.neighboursOf(point);
  const share = near.filter((other) => isFading(site, tracker, other)).length / near.length;
  return share > site.parameters.fadingShare ? share : 0;
}

/**
 * For each point, the probability that it is still coherent and that its series has no lasting slip, by the chain rule:
 * it holds against its neighbours; given that, few of its dates are wrong; and its component holds against the site.
 */
export function pointConfidences(site: SiteContext, tracker: Tracker, tied: Float32Array): Float32Array {
  const { history, parameters } = site;
  const { wrongDates, coherentDates } = site.state.columns;
  return tied.map((chance, point) => {
    if (!tracker.isStarted(point) || !history.wasCoherentWithin(point, parameters.absentDates)) return 0;
    const own = tracker.posterior(point) * (tracker.isAtBound(point) ? parameters.atBoundChance : 1);
    const feigned = tracker.isSteady(point) ? 0 : chanceOfFeignedMotion(site, tracker, point);
    return (
      own *
      (1 - feigned) *
      (1 - chanceGone(site, point)) *
      chanceOfFewWrong(wrongDates[point], coherentDates[point]) *
      chance
    );
  });
}
