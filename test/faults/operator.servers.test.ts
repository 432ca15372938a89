// What an operator does to a deployment: adds and removes stacks, backs it up and restores it.
import { cpSync, existsSync, mkdirSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { RESTORING } from "@arcwatch/alert";
import { STAGES } from "@arcwatch/events";
import { startRedis, waitFor } from "@arcwatch/infra";
import { DEAD_LETTER_TOPIC } from "@arcwatch/runtime";
import { expect, inject, onTestFinished, test } from "vitest";
import { RECORD_TOPIC } from "../../packages/runtime/src/servers/kafka-topics.js";
import { kafkaAdmin } from "../../packages/runtime/test/kafka-admin.js";
import { newPrefix } from "../../packages/runtime/test/pairs.js";
import { readAll } from "../../packages/runtime/test/read-all.js";
import { arcwatch, resultDigests, startArcwatch, tryArcwatch } from "../support/product.js";
import { Deployment, type Replica } from "./deployment.js";
import { ALLOW_LOOPBACK, FIRST_BATCH, noticesOf, subscribe, useScript, WEBHOOK_SECRET } from "./script.js";
import { own, tell } from "./servers.js";

const script = useScript();

const alertsOf = async (replica: Replica, query = "") =>
  (await (await replica.get(`/api/v1/alerts${query}`)).json()).items;
const heardBy = ({ receiver }: Deployment) => receiver.requests.map(({ body }) => JSON.parse(body).data);
/** Where ingest keeps an archived acquisition during a new revision. */
const SET_ASIDE = ["state", "ingest", "quay", "digest"];
const refusal = (cause: RegExp) => ({ status: 2, stderr: expect.stringMatching(cause) });

test("a service exits with 2 at an unfit topic that is not its own", async () => {
  expect(RECORD_TOPIC).toBe(STAGES[0].topic);
  const env = { ...inject("servers"), ARCWATCH_PREFIX: newPrefix(), KAFKA_PARTITIONS: "1" };
  const topics = [{ topic: `${env.ARCWATCH_PREFIX}.${RECORD_TOPIC}` }];
  await (await kafkaAdmin()).createTopics({ topics, waitForLeaders: false });
  expect(await tryArcwatch(["alert", "--port", "0"], env)).toMatchObject(refusal(/phases: .*set retention.ms=-1/));
});

test("one ingest watches a folder of stacks, and a removed one is resolved and stays away", async () => {
  const redis = await own(startRedis());
  const site = await Deployment.open(script, { REDIS_URL: redis.url });
  const [[slope, quay], folder] = [script.stacks, script.path()];
  const listed = async () => JSON.parse((await arcwatch(["stacks", "list", "--json"], site.env)).stdout);
  cpSync(slope.folder, join(folder, "a"), { recursive: true });
  mkdirSync(join(folder, "broken"));
  writeFileSync(join(folder, "broken/stack.json"), "{");
  expect(await tryArcwatch(["ingest", folder], site.env)).toMatchObject({
    ...refusal(/broken.stack.json/),
    stdout: "slope: published 36 of 36 acquisitions\n",
  });
  expect(await listed()).toMatchObject([{ id: "slope", state: "pending" }]);

  const [, alert] = await site.pair();
  const ingest = site.start("ingest", folder, "--watch", "--settle", "1");
  await ingest.ready();
  for (const name of ["b", "twin"]) {
    cpSync(quay.folder, join(folder, ".new"), { recursive: true });
    renameSync(join(folder, ".new"), join(folder, name));
    await ingest.process.printed(name === "b" ? /"stack":"quay".*"backlog":0/ : /twin has the id/);
  }
  await site.drained();
  const watched = async () => (await (await ingest.get("/metrics")).text()).match(/(?<=ingested_total{stack=")\w+/g);
  expect((await watched()).sort()).toEqual(["quay", "slope"]);
  const firing = await alertsOf(alert, "?state=firing");
  await site.told(firing.length);
  const ids = firing.filter(({ stack }) => stack === "quay").map(({ id }) => id);
  expect(await listed()).toMatchObject([
    { id: "quay", state: "current", point_count: 150, acquisition_count: 36, firing_count: ids.length },
    { id: "slope" },
  ]);
  expect(ids).not.toEqual([]);

  expect(await tryArcwatch(["stacks", "remove", "quay"], site.env)).toMatchObject(refusal(/add --yes/));
  expect(await tryArcwatch(["stacks", "remove", "key", "--yes"], site.env)).toMatchObject(refusal(/no stack "key"/));
  await site.runtime.store.commit(SET_ASIDE, [["0", Uint8Array.of(7)]]);
  await arcwatch(["stacks", "remove", "quay", "--yes"], site.env);
  expect(await site.runtime.store.names(SET_ASIDE)).toEqual([]);
  await site.told(firing.length + ids.length);
  const withdrawn = heardBy(site).slice(firing.length);
  expect(withdrawn.map(({ id, resolution }) => `${id} ${resolution}`).sort()).toEqual(
    ids.map((id) => `${id} withdrawn`).sort(),
  );
  await waitFor("the watch to end", async () => String(await watched()) === "slope");

  await tell(redis, "flushall");
  await site.drained();
  expect(await listed()).toMatchObject([{ id: "slope", state: "current" }]);
  expect((await site.runtime.store.scopes(["state"])).filter((scope) => scope.includes("quay"))).toEqual([]);
  expect(await tryArcwatch(["ingest", quay.folder], site.env)).toMatchObject(refusal(/was removed .* --rebuild/));
  expect(heardBy(site)).toHaveLength(firing.length + ids.length);

  await ingest.process.stop("SIGTERM");
  await arcwatch(["ingest", quay.folder, "--rebuild"], site.env);
  await site.expectFiles([quay]);
  await site.told(firing.length + 2 * ids.length);
  expect(heardBy(site).at(-1)).toMatchObject({ stack: "quay", state: "firing", stack_generation: 1 });
  expect(await readAll(site.runtime, DEAD_LETTER_TOPIC)).toEqual([]);
});

test("a backup of running servers, taken in mid-acquisition, goes on in other servers and in a folder", async () => {
  const [first, second] = [await Deployment.open(script), await Deployment.open(script)];
  const [file, out] = [script.path(), script.path()];
  const [resolver, alert] = await first.pair();
  await first.ingest(0);
  await first.drained();
  const [{ id }] = await alertsOf(alert);
  await fetch(`${(await alert.get("/api/v1/alerts")).url}/${id}/acknowledge`, { method: "POST" });
  await first.told(1);
  await waitFor("an empty queue", async () => (await alert.metric("arcwatch_deliveries_pending")) === 0);

  // The tiles are left at different steps, with the rest of the second batch unread.
  await first.feed(FIRST_BATCH + 2.5);
  await first.drained();
  await resolver.process.stop("SIGKILL");
  await first.ingest(1);
  await first.runtime.store.commit(SET_ASIDE, [["0", Uint8Array.of(7)]]);
  const { stdout, stderr } = await arcwatch(["backup", file], first.env);
  expect([stdout, stderr]).toEqual([expect.stringContaining("quay, slope"), expect.stringContaining("secrets")]);
  expect([statSync(file).mode & 0o777, readFileSync(file).includes(WEBHOOK_SECRET)]).toEqual([0o600, true]);
  await alert.process.stop();
  const before = first.receiver.requests.length;
  expect(before).toBeLessThan(script.notices.length);

  const restored = second.start("alert");
  await Promise.all([restored.ready(), second.resolver().ready()]);
  await arcwatch(["restore", file], second.env);
  expect(await second.runtime.store.names(SET_ASIDE)).toEqual(["0"]);
  await second.expectFiles();
  await first.told();
  await waitFor("an empty queue", async () => (await restored.metric("arcwatch_deliveries_pending")) === 0);
  expect(noticesOf(first.receiver)).toEqual(script.notices);
  expect((await alertsOf(restored)).find((each) => each.id === id).acknowledged).not.toBeNull();
  expect(await readAll(second.runtime, DEAD_LETTER_TOPIC)).toEqual([]);
  expect(await tryArcwatch(["restore", file], second.env)).toMatchObject(refusal(/needs an empty deployment/));

  await arcwatch(["backup", file], second.env);
  await arcwatch(["restore", file, "--out", out]);
  for (const { folder, digests } of script.stacks) {
    await arcwatch(["run", folder, "--out", out, "--threads", "1"], ALLOW_LOOPBACK);
    expect(resultDigests(out)).toEqual(digests);
  }
  expect(noticesOf(first.receiver)).toEqual(script.notices);
});

test("a backup of a running folder goes on in servers, after a restore that was cut short; a bad one is refused", async () => {
  const site = await Deployment.open(script);
  const [[, quay], out, file, bad] = [script.stacks, script.path(), script.path(), script.path()];
  const flags = ["--out", out, "--threads", "1", "--subscriptions", subscribe(site.receiver, script.path())];
  site.receiver.answer = (response) => response.writeHead(503).end();
  const run = startArcwatch(["run", quay.folder, ...flags, "--watch", ...quay.batches[0]], ALLOW_LOOPBACK);
  onTestFinished(async () => void (await run.stop()));
  await Promise.all([run.printed(/24 acquisitions/), site.receiver.received(1)]);
  await arcwatch(["backup", file, "--out", out]);
  await run.stop();
  const [waiting] = site.receiver.requests.splice(0);
  site.receiver.answer = (response) => response.end();

  const whole = readFileSync(file);
  const flipped = Buffer.from(whole).fill(whole[whole.length >> 1] ^ 1, whole.length >> 1, (whole.length >> 1) + 1);
  const nowhere = script.path();
  for (const [bytes, cause] of [
    [whole.subarray(0, -1), /cut short or damaged/],
    [whole.subarray(0, 20), /cut short or damaged/],
    [flipped, /cut short or damaged/],
    ["arcwatch backup 2\n", /upgrade arcwatch/],
    ["id,lon,lat", /not a backup/],
  ]) {
    writeFileSync(bad, bytes);
    expect(await tryArcwatch(["restore", bad, "--out", nowhere])).toMatchObject(refusal(cause));
  }
  expect(existsSync(nowhere)).toBe(false);
  expect(await tryArcwatch(["backup", bad, "--out", out])).toMatchObject(refusal(/exists and is not a backup/));

  // As if it had been killed before its last write.
  await arcwatch(["restore", file], site.env);
  await site.runtime.ledger.write(RESTORING, whole.subarray(-32));
  const alert = site.start("alert");
  await waitFor("the reason", async () => /restore/.test(await (await alert.get("/readyz")).text()));
  await arcwatch(["restore", file], site.env);
  await Promise.all([alert.ready(), site.resolver().ready()]);
  expect((await arcwatch(["ingest", quay.folder], site.env)).stdout).toContain("published 12 of 36");
  await site.expectFiles([quay]);
  const notices = script.notices.filter((notice) => notice.startsWith("quay"));
  await site.told(notices.length);
  expect(noticesOf(site.receiver)).toEqual(notices);
  expect(site.receiver.requests[0].headers["webhook-id"]).toBe(waiting.headers["webhook-id"]);

  site.receiver.requests.length = 0;
  await arcwatch(["stacks", "remove", "quay", "--yes", "--out", out], ALLOW_LOOPBACK);
  expect(heardBy(site).at(-1)).toMatchObject({ state: "resolved", resolution: "withdrawn" });
  expect((await arcwatch(["stacks", "list", "--out", out])).stdout).toBe("");
});
