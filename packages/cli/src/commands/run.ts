import type { Command } from "commander";
import { ingestOptions, noGisOption, outOption, portOption, subscriptionsOption, threadsOption } from "../flags.js";
import type { RunFlags } from "../monitor/run.js";
import { exitIfSlowToStop, stopSignal } from "../signals.js";

const HELP = `
A stack is a folder:
  stack.json            {"id": "harbour", "wavelength_m": 0.05546576}
  points.csv            id,lon,lat
  epochs/YYYYMMDD.csv   id,phase (radians), one file for each acquisition
"arcwatch import" makes one from another tool's file, and "arcwatch simulate" invents one.

The results are points.csv, arcs.csv, unwrapped.csv, displacement.csv,
displacement-filtered.csv, alerts.jsonl, report.html and GIS layers. State is kept in
DIR/state, so a second run resolves only what is new.

Examples:
  arcwatch run harbour --out results
  arcwatch run harbour --out results --watch --port 8080`;

async function run(stack: string, flags: RunFlags): Promise<void> {
  const { runStack } = await import("../monitor/run.js");
  const signal = stopSignal();
  exitIfSlowToStop("run", signal, flags.watch ? 0 : 1);
  await runStack(stack, flags, signal);
}

export function addRunCommand(program: Command): void {
  const command = program
    .command("run")
    .description("turn a stack into rates, time series and alerts, with no servers")
    .argument("<stack>", "the stack's folder")
    .addHelpText("after", HELP)
    .action(run);
  const serving = [portOption("the map and the API"), subscriptionsOption()];
  for (const option of [outOption(), ...ingestOptions(), ...serving, threadsOption(), noGisOption()]) {
    command.addOption(option);
  }
}
