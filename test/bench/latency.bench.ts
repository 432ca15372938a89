import { writeFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { formatDate } from "@arcwatch/core";
import { type Receiver, startReceiver } from "@arcwatch/infra";
import { type WritableStack, writeEpoch, writeStack } from "@arcwatch/simulator";
import { scratchFolder } from "../support/product.js";
import { type Benchmark, note, type Row } from "./benchmark.js";
import { type Deployment, withDeployment } from "./deployment.js";
import { benchmarkSite } from "./site.js";

const sizes = { points: 1_000_000, dates: 36 };
/** After a step in the ground, so many acquisitions may pass before one raises an alert. */
const MOST_TRIES = 4;
const DELIVERY_WAIT_MS = 10_000;

/** Adds files until one causes a webhook, and returns the seconds from that file to the last of its webhooks, and to its results. */
async function timeToAlert(
  deployment: Deployment,
  site: WritableStack,
  stack: string,
  receiver: Receiver,
): Promise<{ seconds: number; mapSeconds: number }> {
  const { length } = site.timesMs;
  for (let index = length - MOST_TRIES; index < length; index++) {
    const date = formatDate(site.timesMs[index]);
    await writeEpoch(site, stack, index);
    const writtenMs = Date.now();
    while ((await deployment.results.head(site.settings.id))?.summary.timesMs.length !== index + 1)
      await setTimeout(100);
    const mapSeconds = (Date.now() - writtenMs) / 1000;
    await deployment.settled(site.settings.id, index + 1);
    note(`${date} was resolved, alerted on and saved after ${(Date.now() - writtenMs) / 1000} s`);
    const arrivalsMs = (): number[] =>
      receiver.requests.filter(({ body }) => JSON.parse(body).data.date === date).map(({ atMs }) => atMs);
    await setTimeout(DELIVERY_WAIT_MS);
    if (arrivalsMs().length > 0) return { seconds: (Math.max(...arrivalsMs()) - writtenMs) / 1000, mapSeconds };
  }
  throw new Error(`no alert was sent in the ${MOST_TRIES} acquisitions after the step`);
}

export default {
  description: "three services on Kafka and Redis: after a backfill, from a new file until its webhooks have arrived",
  sizes,
  async run({ points, dates }) {
    const site = await benchmarkSite(points, dates + MOST_TRIES, dates);
    const scratch = scratchFolder();
    const receiver = await startReceiver();
    const [stack, subscriptions] = [scratch.path(), scratch.path()];
    const isFull = points === sizes.points;
    try {
      writeFileSync(subscriptions, JSON.stringify({ name: "All", channels: [{ type: "webhook", url: receiver.url }] }));
      await writeStack(site, stack, dates);
      return await withDeployment(async (deployment): Promise<Row[]> => {
        const startedMs = Date.now();
        deployment.start("alert", "--port", "0", "--subscriptions", subscriptions);
        deployment.start("resolver");
        deployment.start("ingest", stack, "--watch");
        await deployment.settled(site.settings.id, dates);
        const backfillSeconds = (Date.now() - startedMs) / 1000;
        note(`the backfill took ${backfillSeconds} s`);
        const { seconds, mapSeconds } = await timeToAlert(deployment, site, stack, receiver);
        const peaks = deployment.peakBytes().set("Redis", await deployment.redisBytes("used_memory_peak"));
        const size = `${points.toLocaleString("en")} points`;
        return [
          {
            work: `${size}: a backfill of ${dates} dates, for each`,
            value: backfillSeconds / dates,
            unit: "s",
            target: isFull ? { most: 8 } : undefined,
          },
          {
            work: `${size}: a new file until its alerts are sent`,
            value: seconds,
            unit: "s",
            target: isFull ? { most: 10 } : undefined,
          },
          { work: `${size}: until the map can show it`, value: mapSeconds, unit: "s", target: { most: seconds + 5 } },
          ...[...peaks].map(([name, bytes]) => ({
            work: `${size}: peak memory of ${name}`,
            value: bytes / 1e9,
            unit: "GB",
            target: isFull ? { most: 2 } : undefined,
          })),
        ];
      });
    } finally {
      await receiver.stop();
      scratch.remove();
    }
  },
} satisfies Benchmark<typeof sizes>;
