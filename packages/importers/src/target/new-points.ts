import { compactTime } from "@arcwatch/formats/toolkit";
import { boxContains } from "../box.js";
import type { Received } from "../received.js";
import type { ExistingStack } from "./existing.js";
import type { Matching } from "./match.js";
import type { PointRows } from "./points-table.js";

/** Those of these points of a delivery that have a value on one of the dates. */
export function withValues(received: Received, dates: readonly number[], sources: readonly number[]): Set<number> {
  const found = new Set<number>();
  for (const date of dates) {
    if (found.size === sources.length) break;
    const { phaseRad } = received.readEpoch(date);
    for (const source of sources) if (!Number.isNaN(phaseRad[source])) found.add(source);
  }
  return found;
}

/** The delivery's points that are certainly none of the stack's, and that have a value on a new date. */
export function findNewPoints(
  existing: ExistingStack,
  received: Received,
  { by, sourceOf }: Matching,
  newDates: readonly number[],
): number[] {
  const { points, newPointArea } = received;
  if (!newPointArea) return [];
  const { ids, lonDeg, latDeg } = points;
  const isMatched = new Uint8Array(ids.length);
  for (const source of sourceOf) if (source >= 0) isMatched[source] = 1;
  const candidates: number[] = [];
  for (let source = 0; source < ids.length; source++) {
    if (isMatched[source] || !boxContains(newPointArea, lonDeg[source], latDeg[source])) continue;
    if (by === "id" && existing.stack.indexOf.has(ids[source])) continue;
    if (existing.pointsAt(lonDeg[source], latDeg[source]).every((point) => sourceOf[point] >= 0))
      candidates.push(source);
  }
  const found = withValues(received, newDates, candidates);
  return candidates.filter((source) => found.has(source));
}

/** Where a tool numbers its points afresh, a new one may have an old one's id, and gets its first date after it. */
export function rowsOf(
  existing: ExistingStack,
  { points, elevationM }: Received,
  sources: readonly number[],
  firstMs: number,
): PointRows {
  const freeId = (id: string): string =>
    existing.stack.indexOf.has(id) ? freeId(`${id}-${compactTime(firstMs)}`) : id;
  return {
    ids: sources.map((source) => freeId(points.ids[source])),
    lonDeg: Float64Array.from(sources, (source) => points.lonDeg[source]),
    latDeg: Float64Array.from(sources, (source) => points.latDeg[source]),
    amplitudeDispersion: Float32Array.from(sources, (source) => points.amplitudeDispersion[source]),
    elevationM: elevationM && Float32Array.from(sources, (source) => elevationM[source]),
  };
}
