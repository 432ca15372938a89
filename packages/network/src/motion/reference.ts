import type { SiteSummary } from "@arcwatch/core";
import { WINDOW_DATES } from "@arcwatch/tracking";
import type { SiteContext } from "../site-context.js";

/** The named reference is given up below the first posterior, and taken back at the second. */
const GIVEN_UP = 0.5;
const SURE = 0.99;

/** Tells of a change in the reference's phase on an earlier date. */
export type Rewrite = (index: number, changeRad: number) => void;

/**
 * The named reference's phase on one date: its own, or `bridgeRad`, which its neighbours give, in a gap and while it
 * is lost. A loss shows only after some dates, so those are bridged in retrospect.
 */
export function referencePhaseRad(
  site: SiteContext,
  posterior: number,
  index: number,
  ownRad: number,
  bridgeRad: number,
  rewrite: Rewrite,
): number {
  const { record } = site.state;
  record.bridgesRad = [...record.bridgesRad, bridgeRad].slice(-WINDOW_DATES);
  if (posterior >= SURE) {
    record.referenceSureAt = index;
    record.referenceLostAtMs = null;
  } else if (posterior < GIVEN_UP && record.referenceLostAtMs === null) {
    const since = Math.max(record.referenceSureAt + 1, index + 1 - record.bridgesRad.length);
    record.referenceLostAtMs = record.timesMs[since];
    for (let past = since; past < index; past++) {
      rewrite(past, record.bridgesRad[record.bridgesRad.length - 1 - index + past] - record.referenceRad[past]);
    }
  }
  return record.referenceLostAtMs !== null || Number.isNaN(ownRad) ? bridgeRad : ownRad;
}

export function describeReference({ settings, state }: SiteContext): SiteSummary["reference"] {
  const id = settings.reference;
  const lostAtMs = state.record.referenceLostAtMs;
  if (id === undefined) return { kind: "median" };
  return lostAtMs === null ? { kind: "point", id } : { kind: "bridged", id, lostAtMs };
}
