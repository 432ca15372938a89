import { connect as connectPlain, isIP, type Socket } from "node:net";
import { connect as connectSecure } from "node:tls";
import { InputError } from "@arcwatch/core";
import kafkajs, { type Admin, type Broker, type Cluster, type Kafka, type Producer, type SASLOptions } from "kafkajs";
import { messageOf } from "../errors.js";
import { pause } from "../wait.js";
import { configOf, LEDGER_TOPIC, type TopicConfig } from "./kafka-topics.js";
import type { Connection } from "./link.js";
import type { KafkaSettings } from "./settings.js";

const SEE_ACLS = 'See "Permissions" in docs/operations.md.';
/** For the refusals that trying again does not mend. */
const CREATION_REMEDIES: Record<string, string | undefined> = {
  INVALID_REPLICATION_FACTOR: "KAFKA_REPLICATION_FACTOR, or the broker's default, is above the number of brokers.",
  INVALID_PARTITIONS: "Change KAFKA_PARTITIONS.",
  INVALID_TOPIC_EXCEPTION: "Change ARCWATCH_PREFIX.",
  INVALID_CONFIG: "Create it yourself, as docs/operations.md describes.",
  POLICY_VIOLATION: "Change KAFKA_PARTITIONS or KAFKA_REPLICATION_FACTOR to suit the broker, or create it yourself.",
  TOPIC_AUTHORIZATION_FAILED: SEE_ACLS,
  CLUSTER_AUTHORIZATION_FAILED: SEE_ACLS,
};

const isForbidden = (error: unknown): boolean =>
  error instanceof Error &&
  (("type" in error && /_AUTHORIZATION_FAILED$/.test(String(error.type))) || isForbidden(error.cause));

/** Turns the broker's lack of an ACL into an `InputError` that says for what. */
export const explainForbidden = (error: unknown, action: string): unknown =>
  isForbidden(error) ? new InputError(`Kafka does not authorize this user to ${action}. ${SEE_ACLS}`) : error;

/** What kafkajs's types leave out of its broker. */
interface CoordinatorFinder {
  findGroupCoordinator(request: { groupId: string; coordinatorType: number }): Promise<unknown>;
}

/** How long to wait for the leaders of a new topic, in steps of 100 ms. */
const LEADER_POLLS = 100;

/** The name on the broker of a topic or a consumer group. */
export const fullName = ({ prefix }: KafkaSettings, name: string): string => `${prefix}.${name}`;

/** kafkajs clients on sockets that can all be cut at once, without waiting for a broker that may be gone. */
export class KafkaConnection implements Connection {
  readonly kafka: Kafka;
  /** kafkajs's view of the brokers, for fetching from given offsets outside a consumer's loop. */
  readonly cluster: Cluster;
  readonly producer: Producer;
  readonly #admin: Admin;
  readonly #sockets = new Set<Socket>();
  readonly #topics = new Map<string, Promise<number[]>>();
  #producerReady?: Promise<void>;
  #ended = false;

  constructor(private readonly settings: KafkaSettings) {
    this.kafka = new kafkajs.Kafka({
      clientId: settings.prefix,
      brokers: settings.brokers,
      // kafkajs adds to the object it is given.
      sasl: settings.sasl && ({ ...settings.sasl } as SASLOptions),
      logLevel: kafkajs.logLevel.NOTHING,
      connectionTimeout: 10_000,
      // The link has the deadline. One more try lets kafkajs move on to the next seed broker.
      enforceRequestTimeout: false,
      retry: { retries: settings.brokers.length, initialRetryTime: 100, maxRetryTime: 500 },
      socketFactory: ({ host, port, onConnect }) => this.#openSocket(host, port, onConnect),
    });
    this.#admin = this.kafka.admin({ retry: { retries: settings.brokers.length } });
    this.producer = this.kafka.producer({
      allowAutoTopicCreation: false,
      createPartitioner: kafkajs.Partitioners.DefaultPartitioner,
    });
    // kafkajs hands its cluster object to a partition assigner, and to nothing else that is public.
    let cluster: Cluster | undefined;
    this.kafka.consumer({
      groupId: "unused",
      allowAutoTopicCreation: false,
      partitionAssigners: [
        (context) => {
          cluster = context.cluster;
          return kafkajs.PartitionAssigners.roundRobin(context);
        },
      ],
    });
    if (!cluster) throw new Error("kafkajs gave no cluster");
    this.cluster = cluster;
  }

