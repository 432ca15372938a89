// Faults of the services and their messages. ARCWATCH_FAULT_SEED picks other moments.
import { setTimeout } from "node:timers/promises";
import { ARCS_STAGE, STAGES } from "@arcwatch/events";
import { waitFor } from "@arcwatch/infra";
import { DEAD_LETTER_TOPIC, keyFromText } from "@arcwatch/runtime";
import { seededRandom } from "@arcwatch/simulator";
import { expect, test } from "vitest";
import { readAll } from "../../packages/runtime/test/read-all.js";
import { Deployment, type Replica } from "./deployment.js";
import { FIRST_BATCH, LAST_STEP, useScript } from "./script.js";

const script = useScript();
const seed = Number(process.env.ARCWATCH_FAULT_SEED ?? 1);

const stopCleanly = async (replicas: Replica[]) =>
  expect(await Promise.all(replicas.map(({ process }) => process.stop("SIGTERM")))).toEqual(replicas.map(() => 0));

/** Waits until the replica's newest assignment of a stage is so many partitions. */
const owns = ({ process }: Replica, stage: string, count: number) =>
  waitFor(`${count} partitions of ${stage}`, () => {
    const joins = [...process.output.matchAll(new RegExp(`"stage":"${stage}","partitions":(\\[.*?])`, "g"))];
    return JSON.parse(joins.at(-1)?.[1] ?? "[]").length === count;
  });

test(`SIGKILL of ingest (seed ${seed})`, async () => {
  const site = await Deployment.open(script);
  const random = seededRandom(seed);
  const [, alert] = await site.pair();
  await site.ingest(0);
  for (const { folder } of script.stacks) {
    const { process } = site.start("ingest", folder, "--watch");
    const step = FIRST_BATCH + 1 + Math.floor(random.uniform() * (LAST_STEP - FIRST_BATCH - 1));
    await process.printed(new RegExp(`"step":${step},`));
    await process.stop("SIGKILL");
  }
  await site.ingest(1);
  await site.expectSameAsEmbedded(alert);
});

test(`SIGKILL of the resolver and the alert service (seed ${seed})`, async () => {
  const site = await Deployment.open(script);
  const random = seededRandom(seed);
  const replicas = await site.pair();
  for (const step of [10, FIRST_BATCH, LAST_STEP]) {
    await site.feed(step - 4);
    await site.drained();
    await site.feed(step);
    await Promise.all(
      [() => site.resolver(), () => site.alert()].map(async (start, i) => {
        // The span covers reading, resolving, publishing, saving and sending.
        await setTimeout(random.uniform() * 400 * (i + 1));
        await replicas[i].process.stop("SIGKILL");
        replicas[i] = start();
      }),
    );
  }
  await site.expectSameAsEmbedded(replicas[1], { repeats: true });
});

test("rebalances in mid-acquisition, as replicas come and stop", async () => {
  const site = await Deployment.open(script);
  const first = await site.pair();
  await site.feed(9.5);
  const second = await site.pair(2);
  await Promise.all([owns(first[0], "arcs", 2), owns(first[0], "network", 3), owns(first[1], "alert", 3)]);
  await site.feed(FIRST_BATCH - 0.5);
  await site.drained();
  await site.feed(FIRST_BATCH + 3.5);
  await stopCleanly(first);
  await site.feed();
  await site.expectSameAsEmbedded(second[1]);
  for (const replica of second) expect(await replica.metric("arcwatch_messages_total")).toBeGreaterThan(0);
});

test("frozen replicas wake after losing their partitions", async () => {
  const site = await Deployment.open(script);
  const frozen = await site.pair();
  await site.feed(8);
  await site.drained();
  await site.feed(16.5);
  // They now hold work that is not saved.
  await frozen[0].process.printed(/"backlog":12,/);
  for (const { process } of frozen) process.signal("SIGSTOP");
  const heirs = await site.pair();
  await site.feed(FIRST_BATCH + 2);
  await site.drained();
  for (const { process } of frozen) process.signal("SIGCONT");
  await site.feed(FIRST_BATCH + 6.5);
  await stopCleanly(heirs);
  await site.feed();
  await site.expectSameAsEmbedded(frozen[1]);
});

