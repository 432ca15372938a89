import { rmSync } from "node:fs";
import { join } from "node:path";
import { formatDate, InputError, isTrusted } from "@arcwatch/core";
import { createCsv } from "../results/csv-writer.js";
import { DECIMALS } from "../results/rows.js";
import { writePlace } from "../results/tables.js";
import type { Stack } from "../stack/open-stack.js";
import { readId } from "../stack/points.js";
import type { EpochContent } from "../stack/read-epoch.js";
import { readTable } from "../table/read-table.js";
import type { Row } from "../table/row.js";
import { fileSource } from "../table/source.js";
import { WarningCounter } from "../warnings.js";
import { Comparison } from "./comparison.js";
import { confidentDifferences, type Difference } from "./differences.js";

export interface AuditSummary {
  path: string;
  /** The trusted points; the others are not judged. */
  checkedPoints: number;
  differingPoints: number;
  /** Those of them whose difference lasts. */
  slippedPoints: number;
  differingCells: number;
}

const HEADER = ["id", "lon", "lat", "date", "cycles", "difference_mm", "lasting", "confidence"];

/** Streams a result table, and gives each row with its point's index in the stack. */
function readResult(
  path: string,
  stack: Stack,
  begin: (header: string[]) => (point: number, row: Row) => void,
): Promise<void> {
  const header = { matches: (cells: string[]) => cells[0] === "id", description: "the column id and results" };
  return readTable(fileSource(path), { header, warnings: new WarningCounter(path) }, (cells) => {
    const take = begin(cells);
    return (row) => {
      const point = stack.indexOf.get(readId(row, 0));
      if (point === undefined)
        throw row.error(`the point is not in ${stack.dir}, so these are another stack's results`);
      take(point, row);
    };
  });
}

/** The publisher's side of an audit. It needs no results, so it can be read while they are computed. */
export interface Published {
  epochs: Awaited<ReturnType<Stack["listEpochs"]>>["epochs"];
  comparison: Comparison;
}

/** It ends early, and is of no use, once `signal` aborts. */
export async function readPublished(stack: Stack, signal?: AbortSignal): Promise<Published> {
  const { epochs } = await stack.listEpochs();
  const comparison = new Comparison();
  // A file that cannot be read was reported by the run, and has no results to compare.
  const readEpoch = (index: number): Promise<EpochContent | undefined> =>
    stack.readEpoch(epochs[index]).catch((error: unknown) => {
      if (error instanceof InputError) return undefined;
      throw error;
    });
  for (let date = 0; date < epochs.length && !signal?.aborted; date++) {
    const content = await readEpoch(date);
    if (content?.publishedCycles) comparison.setPublished(date, content.acquisition.phaseRad, content.publishedCycles);
    else if (content && comparison.isEmpty()) break;
  }
  return { epochs, comparison };
}

/**
 * Compares the results in `outDir` with the cycles that the stack's publisher chose, and writes `audit.csv` there.
 * Returns undefined for a stack whose first acquisition has no `published_cycles`. It uses `published` up.
 */
export async function auditDelivery(
  stack: Stack,
  outDir: string,
  published?: Published,
): Promise<AuditSummary | undefined> {
  const path = join(outDir, "audit.csv");
  const { epochs, comparison } = published ?? (await readPublished(stack));
  const { ids, lonDeg, latDeg } = stack.points;
  if (comparison.isEmpty()) {
    rmSync(path, { force: true });
    return undefined;
  }

  const confidence = new Float64Array(ids.length).fill(Number.NaN);
  await readResult(join(outDir, "points.csv"), stack, (header) => {
    const column = header.indexOf("confidence");
    return (point, row) => {
      confidence[point] = row.number(column);
    };
  });

  const dateNames: string[] = [];
  const readTrusted = (take: (point: number, unwrappedRad: Float64Array) => void): Promise<void> =>
    readResult(join(outDir, "unwrapped.csv"), stack, (header) => {
      const columnOf = new Map(header.map((name, column) => [name, column]));
      const columns = epochs.map(({ timeMs }, date) => {
        const exact = new Date(timeMs).toISOString().slice(0, 19);
        dateNames[date] = columnOf.has(exact) ? exact : formatDate(timeMs);
        return columnOf.get(dateNames[date]) ?? header.length;
      });
      const unwrappedRad = new Float64Array(epochs.length);
      return (point, row) => {
        if (!isTrusted(confidence[point])) return;
        for (let date = 0; date < columns.length; date++) unwrappedRad[date] = row.number(columns[date]);
        take(point, unwrappedRad);
      };
    });
  const trusted: number[] = [];
  await readTrusted((point, unwrappedRad) => {
    trusted.push(point);
    comparison.setUnwrapped(point, unwrappedRad);
  });
  comparison.settleDates(trusted);

  const mmPerCycle = stack.settings.phaseSign * stack.settings.wavelengthM * 500;
  const file = createCsv<Difference & { point: number }>(path, HEADER, (cells, { point, date, cycles, lasting }) => {
    writePlace(cells, { id: ids[point], lonDeg: lonDeg[point], latDeg: latDeg[point] });
    cells.text(dateNames[date]);
    cells.number(cycles, 0);
    cells.number(cycles * mmPerCycle, DECIMALS.displacement);
    cells.text(String(lasting));
    cells.number(confidence[point], DECIMALS.probability);
  });
  const summary = { path, checkedPoints: trusted.length, differingPoints: 0, slippedPoints: 0, differingCells: 0 };
  try {
    const cycles = new Float64Array(epochs.length);
    await readTrusted((point, unwrappedRad) => {
      for (let date = 0; date < cycles.length; date++) cycles[date] = comparison.cyclesAt(point, date);
      const differences = confidentDifferences(cycles, unwrappedRad);
      for (const difference of differences) file.add({ ...difference, point });
      summary.differingCells += differences.length;
      if (differences.length > 0) summary.differingPoints++;
      if (differences.some(({ lasting }) => lasting)) summary.slippedPoints++;
    });
    file.commit();
  } finally {
    file.abort();
  }
  return summary;
}

/** One line for a run's summary. */
export function describeAudit({
  path,
  checkedPoints,
  differingPoints,
  slippedPoints,
  differingCells,
}: AuditSummary): string {
  const count = (value: number): string => value.toLocaleString("en-US");
  if (checkedPoints === 0) return "no point is trusted yet, so none was compared with the publisher";
  if (differingPoints === 0) return `all ${count(checkedPoints)} trusted points agree with the publisher`;
  return `${count(differingPoints)} of ${count(checkedPoints)} trusted points differ from the publisher (${count(slippedPoints)} lastingly; ${count(differingCells)} values): ${path}`;
}
