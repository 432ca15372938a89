import { readFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "@arcwatch/core";
import { startRedis, startRedisSentinel, waitFor } from "@arcwatch/infra";
import { Redis } from "ioredis";
import { expect, onTestFinished, test, vi } from "vitest";
import {
  ConflictError,
  entityScope,
  operationsRoutes,
  StoreFullError,
  stageLag,
  waitUntilDrained,
} from "../src/index.js";
import { watchMemory } from "../src/servers/redis-memory.js";
import { bytes, newPrefix, onServers } from "./pairs.js";
import { readAll } from "./read-all.js";
import { publishNumbers, startTally, storedSums } from "./tally.js";
import { tally } from "./tally-stage.js";

async function ownRedis() {
  const server = await startRedis();
  const client = new Redis(server.url);
  onTestFinished(() => {
    client.disconnect();
    return server.stop();
  });
  return { client, env: { REDIS_URL: server.url } };
}

test.each([
  ["is full", "maxmemory", "1", "0", /OOM/],
  ["lacks its replicas", "min-replicas-to-write", "1", "0", /NOREPLICAS/],
])("while Redis %s, a stage waits unready and publishes nothing again", async (_, setting, bad, good, reason) => {
  const { client, env } = await ownRedis();
  const runtime = await onServers(env);
  const ready = operationsRoutes(runtime).get("/readyz");
  startTally(runtime);
  await publishNumbers(runtime, ["a"], 1, 2);
  await waitUntilDrained(runtime, [tally]);
  await client.config("SET", setting, bad);
  const commit = vi.spyOn(runtime.store, "commit");
  await publishNumbers(runtime, ["a"], 3, 4);
  await waitFor("three tries", () => commit.mock.calls.length >= 3);
  const { status, body } = await ready();
  expect([status, JSON.parse(body).checks.tally]).toEqual([503, expect.stringMatching(reason)]);
  expect(await stageLag(runtime, tally)).toBe(2);

  await client.config("SET", setting, good);
  await waitUntilDrained(runtime, [tally]);
  expect(await storedSums(runtime, ["a"])).toEqual([10]);
  expect(await readAll(runtime, "seen")).toHaveLength(4);
  await waitFor("readiness", async () => (await ready()).status === 200);
});

test("a Redis that is nearly full is warned of, and a full one is unready but lets a scope be cleared", async () => {
  const { client, env } = await ownRedis();
  const runtime = await onServers(env);
  const scope = entityScope(tally, ["a"]);
  await runtime.store.commit(scope, [["large", new Uint8Array(20e6)]]);
  const usedBytes = async () => Number(/used_memory:(\d+)/.exec(await client.info("memory"))[1]);
  // The command's own buffer is freed a moment later.
  await waitFor("the buffer to go", async () => (await usedBytes()) < 30e6);
  await client.config("SET", "maxmemory", Math.round((await usedBytes()) / 0.9));
  const [stopping, warn] = [new AbortController(), vi.spyOn(runtime.log, "warn")];
  onTestFinished(() => stopping.abort());
  void watchMemory(runtime.store, runtime, stopping.signal);
  expect(Number(/^arcwatch_redis_memory_ratio (.*)/m.exec(await runtime.metrics.text())[1])).toBeCloseTo(0.9, 1);
  expect(warn.mock.calls).toEqual([[expect.anything(), expect.stringContaining("nearly full")]]);
  await runtime.readiness.get("redis")();

  await client.config("SET", "maxmemory", 10e6);
  await expect(runtime.readiness.get("redis")()).rejects.toThrow(/is full/);
  await runtime.store.clear(scope);
  expect(await runtime.store.commit(scope, [["small", bytes("x")]])).not.toBe("");
});

test("no key or command holds more than a megabyte of a large value, and none of it is left behind", async () => {
  const { client, env } = await ownRedis();
  const { store } = await onServers(env);
  await client.config("SET", "client-query-buffer-limit", "2mb");
  const pieces = () => client.keys("*:{s}:*");
  const write = (megabytes: number, expected?: string) =>
    store.commit(["s"], [["v", new Uint8Array(megabytes * 2 ** 20)]], expected);
  const first = await write(20);
  await write(3, first);
  await expect(write(5, first)).rejects.toThrow(ConflictError);
  expect(await Promise.all((await pieces()).map((key) => client.ttl(key)))).toEqual([-1, -1, -1]);

  await client.config("SET", "maxmemory", "15mb");
  await expect(write(30)).rejects.toThrow(StoreFullError);
  expect([(await pieces()).length, (await store.read(["s"], ["v"])).values[0].length]).toEqual([3, 3 * 2 ** 20]);

  await client.del((await pieces())[0]);
  await expect(store.read(["s"], ["v"])).rejects.toThrow(/has lost a part of s/);
  await store.clear(["s"]);
  expect(await client.keys("*{s}*")).toEqual([]);
});

test("the primary is found behind a replica in the list, and through a Sentinel after a failover", async () => {
  const { primary, replica, sentinel, stop } = await startRedisSentinel("ground", "sesame");
  onTestFinished(stop);
  const listed = await onServers({ REDIS_URL: `${replica.url},${primary.url}` });
  expect(await listed.store.commit(["s"], [["n", bytes("x")]])).not.toBe("");
  await expect((await onServers({ REDIS_URL: replica.url })).store.read(["s"], [])).rejects.toThrow(/is a replica/);

  const env = { REDIS_URL: sentinel.url, REDIS_SENTINEL_NAME: "ground", REDIS_SENTINEL_PASSWORD: "sesame" };
  for (const [wrong, cause] of [
    [{ REDIS_SENTINEL_NAME: "sky" }, /no primary named/],
    [{ REDIS_SENTINEL_PASSWORD: "other" }, /WRONGPASS/],
    [{ REDIS_SENTINEL_NAME: "", REDIS_SENTINEL_PASSWORD: "", REDIS_PASSWORD: "sesame" }, /set REDIS_SENTINEL_NAME/],
    [{ REDIS_URL: primary.url, REDIS_SENTINEL_PASSWORD: "" }, /is not a Sentinel/],
  ]) {
    const error = await onServers({ ...env, ...wrong }).catch((thrown) => thrown);
    expect([error instanceof InputError, error.message]).toEqual([true, expect.stringMatching(cause)]);
  }

  const runtime = await onServers(env);
  startTally(runtime);
  await publishNumbers(runtime, ["a"], 1, 2);
  await waitUntilDrained(runtime, [tally]);
  await primary.stop();
  await publishNumbers(runtime, ["a"], 3, 4);
  await waitUntilDrained(runtime, [tally]);
  expect(await storedSums(runtime, ["a"])).toEqual([10]);
});

test("the Redis ACL in the manual is enough", async () => {
  const { client, env } = await ownRedis();
  const manual = readFileSync(join(import.meta.dirname, "../../../docs/operations.md"), "utf8");
  const [, rules] = /^ACL SETUSER arcwatch on >PASSWORD (.*)$/m.exec(manual);
  const ARCWATCH_PREFIX = newPrefix();
  await client.call(
    "acl",
    "setuser",
    "monitor",
    "on",
    ">sesame",
    ...rules.replace("arcwatch", ARCWATCH_PREFIX).split(" "),
  );
  const { store, readiness } = await onServers({
    ARCWATCH_PREFIX,
    REDIS_URL: env.REDIS_URL.replace("//", "//monitor:sesame@"),
  });
  await store.commit(
    ["s", "a"],
    [
      ["m", bytes("x")],
      ["n", null],
    ],
  );
  for (let i = 0; i < 2; i++) await store.commit(["t"], [["large", new Uint8Array(2e6)]]);
  expect((await store.read(["t"], ["large"])).values[0]).toHaveLength(2e6);
  expect([await store.scopes(["s"]), await store.names(["s", "a"])]).toEqual([[["s", "a"]], ["m"]]);
  await store.clear(["s", "a"]);
  await readiness.get("redis")();
  expect(await client.call("acl", "log")).toEqual([]);
});
