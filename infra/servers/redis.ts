import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Certificate } from "./certificate.js";
import { obtainDebianPackage } from "./debian.js";
import { IMAGES, startContainer, useDocker } from "./docker.js";
import { freePort, freePorts, runCommand, waitFor } from "./process.js";
import { type Server, startNative } from "./server.js";

const READY = /Ready to accept connections/;
/** Nothing is saved but by the SAVE command, so a restart loses exactly the writes since then. */
const NO_PERSISTENCE = ["--save", "", "--appendonly", "no"];

export interface RedisServer extends Server {
  /** For REDIS_URL. */
  url: string;
}

export interface RedisSecurity extends Certificate {
  password: string;
}

async function startRedisProcess(options: string[], dump?: Uint8Array): Promise<Server> {
  await obtainDebianPackage("redis-server", "redis-server");
  const command = ["redis-server", "--bind", "127.0.0.1", ...NO_PERSISTENCE, ...options];
  return startNative("redis", READY, (folder) => {
    if (dump) writeFileSync(join(folder, "dump.rdb"), dump);
    return [...command, "--dir", folder];
  });
}

function listening(port: number, secure?: RedisSecurity): string[] {
  if (!secure) return ["--port", String(port)];
  return [
    ...["--port", "0", "--tls-port", String(port), "--tls-auth-clients", "no", "--requirepass", secure.password],
    ...["--tls-cert-file", secure.certFile, "--tls-key-file", secure.keyFile, "--tls-ca-cert-file", secure.certFile],
  ];
}

const urlOf = (port: number, secure?: RedisSecurity): string =>
  secure ? `rediss://:${encodeURIComponent(secure.password)}@127.0.0.1:${port}` : `redis://127.0.0.1:${port}`;

/** Starts one Redis on loopback, empty or with an RDB `dump`. With either argument it always runs as `redis-server`. */
export async function startRedis(secure?: RedisSecurity, dump?: Uint8Array): Promise<RedisServer> {
  const port = await freePort();
  const options = listening(port, secure);
  const command = ["redis-server", ...NO_PERSISTENCE, ...options];
  const server =
    !secure && !dump && (await useDocker())
      ? await startContainer({ image: IMAGES.redis, port, ready: READY, command })
      : await startRedisProcess(options, dump);
  return { url: urlOf(port, secure), ...server };
}

/** Starts a Cluster of three primaries, each a `redis-server`. */
export async function startRedisCluster(
  secure?: RedisSecurity,
): Promise<{ url: string; nodes: RedisServer[]; stop(): Promise<void> }> {
  const [busPorts, ports] = await freePorts(6).then((all) => [all.slice(0, 3), all.slice(3)]);
  const nodes = await Promise.all(
    ports.map(async (port, i) => {
      const cluster = ["--cluster-enabled", "yes", "--cluster-port", String(busPorts[i])];
      const options = [...listening(port, secure), ...cluster, "--tls-cluster", secure ? "yes" : "no"];
      return { url: urlOf(port, secure), ...(await startRedisProcess(options)) };
    }),
  );
  const credentials = secure ? ["--tls", "--cacert", secure.certFile, "-a", secure.password] : [];
  const ask = (port: number, command: string): Promise<string> =>
    runCommand("redis-cli", [...credentials, "-p", String(port), ...command.split(" ")]);
  const slots = ["0 5460", "5461 10922", "10923 16383"];
  for (const [i, port] of ports.entries()) {
    await ask(port, `cluster addslotsrange ${slots[i]}`);
    await ask(port, `cluster meet 127.0.0.1 ${ports[0]} ${busPorts[0]}`);
  }
  for (const port of ports) {
    await waitFor("the Redis Cluster", async () => (await ask(port, "cluster info")).includes("cluster_state:ok"));
  }
  return {
    url: nodes[0].url,
    nodes,
    async stop() {
      await Promise.all(nodes.map((node) => node.stop()));
    },
  };
}

/** Starts a primary, a replica of it, and a Sentinel that watches them under `name`. */
export async function startRedisSentinel(
  name: string,
  sentinelPassword: string,
): Promise<{ primary: RedisServer; replica: RedisServer; sentinel: RedisServer; stop(): Promise<void> }> {
  const [primaryPort, replicaPort, sentinelPort] = await freePorts(3);
  const primary = await startRedisProcess([...listening(primaryPort), "--repl-diskless-sync-delay", "0"]);
  const replica = await startRedisProcess([...listening(replicaPort), "--replicaof", "127.0.0.1", String(primaryPort)]);
  await waitFor("the replica", async () =>
    (await runCommand("redis-cli", ["-p", String(primaryPort), "info", "replication"])).includes("state=online"),
  );
  const sentinel = await startNative("sentinel", /\+slave /, (folder) => {
    const file = join(folder, "sentinel.conf");
    const lines = [
      `bind 127.0.0.1`,
      `port ${sentinelPort}`,
      `dir ${folder}`,
      `requirepass ${sentinelPassword}`,
      `sentinel monitor ${name} 127.0.0.1 ${primaryPort} 1`,
      `sentinel down-after-milliseconds ${name} 1000`,
      `sentinel failover-timeout ${name} 5000`,
    ];
    writeFileSync(file, `${lines.join("\n")}\n`);
    return ["redis-server", file, "--sentinel"];
  });
  return {
    primary: { url: urlOf(primaryPort), ...primary },
    replica: { url: urlOf(replicaPort), ...replica },
    sentinel: { url: urlOf(sentinelPort), ...sentinel },
    async stop() {
      await Promise.all([sentinel, replica, primary].map((server) => server.stop()));
    },
  };
}
