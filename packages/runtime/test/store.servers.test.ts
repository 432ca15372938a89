import { startRedis, startRedisCluster, waitFor } from "@arcwatch/infra";
import { Redis } from "ioredis";
import { afterAll, beforeAll, describe, expect, inject, onTestFinished, test } from "vitest";
import { ABSENT, ConflictError, retry, updateScope, WAITING } from "../src/index.js";
import { bytes, newPrefix, onServers, pairs, text } from "./pairs.js";

let cluster: Awaited<ReturnType<typeof startRedisCluster>>;
beforeAll(async () => {
  cluster = await startRedisCluster();
});
afterAll(() => cluster?.stop());

describe.each([...pairs, { pair: "Redis Cluster", open: () => onServers({ REDIS_URL: cluster.url }) }])(
  "$pair",
  ({ open }) => {
    test("keeps any bytes under any name, in copies that can be viewed as doubles", async () => {
      const { store } = await open();
      const doubles = new Float64Array([9, Math.PI, -0, Number.NaN]);
      const values = { version: new Uint8Array(doubles.buffer, 8), "-x": bytes(""), "=é y": bytes("z") };
      await store.commit(["s"], Object.entries(values));
      const [first, ...rest] = (await store.read(["s"], [...Object.keys(values), "absent"])).values;
      expect(new Float64Array(first.buffer, first.byteOffset, 3)).toEqual(doubles.subarray(1));
      expect(rest.map(text)).toEqual(["", "z", undefined]);
      expect(await store.names(["s"])).toEqual(["-x", "=é y", "version"]);
      expect(await store.names(["s"], "v")).toEqual(["version"]);
    });

    test("a commit on a stale version changes nothing", async () => {
      const { store } = await open();
      const first = await store.commit(["s"], [["a", bytes("1")]], ABSENT);
      const second = await store.commit(["s"], [["a", bytes("2")]], first);
      for (const stale of [first, ABSENT]) {
        const changes = Object.entries({ a: null, b: bytes("3") });
        await expect(store.commit(["s"], changes, stale)).rejects.toThrow(ConflictError);
      }
      const { version, values } = await store.read(["s"], ["a", "b"]);
      expect([version, ...values.map(text)]).toEqual([second, "2", undefined]);
      expect(await store.commit(["s"], [["a", null]], second)).toBe(ABSENT);
      expect(await store.scopes([])).not.toContainEqual(["s"]);
    });

    test("commits tens of thousands of values at once", async () => {
      const { store } = await open();
      await store.commit(
        ["s"],
        Array.from({ length: 20_000 }, (_, i) => [`row/${i}`, bytes("x")] as const),
      );
      expect(await store.names(["s"], "row/")).toHaveLength(20_000);
    });

    test("a value of several megabytes is replaced whole under its readers, by a large or a small one", async () => {
      const { store } = await open();
      const filled = (length: number) => Buffer.alloc(length, length % 251);
      const lengths = [3 * 2 ** 20, 2 ** 21 + 1, 7, 2 ** 20 + 5, 0, 2 ** 22 + 9];
      const commit = (length: number) =>
        store.commit(
          ["s"],
          ["v", `${WAITING}v`].map((name) => [name, filled(length)]),
        );
      const read = async () =>
        (await store.read(["s"], ["v", `${WAITING}v`])).values.map((value) => Buffer.from(value));
      await commit(1);
      for (const length of lengths) {
        const [, ...seen] = await Promise.all([commit(length), read(), read(), read()]);
        for (const values of seen) expect(values.every((value) => value.equals(filled(values[0].length)))).toBe(true);
        expect((await read()).map((value) => value.equals(filled(length)))).toEqual([true, true]);
      }
      expect(await store.names(["s"])).toEqual([`${WAITING}v`, "v"]);
      expect(await store.scopes([])).toContainEqual(["s"]);
    });

    test("lists scopes, whatever characters their parts have", async () => {
      const { store } = await open();
      const parents = ["*", "a", "a/b", "{a}", "[a]?"];
      for (const parent of parents) {
        for (const child of ["1", "2"]) await store.commit([parent, child], [["v", bytes(parent)]]);
      }
      for (const parent of parents) {
        expect(await store.scopes([parent])).toEqual(["1", "2"].map((child) => [parent, child]));
      }
    });

    test("concurrent updates lose nothing", async () => {
      const { store } = await open();
      const increment = () => updateScope(store, ["s"], ["n"], ([n]) => [["n", bytes(`${Number(text(n) ?? 0) + 1}`)]]);
      await Promise.all(Array.from({ length: 20 }, increment));
      expect(text((await store.read(["s"], ["n"])).values[0])).toBe("20");
    });
  },
);

test("scopes spread over the nodes of a Cluster, and the restart of one is noticed", async () => {
  const { store, log } = await onServers({ REDIS_URL: cluster.nodes.map(({ url }) => url).join(",") });
  for (let i = 0; i < 60; i++) await store.commit(["tile", String(i)], [["v", bytes("x")]]);
  const { generation } = store;
  await cluster.nodes[0].restart();
  const left = await retry(log, () => store.scopes(["tile"]));
  expect(left.length).toBeGreaterThan(20);
  expect(left.length).toBeLessThan(60);
  expect(store.generation).toBeGreaterThan(generation);
});

test("an absent Redis fails readiness, and is used when it is back", async () => {
  const redis = await startRedis();
  onTestFinished(() => redis.stop());
  const { store, readiness } = await onServers({ REDIS_URL: redis.url });
  await redis.restart();
  await waitFor("a commit", () => store.commit(["s"], [["v", bytes("x")]]));
  await redis.stop();
  await expect(readiness.get("redis")()).rejects.toThrow(/^Redis at 127.0.0.1/);
});

test("Redis with the state of another Kafka is refused", async () => {
  const [first, second] = [newPrefix(), newPrefix()];
  await Promise.all([first, first, second].map((prefix) => onServers({ ARCWATCH_PREFIX: prefix })));
  const { readiness } = await onServers({ ARCWATCH_PREFIX: second });
  const redis = new Redis(inject("servers").REDIS_URL);
  await redis.rename(`${first}:{origin}`, `${second}:{origin}`).finally(() => redis.disconnect());
  await expect(onServers({ ARCWATCH_PREFIX: second })).rejects.toThrow(/came from another Kafka/);
  await expect(readiness.get("origin")()).rejects.toThrow(/came from another Kafka/);
});

test("Redis in a newer format is refused", async () => {
  const prefix = newPrefix();
  const redis = new Redis(inject("servers").REDIS_URL);
  await redis.set(`${prefix}:format`, "2").finally(() => redis.disconnect());
  await expect(onServers({ ARCWATCH_PREFIX: prefix })).rejects.toThrow(/format version 2.*upgrade arcwatch/);
});
