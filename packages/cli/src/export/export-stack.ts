import { InputError } from "@arcwatch/core";
import { readCatalog } from "@arcwatch/ingest";
import { waitForResults } from "@arcwatch/resolver";
import { isOutdated, Results } from "@arcwatch/results";
import { openServers, pause, type Runtime, retry } from "@arcwatch/runtime";
import { ProgressBar } from "../progress-bar.js";
import { counted, type SummaryLine, summarise } from "./summary.js";
import { checkOutFolder, writeResults } from "./write-results.js";

const POLL_MS = 250;
const MOST_NAMED = 20;

export interface ExportFlags {
  out: string;
  wait?: boolean;
  gis: boolean;
}

async function noResults({ ledger, store }: Runtime, stack: string): Promise<Error> {
  const id = JSON.stringify(stack);
  if (await readCatalog(ledger, stack)) return new Error(`the stack ${id} has no results yet; --wait waits for them`);
  const known = (await new Results(store).stacks()).slice(0, MOST_NAMED).map((each) => JSON.stringify(each));
  return new InputError(
    `no stack has the id ${id}; ${known.length > 0 ? `known: ${known.join(", ")}` : "none is ingested"}`,
  );
}

/** Waits for all that was ingested, and shows how far the resolver has come. */
async function waitShowingProgress(runtime: Runtime, stack: string, bar: ProgressBar): Promise<void> {
  let hasSaid = false;
  const onUnpublished = (): void => {
    if (!hasSaid) process.stderr.write("waiting for ingest to finish; if it was stopped, run it again\n");
    hasSaid = true;
  };
  const ended = new AbortController();
  async function showProgress(): Promise<void> {
    for (const results = new Results(runtime.store); !ended.signal.aborted; await pause(POLL_MS, ended.signal)) {
      // The wait itself reports what is wrong with the store.
      const head = await results.head(stack).catch(() => undefined);
      if (head?.backlog) bar.show("resolving", head.summary.timesMs.length, head.summary.timesMs.length + head.backlog);
    }
  }
  const waiting = waitForResults(runtime, stack, () => readCatalog(runtime.ledger, stack), onUnpublished);
  await Promise.all([waiting.finally(() => ended.abort()), showProgress()]);
}

/** What the results that were written do not have yet. */
async function describeLag({ store }: Runtime, stack: string, backlog: number): Promise<SummaryLine[]> {
  const head = await new Results(store).head(stack);
  if (head && isOutdated(head))
    return [["behind", "an earlier version made these results; --wait waits for the replay"]];
  return backlog > 0 ? [["behind", `${counted(backlog, "more acquisition")} on the way; --wait waits for all`]] : [];
}

export async function exportStack(stack: string, { out, wait, gis }: ExportFlags): Promise<void> {
  checkOutFolder(out);
  const runtime = await openServers({ service: "export", logLevel: "warn", mustAnswer: !wait });
  const bar = new ProgressBar();
  async function attempt(): Promise<string> {
    if (wait) await waitShowingProgress(runtime, stack, bar);
    const onProgress = (done: number, total: number): void => bar.show("writing", done, total);
    const written = await writeResults(runtime, stack, { out, gis, onProgress });
    if (!written) throw await noResults(runtime, stack);
    return summarise(runtime, written, [...(await describeLag(runtime, stack, written.backlog)), ["files", out]]);
  }
  try {
    const summary = await (wait ? retry(runtime.log, attempt) : attempt());
    bar.clear();
    process.stdout.write(summary);
  } finally {
    bar.clear();
    await runtime.close();
  }
}
