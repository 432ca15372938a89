// What arcwatch needs of each topic: the settings that it creates one with, and the faults of one that exists.
import { DEAD_LETTER_TOPIC } from "../stage/dead-letter.js";
import type { KafkaSettings } from "./settings.js";

export const LEDGER_TOPIC = "ledger";
/** The first stage's topic. The other stages' topics can be computed again from it. */
export const RECORD_TOPIC = "phases";

const HOUR_MS = 3_600_000;
const DAY_MS = 24 * HOUR_MS;
const FOR_EVER = -1;
/** A stage can be down this long and still find its input. */
const DERIVED_RETENTION_MS = 30 * DAY_MS;
/** A reader of the ledger that is back within this time has missed no tombstone. */
export const LEAST_TOMBSTONE_MS = HOUR_MS;
const MESSAGE_BYTES = 2 ** 20;
/** kafkajs has no other codec. */
const READABLE_COMPRESSION = ["producer", "uncompressed", "gzip"];

export type TopicConfig = Record<string, string>;

export function configOf(topic: string, { retentionMs }: KafkaSettings): TopicConfig {
  const common = {
    "max.message.bytes": String(MESSAGE_BYTES + 12),
    // The broker then unpacks what another producer compressed with a codec that kafkajs cannot read.
    "compression.type": "uncompressed",
    "retention.bytes": String(FOR_EVER),
    // Only a closed segment is compacted or deleted.
    "segment.ms": String(topic === LEDGER_TOPIC ? DAY_MS : 7 * DAY_MS),
  };
  if (topic === LEDGER_TOPIC) {
    const retention = { "retention.ms": String(FOR_EVER), "delete.retention.ms": String(DAY_MS) };
    return { ...common, ...retention, "cleanup.policy": "compact" };
  }
  const usualMs = topic === RECORD_TOPIC ? FOR_EVER : DERIVED_RETENTION_MS;
  return { ...common, "cleanup.policy": "delete", "retention.ms": String(retentionMs ?? usualMs) };
}

const limitOf = (text: string): number => (Number(text) < 0 ? Number.POSITIVE_INFINITY : Number(text));

function ledgerFaults(config: TopicConfig): string[] {
  const policy = config["cleanup.policy"];
  const isLimited = ["retention.ms", "retention.bytes"].some((name) => Number.isFinite(limitOf(config[name])));
  const faults: string[] = [];
  if (policy.includes("delete") && isLimited) {
    faults.push(`cleanup.policy is ${policy}, so subscriptions would expire: set cleanup.policy=compact`);
  }
  if (Number(config["delete.retention.ms"]) < LEAST_TOMBSTONE_MS) {
    faults.push(
      `delete.retention.ms is ${config["delete.retention.ms"]}, so a replica could miss a deletion: set delete.retention.ms=${DAY_MS}`,
    );
  }
  return faults;
}

function retentionFaults(topic: string, config: TopicConfig, settings: KafkaSettings): string[] {
  const wanted = configOf(topic, settings)["retention.ms"];
  const leastMs = topic === RECORD_TOPIC ? limitOf(wanted) : Math.min(limitOf(wanted), DAY_MS);
  const faults: string[] = [];
  if (limitOf(config["retention.ms"]) < leastMs) {
    const hours = Math.floor(Number(config["retention.ms"]) / HOUR_MS);
    const accept = hours > 0 ? `, or accept that with KAFKA_RETENTION_HOURS=${hours}` : "";
    faults.push(
      `retention.ms is ${config["retention.ms"]}, so messages would expire that are needed after a loss of Redis: set retention.ms=${wanted}${accept}`,
    );
  }
  if (Number.isFinite(limitOf(config["retention.bytes"]))) {
    faults.push(
      `retention.bytes is ${config["retention.bytes"]}, so a backfill could be deleted unread: set retention.bytes=${FOR_EVER}`,
    );
  }
  return faults;
}

/** Each names the setting to change. `config` is absent where the broker does not show it. */
export function topicFaults(
  topic: string,
  partitions: number,
  config: TopicConfig | undefined,
  settings: KafkaSettings,
): string[] {
  const faults: string[] = [];
  if (topic === LEDGER_TOPIC && partitions !== 1) {
    faults.push(`it has ${partitions} partitions and must have 1: delete it, and create it again with --partitions 1`);
  }
  if (!config) return faults;
  if (topic === LEDGER_TOPIC) faults.push(...ledgerFaults(config));
  else if (config["cleanup.policy"].includes("compact")) {
    faults.push(
      `cleanup.policy is ${config["cleanup.policy"]}, which keeps only the last message of a key: set cleanup.policy=delete`,
    );
  } else if (settings.checksRetention && topic !== DEAD_LETTER_TOPIC) {
    faults.push(...retentionFaults(topic, config, settings));
  }
  if (!READABLE_COMPRESSION.includes(config["compression.type"])) {
    faults.push(
      `compression.type is ${config["compression.type"]}, which arcwatch cannot read: set compression.type=uncompressed`,
    );
  }
  if (Number(config["max.message.bytes"]) < MESSAGE_BYTES) {
    faults.push(
      `max.message.bytes is ${config["max.message.bytes"]}, which is too small for an event: set max.message.bytes=${MESSAGE_BYTES + 12}`,
    );
  }
  return faults;
}
