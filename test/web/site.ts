import { readFileSync } from "node:fs";
import { join } from "node:path";
import { formatDate, MS_PER_DAY } from "@arcwatch/core";
import { type Simulation, simulate } from "@arcwatch/simulator";

/** Would run as a script if a page took it for markup, and would end a script element that held it. */
export const MARKUP = "</script><img src=x onerror=alert(1)>&#";
export const QUIET_DATES = 36;

/** A small town whose hillside gives way after `QUIET_DATES`. Its last acquisition is of yesterday, and point 0 has `MARKUP` for an id. */
export function slidingSite(): Simulation {
  const simulation = simulate({
    id: "hill",
    points: 500,
    dates: 52,
    start: formatDate(Date.now() - (1 + 51 * 12) * MS_PER_DAY),
    incoherentShare: 0.04,
    gapShare: 0.02,
    events: [{ kind: "landslide", east: 0.5, north: 0.55, radiusM: 130, onset: QUIET_DATES, rateMmPerYear: -70 }],
  });
  simulation.points.ids[0] = MARKUP;
  return simulation;
}

/** A result file's rows, by their first cell. */
export function readRows(out: string, name: string): Map<string, string[]> {
  const lines = readFileSync(join(out, name), "utf8").trimEnd().split(/\r?\n/);
  return new Map(lines.map((line) => line.split(",")).map(([id, ...cells]) => [id, cells]));
}

/** The largest difference between a downloaded series and the point's row of displacement.csv; NaN if their gaps differ. */
export function worstDifferenceMm(downloaded: string[][], out: string, id: string): number {
  const expected = readRows(out, "displacement.csv").get(id)?.slice(2) ?? [];
  const found = downloaded.slice(1).map((row) => row[1]);
  if (found.length !== expected.length) return Number.NaN;
  return Math.max(
    ...found.map((mm, i) =>
      mm === expected[i] ? 0 : Math.abs(Number.parseFloat(mm) - Number.parseFloat(expected[i])),
    ),
  );
}
