import { formatDate, median, type SitePoints } from "@arcwatch/core";
import type { AlertEvent } from "./alert.js";
import type { Start } from "./detector.js";
import { boundsOf } from "./polygon.js";

export function round(value: number, decimals: number): number {
  return Number(value.toFixed(decimals)) + 0;
}

/** NaN for no values. */
export function medianOf(points: ArrayLike<number>, values: ArrayLike<number>): number {
  return median(Array.from(points, (point) => values[point]));
}

export function countOf(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export function percent(share: number): string {
  return `${Math.floor(share * 1000 + 1e-3) / 10}%`;
}

export function heading(sign: number): string {
  return sign > 0 ? "toward the satellite" : "away from the satellite";
}

export function sinceWhen({ startMs, isInherited }: Start): string {
  return `since ${formatDate(startMs)}${isInherited ? " or earlier" : ""}`;
}

/** The median confidence of some points, as a field and as a sentence. */
export function sureness(points: readonly number[], confidences: Float32Array): { confidence?: number; text: string } {
  const confidence = medianOf(points, confidences);
  if (Number.isNaN(confidence)) return { text: "" };
  return { confidence: round(confidence, 4), text: ` Median confidence is ${percent(confidence)}.` };
}

export interface Place extends Pick<AlertEvent, "centre" | "bbox"> {
  /** Such as "12 points over 80 m near 52.01230° N, 4.31000° E". */
  text: string;
}

export function placeOf(points: readonly number[], { ids, lonDeg, latDeg, eastM, northM }: SitePoints): Place {
  if (points.length === 0) return { centre: null, bbox: null, text: "no points" };
  // Longitudes are counted from the first point, so that a patch on the antimeridian stays in one piece.
  const lonFrom = (origin: number, lon: number): number => lon - 360 * Math.round((lon - origin) / 360);
  const [west, south, east, north] = boundsOf(points.map((p) => [lonFrom(lonDeg[points[0]], lonDeg[p]), latDeg[p]]));
  const [left, bottom, right, top] = boundsOf(points.map((p) => [eastM[p], northM[p]]));
  const [lon, lat] = [lonFrom(0, (west + east) / 2), (south + north) / 2];
  const degrees = (value: number, sides: string): string =>
    `${Math.abs(value).toFixed(5)}° ${sides[value < 0 ? 1 : 0]}`;
  const position = `${degrees(lat, "NS")}, ${degrees(lon, "EW")}`;
  const acrossM = Math.max(right - left, top - bottom);
  const across = acrossM < 1000 ? `${Math.ceil(acrossM / 10) * 10} m` : `${round(acrossM / 1000, 1)} km`;
  return {
    centre: [round(lon, 6), round(lat, 6)],
    bbox: [lonFrom(0, west), south, lonFrom(0, east), north].map((value) => round(value, 6)),
    text:
      points.length === 1
        ? `point ${ids[points[0]]} at ${position}`
        : `${points.length} points over ${across} near ${position}`,
  };
}
