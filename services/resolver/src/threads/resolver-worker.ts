// The entry point of a worker thread: some stages, with a runtime of its own.
import { parentPort, workerData } from "node:worker_threads";
import { messageOf, openEmbedded, openServers } from "@arcwatch/runtime";
import type { FromWorker, Resolved, ToWorker, WorkerSetup } from "./protocol.js";
import { runResolverStage, runTogether } from "./stages.js";

const { stages, folder, share, logLevel, env }: WorkerSetup = workerData;
const options = { service: "resolver", logLevel, env };
const runtime = await (folder
  ? openEmbedded(folder, { ...options, shares: Object.fromEntries(stages.map((stage) => [stage, share])) })
  : openServers(options));
const stopping = new AbortController();
const post = (message: FromWorker): void => parentPort?.postMessage(message);

async function postStatus(): Promise<void> {
  let fault: string | undefined;
  try {
    for (const stage of stages) await runtime.readiness.get(stage)?.();
  } catch (error) {
    fault = messageOf(error);
  }
  post({ kind: "status", metrics: await runtime.metrics.snapshot(), fault });
}

function answer(message: ToWorker): void {
  if (message === "stop") stopping.abort();
  else void postStatus();
}

parentPort?.on("message", answer);
try {
  const onResolved = (resolved: Resolved): void => post({ kind: "resolved", resolved });
  await runTogether(
    (signal) => stages.map((stage) => runResolverStage(runtime, stage, { folder, onResolved }, signal)),
    stopping.signal,
  );
} finally {
  parentPort?.off("message", answer);
  await runtime.close();
}
