import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { followAlerts } from "@arcwatch/alert";
import { formatDate } from "@arcwatch/core";
import { auditDelivery, describeAudit, openStack, type Published, readPublished, type Stack } from "@arcwatch/formats";
import { admitStack, Ingest, watchStack } from "@arcwatch/ingest";
import { isOutdated, Results, recoverRecords } from "@arcwatch/results";
import { openEmbedded, pause, type Runtime } from "@arcwatch/runtime";
import { counted, type SummaryLine, summarise } from "../export/summary.js";
import { checkOutFolder, threadsFor, type Written, writeResults } from "../export/write-results.js";
import type { IngestFlags } from "../flags.js";
import { RunConsole } from "./console.js";
import { Pipeline } from "./pipeline.js";

const POLL_MS = 100;
/** How long a watch that is told to stop waits for the acquisitions in hand. */
const GRACE_MS = 5000;
const UNFINISHED_FILE = /^\..+\.[0-9a-f]{8}\.tmp(\.lock)?$/;

export interface RunFlags extends IngestFlags {
  out: string;
  port?: number;
  threads?: number;
  subscriptions?: string;
  gis: boolean;
  logLevel?: "error" | "warn";
  /** Called each time a watch has brought the files up to date. */
  onWritten?(acquisitions: number, url?: string): Promise<void>;
}

/** All three services on one stack, in this process. */
class Run {
  readonly #console: RunConsole;
  readonly #fault = new AbortController();
  readonly #signal: AbortSignal;

  constructor(
    private readonly runtime: Runtime,
    private readonly stack: Stack,
    private readonly flags: RunFlags,
    stop: AbortSignal,
    output: RunConsole,
  ) {
    this.#console = output;
    this.#signal = AbortSignal.any([stop, this.#fault.signal]);
  }

