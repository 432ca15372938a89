import type { ApiClient, SubscriptionView } from "@arcwatch/alert/client";
import { InputError } from "@arcwatch/core";
import { type Command, Option } from "commander";
import { type Target, withClient, withTargetOptions } from "../deployment.js";
import { print, printJson, printTable } from "../listing.js";
import { parseNumber } from "../numbers.js";
import { printable } from "../printable.js";
import { parseBox, type SubscriptionFlags, subscriptionOf } from "../subscription-flags.js";

interface Flags extends Target {
  json?: boolean;
}

const ADD_HELP = `
With no rule named, it gets the built-in ones: --rate 10 --confidence 0.9 --change.
Webhooks are signed with ARCWATCH_WEBHOOK_SECRET, if that is set.

Example:
  arcwatch subscriptions add --url http://127.0.0.1:8080 --name "North quay" \\
    --area quay.geojson --rate 20 --change --email duty@example.org`;

const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];

async function add(file: string | undefined, { url, out, json, ...flags }: Flags & SubscriptionFlags): Promise<void> {
  const { readJsonFile, readSubscriptions } = await import("@arcwatch/alert/client");
  if (file !== undefined && Object.keys(flags).length > 0) {
    throw new InputError("describe the subscription in a file or by flags, not both");
  }
  const bodies = file === undefined ? [await subscriptionOf(flags, readJsonFile)] : await readSubscriptions(file);
  const addAll = async (client: ApiClient): Promise<void> => {
    for (const body of bodies) {
      const added = await client.add(body);
      print(json ? JSON.stringify(added) : added.id);
      const holds = added.point_count ? [`Points in the area: ${added.point_count}.`] : [];
      for (const line of [...holds, ...added.warnings])
        process.stderr.write(`${printable(`${added.name}: ${line}`)}\n`);
    }
  };
  await withClient({ url, out }, "create", addAll);
}

function rowsOf(subscriptions: SubscriptionView[]): string[][] {
  const ruleText = (rule: SubscriptionView["rules"][number]): string => {
    if (rule.kind === "rate") return `rate ${rule.threshold_mm_yr} mm/yr`;
    if (rule.kind === "confidence") return `confidence ${rule.below}`;
    if (rule.kind === "displacement") return `displacement ${rule.threshold_mm} mm in ${rule.within_days} d`;
    return rule.kind === "stale" ? `stale ${rule.after_days} d` : rule.kind;
  };
  return [
    ["ID", "NAME", "STACK", "AREA", "RULES", "CHANNELS"],
    ...subscriptions.map(({ id, name, stack, area, rules, channels }) => [
      id,
      name,
      stack ?? "all",
      area?.type ?? "whole stack",
      rules.map(ruleText).join(", "),
      channels.map(({ type }) => type).join(", ") || "none",
    ]),
  ];
}

async function list(client: ApiClient, { stack, json }: Flags & { stack?: string }): Promise<void> {
  const all = await client.list(stack);
  if (json) printJson(all);
  else if (all.length > 0) printTable(rowsOf(all));
  else process.stderr.write("No subscriptions. The built-in one watches the whole of each stack.\n");
}

async function test(client: ApiClient, id: string, { json }: Flags): Promise<void> {
  const report = await client.test(id);
  if (report.channels.length === 0) throw new InputError(`subscription "${id}" has no channel to test`);
  if (json) printJson(report);
  else
    for (const { type, target, error } of report.channels)
      print(printable(`${type} ${target}: ${error ?? "delivered"}`));
  if (!report.ok) process.exitCode = 1;
}

async function rotate(id: string, flags: Target & { finish?: boolean }): Promise<void> {
  const secret = flags.finish ? undefined : process.env.ARCWATCH_WEBHOOK_SECRET;
  if (!flags.finish && !secret) throw new InputError("set ARCWATCH_WEBHOOK_SECRET to the new secret");
  await withClient(flags, "write", async (client) => {
    if ((await client.rotate(id, secret)) === 0) throw new InputError(`subscription "${id}" has no webhook`);
    print(
      flags.finish
        ? "only the newer secret signs"
        : "both secrets sign; once the receiver has the new one, add --finish",
    );
  });
}

export function addSubscriptionsCommand(program: Command): void {
  const group = program
    .command("subscriptions")
    .description("add, list, remove and test alert subscriptions, and rotate their secrets");
  const subcommand = (usage: string, description: string): Command =>
    withTargetOptions(group.command(usage).description(description));

  subcommand("add [file]", "subscribe, from a JSON file or by flags, and print the id")
    .option("--name <text>", "what the alerts call it")
    .option("--id <id>", "its id (default: a random one)")
    .option("--stack <id>", "the stack to watch (default: all)")
    .addOption(
      new Option("--area <file>", "GeoJSON polygons or points (default: the whole stack)").conflicts([
        "bbox",
        "points",
      ]),
    )
    .addOption(new Option("--bbox <w,s,e,n>", "a box, in degrees").argParser(parseBox).conflicts("points"))
    .option("--points <ids>", "point ids, separated by commas")
    .option("--rate <mm/yr>", "alert on motion faster than this", parseNumber)
    .addOption(
      new Option("--direction <way>", "of that motion, as the satellite sees it").choices(["either", "toward", "away"]),
    )
    .option("--relative-to <file>", "GeoJSON of stable ground to measure that rate against")
    .option("--change", "alert on a step or a change of rate")
    .option("--confidence <p>", "alert when trusted ground falls below this confidence", parseNumber)
    .option("--displacement <mm>", "alert when ground moves this far within --within days", parseNumber)
    .option("--within <days>", "the time for --displacement (default: 30)", parseNumber)
    .option("--stale <days>", "alert when no acquisition comes for this long", parseNumber)
    .addOption(
      new Option("--severity <level>", "of these rules (default: warning)").choices(["info", "warning", "critical"]),
    )
    .option("--min-points <n>", "least points in a patch", parseNumber)
    .option("--min-acquisitions <n>", "least acquisitions in a row", parseNumber)
    .option("--remind-doubled", "tell again when an alert has doubled")
    .option("--remind-forecast", "tell again when a forecast of failure appears or moves")
    .option("--remind-after <hours>", "tell again while nobody has acknowledged an alert", parseNumber)
    .option("--webhook <url>", "send to a webhook (each channel can be repeated)", repeated)
    .option("--slack <url>", "send to a Slack-compatible webhook", repeated)
    .option("--email <address>", "send mail", repeated)
    .option("--alertmanager <url>", "send to Alertmanager", repeated)
    .option("--json", "print each subscription as a line of JSON")
    .addHelpText("after", ADD_HELP)
    .action(add);
  subcommand("list", "list the subscriptions, without their secrets")
    .option("--stack <id>", "only those that watch this stack")
    .option("--json", "print JSON")
    .action((flags) => withClient(flags, "read", (client) => list(client, flags)));
  subcommand("remove <id>", "remove a subscription").action((id, flags) =>
    withClient(flags, "write", (client) => client.remove(id)),
  );
  subcommand("rotate <id>", "sign its webhooks with ARCWATCH_WEBHOOK_SECRET, and with their present secret too")
    .option("--finish", "stop signing with the older secret")
    .action(rotate);
  subcommand("test <id>", "send a test message to each of a subscription's channels")
    .option("--json", "print JSON")
    .action((id, flags) => withClient(flags, "write", (client) => test(client, id, flags)));
}
