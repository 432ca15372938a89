// Faults of Kafka and Redis. A server that a test restarts or wipes is its own.
import { once } from "node:events";
import { createServer } from "node:net";
import { STAGES } from "@arcwatch/events";
import { startKafka, startRedis, startRedisCluster, waitFor } from "@arcwatch/infra";
import { DEAD_LETTER_TOPIC } from "@arcwatch/runtime";
import { expect, onTestFinished, test } from "vitest";
import { readAll } from "../../packages/runtime/test/read-all.js";
import { arcwatch, tryArcwatch } from "../support/product.js";
import { Deployment } from "./deployment.js";
import { FIRST_BATCH, useScript } from "./script.js";
import { expire, own, tell } from "./servers.js";

const script = useScript();

test("the broker is killed and restarted under all three services", async () => {
  const kafka = await own(startKafka());
  const site = await Deployment.open(script, { KAFKA_BROKERS: kafka.brokers });
  const [resolver, alert] = await site.pair();
  await site.ingest(0);
  const ingests = script.stacks.map(({ folder }) => site.start("ingest", folder, "--watch"));
  await ingests[0].process.printed(new RegExp(`"step":${FIRST_BATCH + 2},`));
  await Promise.all([kafka.restart(), waitFor("a 503", async () => (await resolver.get("/readyz")).status === 503)]);
  for (const { process } of ingests) await process.printed(/"backlog":0,/);
  await site.expectSameAsEmbedded(alert, { repeats: true });
  for (const replica of [resolver, alert, ...ingests]) await replica.ready();
});

test("Redis restarts and has lost its last writes", async () => {
  const redis = await own(startRedis());
  const site = await Deployment.open(script, { REDIS_URL: redis.url });
  const [resolver, alert] = await site.pair();
  await site.feed(12.5);
  await site.drained();
  await tell(redis, "save");
  await site.feed(FIRST_BATCH + 2);
  await site.drained();
  await site.told(1);
  await site.feed(FIRST_BATCH + 6.5);
  await redis.restart();
  await site.feed();
  await site.expectSameAsEmbedded(alert);
  expect(await resolver.metric("arcwatch_rewinds_total")).toBeGreaterThan(0);
});

test("each node of a Redis Cluster in turn restarts and has lost its last writes", async () => {
  const cluster = await own(startRedisCluster());
  const site = await Deployment.open(script, { REDIS_URL: cluster.nodes.map(({ url }) => url).join(",") });
  const [, alert] = await site.pair();
  await site.feed(5.5);
  await site.drained();
  for (const node of cluster.nodes) await tell(node, "save");
  for (const [i, node] of cluster.nodes.entries()) {
    await site.feed([15.5, FIRST_BATCH + 2.5, undefined][i]);
    await site.drained();
    await node.restart();
  }
  await site.expectSameAsEmbedded(alert);
});

test("the node with the delivery queue loses alerts that wait for their receiver", async () => {
  const cluster = await own(startRedisCluster());
  const site = await Deployment.open(script, { REDIS_URL: cluster.url });
  const { receiver, env } = site;
  receiver.answer = (response) => response.writeHead(503).end();
  const [, alert] = await site.pair();
  await site.feed();
  await site.drained();
  await receiver.received(1);

  // The other nodes lose nothing, and this one only the queue, so no stage has cause to do anything again.
  const lose = ({ url }: { url: string }) => tell({ url }, "del", `${env.ARCWATCH_PREFIX}:{delivery/queue}`);
  const outcomes = await Promise.allSettled(cluster.nodes.map(lose));
  const node = cluster.nodes[outcomes.findIndex(({ status }) => status === "fulfilled")];
  await tell(node, "save");
  await node.restart();
  receiver.requests.length = 0;
  receiver.answer = (response) => response.end();
  await site.expectSameAsEmbedded(alert, { repeats: true });
});

test("services whose servers hang up on them stay up, unready, and still stop cleanly", async () => {
  const server = createServer((socket) => socket.destroy()).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close());
  const address = `127.0.0.1:${server.address().port}`;
  const site = await Deployment.open(script, { KAFKA_BROKERS: address, REDIS_URL: `redis://:sesame@${address}` });
  const replicas = [site.start("ingest", script.stacks[1].folder, "--watch"), site.resolver(), site.alert()];
  for (const { get, process } of replicas) {
    expect([(await get("/healthz")).status, (await get("/readyz")).status]).toEqual([200, 503]);
    expect(await process.stop("SIGTERM")).toBe(0);
    expect(process.output).not.toContain("sesame");
  }
});

test("a service whose Redis hangs stops without waiting for it", async () => {
  const redis = await own(startRedis());
  const site = await Deployment.open(script, { REDIS_URL: redis.url });
  const resolver = site.resolver();
  await resolver.ready();
  await tell(redis, "client", "pause", "600000", "write");
  await site.feed(3);
  await waitFor("a write that hangs", async () => /blocked_clients:[1-9]/.test(await tell(redis, "info", "clients")));
  expect(await resolver.process.stop("SIGTERM")).toBe(0);
  expect(resolver.process.output).toContain("stopped with work in hand");
});

test("Redis is wiped: the results come back from Kafka, or are reported lost until a rebuild, and no alert is sent again", async () => {
  const redis = await own(startRedis());
  const site = await Deployment.open(script, { REDIS_URL: redis.url });
  const [, alert] = await site.pair();
  await site.ingest(0);
  await site.ingest(1);
  await site.drained();
  await site.told();

  // By default, these expire and the first does not.
  await expire(site, STAGES.slice(1));
  await tell(redis, "flushall");
  await site.expectSameAsEmbedded(alert);

  await expire(site, STAGES);
  await tell(redis, "flushall");
  const lost = await tryArcwatch(["export", "quay", "--out", script.path(), "--wait"], site.env);
  expect([lost.status, lost.stderr]).toEqual([1, expect.stringContaining("--rebuild")]);
  await site.told(script.notices.length + 2);
  const { checks } = await (await alert.get("/readyz")).json();
  expect(checks.stacks).toContain('without results: "quay", "slope"');
  expect(await alert.metric("arcwatch_stack_lost")).toBe(2);
  expect((await arcwatch(["stacks", "list"], site.env)).stdout).toMatch(/^quay +lost .*\nslope +lost /m);
  const lossOf = (stack: string) =>
    expect.objectContaining({ stack, kind: "stale", severity: "critical", state: "firing" });
  const losses = (await (await alert.get("/api/v1/alerts")).json()).items;
  expect(losses).toEqual(expect.arrayContaining([lossOf("quay"), lossOf("slope")]));

  await site.ingest(1, "--rebuild");
  await site.told(script.notices.length + 4);
  const heard = site.receiver.requests.splice(script.notices.length).map(({ body }) => JSON.parse(body).data);
  for (const { id } of losses) {
    expect(heard.filter((each) => each.id === id).map(({ state }) => state)).toEqual(["firing", "resolved"]);
  }
  expect(heard).toHaveLength(4);
  await site.expectSameAsEmbedded(alert);
  await alert.ready();
  expect(await readAll(site.runtime, DEAD_LETTER_TOPIC)).toEqual([]);
});
