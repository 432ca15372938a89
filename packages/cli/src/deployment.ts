// How a command finds the deployment that it works on.
import { existsSync } from "node:fs";
import { join } from "node:path";
import type { ApiClient } from "@arcwatch/alert/client";
import { InputError } from "@arcwatch/core";
import type { Runtime } from "@arcwatch/runtime";
import { type Command, Option } from "commander";

export interface Target {
  url?: string;
  out?: string;
}

/** For a state folder: `read` works beside a run, and `create` makes the folder if it is absent. */
export type Access = "read" | "write" | "create";

const OUT_HELP = "the folder of an `arcwatch run`";

export const withOutOption = (command: Command): Command =>
  command
    .option("--out <dir>", OUT_HELP)
    .addHelpText("after", "\nWithout --out, it works on KAFKA_BROKERS and REDIS_URL.");

export const withTargetOptions = (command: Command): Command =>
  command
    .addOption(new Option("--url <url>", "a running alert service, or `run --port`").env("ARCWATCH_URL"))
    .option("--out <dir>", `${OUT_HELP}, which must not be running for a change`)
    .addHelpText("after", "\nWith neither --url nor --out, it works on KAFKA_BROKERS and REDIS_URL.");

export async function withRuntime<Result>(
  { out }: Target,
  access: Access,
  work: (runtime: Runtime) => Promise<Result>,
): Promise<Result> {
  if (out === undefined && !process.env.KAFKA_BROKERS) {
    throw new InputError("say which deployment: --out for the folder of a run, or KAFKA_BROKERS and REDIS_URL");
  }
  if (out === "") throw new InputError("--out is empty; name a folder");
  if (out !== undefined && access !== "create" && !existsSync(join(out, "state"))) {
    throw new InputError(`${out} holds no state of a run`);
  }
  const { openEmbedded, openServers } = await import("@arcwatch/runtime");
  const options = { service: "command", logLevel: "warn" } as const;
  const runtime = await (out === undefined
    ? openServers({ ...options, mustAnswer: true })
    : openEmbedded(join(out, "state"), { ...options, onlyReads: access === "read" }));
  try {
    return await work(runtime);
  } finally {
    await runtime.close();
  }
}

export async function withClient(
  { url, out }: Target,
  access: Access,
  work: (client: ApiClient) => Promise<void>,
): Promise<void> {
  const { ApiClient } = await import("@arcwatch/alert/client");
  if (url !== undefined && out === undefined) return work(ApiClient.overHttp(url));
  if (out === undefined && !process.env.KAFKA_BROKERS) {
    throw new InputError(
      "say which deployment: --url for a running service, --out for the folder of a run, or KAFKA_BROKERS and REDIS_URL",
    );
  }
  await withRuntime({ out }, access, async (runtime) => work(await ApiClient.overRuntime(runtime)));
}
