// The worker thread of gis-files.ts.
import { on } from "node:events";
import { parentPort, workerData } from "node:worker_threads";
import { writeTogether } from "@arcwatch/formats";
import { gisInThisThread, type ToGisWorker } from "./gis-files.js";

const port = parentPort;
if (!port) throw new Error("this runs only as a worker thread");

await writeTogether(async (begun) => {
  const files = await gisInThisThread(workerData, begun);
  for await (const [message] of on(port, "message") as AsyncIterable<[ToGisWorker]>) {
    if (message === "finish") return;
    if (message === "abandon") throw new Error("the export has ended");
    await files.add(message);
    port.postMessage("added");
  }
});
port.postMessage("finished");
