import type { Server } from "@arcwatch/infra";
import type { StageAddress } from "@arcwatch/runtime";
import { Redis } from "ioredis";
import { onTestFinished } from "vitest";
import { kafkaAdmin } from "../../packages/runtime/test/kafka-admin.js";
import type { Deployment } from "./deployment.js";

/** A server of the test's own. */
export async function own<Started extends Pick<Server, "stop">>(starting: Promise<Started>): Promise<Started> {
  const server = await starting;
  onTestFinished(() => server.stop());
  return server;
}

export async function tell({ url }: { url: string }, command: string, ...args: string[]): Promise<string> {
  const redis = new Redis(url);
  return String(await redis.call(command, ...args).finally(() => redis.disconnect()));
}

/** Deletes every message of the stages' topics, as retention would. */
export async function expire({ env }: Deployment, stages: readonly StageAddress[]): Promise<void> {
  const admin = await kafkaAdmin(env.KAFKA_BROKERS);
  for (const topic of stages.map(({ topic }) => `${env.ARCWATCH_PREFIX}.${topic}`)) {
    await admin.deleteTopicRecords({ topic, partitions: await admin.fetchTopicOffsets(topic) });
  }
}
