import { randomUUID } from "node:crypto";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { inject, onTestFinished } from "vitest";
import { type Environment, openEmbedded, openServers, type Runtime } from "../src/index.js";

export const bytes = (text: string) => Buffer.from(text);
export const text = (value?: Uint8Array) => value && Buffer.from(value).toString();

export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), "arcwatch-runtime-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

function closedAfterTest(runtime: Runtime) {
  onTestFinished(() => runtime.close());
  return runtime;
}

export const embedded = async (env: Environment = {}) =>
  closedAfterTest(await openEmbedded(temporaryFolder(), { service: "test", logLevel: "silent", env }));

export const newPrefix = () => `test-${randomUUID().slice(0, 8)}`;

/** On the shared servers and under a new prefix, unless `env` says otherwise. */
export async function onServers(env: Environment = {}, serviceTopics?: string[]) {
  const defaults = { ARCWATCH_PREFIX: newPrefix(), KAFKA_PARTITIONS: "4", KAFKA_SESSION_TIMEOUT_MS: "3000" };
  const options = { service: "test", logLevel: "silent", env: { ...inject("servers"), ...defaults, ...env } } as const;
  return closedAfterTest(await openServers({ ...options, serviceTopics }));
}

export const pairs = [
  { pair: "embedded", open: embedded },
  { pair: "Kafka and Redis", open: onServers },
];
