import type { PointSet } from "@arcwatch/core";
import { findColumn, hasColumns, requireColumn, splitUnit } from "../table/columns.js";
import { unguardFormula } from "../table/formula-guard.js";
import { readTable } from "../table/read-table.js";
import type { Row } from "../table/row.js";
import type { ByteSource } from "../table/source.js";
import { type Warning, WarningCounter } from "../warnings.js";
import { isElevation, PointCollector } from "./point-collector.js";

const METRES = new Map(Object.entries({ "": 1, m: 1, metres: 1, meters: 1, km: 1000, ft: 0.3048 }));

export interface PointsFile {
  points: PointSet;
  indexOf: ReadonlyMap<string, number>;
  /** By point, NaN where it is not given. Absent where no point has one. */
  elevationM?: Float32Array;
  /** Ids of the rows that had no coordinates. */
  leftOut: ReadonlySet<string>;
  warnings: Warning[];
}

/** A point's id, the same however the file spelled its accents and spaces or kept it from being a formula. */
export function readId(row: Pick<Row, "text">, column: number): string {
  return unguardFormula(row.text(column).normalize().replaceAll("\u00a0", " "));
}

function findElevation(header: readonly string[]): { index: number; metresPerUnit: number } | undefined {
  for (const [index, { name, unit }] of header.map(splitUnit).entries()) {
    const metresPerUnit = METRES.get(unit);
    if (/^elev(ation)?$/.test(name) && metresPerUnit) return { index, metresPerUnit };
  }
  return undefined;
}

export async function readPoints(source: ByteSource, encoding?: string): Promise<PointsFile> {
  const file = source.name;
  const warnings = new WarningCounter(file);
  const collector = new PointCollector(file);
  const leftOut = new Set<string>();
  const header = {
    matches: (cells: string[]) => hasColumns(cells, "id", "lon", "lat"),
    description: "the columns id, lon and lat",
  };
  await readTable(source, { header, warnings, encoding }, (cells) => {
    const [id, lon, lat] = (["id", "lon", "lat"] as const).map((name) => requireColumn(file, cells, name).index);
    const dispersion = findColumn(file, cells, "amplitudeDispersion")?.index;
    const elevation = findElevation(cells);
    return (row) => {
      const [lonDeg, latDeg] = [row.number(lon), row.number(lat)];
      if (Number.isNaN(lonDeg + latDeg)) {
        warnings.add("rows left out for having no coordinates", `line ${row.line}`);
        leftOut.add(readId(row, id));
        return;
      }
      const quality = dispersion === undefined ? Number.NaN : row.number(dispersion);
      // Motion does not depend on the elevation, so a bad one stops nothing.
      const elevationM = elevation
        ? (row.tryNumber(elevation.index) ?? Infinity) * elevation.metresPerUnit
        : Number.NaN;
      if (!Number.isNaN(elevationM) && !isElevation(elevationM)) {
        warnings.add("elevations left out for being no height of the ground", `line ${row.line}`);
      }
      const fault = collector.add(readId(row, id), lonDeg, latDeg, quality, elevationM);
      if (fault) throw row.error(fault);
    };
  });
  const elevationM = collector.elevationsM();
  return { points: collector.finish(), indexOf: collector.indexOf, elevationM, leftOut, warnings: warnings.list() };
}
