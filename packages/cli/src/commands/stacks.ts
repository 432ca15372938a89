import type { ApiClient } from "@arcwatch/alert/client";
import { InputError } from "@arcwatch/core";
import type { Command } from "commander";
import { type Target, withClient, withTargetOptions } from "../deployment.js";
import { note, print, printJson, printTable } from "../listing.js";
import { printable } from "../printable.js";

async function list(client: ApiClient, json?: boolean): Promise<void> {
  const stacks = await client.stacks();
  if (json) return printJson(stacks);
  if (stacks.length === 0) return note("No stacks.");
  printTable([
    ["ID", "STATE", "POINTS", "ACQUISITIONS", "NEWEST", "FIRING"],
    ...stacks.map(({ id, state, point_count, acquisition_count, newest_date, firing_count }) =>
      [id, state, point_count, acquisition_count, newest_date, firing_count].map((cell) => String(cell ?? "-")),
    ),
  ]);
}

async function remove(id: string, flags: Target & { yes?: boolean }): Promise<void> {
  if (!flags.yes) {
    throw new InputError(`this deletes the record, results and alerts of ${JSON.stringify(id)} for good: add --yes`);
  }
  await withClient(flags, "write", async (client) => {
    await client.removeStack(id);
    print(printable(`removed ${id}`));
    const named = (await client.list(id)).filter(({ stack }) => stack === id).map((each) => each.id);
    if (named.length > 0) note(`These subscriptions name it, and stay: ${named.join(", ")}`);
    // On servers that is left to the alert service, which has the settings of the channels.
    const unsent = flags.out === undefined ? 0 : await client.flush();
    if (unsent > 0) note(`Notifications that could not be sent, and stay in the queue: ${unsent}`);
  });
}

export function addStacksCommand(program: Command): void {
  const group = program.command("stacks").description("list and remove the stacks of a deployment");
  withTargetOptions(group.command("list").description("list the stacks, with results or without"))
    .option("--json", "print JSON")
    .action((flags) => withClient(flags, "read", (client) => list(client, flags.json)));
  withTargetOptions(group.command("remove <id>").description("remove a stack for good, and resolve its alerts"))
    .option("--yes", "confirm it")
    .action(remove);
}