  async complete(): Promise<void> {
    const { until: untilMs, rebuild, watch } = this.flags;
    try {
      const options = { untilMs, rebuild, observer: this.#console, signal: this.#signal };
      await admitStack(this.runtime, this.stack.settings.id, rebuild ?? false);
      const ingest = await Ingest.open(this.runtime, this.stack, options);
      await this.#upgrade();
      await (watch ? this.#watch(ingest) : this.#once(ingest));
    } catch (error) {
      this.#fault.signal.throwIfAborted();
      throw error === this.#signal.reason ? new Error("stopped early; the same command goes on from here") : error;
    } finally {
      this.#console.bar.clear();
    }
  }

  /** Ingest may need the record, so it is recovered before the resolver starts. */
  async #upgrade(): Promise<void> {
    const head = await new Results(this.runtime.store).head(this.stack.settings.id);
    if (head && isOutdated(head)) {
      const count = counted(head.summary.timesMs.length, "acquisition");
      this.#console.say(`an earlier version of arcwatch made these results: resolving ${count} again`);
    }
    await recoverRecords(this.runtime);
  }

  async #once(ingest: Ingest): Promise<void> {
    const batch = await ingest.checkFolder();
    this.#console.countWarnings();
    const pipeline = await this.#start();
    try {
      const [published] = await Promise.all([readPublished(ingest.stack, this.#signal), ingest.publish(batch)]);
      await pipeline.drain(this.#signal);
      this.#signal.throwIfAborted();
      await pipeline.verify(batch.catalog);
      await this.#summarise(await this.#write(ingest, published), pipeline);
    } finally {
      await pipeline.stop();
    }
  }

  async #watch(ingest: Ingest): Promise<void> {
    const newAlerts = await followAlerts(this.runtime.store, this.stack.settings.id);
    const printAlerts = async (): Promise<void> => {
      for (const alert of await newAlerts()) this.#console.alert(alert);
    };
    const pipeline = await this.#start();
    const progress = { batches: 0, isPublishing: false };
    const watching = watchStack(ingest, {
      settleMs: this.flags.settle * 1000,
      onBatch: (phase) => {
        this.#console.countWarnings();
        progress.isPublishing = phase === "begun";
        progress.batches++;
      },
    }).catch((error: unknown) => this.#fault.abort(error));
    try {
      this.#console.say(`watching ${join(this.stack.dir, "epochs")}; Ctrl-C stops`);
      for (let writtenBatches = 0; !this.#signal.aborted; await pause(POLL_MS, this.#signal)) {
        await printAlerts();
        const { batches, isPublishing } = progress;
        if (batches === writtenBatches || isPublishing || !(await pipeline.drain(this.#signal))) continue;
        writtenBatches = batches;
        await printAlerts();
        await this.#announce(await this.#write(ingest), pipeline);
      }
      await watching;
      this.#fault.signal.throwIfAborted();
      if (await pipeline.drain(AbortSignal.timeout(GRACE_MS)))
        await this.#summarise(await this.#write(ingest), pipeline);
    } catch (error) {
      this.#fault.abort(error);
      throw error;
    } finally {
      await watching;
      await pipeline.stop();
    }
  }

  async #start(): Promise<Pipeline> {
    const { watch = false, port, subscriptions, out, threads } = this.flags;
    const pipeline = await Pipeline.start(
      this.runtime,
      {
        watching: watch,
        port,
        subscriptionsFile: subscriptions,
        onlyStack: { id: this.stack.settings.id, points: this.stack.points },
        onWarning: (text) => this.#console.warning(text),
        threads: watch ? threads : threadsFor(this.stack.points.ids.length, threads),
        folder: stateFolder(out),
        onResolved: ({ count, backlog }) => this.#console.bar.show("resolving", count, count + backlog),
      },
      (error) => this.#fault.abort(error),
    );
    this.#console.countWarnings();
    if (pipeline.url) this.#console.say(`the map is at ${pipeline.url}`);
    return pipeline;
  }

  async #write(ingest: Ingest, published?: Published): Promise<(Written & { audit?: string }) | undefined> {
    const { out, gis, threads } = this.flags;
    // What a killed run was writing. The state's lock keeps every other run away.
    for (const name of readdirSync(out).filter((each) => UNFINISHED_FILE.test(each))) {
      rmSync(join(out, name), { force: true, recursive: true });
    }
    const onProgress = (done: number, total: number): void => this.#console.bar.show("writing", done, total);
    const written = await writeResults(this.runtime, this.stack.settings.id, { out, gis, threads, onProgress });
    if (!written) return undefined;
    const audit = await auditDelivery(ingest.stack, out, published);
    return { ...written, audit: audit && describeAudit(audit) };
  }

  async #announce(written: Written | undefined, pipeline: Pipeline): Promise<void> {
    if (!written) return;
    const { timesMs, trustedCount, pointCount } = written.summary;
    const trust = `${trustedCount.toLocaleString("en")} of ${counted(pointCount, "point")} trusted`;
    this.#console.print(
      `${formatDate(timesMs[timesMs.length - 1])}: ${counted(timesMs.length, "acquisition")}, ${trust}\n`,
    );
    await this.flags.onWritten?.(timesMs.length, pipeline.url);
  }

  async #summarise(written: (Written & { audit?: string }) | undefined, pipeline: Pipeline): Promise<void> {
    const { pending, failed } = await pipeline.stop();
    this.#fault.signal.throwIfAborted();
    if (!written) return;
    const more: SummaryLine[] = [];
    if (pending + failed > 0)
      more.push(["unsent", `${counted(pending, "notification")} to be tried again, ${failed} failed`]);
    if (written.audit) more.push(["audit", written.audit]);
    this.#console.print(await summarise(this.runtime, written, [...more, ["files", this.flags.out]]));
  }
}

export const stateFolder = (out: string): string => join(out, "state");

export async function runStack(
  dir: string,
  flags: RunFlags,
  stop: AbortSignal,
  output = new RunConsole(),
): Promise<void> {
  const stack = await openStack(dir);
  checkOutFolder(flags.out);
  // On a terminal, the summary says what the log's warnings would.
  const { logLevel = process.stderr.isTTY && !flags.watch ? "error" : "warn" } = flags;
  const runtime = await openEmbedded(stateFolder(flags.out), { service: "run", logLevel });
  try {
    await new Run(runtime, stack, flags, stop, output).complete();
  } finally {
    await runtime.close();
  }
}