  connect(): Promise<void> {
    return this.cluster.connect();
  }

  connectProducer(): Promise<void> {
    this.#producerReady ??= this.producer.connect();
    return this.#producerReady;
  }

  /** A topic's partitions, once each has a leader. An absent topic is created. */
  partitions(topic: string): Promise<number[]> {
    const partitions = this.#topics.get(topic) ?? this.#ensure(topic);
    this.#topics.set(topic, partitions);
    return partitions;
  }

  /** Throws if this user may not join the group. A consumer would only say that it finds no coordinator. */
  async checkGroup(group: string): Promise<void> {
    await this.cluster.refreshMetadata();
    const broker = (await this.cluster.findControllerBroker()) as Broker & CoordinatorFinder;
    await broker
      .findGroupCoordinator({ groupId: fullName(this.settings, group), coordinatorType: 0 })
      .catch((error: unknown) => (isForbidden(error) ? Promise.reject(error) : undefined));
  }

  /** Undefined if this user may not see it. */
  async config(topic: string): Promise<TopicConfig | undefined> {
    const resource = { type: kafkajs.ConfigResourceTypes.TOPIC, name: fullName(this.settings, topic) };
    await this.#admin.connect();
    try {
      const { resources } = await this.#admin.describeConfigs({ resources: [resource], includeSynonyms: false });
      return Object.fromEntries(resources[0].configEntries.map((entry) => [entry.configName, entry.configValue]));
    } catch (error) {
      if (isForbidden(error)) return undefined;
      throw error;
    }
  }

  async disconnect(): Promise<void> {
    this.#ended = true;
    for (const socket of this.#sockets) socket.destroy(new Error("the connection is closed"));
  }

  #openSocket(host: string, port: number, onConnect: () => void): Socket {
    if (this.#ended) throw new Error("the connection is closed");
    const { tls } = this.settings;
    const socket = tls
      ? connectSecure({ ...tls, host, port, servername: isIP(host) ? undefined : host }, onConnect)
      : connectPlain({ host, port }, onConnect);
    this.#sockets.add(socket);
    socket.on("close", () => this.#sockets.delete(socket));
    return socket.setKeepAlive(true, 10_000).setNoDelay(true);
  }

  async #ensure(topic: string): Promise<number[]> {
    const name = fullName(this.settings, topic);
    for (let poll = 0; ; poll++) {
      try {
        await this.cluster.addTargetTopic(name);
        if (poll > 0) await this.cluster.refreshMetadata();
        const partitions = this.cluster.findTopicPartitionMetadata(name).map(({ partitionId }) => partitionId);
        // A leader is announced a moment before it serves.
        const topics = [{ topic: name, partitions: partitions.map((partition) => ({ partition })) }];
        await this.cluster.fetchTopicsOffset(topics.map((entry) => ({ ...entry, fromBeginning: true })));
        if (partitions.length === 0) throw new Error(`the topic ${name} has no partitions`);
        return partitions.sort((a, b) => a - b);
      } catch (error) {
        if (!(error instanceof kafkajs.KafkaJSProtocolError && error.retriable) || poll === LEADER_POLLS) throw error;
        if (poll === 0 && error.type === "UNKNOWN_TOPIC_OR_PARTITION") await this.#create(topic);
        await pause(100);
      }
    }
  }

  async #create(topic: string): Promise<void> {
    const { partitions, replicationFactor } = this.settings;
    const name = fullName(this.settings, topic);
    const configEntries = Object.entries(configOf(topic, this.settings)).map(([name, value]) => ({ name, value }));
    const numPartitions = topic === LEDGER_TOPIC ? 1 : partitions;
    await this.#admin.connect();
    try {
      await this.#admin.createTopics({
        waitForLeaders: false,
        topics: [{ topic: name, numPartitions, replicationFactor, configEntries }],
      });
    } catch (error) {
      const [cause] = (error as { errors?: { type?: string }[] }).errors ?? [];
      const remedy = CREATION_REMEDIES[cause?.type ?? ""];
      throw remedy
        ? new InputError(`Kafka refuses to create the topic ${name}: ${messageOf(cause)}. ${remedy}`)
        : error;
    }
  }
}
