#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { addressSpaceHint } from "./address-space.js";
import { addAlertCommand } from "./commands/alert.js";
import { addBackupCommands } from "./commands/backup.js";
import { addCombineCommand } from "./commands/combine.js";
import { addDemoCommand } from "./commands/demo.js";
import { addExportCommand } from "./commands/export.js";
import { addImportCommand } from "./commands/import.js";
import { addIngestCommand } from "./commands/ingest.js";
import { addPlanCommand } from "./commands/plan.js";
import { addResolverCommand } from "./commands/resolver.js";
import { addRunCommand } from "./commands/run.js";
import { addSimulateCommand } from "./commands/simulate.js";
import { addSolveCommand } from "./commands/solve.js";
import { addStacksCommand } from "./commands/stacks.js";
import { addSubscriptionsCommand } from "./commands/subscriptions.js";

const HELP = `
To begin:
  arcwatch demo                        watch a simulated slope run away
  arcwatch import FILE --to STACK      make a stack of your own data
  arcwatch run STACK --out results     resolve it

Exit status: 0 done, 2 bad input or usage, 1 anything else.`;

// A reader such as `head` may leave early, and the rest of the output then has nowhere to go.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });
}

// Only the built command lies beside the manifest that has the version.
const manifest: { version?: string } = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8"));

const program = new Command("arcwatch")
  .description("Ground motion from wrapped radar phases: rates, time series and alerts.")
  .version(manifest.version ?? "unreleased")
  .addHelpText("after", HELP)
  .showHelpAfterError("(add --help for usage)")
  .exitOverride();

addRunCommand(program);
addImportCommand(program);
addCombineCommand(program);
addDemoCommand(program);
addSimulateCommand(program);
addIngestCommand(program);
addResolverCommand(program);
addAlertCommand(program);
addExportCommand(program);
addSolveCommand(program);
addPlanCommand(program);
addSubscriptionsCommand(program);
addStacksCommand(program);
addBackupCommands(program);

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
  } else {
    const message = error instanceof Error ? error.message : String(error);
    const hint = addressSpaceHint(message);
    process.stderr.write(`arcwatch: ${message}${hint ? `. ${hint}` : ""}\n`);
    // By name, since an error from a worker thread has lost its class.
    const isUsers = error instanceof Error && ["InputError", "NewerFormatError"].includes(error.name);
    process.exitCode = isUsers || hint ? 2 : 1;
  }
}
