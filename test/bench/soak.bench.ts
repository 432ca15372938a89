import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { STAGES } from "@arcwatch/events";
import { type Receiver, startKafka, startReceiver, startRedis, waitFor } from "@arcwatch/infra";
import { readCatalog } from "@arcwatch/ingest";
import { Results } from "@arcwatch/results";
import { DEAD_LETTER_TOPIC, isDrained, openServers, type Runtime, retry } from "@arcwatch/runtime";
import { type Simulation, seededRandom, simulate, writeEpoch, writeStack } from "@arcwatch/simulator";
import { arcwatch, resultDigests, scratchFolder } from "../support/product.js";
import { type Benchmark, note, type Row } from "./benchmark.js";
import { injectFault, SESSION_TIMEOUT_MS, type Targets } from "./soak/faults.js";
import { Fleet, SERVICES } from "./soak/fleet.js";

const sizes = { faults: 1000, dates: 80, seed: 1 };
const ALLOW_LOOPBACK = { ARCWATCH_ALLOWED_TARGETS: "127.0.0.1" };
const DELIVERY_WAIT_MS = 180_000;

/** Ground that starts and stops moving all through the record. The first has several tiles. */
function simulateStacks({ dates, seed }: typeof sizes): Simulation[] {
  const events = [0.3, 0.45, 0.6, 0.75].flatMap((share, i) => {
    const bowl = { kind: "bowl", east: i % 2 ? 0.5 : -0.5, north: i > 1 ? 0.5 : -0.5 } as const;
    return [
      { ...bowl, rateMmPerYear: -60, onset: Math.floor(share * dates) },
      { ...bowl, rateMmPerYear: 60, onset: Math.floor((share + 0.15) * dates) },
    ];
  });
  return [
    simulate({ id: "slope", points: 2500, dates, seed, events }),
    simulate({ id: "dam", points: 400, dates, seed: seed + 1, events }),
    simulate({
      id: "quay",
      points: 150,
      dates,
      seed: seed + 2,
      model: "constant-rate",
      events: [{ kind: "bowl", rateMmPerYear: -40 }],
    }),
  ];
}

/** Ingest gets a stack's files one at a time, so that none is a backfill and every event is due to the subscriber. */
async function feed(runtime: Runtime, site: Simulation, folder: string, index: number): Promise<void> {
  const publishedSteps = async (): Promise<number> =>
    (await retry(runtime.log, () => readCatalog(runtime.ledger, site.settings.id)))?.publishedSteps ?? 0;
  while ((await publishedSteps()) <= index) await setTimeout(100);
  await writeEpoch(site, folder, index);
}

async function torment(
  targets: Targets,
  runtime: Runtime,
  sites: Simulation[],
  root: string,
  { faults, dates, seed }: typeof sizes,
): Promise<Row[]> {
  const random = seededRandom(seed);
  const counts = new Map<string, number>();
  const feedings = (dates - 1) * sites.length;
  let [fed, busy] = [0, 0];
  for (let turn = 0; turn < faults; turn++) {
    for (; fed < ((turn + 1) * feedings) / faults; fed++) {
      const site = sites[fed % sites.length];
      await feed(runtime, site, join(root, site.settings.id), 1 + Math.floor(fed / sites.length));
    }
    const name = await injectFault(targets, turn, {
      kind: random.uniform(),
      replica: random.uniform(),
      delay: random.uniform(),
    });
    counts.set(name, (counts.get(name) ?? 0) + 1);
    if (!(await isDrained(runtime, STAGES).catch(() => true))) busy++;
    if ((turn + 1) % 50 > 0) continue;
    const results = new Results(runtime.store);
    const heads = await retry(runtime.log, () => Promise.all(sites.map(({ settings }) => results.head(settings.id))));
    const resolved = heads.reduce((sum, head) => sum + (head?.summary.timesMs.length ?? 0), 0);
    note(`${turn + 1} faults; ${resolved} of the ${fed + sites.length} acquisitions so far are resolved`);
  }
  return [
    ...[...counts].sort().map(([name, value]) => ({ work: `soak: ${name}`, value, unit: "times" })),
    { work: "soak: faults while messages were unsaved", value: busy, unit: "faults" },
  ];
}

const noticeOf = ({ stack, id, state }: Record<string, string>): string => `${stack} ${id} ${state}`;

