import { setTimeout } from "node:timers/promises";
import type { Daemon } from "@arcwatch/infra";
import { startArcwatch } from "../../support/product.js";

export const SERVICES = ["ingest", "resolver", "alert"] as const;
export type Service = (typeof SERVICES)[number];

/** A fault before this would only hit a process that is still loading. */
const AT_WORK: Record<Service, RegExp> = {
  ingest: /"listening"/,
  resolver: /joined the consumer group/,
  alert: /joined the consumer group/,
};

/** The services' processes. One that ends by itself is a failure of the soak. */
export class Fleet {
  readonly #replicas: Record<Service, Daemon[]> = { ingest: [], resolver: [], alert: [] };
  readonly failures: string[] = [];

  constructor(
    private readonly args: Record<Service, string[]>,
    private readonly env: NodeJS.ProcessEnv,
  ) {}

  count(service: Service): number {
    return this.#replicas[service].length;
  }

  add(service: Service): void {
    const replica = startArcwatch([service, ...this.args[service], "--port", "0"], this.env);
    this.#replicas[service].push(replica);
    void replica.exited.then((status) => {
      if (!this.#forget(service, replica)) return;
      this.failures.push(`${service} ended by itself with ${status}:\n${replica.output.slice(-2000)}`);
      this.add(service);
    });
  }

  /** The replica at a share of the list, once it works. */
  async pick(service: Service, share: number): Promise<Daemon> {
    for (; ; await setTimeout(20)) {
      const replica = this.#replicas[service][Math.floor(share * this.count(service))];
      if (AT_WORK[service].test(replica.output)) return replica;
    }
  }

  async stop(service: Service, replica: Daemon, signal: "SIGKILL" | "SIGTERM"): Promise<void> {
    if (!this.#forget(service, replica)) return;
    const status = await replica.stop(signal);
    if (signal === "SIGTERM" && status !== 0) {
      this.failures.push(`${service} answered SIGTERM with ${status}:\n${replica.output.slice(-2000)}`);
    }
  }

  async stopAll(): Promise<void> {
    const all = SERVICES.flatMap((service) => this.#replicas[service].splice(0));
    await Promise.all(all.map((replica) => replica.stop()));
  }

  #forget(service: Service, replica: Daemon): boolean {
    const at = this.#replicas[service].indexOf(replica);
    if (at >= 0) this.#replicas[service].splice(at, 1);
    return at >= 0;
  }
}
