import { randomBytes } from "node:crypto";
import { describe, expect, test } from "vitest";
import { keyFromText, MAX_MESSAGE_BYTES } from "../src/index.js";
import { kafkaAdmin } from "./kafka-admin.js";
import { bytes, newPrefix, onServers, pairs, text } from "./pairs.js";
import { readAll } from "./read-all.js";

describe.each(pairs)("$pair", ({ open }) => {
  test("creates a topic, and keeps each key's messages in order with their headers", async () => {
    const runtime = await open();
    const keys = [["dam"], ["dam", "0"], ["a/b {c}*", "é"]];
    const numbers = Array.from({ length: 300 }, (_, i) => String(i));
    await runtime.bus.publish(
      numbers.flatMap((n) => keys.map((key) => ({ topic: "t", key, value: bytes(n), headers: { n } }))),
    );
    const messages = await readAll(runtime, "t");
    for (const key of keys) {
      const own = messages.filter(({ keyText }) => keyFromText(keyText).join("\n") === key.join("\n"));
      expect(own.map(({ value }) => text(value))).toEqual(numbers);
      expect(own.map(({ headers }) => headers.n)).toEqual(numbers);
    }
  });

  test("reads from the middle of what was sent at once, and nothing past the end", async () => {
    const { bus } = await open();
    await bus.publish(["a", "b", "c"].map((letter) => ({ topic: "t", key: ["k"], value: bytes(letter) })));
    const partition = (await bus.extents("t")).findIndex(({ end }) => end === 3);
    const batch = await bus.read("t", new Map([[partition, 1]]), 100);
    expect(batch.messages.map(({ value }) => text(value))).toEqual(["b", "c"]);
    expect(await bus.read("t", batch.next, 10)).toEqual({ messages: [], next: new Map([[partition, 3]]) });
  });

  test("carries the largest messages a few at a time, and refuses a larger one before sending any", async () => {
    const runtime = await open();
    const value = randomBytes(MAX_MESSAGE_BYTES);
    const large = { topic: "t", key: ["k".repeat(200)], value };
    await expect(runtime.bus.publish([large, { ...large, value: randomBytes(value.length + 1) }])).rejects.toThrow(
      /over the limit/,
    );
    await runtime.bus.publish(Array(20).fill(large));
    const messages = await readAll(runtime, "t");
    expect(messages.map((message) => value.equals(message.value))).toEqual(Array(20).fill(true));
    const batch = await runtime.bus.read("t", new Map([[messages[0].partition, 0]]), 100);
    expect(batch.messages.length).toBeLessThan(17);
  });

  test("the ledger keeps the last write of each key", async () => {
    const { ledger } = await open();
    await ledger.write(["sent", "b"], bytes("1"));
    await ledger.write(["sent", "c"], bytes("2"));
    await ledger.write(["sentinel"], bytes("3"));
    expect(await ledger.read(["sent"])).toHaveLength(2);
    await ledger.write(["sent", "b"], bytes("4"));
    await ledger.write(["sent", "a"], bytes(""));
    await ledger.write(["sent", "c"], null);
    expect((await ledger.read(["sent"])).map(({ key, value }) => [key[1], text(value)])).toEqual([
      ["a", ""],
      ["b", "4"],
    ]);
  });
});

describe("Kafka", () => {
  test("replicas that start together create a topic once, under the prefix", async () => {
    const env = { ARCWATCH_PREFIX: newPrefix(), KAFKA_PARTITIONS: "3" };
    const replicas = await Promise.all([1, 2, 3].map(() => onServers(env)));
    await Promise.all(replicas.map(({ bus }) => bus.publish([{ topic: "t", key: ["k"], value: bytes("x") }])));
    expect(await readAll(replicas[0], "t")).toHaveLength(3);
    expect(await readAll(await onServers(), "t")).toEqual([]);
    expect(await (await kafkaAdmin()).fetchTopicOffsets(`${env.ARCWATCH_PREFIX}.t`)).toHaveLength(3);
  });

  test("a reader steps over messages that have expired", async () => {
    const env = { ARCWATCH_PREFIX: newPrefix(), KAFKA_PARTITIONS: "1" };
    const { bus } = await onServers(env);
    await bus.publish(["a", "b", "c"].map((letter) => ({ topic: "t", key: ["k"], value: bytes(letter) })));
    const expiry = { topic: `${env.ARCWATCH_PREFIX}.t`, partitions: [{ partition: 0, offset: "2" }] };
    const client = await kafkaAdmin();
    await client.fetchTopicOffsets(expiry.topic);
    await client.deleteTopicRecords(expiry);
    const { next } = await bus.read("t", new Map([[0, 0]]), 100);
    expect((await bus.read("t", next, 100)).messages.map(({ value }) => text(value))).toEqual(["c"]);
  });
});
