import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { recoverRecords } from "@arcwatch/results";
import { pause, type Runtime, retry } from "@arcwatch/runtime";
import { watchStacks } from "../metrics.js";
import { requestReplay, tilesBehind } from "../replay.js";
import type { FromWorker, ResolverOptions, ToWorker, WorkerSetup } from "./protocol.js";
import { PART_STAGES, runResolverStage, runTogether, STACK_STAGES } from "./stages.js";

const PREPARING = "upgrade";
const MOST_DEFAULT_THREADS = 8;
const ARC_THREADS_PER_NETWORK_THREAD = 4;
/** A thread deep in numerics cannot answer, and then its last status stands. */
const STATUS_WAIT_MS = 1000;

function runWorker(runtime: Runtime, setup: WorkerSetup, options: ResolverOptions, signal: AbortSignal): Promise<void> {
  const name = `${setup.stages[0]}-${setup.share.index}`;
  const worker = new Worker(new URL("./resolver-worker.js", import.meta.url), { workerData: setup, name });
  const send = (message: ToWorker): void => worker.postMessage(message);
  let fault: string | undefined = "starting";
  let answered = new AbortController();
  worker.on("message", (message: FromWorker) => {
    if (message.kind === "resolved") return options.onResolved?.(message.resolved);
    runtime.metrics.include(name, message.metrics);
    fault = message.fault;
    answered.abort();
    answered = new AbortController();
  });
  function refresh(): Promise<void> {
    send("status");
    return pause(STATUS_WAIT_MS, answered.signal);
  }
  runtime.metrics.onScrape(refresh);
  runtime.readiness.set(name, async () => {
    await refresh();
    if (fault) throw new Error(fault);
  });
  if (signal.aborted) send("stop");
  else signal.addEventListener("abort", () => send("stop"));
  return new Promise((resolve, reject) => worker.on("error", reject).on("exit", () => resolve()));
}

function workerSetups({ settings }: Runtime, threads: number, folder?: string): WorkerSetup[] {
  const counts = [
    [PART_STAGES, threads],
    [STACK_STAGES, Math.ceil(threads / ARC_THREADS_PER_NETWORK_THREAD)],
  ] as const;
  return counts.flatMap(([stages, count]) => {
    const env = { ...process.env, ARCWATCH_CACHE_MB: String(settings.cacheBytes / 2 ** 20 / count) };
    const { logLevel } = settings;
    return Array.from({ length: count }, (_, index) => ({ stages, folder, share: { index, count }, logLevel, env }));
  });
}

/** Brings the state of earlier versions up to date. False if `signal` aborts first. */
async function prepare(runtime: Runtime, { defersReplays }: ResolverOptions, signal: AbortSignal): Promise<boolean> {
  runtime.readiness.set(PREPARING, () => {
    throw new Error("looking for state of an earlier version");
  });
  const work = async (): Promise<void> => {
    await recoverRecords(runtime);
    if (!defersReplays) await requestReplay(runtime, await tilesBehind(runtime.store));
  };
  try {
    await retry(runtime.log, work, signal);
    return true;
  } catch (error) {
    if (signal.aborted) return false;
    throw error;
  }
}

/** Runs the resolver until `signal` aborts and all is saved. If one part fails, it stops the others and rejects. */
export async function runResolver(runtime: Runtime, options: ResolverOptions, signal: AbortSignal): Promise<void> {
  const threads = options.threads ?? Math.min(MOST_DEFAULT_THREADS, availableParallelism());
  watchStacks(runtime);
  if (!(await prepare(runtime, options, signal))) return;
  runtime.readiness.delete(PREPARING);
  await runTogether(
    (stopping) =>
      threads === 1
        ? [...PART_STAGES, ...STACK_STAGES].map((stage) => runResolverStage(runtime, stage, options, stopping))
        : workerSetups(runtime, threads, options.folder).map((setup) => runWorker(runtime, setup, options, stopping)),
    signal,
  );
}
