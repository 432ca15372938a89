import { on } from "node:events";
import { Worker } from "node:worker_threads";
import {
  type AlertFeature,
  AtomicFile,
  createGeoJson,
  createGeoPackage,
  type FeatureRow,
  type PendingFile,
  type RowWriter,
} from "@arcwatch/formats";

/** So that neither thread waits for the other's every batch. */
const BATCHES_AHEAD = 4;

export interface GisTask {
  geoJson: string;
  geoPackage: string;
  timesMs: readonly number[];
  alerts: readonly AlertFeature[];
}

/** Rows without their series, which follow each other in `displacementMm`. */
export interface GisBatch {
  rows: Omit<FeatureRow, "displacementMm">[];
  displacementMm: Float64Array;
}
export type ToGisWorker = GisBatch | "finish" | "abandon";

export type Begun = <File extends PendingFile>(file: File) => File;

/** Takes points in batches. After `finish`, its files only wait for their commit. */
export interface GisFiles {
  add(batch: GisBatch): Promise<void>;
  finish(): Promise<void>;
  /** For a `finally`. */
  close(): Promise<void>;
}

export async function gisInThisThread(
  { geoJson, geoPackage, timesMs, alerts }: GisTask,
  begun: Begun,
): Promise<GisFiles> {
  const writers: RowWriter<FeatureRow>[] = [
    begun(createGeoJson(geoJson, timesMs)),
    begun(await createGeoPackage(geoPackage, timesMs, alerts)),
  ];
  return {
    async add({ rows, displacementMm }) {
      for (const [i, row] of rows.entries()) {
        const feature = {
          ...row,
          displacementMm: displacementMm.subarray(i * timesMs.length, (i + 1) * timesMs.length),
        };
        for (const writer of writers) writer.add(feature);
      }
    },
    finish: async () => undefined,
    close: async () => undefined,
  };
}

/** Writes them beside the tables. The worker puts each file, once whole, in the place of a file that is pending here. */
export function gisInWorker(task: GisTask, begun: Begun): GisFiles {
  const [geoJson, geoPackage] = [task.geoJson, task.geoPackage].map((path) => {
    const file = begun(new AtomicFile(path));
    file.close();
    return file.temporary;
  });
  const worker = new Worker(new URL("./gis-worker.js", import.meta.url), {
    workerData: { ...task, geoJson, geoPackage },
  });
  const exited = new Promise((resolve) => worker.on("exit", resolve).on("error", () => undefined));
  /** One for each message that it has dealt with. It throws what the worker throws. */
  const answers = on(worker, "message");
  let unanswered = 0;
  async function send(message: ToGisWorker, ahead: number): Promise<void> {
    worker.postMessage(message);
    for (unanswered++; unanswered > ahead; unanswered--) await answers.next();
  }
  return {
    add: (batch) => send(batch, BATCHES_AHEAD),
    finish: () => send("finish", 0),
    async close() {
      worker.postMessage("abandon" satisfies ToGisWorker);
      await exited;
    },
  };
}
