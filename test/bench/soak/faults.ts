import { setTimeout } from "node:timers/promises";
import { type RedisServer, runCommand, type Server } from "@arcwatch/infra";
import { type Fleet, SERVICES, type Service } from "./fleet.js";

export const SESSION_TIMEOUT_MS = 2000;

export interface Targets {
  fleet: Fleet;
  kafka: Server;
  redis: RedisServer;
}

/** The numbers from 0 to 1 that one fault is made of. Each fault takes as many, so a seed fixes the whole list. */
export interface Draw {
  kind: number;
  replica: number;
  delay: number;
}

interface Fault {
  name: string;
  weight: number;
  inject(targets: Targets, service: Service, draw: Draw): Promise<void>;
}

const restarting =
  (signal: "SIGKILL" | "SIGTERM"): Fault["inject"] =>
  async ({ fleet }, service, draw) => {
    await fleet.stop(service, await fleet.pick(service, draw.replica), signal);
    fleet.add(service);
  };

const FAULTS: Fault[] = [
  { name: "SIGKILL and restart", weight: 60, inject: restarting("SIGKILL") },
  { name: "SIGTERM and restart", weight: 15, inject: restarting("SIGTERM") },
  {
    name: "a replica joins or leaves",
    weight: 20,
    async inject({ fleet }, given, draw) {
      // A stack has only one ingest.
      const service = given === "ingest" ? "resolver" : given;
      if (fleet.count(service) === 1) fleet.add(service);
      else await fleet.stop(service, await fleet.pick(service, draw.replica), "SIGTERM");
    },
  },
  {
    name: "frozen past its session",
    weight: 2.5,
    async inject({ fleet }, service, draw) {
      const replica = await fleet.pick(service, draw.replica);
      replica.signal("SIGSTOP");
      await setTimeout(1.5 * SESSION_TIMEOUT_MS);
      replica.signal("SIGCONT");
    },
  },
  {
    name: "Redis killed, losing its last writes",
    weight: 2,
    async inject({ redis }) {
      await runCommand("redis-cli", ["-u", redis.url, "save"]);
      await setTimeout(2000);
      await redis.restart();
    },
  },
  { name: "Kafka killed", weight: 0.5, inject: ({ kafka }) => kafka.restart() },
];

/** The services take turns, so that each has time to come back. Gives the fault's name. */
export async function injectFault(targets: Targets, turn: number, draw: Draw): Promise<string> {
  let left = draw.kind * FAULTS.reduce((sum, { weight }) => sum + weight, 0);
  const fault =
    FAULTS.find(({ weight }) => {
      left -= weight;
      return left < 0;
    }) ?? FAULTS[0];
  const service = SERVICES[turn % SERVICES.length];
  await targets.fleet.pick(service, draw.replica);
  // The span covers reading, resolving, publishing, saving and sending.
  await setTimeout(draw.delay * 600);
  await fault.inject(targets, service, draw);
  return fault.name;
}
