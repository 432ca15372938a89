import { InputError } from "@arcwatch/core";
import { waitFor } from "@arcwatch/infra";
import kafkajs from "kafkajs";
import { expect, onTestFinished, test, vi } from "vitest";
import { DEAD_LETTER_TOPIC, RefusedError, runStage, waitUntilDrained } from "../src/index.js";
import { configEntries, kafkaAdmin } from "./kafka-admin.js";
import { bytes, newPrefix, onServers, text } from "./pairs.js";
import { readAll } from "./read-all.js";
import { publishNumbers, startTally, storedSums } from "./tally.js";
import { tally } from "./tally-stage.js";

const { TOPIC } = kafkajs.ConfigResourceTypes;
const TOPICS = ["phases", "derived"];
const COMPACT = { "cleanup.policy": "compact" };

/** Creates a topic as an operator would, and gives the environment that leads to it. */
async function withTopic(topic: string, config: Record<string, string>, numPartitions = 1) {
  const env = { ARCWATCH_PREFIX: newPrefix(), KAFKA_PARTITIONS: "1" };
  const topics = [{ topic: `${env.ARCWATCH_PREFIX}.${topic}`, numPartitions, configEntries: configEntries(config) }];
  await (await kafkaAdmin()).createTopics({ topics, waitForLeaders: false });
  return env;
}

test.each([
  ["ledger", COMPACT, 3, /ledger: it has 3 partitions.*--partitions 1/],
  ["ledger", {}, 1, /ledger: .*set cleanup.policy=compact$/],
  ["ledger", { "cleanup.policy": "compact,delete" }, 1, /set cleanup.policy=compact$/],
  ["ledger", { ...COMPACT, "delete.retention.ms": "100" }, 1, /set delete.retention.ms=86400000$/],
  ["phases", {}, 1, /phases: .*set retention.ms=-1, or accept that with KAFKA_RETENTION_HOURS=168$/],
  ["derived", COMPACT, 1, /set cleanup.policy=delete$/],
  ["derived", { "retention.ms": "60000" }, 1, /set retention.ms=2592000000$/],
  ["derived", { "retention.bytes": "1000000" }, 1, /set retention.bytes=-1$/],
  [
    "derived",
    { "compression.type": "zstd", "max.message.bytes": "500000" },
    1,
    /set compression.type=uncompressed\n.*set max.message.bytes=1048588$/,
  ],
])(
  "an existing %s with %j in %i partitions is refused, with the setting",
  async (topic, config, partitions, advice) => {
    const error = await onServers(await withTopic(topic, config, partitions), TOPICS).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(advice);
  },
);

test("a short retention passes once it is accepted, and never stops a command that only reads", async () => {
  const env = await withTopic("phases", { "compression.type": "gzip" });
  const service = await onServers({ ...env, KAFKA_RETENTION_HOURS: "168" }, TOPICS);
  await service.bus.publish([{ topic: "phases", key: ["k"], value: bytes("x") }]);
  expect((await readAll(await onServers(env), "phases")).map(({ value }) => text(value))).toEqual(["x"]);
});

test("a stage ends at an unfit topic that was not checked at the start", async () => {
  const runtime = await onServers(await withTopic(tally.topic, COMPACT));
  await expect(runStage(runtime, tally, new AbortController().signal)).rejects.toThrow(/cleanup.policy=delete/);
});

test("a creation that Kafka refuses is an error with its cause", async () => {
  const error = await onServers({ KAFKA_REPLICATION_FACTOR: "3" }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(/create the topic .*ledger: Replication-factor is invalid.*KAFKA_REPLICATION_FACTOR/);
});

test("only the record and the ledger are created to last for ever", async () => {
  const env = { ARCWATCH_PREFIX: newPrefix(), KAFKA_PARTITIONS: "1" };
  const topics = [...TOPICS, DEAD_LETTER_TOPIC];
  await onServers(env, topics);
  const { resources } = await (await kafkaAdmin()).describeConfigs({
    includeSynonyms: false,
    resources: ["ledger", ...topics].map((topic) => ({
      type: TOPIC,
      name: `${env.ARCWATCH_PREFIX}.${topic}`,
      configNames: ["retention.ms"],
    })),
  });
  const retentions = resources.map((each) => [each.resourceName.split(".")[1], each.configEntries[0].configValue]);
  expect(Object.fromEntries(retentions)).toEqual({
    ledger: "-1",
    phases: "-1",
    derived: "2592000000",
    "dead-letters": "2592000000",
  });
});

test("Kafka compacts a deleted record away, and a reader that was away meanwhile drops it too", async () => {
  const env = { ARCWATCH_PREFIX: newPrefix() };
  const [writer, away] = [await onServers(env), await onServers(env)];
  const names = async ({ ledger }) => (await ledger.read(["r"])).map(({ key }) => key[1]);
  for (const name of ["kept", "gone", "old"]) await writer.ledger.write(["r", name], bytes(name));
  expect(await names(away)).toEqual(["gone", "kept", "old"]);
  // As release 0.1.0 deleted.
  await writer.bus.publish([{ topic: "ledger", key: ["r", "old"], value: bytes(""), headers: { deleted: "true" } }]);
  await writer.ledger.write(["r", "gone"], null);

  const hasty = { ...COMPACT, "segment.ms": "100", "delete.retention.ms": "0", "min.cleanable.dirty.ratio": "0" };
  const resources = [{ type: TOPIC, name: `${env.ARCWATCH_PREFIX}.ledger`, configEntries: configEntries(hasty) }];
  await (await kafkaAdmin()).alterConfigs({ validateOnly: false, resources });
  await waitFor("the tombstone to go", async () => {
    await writer.ledger.write(["filler"], null);
    return (await readAll(writer, "ledger")).every(({ keyText }) => keyText !== "r/gone");
  });

  const now = Date.now;
  const clock = vi.spyOn(Date, "now").mockImplementation(() => now() + 3_600_000);
  onTestFinished(() => clock.mockRestore());
  expect(await names(away)).toEqual(["kept"]);
});

test("after the loss of the store, what follows expired messages is no dead letter", async () => {
  const env = { ARCWATCH_PREFIX: newPrefix(), KAFKA_PARTITIONS: "1" };
  const runtime = await onServers(env);
  await publishNumbers(runtime, ["a"], 1, 4);
  const [admin, topic] = [await kafkaAdmin(), `${env.ARCWATCH_PREFIX}.${tally.topic}`];
  await admin.fetchTopicOffsets(topic);
  await admin.deleteTopicRecords({ topic, partitions: [{ partition: 0, offset: "2" }] });
  await publishNumbers(runtime, ["a"], 1, 4);
  startTally(runtime, {
    apply(state, n, entity) {
      if (n > state.last + 1) throw new RefusedError("a gap");
      return tally.apply(state, n, entity);
    },
  });
  await waitUntilDrained(runtime, [tally]);
  expect([await storedSums(runtime, ["a"]), await readAll(runtime, DEAD_LETTER_TOPIC)]).toEqual([[10], []]);
});
