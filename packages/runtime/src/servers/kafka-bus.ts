import { InputError } from "@arcwatch/core";
import type { KafkaMessage } from "kafkajs";
import {
  type Batch,
  type Bus,
  checkSize,
  type Extent,
  type Incoming,
  MAX_MESSAGE_BYTES,
  type Membership,
  type Offsets,
  type Outgoing,
} from "../bus.js";
import { keyToText } from "../key.js";
import type { Logger } from "../logger.js";
import { pause } from "../wait.js";
import { explainForbidden, fullName, KafkaConnection } from "./kafka-connection.js";
import { Groups } from "./kafka-group.js";
import { LEDGER_TOPIC, topicFaults } from "./kafka-topics.js";
import { Link } from "./link.js";
import type { KafkaSettings } from "./settings.js";

const FETCH_BYTES = 16 * 2 ** 20;
const PARTITION_FETCH_BYTES = 2 ** 20;
const RECORD_OVERHEAD_BYTES = 32;

interface FetchResponse {
  responses: {
    partitions: {
      partition: number;
      highWatermark: string;
      messages: (KafkaMessage & { isControlRecord?: boolean })[];
    }[];
  }[];
}

/** kafkajs never splits a send. This cuts runs of one topic that fit a record batch, in order. */
function* sends(messages: readonly Outgoing[]): Generator<Outgoing[]> {
  let run: Outgoing[] = [];
  let runBytes = 0;
  for (const message of messages) {
    const bytes = message.value.length + JSON.stringify([keyToText(message.key), message.headers]).length * 3;
    if (run.length > 0 && (run[0].topic !== message.topic || runBytes + bytes > MAX_MESSAGE_BYTES)) {
      yield run;
      run = [];
      runBytes = 0;
    }
    run.push(message);
    runBytes += bytes + RECORD_OVERHEAD_BYTES;
  }
  if (run.length > 0) yield run;
}

function toIncoming(partition: number, { offset, key, value, headers = {} }: KafkaMessage): Incoming {
  return {
    partition,
    offset: Number(offset),
    keyText: key?.toString() ?? "",
    // A copy, or a state that keeps one message would keep the whole response.
    value: Buffer.from(value ?? []),
    headers: Object.fromEntries(Object.entries(headers).map(([name, text]) => [name, String(text)])),
    ...(value === null && { isTombstone: true }),
  };
}

async function extentsOf(connection: KafkaConnection, topic: string, name: string): Promise<Extent[]> {
  const partitions = (await connection.partitions(topic)).map((partition) => ({ partition }));
  const offsets = async (fromBeginning: boolean): Promise<number[]> => {
    const [found] = await connection.cluster.fetchTopicsOffset([{ topic: name, partitions, fromBeginning }]);
    return found.partitions.sort((a, b) => a.partition - b.partition).map(({ offset }) => Number(offset));
  };
  const starts = await offsets(true);
  return (await offsets(false)).map((end, partition) => ({ start: starts[partition], end }));
}

async function fetch(
  { cluster }: KafkaConnection,
  name: string,
  from: Offsets,
  waitMs: number,
  isCompacted: boolean,
): Promise<Batch> {
  const batch = { messages: [] as Incoming[], next: new Map(from) };
  const leaders = Object.entries(cluster.findLeaderForPartitions(name, [...from.keys()]));
  const fetches = leaders.map(async ([nodeId, led]): Promise<FetchResponse> => {
    const partitions = led.map((partition) => ({
      partition,
      fetchOffset: String(from.get(partition)),
      maxBytes: PARTITION_FETCH_BYTES,
    }));
    const broker = await cluster.findBroker({ nodeId });
    return broker.fetch({ maxWaitTime: waitMs, maxBytes: FETCH_BYTES, topics: [{ topic: name, partitions }] });
  });
  const responses = (await Promise.all(fetches)).flatMap(({ responses }) => responses);
  for (const { partition, highWatermark, messages } of responses.flatMap(({ partitions }) => partitions)) {
    for (const message of messages) {
      // The broker returns whole record batches, which can begin before the offset asked for.
      if (Number(message.offset) < (batch.next.get(partition) ?? 0)) continue;
      batch.next.set(partition, Number(message.offset) + 1);
      if (!message.isControlRecord) batch.messages.push(toIncoming(partition, message));
    }
    // Compaction can leave a batch with no record, whose end kafkajs does not tell.
    const asked = from.get(partition) ?? 0;
    if (isCompacted && batch.next.get(partition) === asked && asked < Number(highWatermark))
      batch.next.set(partition, asked + 1);
  }
  return batch;
}

