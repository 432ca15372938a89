import type { RowWriter } from "./atomic-file.js";
import { type CsvCells, createCsv } from "./csv-writer.js";
import { type ArcRow, DECIMALS, dateColumns, type Place, POINT_DATES, POINT_MEASURES, type PointRow } from "./rows.js";

export function writePlace(cells: CsvCells, place: Place): void {
  cells.text(place.id);
  cells.number(place.lonDeg, DECIMALS.degrees);
  cells.number(place.latDeg, DECIMALS.degrees);
}

export function createPointsCsv(path: string): RowWriter<PointRow> {
  const [measures, dates] = [POINT_MEASURES, POINT_DATES].map((columns) => columns.map(({ name }) => name));
  return createCsv(path, ["id", "lon", "lat", ...measures, "status", ...dates], (cells, row) => {
    writePlace(cells, row);
    for (const { key, decimals } of POINT_MEASURES) cells.number(row[key], decimals);
    cells.text(row.status);
    for (const { key } of POINT_DATES) cells.text(row[key] ?? "");
  });
}

export function createArcsCsv(path: string): RowWriter<ArcRow> {
  const header = ["from", "to", "length_m", "rate_mm_yr", "rate_sigma_mm_yr", "height_m", "posterior", "at_bound"];
  return createCsv(path, header, (cells, row) => {
    cells.text(row.from);
    cells.text(row.to);
    cells.number(row.lengthM, DECIMALS.metres);
    cells.number(row.rateMmPerYear, DECIMALS.rate);
    cells.number(row.rateSigmaMmPerYear, DECIMALS.rate);
    cells.number(row.heightM, DECIMALS.metres);
    cells.number(row.posterior, DECIMALS.probability);
    cells.text(String(row.atBound));
  });
}

export function createUnwrappedCsv(
  path: string,
  timesMs: readonly number[],
): RowWriter<{ id: string; unwrappedRad: ArrayLike<number> }> {
  return createCsv(path, ["id", ...dateColumns(timesMs)], (cells, row) => {
    cells.text(row.id);
    cells.numbers(row.unwrappedRad, DECIMALS.phase);
  });
}

export function createDisplacementCsv(
  path: string,
  timesMs: readonly number[],
): RowWriter<Place & { displacementMm: ArrayLike<number> }> {
  return createCsv(path, ["id", "lon", "lat", ...dateColumns(timesMs)], (cells, row) => {
    writePlace(cells, row);
    cells.numbers(row.displacementMm, DECIMALS.displacement);
  });
}
