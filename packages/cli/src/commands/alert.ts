import { once } from "node:events";
import type { Command } from "commander";
import { portOption, SERVERS_HELP, subscriptionsOption } from "../flags.js";
import { inServiceThread, runService } from "../service.js";

interface Flags {
  port: number;
  subscriptions?: string;
}

async function run({ port, subscriptions }: Flags, signal: AbortSignal): Promise<void> {
  const { startAlertService } = await import("@arcwatch/alert");
  // Its own server has the health checks and metrics.
  await runService("alert", undefined, signal, async (runtime) => {
    const alerts = await startAlertService(runtime, { watching: true, port, subscriptionsFile: subscriptions, signal });
    try {
      if (!signal.aborted) await Promise.race([alerts.ended, once(signal, "abort")]);
    } finally {
      await alerts.stop();
    }
  });
}

export function addAlertCommand(program: Command): void {
  program
    .command("alert")
    .description("service: raise and send alerts, and serve the map and the API; run any number")
    .addOption(portOption("the map, the API, health checks and metrics").default(8080))
    .addOption(subscriptionsOption())
    .addHelpText("after", SERVERS_HELP)
    .action((flags: Flags) => inServiceThread("alert", (signal) => run(flags, signal)));
}
