import { NewerFormatError } from "@arcwatch/core";
import { waitFor } from "@arcwatch/infra";
import { describe, expect, test } from "vitest";
import {
  DEAD_LETTER_TOPIC,
  entityScope,
  markRemoved,
  RefusedError,
  readmit,
  runStage,
  stageLag,
  waitUntilDrained,
} from "../src/index.js";
import { bytes, newPrefix, onServers, pairs, text } from "./pairs.js";
import { readAll } from "./read-all.js";
import { publishNumbers, startTally, storedSums } from "./tally.js";
import { tally } from "./tally-stage.js";

const KEYS = [..."abcdefghijkl"];
const each = (value) => KEYS.map(() => value);

test("live on Kafka: produce, consume, and rebalance as a replica comes and another goes", async () => {
  const env = { ARCWATCH_PREFIX: newPrefix() };
  const [one, two] = [await onServers(env), await onServers(env)];
  const [byOne, byTwo] = [new Set(), new Set()];
  const noting = (keys) => ({
    apply(state, n, entity) {
      keys.add(entity.key[0]);
      return tally.apply(state, n, entity);
    },
  });
  let last = 0;
  async function round() {
    byOne.clear();
    byTwo.clear();
    await publishNumbers(one, KEYS, ++last, last);
    await waitUntilDrained(one, [tally]);
    return [byOne.size, byTwo.size];
  }

  const stopOne = startTally(one, noting(byOne));
  expect(await round()).toEqual([12, 0]);
  startTally(two, noting(byTwo));
  await waitFor("the replicas to share the keys", async () => {
    const [first, second] = await round();
    return first > 0 && second > 0 && first + second === 12;
  });
  await stopOne();
  expect(await round()).toEqual([0, 12]);
  expect(await storedSums(two, KEYS)).toEqual(each((last * (last + 1)) / 2));
});

describe.each(pairs)("$pair", ({ open }) => {
  test("saves when it stops, and resumes there, with a cache too small for two entities", async () => {
    const runtime = await open({ ARCWATCH_CACHE_MB: "0.00001" });
    await publishNumbers(runtime, KEYS, 1, 10);
    expect(await stageLag(runtime, tally)).toBe(120);
    const stop = startTally(runtime);
    await waitFor("some output", async () => (await readAll(runtime, "seen")).length > 0);
    await stop();

    let loads = 0;
    startTally(runtime, {
      load(entity) {
        loads++;
        return tally.load(entity);
      },
    });
    for (const n of [11, 12]) {
      await publishNumbers(runtime, KEYS, n, n);
      await waitUntilDrained(runtime, [tally]);
    }
    expect(await storedSums(runtime, KEYS)).toEqual(each(78));
    expect(await readAll(runtime, "seen")).toHaveLength(144);
    expect(loads).toBeGreaterThanOrEqual(2 * KEYS.length - 1);
  });

  test("sends what it cannot decode, refuses or fails on to the dead-letter topic, and goes on", async () => {
    const runtime = await open();
    const values = ["1", "{", "-1", "-2", "2"];
    await runtime.bus.publish(values.map((value) => ({ topic: tally.topic, key: ["a"], value: bytes(value) })));
    startTally(runtime, {
      apply(state, n, entity) {
        if (n === -1) throw new RefusedError("not wanted");
        if (n > 0) return tally.apply(state, n, entity);
        state.sum = 1000;
        throw new Error("broke half-way");
      },
    });
    await waitUntilDrained(runtime, [tally]);
    expect(await storedSums(runtime, ["a"])).toEqual([3]);
    const letters = await readAll(runtime, DEAD_LETTER_TOPIC);
    expect(Object.fromEntries(letters.map(({ value, headers }) => [text(value), headers]))).toMatchObject({
      "{": { stage: "tally", topic: "numbers", key: "a", offset: "1", reason: expect.stringContaining("JSON") },
      "-1": { reason: "not wanted" },
      "-2": { reason: "broke half-way" },
    });
    expect(await runtime.metrics.text()).toMatch(/^arcwatch_dead_letters_total{stage="tally"} [1-9]/m);
  });

  test("a writer whose state another has changed is fenced off, and starts again from the store", async () => {
    const runtime = await open();
    startTally(runtime);
    await publishNumbers(runtime, ["a"], 1, 1);
    await waitUntilDrained(runtime, [tally]);
    await runtime.store.commit(entityScope(tally, ["a"]), [["state", bytes('{"last":2,"sum":100}')]]);
    await publishNumbers(runtime, ["a"], 2, 3);
    await waitUntilDrained(runtime, [tally]);
    expect(await storedSums(runtime, ["a"])).toEqual([103]);
  });

  test("passes over a removed stack, and over its old messages when its id is used again", async () => {
    const runtime = await open();
    const stop = startTally(runtime);
    await publishNumbers(runtime, ["a", "b"], 1, 3);
    await waitUntilDrained(runtime, [tally]);
    await markRemoved(runtime.ledger, "a");
    await runtime.store.clear(entityScope(tally, ["a"]));
    await publishNumbers(runtime, ["a", "b"], 1, 4);
    await waitUntilDrained(runtime, [tally]);
    expect(await storedSums(runtime, ["a", "b"])).toEqual([undefined, 10]);

    await stop();
    await publishNumbers(runtime, ["a"], 1, 5);
    await readmit(runtime, "a", [tally.topic]);
    await publishNumbers(runtime, ["a"], 1, 2);
    startTally(runtime);
    await waitUntilDrained(runtime, [tally]);
    expect(await storedSums(runtime, ["a", "b"])).toEqual([3, 10]);
  });

  test("stops at state of a newer format, and leaves the message for a newer replica", async () => {
    const runtime = await open();
    await publishNumbers(runtime, ["a"], 1, 1);
    const load = () => Promise.reject(new NewerFormatError("upgrade arcwatch"));
    await expect(runStage(runtime, { ...tally, load }, new AbortController().signal)).rejects.toThrow("upgrade");
    expect(await stageLag(runtime, tally)).toBe(1);
  });
});

test("an idle stage on Kafka computes again an entity that the store has lost", async () => {
  const runtime = await onServers();
  startTally(runtime);
  await publishNumbers(runtime, KEYS, 1, 4);
  await waitUntilDrained(runtime, [tally]);
  const scope = entityScope(tally, ["c"]);
  await runtime.store.commit(
    scope,
    (await runtime.store.names(scope)).map((name) => [name, null]),
  );
  await waitUntilDrained(runtime, [tally]);
  expect(await storedSums(runtime, KEYS)).toEqual(each(10));
});
