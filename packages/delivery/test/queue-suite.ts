import { waitFor } from "@arcwatch/infra";
import { jsonCodec } from "@arcwatch/runtime";
import { Webhook } from "standardwebhooks";
import { expect, test } from "vitest";
import { z } from "zod";
import { alertIds, hook, notice, outlastLeases, queueOn, receiver, reply, SECRET, senderProcess } from "./support.js";

const webhookIds = (requests) => requests.map(({ headers }) => headers["webhook-id"]);
const emptied = ({ listed }) => waitFor("an empty queue", async () => (await listed("pending")).length === 0);

/** `site` gives empty storage: the way to open it here, and the way to tell another process of it. */
export function queueTests(site) {
  async function setUp(env = {}) {
    const server = await receiver();
    const runtime = await site().open();
    const channels = [hook(server.url)];
    return { server, runtime, channels, ...queueOn(runtime, channels, { env }) };
  }

  test("retries keep the id, the body and the order, and back off", async () => {
    const { server, runtime, ...queue } = await setUp({ ARCWATCH_RETRY_FIRST_S: "0.15" });
    const statuses = [500, 404, 503];
    server.answer = (response) => reply(statuses.shift() ?? 204)(response);
    await queue.add("a", "b", "c");
    queue.run();
    await emptied(queue);
    const { requests } = server;
    expect(alertIds(requests)).toEqual(["a", "a", "a", "a", "b", "c"]);
    expect(new Set(webhookIds(requests)).size).toBe(3);
    expect(requests[3].body).toBe(requests[0].body);
    for (const { body, headers } of requests) new Webhook(SECRET).verify(body, headers);
    for (const i of [0, 1, 2]) expect(requests[i + 1].atMs - requests[i].atMs).toBeGreaterThanOrEqual(150 * 2 ** i);
    expect(await runtime.metrics.text()).toContain('attempts_total{channel="webhook",outcome="retried"} 3');
  });

  test("what was stored once is not stored again, whether pending or delivered", async () => {
    const { server, add, deliveries } = await setUp();
    await add("a", "a");
    await add("a", "b");
    await deliveries.flush();
    await add("a", "b", "c");
    await deliveries.flush();
    expect(alertIds(server.requests)).toEqual(["a", "b", "c"]);
  });

  test("Retry-After is kept, in seconds or as a date", async () => {
    const { server, add, deliveries, listed } = await setUp();
    const waits = ["1", new Date(Date.now() + 600_000).toUTCString()];
    server.answer = (response) => reply(429, { "retry-after": waits.shift() ?? "0" })(response);
    await add("a");
    await waitFor("two attempts", async () => (await deliveries.flush()) && server.requests.length === 2);
    expect(server.requests[1].atMs - server.requests[0].atMs).toBeGreaterThanOrEqual(1000);
    await deliveries.flush();
    expect(await listed("pending")).toMatchObject([{ attempts: 2, last_error: "HTTP 429" }]);
  });

  test("after 410 nothing more is tried, until the deliveries are sent again", async () => {
    const { server, add, deliveries, listed } = await setUp();
    server.answer = reply(410);
    await add("a", "b");
    await deliveries.flush();
    await add("c");
    expect(await deliveries.flush()).toEqual({ pending: 0, failed: 3 });
    expect(alertIds(server.requests)).toEqual(["a"]);

    const failed = await listed("failed");
    server.answer = reply(200);
    expect(await deliveries.resend({ subscription: "quay" })).toBe(3);
    expect(await deliveries.flush()).toEqual({ pending: 0, failed: 0 });
    expect(alertIds(server.requests)).toEqual(["a", "a", "b", "c"]);
    expect(webhookIds(server.requests.slice(1))).toEqual(failed.map(({ id }) => id));
  });

  test("the failed list is paged, and its deliveries are sent again or discarded one by one", async () => {
    const { server, runtime, ...queue } = await setUp({ ARCWATCH_RETRY_FOR_S: "0" });
    const { add, deliveries } = queue;
    server.answer = reply(500);
    await add("a", "b", notice("c", { subscription: "dam" }));
    const stop = queue.run();
    await emptied(queue);
    await stop();
    expect(await runtime.metrics.text()).toContain("arcwatch_deliveries_failed 3");

    const first = await deliveries.list({ state: "failed", limit: 2 });
    expect(first.items).toMatchObject([{ alert: "a", attempts: 3, last_error: "HTTP 500" }, { alert: "b" }]);
    const rest = { items: [{ alert: "c" }], next: null };
    expect(await deliveries.list({ state: "failed", limit: 2, cursor: first.next })).toMatchObject(rest);
    expect(await deliveries.list({ state: "failed", limit: 2, subscription: "dam" })).toMatchObject(rest);

    server.answer = reply(200);
    server.requests.length = 0;
    expect(await deliveries.resend({ id: "msg_unknown" })).toBe(0);
    expect(await deliveries.discard({ id: first.items[0].id })).toBe(1);
    expect(await deliveries.resend({ id: first.items[1].id })).toBe(1);
    await add("a", "b");
    expect(await deliveries.flush()).toEqual({ pending: 0, failed: 1 });
    expect(webhookIds(server.requests)).toEqual([first.items[1].id]);
  });

  test("a corrected URL gets what failed, and a new secret signs what is pending", async () => {
    const { server, channels, add, deliveries } = await setUp();
    server.answer = (response, { path }) => reply(path === "/right" ? 200 : 404)(response);
    await add("a");
    channels[0] = hook(`${server.url}/right`);
    expect(await deliveries.flush()).toEqual({ pending: 0, failed: 1 });
    await deliveries.resend({});
    channels[0] = { ...channels[0], secret: "whsec_bmV3IGtleQ==" };
    expect(await deliveries.flush()).toEqual({ pending: 0, failed: 0 });
    const { body, headers } = server.requests[1];
    expect(new Webhook("whsec_bmV3IGtleQ==").verify(body, headers).data.id).toBe("a");
  });

  test("a process about to exit keeps what it cannot send, and the next tries it at once", async () => {
    const { server, add, deliveries } = await setUp({ ARCWATCH_RETRY_FIRST_S: "600" });
    server.answer = reply(503);
    await add("a", "b");
    expect(await deliveries.flush()).toEqual({ pending: 2, failed: 0 });
    server.answer = reply(200);
    expect(await deliveries.flush()).toEqual({ pending: 0, failed: 0 });
    expect(alertIds(server.requests)).toEqual(["a", "a", "b"]);
  });

  test("a dead server with hundreds of receivers delays nobody else", async () => {
    const { server, channels, ...queue } = await setUp({ ARCWATCH_SEND_TIMEOUT_S: "600" });
    queue.run();
    // Started last, it is stopped first, which ends the attempts that hang.
    const dead = await receiver();
    dead.answer = () => {};
    const hanging = Array.from({ length: 300 }, (_, i) => hook(`${dead.url}/${i}`));
    await queue.deliveries.enqueue([{ alert: notice("lost"), channels: hanging }]);
    await dead.received(64);
    await queue.add("a", "b", "c");
    expect(alertIds(await server.received(3))).toEqual(["a", "b", "c"]);
    expect(dead.requests).toHaveLength(64);
  });

  test("two replicas send each delivery once, in order", async () => {
    const { server, runtime, channels, ...queue } = await setUp();
    channels.push(hook(`${server.url}/other`));
    const replica = queueOn(runtime, channels);
    const ids = Array.from({ length: 15 }, (_, i) => `alert-${i}`);
    await Promise.all([queue.add(...ids), replica.add(...ids)]);
    await Promise.all([queue.deliveries.flush(), replica.deliveries.flush()]);
    for (const path of ["/", "/other"]) {
      expect(alertIds(server.requests.filter((request) => request.path === path))).toEqual(ids);
    }
  });

  test("what the store loses comes back from the ledger, ahead of what is newer", async () => {
    const { server, runtime, channels, add, deliveries, listed } = await setUp();
    await add("a");
    await deliveries.flush();
    const large = ["b", "c", "d"].map((id) => notice(id, { points: Array(9000).fill("p".repeat(50)) }));
    await add(...large);
    const stored = await listed("pending");
    const scope = ["delivery", "queue"];
    await runtime.store.commit(
      scope,
      (await runtime.store.names(scope)).map((name) => [name, null]),
    );

    const next = queueOn(runtime, channels);
    await next.add("e");
    await next.deliveries.flush();
    expect(alertIds(server.requests)).toEqual(["a", "b", "c", "d", "e"]);
    expect(JSON.parse(server.requests[1].body).timestamp).toBe(stored[0].created_at);
    outlastLeases();
    await next.deliveries.flush();
    expect(await runtime.ledger.read(["undelivered"])).toEqual([]);
  });

  test("closed ids expire, but not beside an open one, and those of release 0.1.0 count from now", async () => {
    const { server, runtime, add, deliveries } = await setUp();
    server.answer = (response, { body }) => reply(JSON.parse(body).data.id === "c" ? 422 : 200)(response);
    await add("a");
    await add("b", "c");
    await runtime.ledger.write(["delivered", "msg_old"], Uint8Array.of(1));
    await deliveries.flush();
    outlastLeases();
    await deliveries.flush();
    expect(await deliveries.expireClosed(() => 0)).toBe(0);
    expect(await deliveries.expireClosed((stack) => (stack ? Date.now() : Date.now() - 30_000))).toBe(1);
    expect(await deliveries.expireClosed(() => Date.now() + 1)).toBe(1);
    expect((await runtime.ledger.read(["delivered"])).map(({ key }) => key[1])).toEqual([
      webhookIds(server.requests)[1],
    ]);
  });

  test("a queue in the bare JSON of release 0.1.0 is sent", async () => {
    const { server, runtime, add, deliveries } = await setUp();
    await add("a", "b");
    const scope = ["delivery", "queue"];
    const names = await runtime.store.names(scope);
    const { decode } = jsonCodec("AWDQ", 1, z.unknown());
    const bare = (await runtime.store.read(scope, names)).values.map((bytes) => ({ format: 1, row: decode(bytes) }));
    await runtime.store.commit(
      scope,
      names.map((name, i) => [name, Buffer.from(JSON.stringify(bare[i]))]),
    );
    await add("b", "c");
    expect(await deliveries.flush()).toEqual({ pending: 0, failed: 0 });
    expect(alertIds(server.requests)).toEqual(["a", "b", "c"]);
  });

  test("a process killed in an attempt changes no id and no order", async () => {
    const server = await receiver();
    const { open, job, env } = site();
    const channels = [hook(server.url)];
    const alerts = ["a", "b", "c"].map((id) => notice(id));
    const sender = await senderProcess({ ...job, channels, alerts }, env);
    server.answer = (response) => (server.requests.length === 2 ? sender.signal("SIGKILL") : response.end());
    await sender.exited;
    outlastLeases();

    const next = queueOn(await open(), channels);
    await next.add(...alerts);
    expect(await next.deliveries.flush()).toEqual({ pending: 0, failed: 0 });
    expect(alertIds(server.requests)).toEqual(["a", "b", "b", "c"]);
    const [, cut, repeated] = server.requests;
    expect([repeated.headers["webhook-id"], repeated.body]).toEqual([cut.headers["webhook-id"], cut.body]);
  });
}
