import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { alertArray, alertFeatures, alertLog, renderReport } from "@arcwatch/alert";
import { InputError, POINT_STATUSES } from "@arcwatch/core";
import {
  AtomicFile,
  createArcsCsv,
  createDisplacementCsv,
  createPointsCsv,
  createUnwrappedCsv,
  encodeTrack,
  TRACK_FILE,
  writeTogether,
} from "@arcwatch/formats";
import { readCatalog } from "@arcwatch/ingest";
import { type Head, Results, type StackResults } from "@arcwatch/results";
import type { Runtime } from "@arcwatch/runtime";
import { writeArcs } from "./arc-file.js";
import { gisInThisThread, gisInWorker } from "./gis-files.js";
import { createFilteredCsv, type PointWriter, writePoints } from "./point-files.js";

export interface WriteOptions {
  out: string;
  gis: boolean;
  /** With 1, all files are written by the calling thread. */
  threads?: number;
  onProgress?(done: number, total: number): void;
}

export interface Written extends Head {
  /** No point has a solution yet. */
  isTooShort: boolean;
}

/** Below this, the work is over before worker threads have paid for their start. */
const FEWEST_POINTS_FOR_THREADS = 2000;

/** Undefined leaves the number to the machine. */
export const threadsFor = (points: number, asked?: number): number | undefined =>
  asked ?? (points < FEWEST_POINTS_FOR_THREADS ? 1 : undefined);

const UNRESOLVED = [POINT_STATUSES.indexOf("too_short"), POINT_STATUSES.indexOf("no_data")];

/** A stack has a points.csv of its own, which the results would replace. */
export function checkOutFolder(out: string): void {
  if (out === "") throw new InputError("--out is empty; name a folder");
  if (existsSync(join(out, "stack.json"))) {
    throw new InputError(`--out ${out} is a stack, and the results would replace its points.csv; name another folder`);
  }
}

async function writeFiles(
  runtime: Runtime,
  results: StackResults,
  { out, gis, threads, onProgress }: WriteOptions,
): Promise<void> {
  const { timesMs } = results.summary;
  const [geoJson, geoPackage] = [join(out, "points.geojson"), join(out, "points.gpkg")];
  await writeTogether(async (begun) => {
    const alerts = begun(new AtomicFile(join(out, "alerts.jsonl")));
    for await (const bytes of alertLog(runtime.store, results.settings.id)) alerts.write(bytes);
    const newest = begun(new AtomicFile(join(out, "alerts.json")));
    for await (const bytes of alertArray(runtime.store, results.settings.id)) newest.write(bytes);
    const look = (await readCatalog(runtime.ledger, results.settings.id))?.look;
    begun(new AtomicFile(join(out, TRACK_FILE))).write(encodeTrack({ settings: results.settings, look }));
    await writeArcs(results, begun(createArcsCsv(join(out, "arcs.csv"))));
    const writers: PointWriter[] = [
      begun(createUnwrappedCsv(join(out, "unwrapped.csv"), timesMs)),
      begun(createDisplacementCsv(join(out, "displacement.csv"), timesMs)),
      begun(createFilteredCsv(join(out, "displacement-filtered.csv"), timesMs)),
      begun(createPointsCsv(join(out, "points.csv"))),
    ];
    const openGis = threadsFor(results.summary.pointCount, threads) === 1 ? gisInThisThread : gisInWorker;
    const gisFiles = gis
      ? await openGis({ geoJson, geoPackage, timesMs, alerts: await alertFeatures(runtime, results) }, begun)
      : undefined;
    try {
      await writePoints(results, writers, gisFiles, onProgress);
      const [report] = await Promise.all([renderReport(runtime, results), gisFiles?.finish()]);
      begun(new AtomicFile(join(out, "report.html"))).write(Buffer.from(report));
    } finally {
      await gisFiles?.close();
    }
  });
  // An earlier run's would pass for today's.
  if (!gis) for (const path of [geoJson, geoPackage]) rmSync(path, { force: true });
}

/** Writes a stack's result files, which replace the old ones only when all are whole. Undefined if it has no results. */
export function writeResults(runtime: Runtime, stack: string, options: WriteOptions): Promise<Written | undefined> {
  return new Results(runtime.store).read(stack, async (results) => {
    await writeFiles(runtime, results, options);
    const { revision, backlog, settings, summary } = results;
    const { status } = await results.field();
    return { revision, backlog, settings, summary, isTooShort: status.every((code) => UNRESOLVED.includes(code)) };
  });
}
