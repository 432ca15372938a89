import { Worker } from "node:worker_threads";
import { InputError } from "@arcwatch/core";
import type { Membership, Offsets } from "../bus.js";
import type { Logger } from "../logger.js";
import { within } from "../wait.js";
import type { KafkaSettings } from "./settings.js";

const LEAVE_MS = 3000;

export interface MemberTask {
  settings: KafkaSettings;
  topic: string;
  group: string;
}
export type ToMember = { saved: Offsets } | "leave";
export type FromMember = { partitions: number[] } | { failure: string; isFinal: boolean };

function startMember(workerData: MemberTask): Worker {
  if (import.meta.url.endsWith(".js")) return new Worker(new URL("kafka-member.js", import.meta.url), { workerData });
  // Run from the sources, as in tests.
  const source = JSON.stringify(new URL("kafka-member.ts", import.meta.url));
  const load = `import("tsx/esm/api").then((tsx) => tsx.register()).then(() => import(${source}))`;
  return new Worker(load, { workerData, eval: true });
}

/** Holds the place in a consumer group from another thread, whose heartbeats go on while this one computes. */
export function joinGroup(task: MemberTask, log: Logger): Membership {
  const stage = task.group;
  const worker = startMember(task);
  const post = (message: ToMember): void => worker.postMessage(message);
  const exited = new Promise((resolve) => worker.on("exit", resolve));
  let partitions: number[] | undefined;
  let crash: unknown;
  worker.on("error", (error) => {
    crash = error;
  });
  worker.on("message", (message: FromMember) => {
    partitions = "partitions" in message ? message.partitions : undefined;
    if ("failure" in message && message.isFinal) crash = new InputError(message.failure);
    else if ("failure" in message) log.warn({ stage, reason: message.failure }, "not in the consumer group");
    else log.info({ stage, partitions }, "joined the consumer group");
  });
  return {
    partitions() {
      if (crash) throw crash;
      return partitions;
    },
    acknowledge(_, saved) {
      if (saved.size > 0) post({ saved });
    },
    async leave() {
      post("leave");
      await within(LEAVE_MS, exited);
      await worker.terminate();
    },
  };
}
