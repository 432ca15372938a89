// Vitest's global setup for the files named *.servers.test.ts. A test gets the addresses with `inject("servers")`, and
// keeps to itself with an ARCWATCH_PREFIX of its own.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type {} from "vitest";
import type { TestProject } from "vitest/node";
import { startKafka } from "./kafka.js";
import { startRedis } from "./redis.js";

declare module "vitest" {
  interface ProvidedContext {
    servers: { KAFKA_BROKERS: string; REDIS_URL: string };
    /** For what several files need, and only one should make. */
    sharedFolder: string;
  }
}

export default async function setup(project: TestProject): Promise<() => Promise<void>> {
  const [kafka, redis] = await Promise.all([startKafka(), startRedis()]);
  project.provide("servers", { KAFKA_BROKERS: kafka.brokers, REDIS_URL: redis.url });
  const folder = mkdtempSync(join(tmpdir(), "arcwatch-"));
  project.provide("sharedFolder", folder);
  return async () => {
    rmSync(folder, { recursive: true, force: true });
    await Promise.all([kafka.stop(), redis.stop()]);
  };
}
