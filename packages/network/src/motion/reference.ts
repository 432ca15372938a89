import type { SiteSummary } from "@arcwatch/core";
import type { SiteContext } from "../site-context.js";

/** The named reference's phase in the frame: its own where it is coherent, and else what its neighbours made of it. */
export function referencePhaseRad({ history, state }: SiteContext, reference: number, index: number): number {
  const { frameRad, bridgeRad } = state.record;
  return history.isCoherent(reference, index) ? history.rad(reference, index) - frameRad[index] : bridgeRad[index];
}

export function describeReference({ settings, reference, history, state }: SiteContext): SiteSummary["reference"] {
  if (reference === undefined) return { kind: "median" };
  const id = settings.reference;
  let since = history.dates;
  while (since > 0 && !history.isCoherent(reference, since - 1)) since--;
  const { timesMs, shared, badAcquisitions } = state.record;
  // A date or two without a phase, or noise that all points share, is no loss.
  const missed = timesMs.filter((_, index) => index >= since && !badAcquisitions.includes(index)).length;
  return shared && missed > 2 ? { kind: "bridged", id, lostAtMs: timesMs[since] } : { kind: "point", id };
}
