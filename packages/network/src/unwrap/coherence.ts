import type { Tracker } from "@arcwatch/tracking";

/** Random phase ends at the trackers' limit of noise, where it can hardly be told from a very noisy signal. */
const MOST_COHERENT_NOISE_RAD2 = 1.3;

export function isCoherent(tracker: Tracker, point: number): boolean {
  return tracker.lost(point) < 0.5 && tracker.scatterRad2(point) < MOST_COHERENT_NOISE_RAD2;
}
