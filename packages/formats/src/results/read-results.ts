// Reads back the tables that `tables.ts` writes, a row at a time.
import { join } from "node:path";
import { InputError, POINT_STATUSES } from "@arcwatch/core";
import { readId } from "../stack/points.js";
import { readTable } from "../table/read-table.js";
import type { Row } from "../table/row.js";
import { fileSource } from "../table/source.js";
import { quote, WarningCounter } from "../warnings.js";
import { type Place, POINT_DATES, POINT_MEASURES, type PointRow } from "./rows.js";

const PLACE_COLUMNS = ["id", "lon", "lat"];

function readPlaces(path: string, begin: (header: string[]) => (place: Place, row: Row) => void): Promise<void> {
  const header = {
    matches: (cells: string[]) => PLACE_COLUMNS.every((name, i) => cells[i] === name),
    description: "the columns id, lon and lat",
  };
  return readTable(fileSource(path), { header, warnings: new WarningCounter(path) }, (cells) => {
    const take = begin(cells);
    return (row) => take({ id: readId(row, 0), lonDeg: row.number(1), latDeg: row.number(2) }, row);
  });
}

export function readPointRows(results: string, take: (point: PointRow) => void): Promise<void> {
  const path = join(results, "points.csv");
  return readPlaces(path, (header) => {
    function columnOf(name: string): number {
      if (!header.includes(name)) throw new InputError(`${path} has no column "${name}", so it is not a result file`);
      return header.indexOf(name);
    }
    const [rate, sigma, recent, height, confidence] = POINT_MEASURES.map(({ name }) => columnOf(name));
    const statusColumn = columnOf("status");
    // Release 0.1.0 did not write these.
    const dates = POINT_DATES.map(({ name }) => header.indexOf(name));
    return (place, row) => {
      const text = row.text(statusColumn);
      const status = POINT_STATUSES.find((each) => each === text);
      if (!status) throw row.error(`${quote(text)} is not a status`);
      const [firstCoherent, lastCoherent] = dates.map((column) => (column >= 0 && row.text(column)) || undefined);
      take({
        ...place,
        rateMmPerYear: row.number(rate),
        rateSigmaMmPerYear: row.number(sigma),
        recentRateMmPerYear: row.number(recent),
        heightM: row.number(height),
        confidence: row.number(confidence),
        status,
        firstCoherent,
        lastCoherent,
      });
    };
  });
}

/** `begin` gets the dates, and returns what takes each point. `readMm` is valid only during that call. NaN is a gap. */
export function readDisplacementRows(
  results: string,
  filtered: boolean,
  begin: (timesMs: number[]) => (place: Place, readMm: () => Float64Array) => void,
): Promise<void> {
  const path = join(results, filtered ? "displacement-filtered.csv" : "displacement.csv");
  return readPlaces(path, (header) => {
    const timesMs = header.slice(PLACE_COLUMNS.length).map((name) => {
      const timeMs = /^\d{4}-\d\d-\d\d(T|$)/.test(name)
        ? Date.parse(name.includes("T") ? `${name}Z` : name)
        : Number.NaN;
      if (Number.isNaN(timeMs)) throw new InputError(`${path}: the column ${quote(name)} is not a date as YYYY-MM-DD`);
      return timeMs;
    });
    if (timesMs.length === 0) throw new InputError(`${path} has no dates`);
    const take = begin(timesMs);
    return (place, row) =>
      take(place, () => new Float64Array(timesMs.length).map((_, date) => row.number(PLACE_COLUMNS.length + date)));
  });
}

export async function readDisplacementDates(results: string): Promise<number[]> {
  let dates: number[] = [];
  // The table reader has no other way to stop after the header.
  const enough = new Error("the header is read");
  await readDisplacementRows(results, false, (timesMs) => {
    dates = timesMs;
    throw enough;
  }).catch((error: unknown) => {
    if (error !== enough) throw error;
  });
  return dates;
}
