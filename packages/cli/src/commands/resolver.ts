import type { Command } from "commander";
import { portOption, SERVERS_HELP, threadsOption } from "../flags.js";
import { inServiceThread, runService } from "../service.js";

interface Flags {
  port?: number;
  threads?: number;
}

async function run({ port, threads }: Flags, signal: AbortSignal): Promise<void> {
  const { runResolver } = await import("@arcwatch/resolver");
  await runService("resolver", port, signal, (runtime) => runResolver(runtime, { threads }, signal));
}

export function addResolverCommand(program: Command): void {
  program
    .command("resolver")
    .description("service: resolve the arcs and points of every stack; run any number")
    .addOption(portOption("health checks and metrics"))
    .addOption(threadsOption())
    .addHelpText("after", SERVERS_HELP)
    .action((flags: Flags) => inServiceThread("resolver", (signal) => run(flags, signal)));
}
