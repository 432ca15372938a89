import type { Command } from "commander";
import { portOption, SERVERS_HELP, threadsOption } from "../flags.js";
import { runService } from "../service.js";

async function run({ port, threads }: { port?: number; threads?: number }): Promise<void> {
  const { runResolver } = await import("@arcwatch/resolver");
  await runService("resolver", port, (runtime, signal) => runResolver(runtime, { threads }, signal));
}

export function addResolverCommand(program: Command): void {
  program
    .command("resolver")
    .description("service: resolve the arcs and points of every stack; run any number")
    .addOption(portOption("health checks and metrics"))
    .addOption(threadsOption())
    .addHelpText("after", SERVERS_HELP)
    .action(run);
}
