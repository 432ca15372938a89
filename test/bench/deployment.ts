import { existsSync, readFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { STAGES } from "@arcwatch/events";
import { type Daemon, runCommand, startKafka, startRedis } from "@arcwatch/infra";
import { Results } from "@arcwatch/results";
import { type Environment, isDrained, openServers, retry } from "@arcwatch/runtime";
import { startArcwatch } from "../support/product.js";

export interface Deployment {
  results: Results;
  /** Starts a service by its command line. */
  start(...args: string[]): void;
  /** Runs a command to its end, and returns the most memory that it was seen to hold. */
  complete(...args: string[]): Promise<number>;
  /** Waits until a stack's first `count` acquisitions are resolved, alerted on and saved. */
  settled(stack: string, count: number): Promise<void>;
  /** The most memory that each service has held, by name. Linux only. */
  peakBytes(): Map<string, number>;
  stopServices(): Promise<void>;
  /** A figure of Redis's INFO MEMORY. */
  redisBytes(name: string): Promise<number>;
}

/** NaN once the process has ended. */
function peakOf({ pid }: Daemon): number {
  const status = `/proc/${pid}/status`;
  return 1024 * Number(existsSync(status) ? /VmHWM:\s*(\d+)/.exec(readFileSync(status, "utf8"))?.[1] : undefined);
}

/** Runs `work` with a Kafka and a Redis of its own, and stops all that was started. */
export async function withDeployment<Result>(
  work: (deployment: Deployment) => Promise<Result>,
  settings: Environment = {},
): Promise<Result> {
  const kafka = await startKafka();
  const redis = await startRedis().catch(async (error: unknown) => {
    await kafka.stop();
    throw error;
  });
  const env = {
    KAFKA_BROKERS: kafka.brokers,
    REDIS_URL: redis.url,
    ARCWATCH_ALLOWED_TARGETS: "127.0.0.1",
    ...settings,
  };
  const runtime = await openServers({ service: "bench", logLevel: "error", env });
  const results = new Results(runtime.store);
  const services: [name: string, Daemon][] = [];
  async function stopServices(signal: NodeJS.Signals): Promise<void> {
    await Promise.all(services.splice(0).map(([, service]) => service.stop(signal)));
  }
  try {
    return await work({
      results,
      start: (...args) => void services.push([args[0], startArcwatch(args, env)]),
      async complete(...args) {
        const command = startArcwatch(args, env);
        let peakBytes = 0;
        for (; command.isRunning; await setTimeout(100)) peakBytes = peakOf(command) || peakBytes;
        if ((await command.exited) !== 0) throw new Error(`${args[0]} has failed:\n${command.output}`);
        return peakBytes;
      },
      async settled(stack, count) {
        const isSettled = async (): Promise<boolean> =>
          (await results.head(stack))?.summary.timesMs.length === count && isDrained(runtime, STAGES);
        while (!(await retry(runtime.log, isSettled))) {
          for (const [name, { isRunning, output }] of services) {
            if (!isRunning || output.includes('"level":"error"')) throw new Error(`${name} has failed:\n${output}`);
          }
          await setTimeout(500);
        }
      },
      peakBytes: () => new Map(services.map(([name, service]) => [name, peakOf(service)])),
      stopServices: () => stopServices("SIGTERM"),
      async redisBytes(name) {
        const info = await runCommand("redis-cli", ["-u", redis.url, "info", "memory"]);
        return Number(new RegExp(`^${name}:(\\d+)`, "m").exec(info)?.[1]);
      },
    });
  } finally {
    await stopServices("SIGKILL");
    await runtime.close();
    await Promise.all([kafka.stop(), redis.stop()]);
  }
}
