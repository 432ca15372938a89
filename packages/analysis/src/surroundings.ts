import type { Locator } from "@arcwatch/alerting/locator";
import { isTrusted, type SiteGeometry, sample } from "@arcwatch/core";

const WANTED_POINTS = 100;
const OUTLINING_POINTS = 100;
/** Motion fades out beyond a patch, so the ground this near it, as a share of its radius, is left out. */
const GAP_SHARE = 0.4;
const LEAST_GAP_M = 20;
const WIDENINGS = 7;

/** The nearest trusted ground that is clear of a patch. */
export function surroundingsOf(
  members: readonly number[],
  { lonDeg, latDeg, eastM, northM }: SiteGeometry,
  confidence: Float32Array,
  locator: Locator,
): number[] {
  const some = sample(members, OUTLINING_POINTS);
  if (some.length === 0) return [];
  const varianceM2 = (values: Float32Array): number => {
    const meanM = some.reduce((sum, point) => sum + values[point], 0) / some.length;
    return some.reduce((sum, point) => sum + (values[point] - meanM) ** 2, 0) / some.length;
  };
  // The variance along each axis of a disc is a quarter of its radius squared.
  const gapM = Math.max(LEAST_GAP_M, GAP_SHARE * Math.sqrt(2 * (varianceM2(eastM) + varianceM2(northM))));
  const coordinates = some.map((point) => [lonDeg[point], latDeg[point]]);
  const within = (radiusM: number): Uint32Array =>
    locator.pointsIn({ type: "MultiPoint", coordinates, radius_m: radiusM });
  const near = new Set([...members, ...within(gapM)]);
  let ring: number[] = [];
  for (let step = 1; step <= WIDENINGS && ring.length < WANTED_POINTS; step++) {
    ring = [...within(gapM * 1.6 ** step)].filter((point) => !near.has(point) && isTrusted(confidence[point]));
  }
  return ring;
}
