import { InputError } from "@arcwatch/core";
import type { Job } from "../job.js";
import type { Cells } from "./table.js";

/** GIS exports write this where a number is required and there is none. */
const NO_DATA = -9999;

/** NaN for a gap. */
export function readValue({ warnings }: Job, row: Cells, column: number, where: () => string): number {
  const value = row.number(column);
  if (value !== NO_DATA) return value;
  warnings.add(`values of ${NO_DATA}, taken as gaps`, where());
  return Number.NaN;
}

/** A date that a watch has written is final, so there a short row stops the file. */
export function checkWidth({ file, warnings, isWatched }: Job, row: Cells, width: number, where: () => string): void {
  if (row.length >= width) return;
  if (isWatched) throw new InputError(`${file}, ${where()}: the row ends too early, as in a file cut short`);
  warnings.add("rows that end before the last date, as in a file cut short", where());
}
