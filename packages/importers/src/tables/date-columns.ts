import { formatDate } from "@arcwatch/core";
import { isMissing, readDate } from "@arcwatch/formats/toolkit";
import type { Unit } from "../delivery.js";
import { datenumToMs, isPlausibleTime } from "../given-dates.js";

/** "20200103", "D_20200103", "X2020.01.03" as R saves it, "2020-01-03 (mm)". Not "a_20200103", which is amplitude. */
const DATE_HEADER =
  /^(?:(?:date|displacement|disp|defo?|los|dl|[dxft])?[_ ]?(?=\d))?(.*?)[_ ]?(?:[([](mm|cm|m|rad)[)\]]|(?<=[_ ])(mm|cm|m|rad))?$/i;

export interface DateColumn {
  index: number;
  text: string;
  unit?: Unit;
}

export function dateColumns(cells: readonly string[]): DateColumn[] {
  return cells.flatMap((cell, index) => {
    const match = cell.length <= 60 ? DATE_HEADER.exec(cell.replace(/^(\d{8})[.,]0+$/, "$1")) : null;
    if (!match || !readDate(match[1])) return [];
    return [{ index, text: match[1], unit: (match[2] ?? match[3])?.toLowerCase() as Unit | undefined }];
  });
}

/** A spreadsheet that loses its cells' format shows dates as days since 30 December 1899. These are 1990 to 2099. */
export function serialColumns(cells: readonly string[]): DateColumn[] {
  return cells.flatMap((cell, index) => {
    const days = /^\d{5}$/.test(cell) ? Number(cell) : 0;
    return days >= 32_874 && days <= 73_050 ? [{ index, text: formatDate(Date.UTC(1899, 11, 30 + days)) }] : [];
  });
}

/** StaMPS-Visualizer's header means nothing; the row below it has a place, no velocity, and the dates. */
export function visualizerTimes(cells: readonly string[]): number[] | undefined {
  const end = cells.findLastIndex((cell) => cell !== "") + 1;
  if (end <= 3 || !isMissing(cells[2])) return undefined;
  const timesMs = cells.slice(3, end).map((cell) => datenumToMs(Number(cell.replace(",", ".")) + 1));
  return timesMs.every(isPlausibleTime) ? timesMs : undefined;
}
