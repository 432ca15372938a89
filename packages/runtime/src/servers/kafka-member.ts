// The worker thread of kafka-group.ts. Its consumers stay paused: they only join, heartbeat and commit offsets.
import { parentPort, workerData } from "node:worker_threads";
import { InputError } from "@arcwatch/core";
import type { Consumer } from "kafkajs";
import { messageOf } from "../errors.js";
import { pause } from "../wait.js";
import { explainForbidden, fullName, KafkaConnection } from "./kafka-connection.js";
import type { FromMember, MemberTask, ToMember } from "./kafka-group.js";
import type { KafkaSettings } from "./settings.js";

const REJOIN_MS = 1000;

const settings = workerData as KafkaSettings;

function newConsumer({ kafka }: KafkaConnection, group: string): Consumer {
  return kafka.consumer({
    groupId: fullName(settings, group),
    sessionTimeout: settings.sessionTimeoutMs,
    rebalanceTimeout: settings.sessionTimeoutMs,
    heartbeatInterval: Math.min(1000, settings.sessionTimeoutMs / 6),
    // A paused consumer sleeps this long between looks at its heartbeat.
    maxWaitTimeInMs: 200,
    allowAutoTopicCreation: false,
    // A broker that has just restarted still knows this member, which spares waiting for its session to run out.
    retry: { retries: 10, initialRetryTime: 200, maxRetryTime: 1000, restartOnFailure: async () => false },
  });
}

async function holdPlace({ topic, group, port }: MemberTask): Promise<void> {
  const name = fullName(settings, topic);
  const post = (message: FromMember): void => port.postMessage(message);
  const leaving = new AbortController();
  let member: Consumer | undefined;
  let endAttempt: (reason: unknown) => void = () => undefined;

  port.on("close", () => {
    leaving.abort();
    endAttempt(leaving.signal.reason);
  });
  port.on("message", async (message: ToMember) => {
    if (message === "leave") {
      await member?.stop().catch(() => undefined);
      return port.close();
    }
    // Nothing resumes from these offsets. They are for Kafka's own tools, which show the lag by them.
    const offsets = [...message.saved].map(([partition, offset]) => ({
      topic: name,
      partition,
      offset: String(offset),
    }));
    await member?.commitOffsets(offsets).catch(() => undefined);
  });

  /** Stays in the group, and throws when that fails. */
  async function belong(connection: KafkaConnection, heard: () => void): Promise<void> {
    await connection.connect();
    await connection.partitions(topic);
    await connection.checkGroup(group);
    const consumer = newConsumer(connection, group);
    const crashed = new Promise((resolve) => consumer.on("consumer.crash", ({ payload }) => resolve(payload.error)));
    consumer.on("consumer.heartbeat", heard);
    consumer.on("consumer.group_join", ({ payload }) => post({ partitions: payload.memberAssignment[name] ?? [] }));
    await consumer.connect();
    await consumer.subscribe({ topics: [name] });
    leaving.signal.throwIfAborted();
    member = consumer;
    const running = consumer.run({ autoCommit: false, eachBatchAutoResolve: false, eachBatch: async () => undefined });
    consumer.pause([{ topic: name }]);
    throw await Promise.race([crashed, running.then(() => crashed)]);
  }

  for (; !leaving.signal.aborted; await pause(REJOIN_MS, leaving.signal)) {
    const connection = new KafkaConnection(settings);
    let silence: NodeJS.Timeout | undefined;
    await new Promise((_, reject) => {
      endAttempt = reject;
      silence = setTimeout(() => reject(new Error("no answer from Kafka")), 2 * settings.sessionTimeoutMs + 20_000);
      belong(connection, () => silence?.refresh()).catch(reject);
    }).catch((error: unknown) => {
      const failure = explainForbidden(error, `read ${name} in the group ${fullName(settings, group)}`);
      post({ failure: messageOf(failure), isFinal: failure instanceof InputError });
    });
    clearTimeout(silence);
    member = undefined;
    await connection.disconnect();
  }
}

parentPort?.on("message", holdPlace);