test("every message of every topic is delivered twice", async () => {
  const site = await Deployment.open(script);
  const { bus } = site.runtime;
  const [resolver, alert] = await site.pair();
  const echoed = new Set<string>();
  async function echo(): Promise<void> {
    for (const { topic } of STAGES) {
      const fresh = (await readAll(site.runtime, topic)).filter(({ partition, offset, headers }) => {
        const place = `${topic} ${partition} ${offset}`;
        return !headers.echo && !echoed.has(place) && echoed.add(place);
      });
      const headers = { echo: "true" };
      await bus.publish(fresh.map(({ keyText, value }) => ({ topic, key: keyFromText(keyText), value, headers })));
    }
  }
  for (let step = 0.5; step < LAST_STEP; step += 5) {
    await site.feed(step);
    await echo();
  }
  await site.feed();
  await site.drained();
  await echo();
  await site.expectSameAsEmbedded(alert);
  for (const stage of ["arcs", "network", "regions"]) {
    const applied = await resolver.metric(`arcwatch_messages_total{stage="${stage}"}`);
    expect(applied).toBeGreaterThanOrEqual(2 * script.messages.length);
  }
});

test("messages that cannot be decoded go to the dead-letter topic, and hold up no stack", async () => {
  const site = await Deployment.open(script, { KAFKA_PARTITIONS: "1" });
  const [resolver, alert] = await site.pair();
  await site.feed(5.5);
  const whole = script.messages[0].value;
  const values = [Buffer.from("not an event"), whole.subarray(0, 200)];
  await site.runtime.bus.publish([
    ...STAGES.flatMap(({ topic }) =>
      [["slope"], ["other"]].flatMap((key) => values.map((value) => ({ topic, key, value }))),
    ),
    // Sound as a message, but no layout of this tile.
    { topic: ARCS_STAGE.topic, key: ["other", "0"], value: whole },
  ]);
  await site.feed();
  await site.expectSameAsEmbedded(alert);

  const letters = (await readAll(site.runtime, DEAD_LETTER_TOPIC)).map(({ headers }) => headers);
  const reasons = new Map(letters.map(({ topic, offset, reason }) => [`${topic} ${offset}`, reason]));
  expect(reasons.size).toBe(4 * STAGES.length + 1);
  expect(new Set(reasons.values())).toEqual(
    new Set(
      [/wrong magic number/, /cut short/, /belongs under the key/].map((reason) => expect.stringMatching(reason)),
    ),
  );
  expect(await resolver.metric("arcwatch_dead_letters_total")).toBeGreaterThanOrEqual(9);
  expect(await alert.metric("arcwatch_dead_letters_total")).toBeGreaterThanOrEqual(4);
});

test("each service reports its health and metrics, logs JSON, and stops cleanly on SIGTERM", async () => {
  const site = await Deployment.open(script);
  const [, quay] = script.stacks;
  const ingest = site.start("ingest", quay.folder, "--watch");
  const [resolver, alert] = await site.pair();
  await ingest.process.printed(new RegExp(`"step":${LAST_STEP},`));
  await site.drained();
  const expected = new Map([
    [ingest, ["newest_acquisition_age_seconds", "acquisition_seconds_count"]],
    [resolver, ["lag_messages", "acquisition_seconds_count", "arcs_resolved_total", "arc_posterior_bucket"]],
    [alert, ["lag_messages", "acquisition_seconds_count"]],
  ]);
  for (const [replica, names] of expected) {
    await replica.ready();
    expect((await replica.get("/healthz")).status).toBe(200);
    const metrics = await (await replica.get("/metrics")).text();
    expect(names.filter((name) => !metrics.includes(`\narcwatch_${name}`))).toEqual([]);
    expect(metrics).not.toMatch(/[{,](point|arc|tile|key)=/);
  }
  await stopCleanly([...expected.keys()]);
  for (const { process } of expected.keys()) {
    const lines = process.output.trimEnd().split("\n");
    expect(lines.map((line) => JSON.parse(line).msg)).toContain("stopped");
  }
});
