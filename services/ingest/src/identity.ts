import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { InputError, type PointSet, type StackSettings } from "@arcwatch/core";
import type { Stack } from "@arcwatch/formats";
import { type Catalog, digestOf } from "./catalog.js";

type Known = Pick<Catalog, "settings" | "pointsDigest" | "pointCount">;

const SETTING_NAMES: Record<keyof StackSettings, string> = {
  id: "id",
  wavelengthM: "wavelength_m",
  incidenceDeg: "incidence_deg",
  slantRangeM: "slant_range_m",
  reference: "reference",
  model: "model",
  phaseSign: "phase_sign",
  rateIntervalMmPerYear: "rate_interval_mm_yr",
  heightIntervalM: "height_interval_m",
  regionPoints: "region_points",
};

export const digestOfPoints = ({ ids, lonDeg, latDeg, amplitudeDispersion }: PointSet): string =>
  digestOf([JSON.stringify(ids), lonDeg, latDeg, amplitudeDispersion.map((value) => (value >= 0 ? value : -1))]);

function changedSettings(before: StackSettings, now: StackSettings): string[] {
  const spell = (value: unknown): string => JSON.stringify(value) ?? "absent";
  return (Object.keys(SETTING_NAMES) as (keyof StackSettings)[])
    .filter((key) => !isDeepStrictEqual(before[key], now[key]))
    .map((key) => `"${SETTING_NAMES[key]}" was ${spell(before[key])} and is now ${spell(now[key])}`);
}

/** Whether the stack has the points of `known` as they were and in their order, whatever lies between them. */
function keepsPoints({ points, indexOf }: Stack, known: Known, formerIds: readonly string[] = []): boolean {
  const isThem = (rows: readonly number[]): boolean =>
    known.pointsDigest ===
    digestOfPoints({
      ids: rows.map((row) => points.ids[row]),
      lonDeg: Float64Array.from(rows, (row) => points.lonDeg[row]),
      latDeg: Float64Array.from(rows, (row) => points.latDeg[row]),
      amplitudeDispersion: Float32Array.from(rows, (row) => points.amplitudeDispersion[row]),
    });
  const byId = formerIds.flatMap((id) => indexOf.get(id) ?? []).sort((a, b) => a - b);
  return isThem([...points.ids.keys()].slice(0, known.pointCount)) || isThem(byId);
}

/**
 * Alerts and subscriptions refer to a stack's points, so those stay for good, and more can join them. Rows at the end of
 * `points.csv` are told by their number, and others by `formerIds`. Settings can change in a rebuild.
 */
export function refuseChanges(stack: Stack, known: Known, rebuild: boolean, formerIds?: readonly string[]): void {
  const id = JSON.stringify(known.settings.id);
  const afresh = 'give the stack a new "id" in stack.json (with "arcwatch run", a new --out folder does the same)';
  if (digestOfPoints(stack.points) !== known.pointsDigest && !keepsPoints(stack, known, formerIds)) {
    throw new InputError(
      `${join(stack.dir, "points.csv")}: points or their order have changed since the stack ${id} was ingested, and rows can only be added. Put the others back as they were, or ${afresh}.`,
    );
  }
  const changes = changedSettings(known.settings, stack.settings);
  if (changes.length === 0 || rebuild) return;
  throw new InputError(
    `${join(stack.dir, "stack.json")}: the settings of the stack ${id} have changed: ${changes.join("; ")}. Put them back, or add --rebuild to resolve every acquisition again, or ${afresh}.`,
  );
}
