// What every fault test plays: two stacks that arrive in batches, and what the embedded run made of them.
import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { deserialize, serialize } from "node:v8";
import { formatDate } from "@arcwatch/core";
import { ARCS_STAGE, decodePart } from "@arcwatch/events";
import { type Receiver, startReceiver, waitFor } from "@arcwatch/infra";
import { keyFromText, type Ledger, type Outgoing, openServers } from "@arcwatch/runtime";
import { type SimulationOptions, simulate, writeStack } from "@arcwatch/simulator";
import { afterAll, beforeAll, expect, inject } from "vitest";
import { newPrefix } from "../../packages/runtime/test/pairs.js";
import { readAll } from "../../packages/runtime/test/read-all.js";
import { arcwatch, resultDigests, scratchFolder } from "../support/product.js";

export const WEBHOOK_SECRET = `whsec_${Buffer.from("only for the fault tests").toString("base64")}`;
export const ALLOW_LOOPBACK = { ARCWATCH_ALLOWED_TARGETS: "127.0.0.1" };

/** The acquisitions of each stack's first batch, and of all. */
export const FIRST_BATCH = 24;
export const LAST_STEP = 36;

const SCRIPT_WAIT_MS = 250_000;

/** A rate alert needs a longer record than the first batch, so a demolition gives each stack an alert in it. */
const DEMOLITION = { kind: "decorrelation", onset: 14, east: -0.4, north: -0.2, radiusM: 70 } as const;

/** The first is resolved in two regions, and the second whole. */
const STACKS: SimulationOptions[] = [
  {
    id: "slope",
    points: 800,
    regionPoints: 400,
    gapShare: 0.01,
    events: [
      { kind: "bowl", rateMmPerYear: -50, east: -0.5, north: -0.5 },
      { kind: "landslide", rateMmPerYear: -90, onset: FIRST_BATCH, east: 0.5, north: 0.5 },
      DEMOLITION,
    ],
  },
  {
    id: "quay",
    points: 150,
    seed: 2,
    model: "constant-rate",
    events: [{ kind: "bowl", rateMmPerYear: -40 }, DEMOLITION],
  },
];

export interface ScriptStack {
  id: string;
  folder: string;
  /** The flags of `ingest` or `run` for each batch. */
  batches: string[][];
  digests: Record<string, string>;
}

export interface Script {
  stacks: ScriptStack[];
  /** What ingest published, by step and then by tile, so that a test can stop the feed anywhere. */
  messages: (Outgoing & { step: number })[];
  catalogs: Awaited<ReturnType<Ledger["read"]>>;
  /** Of the webhooks that the embedded run sent. */
  notices: string[];
  path(): string;
}

/** A file that subscribes the receiver to every stack. */
export function subscribe({ url }: Receiver, path: string): string {
  const rules = [{ kind: "rate", threshold_mm_yr: 10 }, { kind: "confidence", below: 0.9 }, { kind: "change" }];
  const channels = [{ type: "webhook", url, secret: WEBHOOK_SECRET }];
  writeFileSync(path, JSON.stringify({ id: "all", name: "All", rules, channels }));
  return path;
}

/** What a receiver has been told, sorted. With `once`, a request that repeats a `webhook-id` is left out. */
export function noticesOf({ requests }: Receiver, once = false): string[] {
  const kept = once ? new Map(requests.map((request) => [request.headers["webhook-id"], request])).values() : requests;
  return [...kept]
    .map(({ body }) => JSON.parse(body).data)
    .map(({ stack, id, state, date }) => `${stack} ${id} ${state} ${date}`)
    .sort();
}

async function runEmbedded(options: SimulationOptions, receiver: Receiver, path: () => string): Promise<ScriptStack> {
  const simulation = simulate({ ...options, dates: LAST_STEP });
  const [folder, out] = [path(), path()];
  await writeStack(simulation, folder);
  const batches = [["--until", formatDate(simulation.timesMs[FIRST_BATCH - 1])], []];
  const flags = ["--out", out, "--threads", "1", "--subscriptions", subscribe(receiver, path())];
  for (const batch of batches) await arcwatch(["run", folder, ...flags, ...batch], ALLOW_LOOPBACK);
  return { id: simulation.settings.id, folder, batches, digests: resultDigests(out) };
}

async function record(stacks: ScriptStack[]): Promise<Pick<Script, "messages" | "catalogs">> {
  const env = { ...inject("servers"), ARCWATCH_PREFIX: newPrefix(), KAFKA_PARTITIONS: "1" };
  for (const { folder, batches } of stacks) {
    for (const batch of batches) await arcwatch(["ingest", folder, ...batch], env);
  }
  const runtime = await openServers({ service: "test", env });
  try {
    const messages = (await readAll(runtime, ARCS_STAGE.topic)).map(({ keyText, value }) => ({
      topic: ARCS_STAGE.topic,
      key: keyFromText(keyText),
      value,
      step: decodePart(value).step,
    }));
    return { messages: messages.sort((a, b) => a.step - b.step), catalogs: await runtime.ledger.read(["catalog"]) };
  } finally {
    await runtime.close();
  }
}

async function makeScript(folder: string): Promise<Omit<Script, "path">> {
  let count = 0;
  const path = (): string => join(folder, String(count++));
  const receiver = await startReceiver();
  const stacks = await Promise.all(STACKS.map((options) => runEmbedded(options, receiver, path))).finally(
    receiver.stop,
  );
  return { stacks, ...(await record(stacks)), notices: noticesOf(receiver) };
}

/** The first file to ask makes it, and the others wait. */
async function sharedScript(): Promise<Omit<Script, "path">> {
  const folder = join(inject("sharedFolder"), "script");
  const file = join(folder, "script.bin");
  try {
    mkdirSync(folder);
  } catch {
    return deserialize(await waitFor("another file's script", () => readFileSync(file), SCRIPT_WAIT_MS));
  }
  const script = await makeScript(folder);
  writeFileSync(`${file}.new`, serialize(script));
  renameSync(`${file}.new`, file);
  return script;
}

/** Prepares the script before a file's tests. */
export function useScript(): Script {
  const { path, remove } = scratchFolder();
  const script: Script = { stacks: [], messages: [], catalogs: [], notices: [], path };
  afterAll(remove);
  beforeAll(async () => {
    Object.assign(script, await sharedScript());
    // Without several tiles and some alerts, the comparisons would show little.
    expect(script.messages.filter(({ key, step }) => key[0] === "slope" && step === 1).length).toBeGreaterThan(1);
    expect(script.notices.length).toBeGreaterThan(2);
    expect(Object.keys(script.stacks[0].digests)).toEqual(expect.arrayContaining(["alerts.jsonl", "unwrapped.csv"]));
  });
  return script;
}
