import type { EmbeddedOptions, Environment, MetricsSnapshot, Settings } from "@arcwatch/runtime";

/** How far the network stage has come in a stack. */
export interface Resolved {
  count: number;
  backlog: number;
}

export interface ResolverOptions {
  /** With 1, all stages run in the calling thread. */
  threads?: number;
  /** The embedded state that `runtime` is open on, if it is embedded. */
  folder?: string;
  /** The caller asks for replays itself, by `waitUntilResolved`, once it knows that no new revision voids them. */
  defersReplays?: boolean;
  onResolved?(resolved: Resolved): void;
}

export interface WorkerSetup {
  stages: string[];
  /** The embedded state, or else Kafka and Redis. */
  folder?: string;
  share: NonNullable<EmbeddedOptions["shares"]>[string];
  logLevel: Settings["logLevel"];
  env: Environment;
}

export type ToWorker = "status" | "stop";

export type FromWorker =
  | { kind: "resolved"; resolved: Resolved }
  /** `fault` is why the thread is not ready. */
  | { kind: "status"; metrics: MetricsSnapshot; fault?: string };
