import { MessageChannel, type MessagePort, Worker } from "node:worker_threads";
import { InputError } from "@arcwatch/core";
import type { Membership, Offsets } from "../bus.js";
import type { Logger } from "../logger.js";
import { within } from "../wait.js";
import type { KafkaSettings } from "./settings.js";

const LEAVE_MS = 3000;

export interface MemberTask {
  topic: string;
  group: string;
  /** Takes `ToMember`, gives `FromMember`, and closes when the member has left. */
  port: MessagePort;
}
export type ToMember = { saved: Offsets } | "leave";
export type FromMember = { partitions: number[] } | { failure: string; isFinal: boolean };

interface Thread {
  worker: Worker;
  members: number;
  crash?: unknown;
}

function startThread(workerData: KafkaSettings): Worker {
  if (import.meta.url.endsWith(".js")) return new Worker(new URL("kafka-member.js", import.meta.url), { workerData });
  // Run from the sources, as in tests.
  const source = JSON.stringify(new URL("kafka-member.ts", import.meta.url));
  const load = `import("tsx/esm/api").then((tsx) => tsx.register()).then(() => import(${source}))`;
  return new Worker(load, { workerData, eval: true });
}

/** Holds places in consumer groups from another thread, whose heartbeats go on while this one computes. */
export class Groups {
  #thread: Thread | undefined;

  constructor(
    private readonly settings: KafkaSettings,
    private readonly log: Logger,
  ) {}

  join(topic: string, stage: string): Membership {
    const thread: Thread = this.#thread ?? { worker: startThread(this.settings), members: 0 };
    this.#thread = thread;
    if (thread.members++ === 0) thread.worker.on("error", (error) => Object.assign(thread, { crash: error }));
    const { port1: port, port2: theirs } = new MessageChannel();
    thread.worker.postMessage({ topic, group: stage, port: theirs } satisfies MemberTask, [theirs]);
    const post = (message: ToMember): void => port.postMessage(message);
    const left = new Promise((resolve) => port.on("close", resolve));
    let partitions: number[] | undefined;
    let refusal: InputError | undefined;
    port.on("message", (message: FromMember) => {
      partitions = "partitions" in message ? message.partitions : undefined;
      if ("failure" in message && message.isFinal) refusal = new InputError(message.failure);
      else if ("failure" in message) this.log.warn({ stage, reason: message.failure }, "not in the consumer group");
      else this.log.info({ stage, partitions }, "joined the consumer group");
    });
    return {
      partitions() {
        if (refusal ?? thread.crash) throw refusal ?? thread.crash;
        return partitions;
      },
      acknowledge(_, saved) {
        if (saved.size > 0) post({ saved });
      },
      leave: async () => {
        post("leave");
        await within(LEAVE_MS, left);
        port.close();
        if (--thread.members > 0) return;
        this.#thread = undefined;
        await thread.worker.terminate();
      },
    };
  }
}
