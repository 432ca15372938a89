import { InputError } from "@arcwatch/core";
import type { JobOptions } from "@arcwatch/ingest";
import type { Runtime } from "@arcwatch/runtime";
import type { Command } from "commander";
import { type IngestFlags, ingestOptions, portOption, SERVERS_HELP } from "../flags.js";
import { inServiceThread, runService } from "../service.js";

type Work = (runtime: Runtime, options: JobOptions) => Promise<void>;

function report(stack: string, { published, total }: { published: number; total: number }): void {
  process.stdout.write(`${stack}: published ${published} of ${total} acquisitions\n`);
}

/** Goes on past a stack that is refused, and throws for all of those at the end. */
async function ingestEach(runtime: Runtime, folders: readonly string[], options: JobOptions): Promise<void> {
  const { openStack } = await import("@arcwatch/formats");
  const { ingestOnce, refuseTwin } = await import("@arcwatch/ingest");
  const foldersById = new Map<string, string>();
  const refusals: string[] = [];
  for (const folder of folders) {
    try {
      const stack = await openStack(folder);
      refuseTwin(stack, foldersById.get(stack.settings.id));
      foldersById.set(stack.settings.id, folder);
      report(stack.settings.id, await ingestOnce(runtime, stack, options));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refusals.push(error.message);
    }
  }
  if (refusals.length > 0) throw new InputError(refusals.join("\n"));
}

/** A wrong folder is refused before any server is asked. */
async function workFor(dir: string, { watch, rebuild }: IngestFlags): Promise<Work> {
  const { openStack } = await import("@arcwatch/formats");
  const { ingestAlways, ingestOnce, listStackFolders, watchStackFolders } = await import("@arcwatch/ingest");
  const folders = listStackFolders(dir);
  if (folders && watch) return (runtime, options) => watchStackFolders(runtime, dir, options);
  if (folders?.length) return (runtime, options) => ingestEach(runtime, folders, options);
  const stack = await openStack(dir);
  return async (runtime, given) => {
    const options = { ...given, anew: rebuild };
    if (watch) await ingestAlways(runtime, stack, options);
    else report(stack.settings.id, await ingestOnce(runtime, stack, options));
  };
}

async function run(dir: string, flags: IngestFlags & { port?: number }, signal: AbortSignal): Promise<void> {
  const work = await workFor(dir, flags);
  await runService("ingest", flags.port, signal, async (runtime) => {
    try {
      await work(runtime, { untilMs: flags.until, rebuild: flags.rebuild, settleMs: flags.settle * 1000, signal });
    } catch (error) {
      if (!signal.aborted) throw error;
      if (!flags.watch) throw new Error("stopped early; the same command goes on from here");
    }
  });
}

export function addIngestCommand(program: Command): void {
  const command = program
    .command("ingest")
    .description("service: publish the acquisitions of one stack, or of many, to Kafka")
    .argument("<stack>", "a stack's folder, or a folder of stacks")
    .addHelpText("after", SERVERS_HELP)
    .action((dir: string, flags: IngestFlags) =>
      inServiceThread("ingest", (signal) => run(dir, flags, signal), flags.watch ? 0 : 1),
    );
  for (const option of [...ingestOptions(), portOption("health checks and metrics")]) command.addOption(option);
}
