import { median, projectToMetres } from "@arcwatch/core";
import type { AtmosphereFilter, FilterInput } from "@arcwatch/network/atmosphere";
import type { Simulation } from "@arcwatch/simulator";
import { estimateAtmosphere } from "./bundled.js";

export type Series = Parameters<AtmosphereFilter>[1];

/** The series less the atmosphere. All are in the order of the stack's points, and taken as one tile. */
export async function filterSeries(
  { points, elevationM }: Pick<Simulation, "points" | "elevationM">,
  series: readonly Series[],
  input: Pick<FilterInput, "timesMs" | "confidence"> & Partial<FilterInput>,
): Promise<Float64Array[]> {
  const filter = await estimateAtmosphere({
    ...projectToMetres(points.lonDeg, points.latDeg),
    elevationM,
    tiles: [series],
    ...input,
  });
  return series.map((each, point) => filter(point, each));
}

/** Takes out each date's median and each point's, which only a choice of reference gives. */
function centre(rowsMm: Float64Array[]): void {
  const centreDates = (): void => {
    for (const date of rowsMm[0]?.keys() ?? []) {
      const commonMm = median(rowsMm.map((row) => row[date]));
      for (const row of rowsMm) row[date] -= commonMm;
    }
  };
  centreDates();
  for (const row of rowsMm) {
    const ownMm = median(row);
    row.set(row.map((mm) => mm - ownMm));
  }
  centreDates();
}

export function rms(rows: readonly Float64Array[]): number {
  const known = rows.flatMap((row) => [...row.filter(Number.isFinite)]);
  return Math.sqrt(known.reduce((sum, value) => sum + value * value, 0) / known.length);
}

/**
 * For the chosen points, by date: the true delay, and what is left of it, in mm. The second is the first less what
 * the filter took out, so motion or noise that was taken out counts as atmosphere left.
 */
export function atmosphereErrorsMm(
  { timesMs, truth }: Simulation,
  series: readonly Series[],
  filteredMm: readonly Float64Array[],
  chosen: readonly number[],
): { before: Float64Array[]; after: Float64Array[] } {
  const delaysMm = timesMs.map((_, date) => truth.atmosphereMm(date));
  const after = chosen.map((point) =>
    filteredMm[point].map((mm, date) => delaysMm[date][point] - (series[point].displacementMm[date] - mm)),
  );
  const before = after.map((row, k) => row.map((mm, date) => (Number.isNaN(mm) ? mm : delaysMm[date][chosen[k]])));
  centre(before);
  centre(after);
  return { before, after };
}
