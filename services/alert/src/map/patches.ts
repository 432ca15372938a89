import type { Alert } from "@arcwatch/alerting";
import { averagedPoints } from "@arcwatch/analysis";
import { CHANGE_KINDS, isTrusted, median, type PointField, type SiteGeometry } from "@arcwatch/core";
import type { StackResults } from "@arcwatch/results";
import { Frame, type LonLat, type PatchFigures } from "@arcwatch/web";
import { polygonHull } from "d3-polygon";
import { positionsOf } from "./points.js";

const ROUND_CORNER_STEPS = 12;

/** The site indexes of an alert's points, in order. An old alert may name points that the stack has lost. */
export async function membersOf(stack: StackResults, { points }: Alert): Promise<number[]> {
  const members: number[] = [];
  for (const id of points) {
    const point = await stack.indexOf(id);
    if (point !== undefined) members.push(point);
  }
  return members.sort((a, b) => a - b);
}

/** The convex hull, widened by half the gap between points so that it passes outside them. */
export function outlineOf(geometry: SiteGeometry, members: readonly number[]): LonLat[] {
  const { meta, arrays } = positionsOf(geometry);
  const frame = new Frame(meta.origin);
  const margin = (0.6 * meta.spacing_m) / frame.metresPerUnit;
  const points = members.map((point): [number, number] => [arrays.xy[2 * point], arrays.xy[2 * point + 1]]);
  const widened = (polygonHull(points) ?? points).flatMap(([x, y]) =>
    Array.from({ length: ROUND_CORNER_STEPS }, (_, step): [number, number] => {
      const angle = (2 * Math.PI * step) / ROUND_CORNER_STEPS;
      return [x + margin * Math.cos(angle), y + margin * Math.sin(angle)];
    }),
  );
  const ring = (polygonHull(widened) ?? []).map(([x, y]): LonLat => {
    const [lon, lat] = frame.lonLat(x, y);
    return [Number(lon.toFixed(6)), Number(lat.toFixed(6))];
  });
  return [...ring, ...ring.slice(0, 1)];
}

/** By recent rate, among the trusted members if there are any. */
export function fastestOf(
  { confidence, recentRateMmPerYear }: PointField,
  members: readonly number[],
): number | undefined {
  const trusted = members.filter((point) => isTrusted(confidence[point]));
  const speed = (point: number): number => Math.abs(recentRateMmPerYear[point]) || 0;
  const among = trusted.length > 0 ? trusted : members;
  return among.reduce((best, point) => (speed(point) > speed(best) ? point : best), among[0]);
}

/** What the panel shows of an alert's points, beside their series. */
export async function patchOf(stack: StackResults, members: readonly number[]): Promise<PatchFigures> {
  const [{ ids, lonDeg, latDeg }, field, { timesMs }] = [await stack.geometry(), await stack.field(), stack.summary];
  const fastest = fastestOf(field, members);
  const onsets = members
    .filter((point) => CHANGE_KINDS[field.change[point]] !== "none")
    .map((point) => field.changeOnset[point]);
  return {
    sampled: averagedPoints(field, members).map((point) => [lonDeg[point], latDeg[point]]),
    trusted_count: members.filter((point) => isTrusted(field.confidence[point])).length,
    onset_ms: 2 * onsets.length > members.length ? timesMs[median(onsets)] : null,
    fastest: fastest === undefined ? null : ids[fastest],
  };
}
