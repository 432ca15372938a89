import type { Command } from "commander";
import { portOption } from "../flags.js";
import type { DemoFlags } from "../monitor/demo.js";

const HELP = `
On a terminal the acquisitions arrive one by one while the map is served, until Ctrl-C.
Otherwise it writes the results and exits. Each demo starts afresh.`;

async function run(flags: DemoFlags): Promise<void> {
  await (await import("../monitor/demo.js")).runDemo(flags);
}

export function addDemoCommand(program: Command): void {
  program
    .command("demo")
    .description("monitor a simulated town with a slope that runs away")
    .option("--out <dir>", "folder for the stack and the results", "out/demo")
    .addOption(portOption("the map (default: 8080, if it is free)"))
    .addHelpText("after", HELP)
    .action(run);
}