export class KafkaBus implements Bus {
  /** A broker answers a connection's requests in turn, so each topic's waiting fetch has a link of its own. */
  readonly #links = new Map<string, Link<KafkaConnection>>();
  readonly #checked = new Set<string>();
  readonly #groups: Groups;

  constructor(
    private readonly settings: KafkaSettings,
    private readonly log: Logger,
  ) {
    this.#groups = new Groups(settings, log);
  }

  async publish(messages: readonly Outgoing[]): Promise<void> {
    messages.forEach(checkSize);
    // One send at a time, so that a failed one is never overtaken.
    for (const run of sends(messages)) {
      const [{ topic }] = run;
      const records = run.map(({ key, value, headers, isTombstone }) => ({
        key: keyToText(key),
        value: isTombstone ? null : Buffer.from(value.buffer, value.byteOffset, value.byteLength),
        headers,
      }));
      await this.#use(this.#link(), topic, "write", async (connection) => {
        await connection.connectProducer();
        await connection.producer.send({ topic: fullName(this.settings, topic), acks: -1, messages: records });
      });
    }
  }

  async room(): Promise<void> {}

  extents(topic: string): Promise<Extent[]> {
    return this.#use(this.#link(), topic, "describe", (connection) =>
      extentsOf(connection, topic, fullName(this.settings, topic)),
    );
  }

  async read(topic: string, from: Offsets, waitMs: number): Promise<Batch> {
    if (from.size === 0) return pause(waitMs).then(() => ({ messages: [], next: from }));
    const name = fullName(this.settings, topic);
    return this.#use(this.#link(topic), topic, "read", async (connection, partitions) => {
      if ([...from.keys()].some((partition) => partition >= partitions.length)) {
        throw new Error(`the partitions of ${name} have changed`);
      }
      try {
        return await fetch(connection, name, from, waitMs, topic === LEDGER_TOPIC);
      } catch (error) {
        if ((error as Error).name !== "KafkaJSOffsetOutOfRange") throw error;
        const extents = await extentsOf(connection, topic, name);
        const expired = [...from].filter(([partition, offset]) => offset < extents[partition].start);
        if (expired.length === 0) throw error;
        this.log.warn({ topic, partitions: expired.map(([partition]) => partition) }, "skipping expired messages");
        const starts = expired.map(([partition]) => [partition, extents[partition].start] as const);
        return { messages: [], next: new Map([...from, ...starts]) };
      }
    });
  }

  async join(topic: string, group: string): Promise<Membership> {
    return this.#groups.join(topic, group);
  }

  ping(): Promise<void> {
    return this.#link().use(({ cluster }) => cluster.refreshMetadata());
  }

  async close(): Promise<void> {
    await Promise.all([...this.#links.values()].map((link) => link.close()));
  }

  /** Runs `work` once the topic exists and is fit for its job. */
  #use<Result>(
    link: Link<KafkaConnection>,
    topic: string,
    verb: string,
    work: (connection: KafkaConnection, partitions: number[]) => Promise<Result>,
  ): Promise<Result> {
    return link.use(async (connection) => {
      try {
        const partitions = await connection.partitions(topic);
        if (!this.#checked.has(topic)) await this.#check(connection, topic, partitions.length);
        return await work(connection, partitions);
      } catch (error) {
        throw explainForbidden(error, `${verb} the topic ${fullName(this.settings, topic)}`);
      }
    });
  }

  async #check(connection: KafkaConnection, topic: string, partitions: number): Promise<void> {
    const name = fullName(this.settings, topic);
    const config = await connection.config(topic);
    const faults = topicFaults(topic, partitions, config, this.settings);
    if (faults.length > 0) throw new InputError(faults.map((fault) => `the topic ${name}: ${fault}`).join("\n"));
    if (!config) this.log.warn({ topic: name }, "the topic's settings are unchecked: this user lacks DescribeConfigs");
    this.#checked.add(topic);
  }

  #link(topic = ""): Link<KafkaConnection> {
    const server = `Kafka at ${this.settings.brokers.join(",")}`;
    const link = this.#links.get(topic) ?? new Link(server, () => new KafkaConnection(this.settings));
    this.#links.set(topic, link);
    return link;
  }
}