async function judgeDeliveries({ requests }: Receiver, due: ReadonlySet<string>): Promise<Row[]> {
  const heard = (): Set<string> => new Set(requests.map(({ body }) => noticeOf(JSON.parse(body).data)));
  const missing = (): number => due.size - [...heard()].filter((notice) => due.has(notice)).length;
  await waitFor("the deliveries", () => missing() === 0, DELIVERY_WAIT_MS).catch(() => undefined);
  const ids = new Set(requests.map(({ headers }) => headers["webhook-id"]));
  const none = { most: 0 };
  return [
    { work: "soak: alert events of the embedded run", value: due.size, unit: "events", target: { least: 1 } },
    { work: "soak: not delivered", value: missing(), unit: "events", target: none },
    {
      work: "soak: delivered wrongly, or under a second id",
      value: ids.size - due.size + missing(),
      unit: "events",
      target: none,
    },
    { work: "soak: repeated under the same id", value: requests.length - ids.size, unit: "requests" },
  ];
}

export default {
  description: "seeded kills, restarts and rebalances over three stacks, against the embedded run's files and alerts",
  sizes,
  async run(given) {
    const scratch = scratchFolder();
    const [root, subscriptions] = [scratch.path(), scratch.path()];
    const [kafka, redis, receiver] = await Promise.all([startKafka(), startRedis(), startReceiver()]);
    const env = {
      ...ALLOW_LOOPBACK,
      KAFKA_BROKERS: kafka.brokers,
      REDIS_URL: redis.url,
      KAFKA_PARTITIONS: "6",
      KAFKA_SESSION_TIMEOUT_MS: String(SESSION_TIMEOUT_MS),
      ARCWATCH_SEND_TIMEOUT_S: "3",
    };
    const args = { ingest: [root, "--watch"], resolver: ["--threads", "1"], alert: ["--subscriptions", subscriptions] };
    const fleet = new Fleet(args, env);
    const runtime = await openServers({ service: "bench", logLevel: "error", env });
    try {
      const sites = simulateStacks(given);
      for (const site of sites) await writeStack(site, join(root, site.settings.id), 1);
      const channels = [{ type: "webhook", url: receiver.url }];
      writeFileSync(subscriptions, JSON.stringify({ id: "all", name: "All", channels }));
      for (const service of SERVICES) fleet.add(service);
      const rows = await torment({ fleet, kafka, redis }, runtime, sites, root, given);

      const due = new Set<string>();
      let differing = 0;
      for (const { settings } of sites) {
        const [exported, embedded, quiet] = [scratch.path(), scratch.path(), scratch.path()];
        const ingested = async () => (await readCatalog(runtime.ledger, settings.id))?.entries.length === given.dates;
        await waitFor("the last acquisition", ingested);
        await arcwatch(["export", settings.id, "--out", exported, "--wait"], env);
        writeFileSync(quiet, JSON.stringify({ id: "all", name: "All" }));
        await arcwatch(["run", join(root, settings.id), "--out", embedded, "--threads", "1", "--subscriptions", quiet]);
        const [found, wanted] = [resultDigests(exported), resultDigests(embedded)];
        const names = Object.keys({ ...found, ...wanted }).filter((name) => found[name] !== wanted[name]);
        if (names.length > 0) note(`${settings.id} differs in ${names.join(", ")}`);
        differing += names.length;
        const lines = readFileSync(join(embedded, "alerts.jsonl"), "utf8").split("\n").filter(Boolean);
        for (const line of lines) due.add(noticeOf(JSON.parse(line)));
      }
      const deadLetters = (await runtime.bus.extents(DEAD_LETTER_TOPIC)).reduce((sum, { end }) => sum + end, 0);
      for (const failure of fleet.failures) note(failure);
      const none = { most: 0 };
      return [
        ...rows,
        { work: "soak: result files unlike the embedded run's", value: differing, unit: "files", target: none },
        ...(await judgeDeliveries(receiver, due)),
        { work: "soak: dead letters", value: deadLetters, unit: "messages", target: none },
        { work: "soak: processes that ended wrongly", value: fleet.failures.length, unit: "processes", target: none },
      ];
    } finally {
      await fleet.stopAll();
      await runtime.close();
      await Promise.all([kafka.stop(), redis.stop(), receiver.stop()]);
      scratch.remove();
    }
  },
} satisfies Benchmark<typeof sizes>;
