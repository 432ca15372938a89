import { InputError } from "@arcwatch/core";
import { Cluster, Redis, type RedisOptions } from "ioredis";
import { checkFormat, FORMAT_VERSION } from "../format.js";
import type { Connection } from "./link.js";
import { tlsOptions } from "./redis-tls.js";
import type { RedisAddress, RedisSettings } from "./settings.js";

/** A field of what the command INFO answers. */
export const infoField = (info: string, name: string): string | undefined =>
  new RegExp(`^${name}:(.*?)\\r?$`, "m").exec(info)?.[1];

const OPTIONS = {
  lazyConnect: true,
  keepAlive: 10_000,
  maxRetriesPerRequest: 0,
  autoResendUnfulfilledCommands: false,
  disconnectTimeout: 200,
} satisfies RedisOptions;

/** A primary or a Cluster, found by asking each address in turn. After a failover, the next connection asks again. */
export class RedisConnection implements Connection {
  #client?: Redis | Cluster;
  #ended = false;

  constructor(
    private readonly settings: RedisSettings,
    private readonly lost: () => void,
  ) {}

  get client(): Redis | Cluster {
    if (!this.#client) throw new Error("not connected");
    return this.#client;
  }

  /** The servers that between them hold every key. */
  get primaries(): Redis[] {
    const { client } = this;
    return client instanceof Cluster ? client.nodes("master") : [client];
  }

  async connect(): Promise<void> {
    await this.#connectToAny();
    this.client.on("close", this.lost);
    const formatKey = `${this.settings.prefix}:format`;
    const format = await this.client.get(formatKey);
    if (format === null) await this.client.set(formatKey, FORMAT_VERSION, "NX");
    else checkFormat(`the state in Redis under the prefix ${this.settings.prefix}`, format);
  }

  async disconnect(): Promise<void> {
    this.#ended = true;
    this.#client?.disconnect();
  }

  async #connectToAny(): Promise<void> {
    const failures: unknown[] = [];
    for (const address of this.settings.addresses) {
      try {
        return await this.#connectThrough(address);
      } catch (error) {
        failures.push(error);
      }
    }
    throw failures.find((failure) => failure instanceof InputError) ?? new AggregateError(failures, "");
  }

  async #connectThrough(address: RedisAddress): Promise<void> {
    const { addresses, password, sentinel } = this.settings;
    const options = {
      ...OPTIONS,
      ...tlsOptions(this.settings, address.host),
      username: addresses[0].username,
      password,
    };
    const { host, port } = sentinel ? await this.#askSentinel(address, sentinel) : address;
    await this.#open(new Redis({ ...options, host, port, db: address.db, retryStrategy: null }));
    const info = await this.client.info();
    if (infoField(info, "redis_mode") === "sentinel") {
      throw new InputError(`${host}:${port} is a Sentinel: set REDIS_SENTINEL_NAME to the name of the primary`);
    }
    if (infoField(info, "cluster_enabled") !== "1") {
      if (infoField(info, "role") !== "slave") return;
      throw new Error(`${host}:${port} is a replica, and REDIS_URL must list the primary too`);
    }
    const cluster = new Cluster([{ host, port }], {
      redisOptions: options,
      lazyConnect: true,
      clusterRetryStrategy: null,
      retryDelayOnFailover: 0,
      retryDelayOnClusterDown: 0,
      slotsRefreshTimeout: 10_000,
    });
    await this.#open(cluster);
    cluster.on("-node", this.lost);
  }

  async #askSentinel(
    { host, port }: RedisAddress,
    { name, ...login }: NonNullable<RedisSettings["sentinel"]>,
  ): Promise<{ host: string; port: number }> {
    const options = { ...OPTIONS, ...tlsOptions(this.settings, host), ...login };
    await this.#open(new Redis({ ...options, host, port, retryStrategy: null }));
    if (infoField(await this.client.info(), "redis_mode") !== "sentinel") {
      throw new InputError(`REDIS_SENTINEL_NAME is set, and ${host}:${port} in REDIS_URL is not a Sentinel`);
    }
    const primary = (await this.client.call("sentinel", "get-master-addr-by-name", name)) as [string, string] | null;
    if (!primary)
      throw new InputError(`the Sentinel at ${host}:${port} has no primary named as in REDIS_SENTINEL_NAME`);
    return { host: primary[0], port: Number(primary[1]) };
  }

  async #open(client: Redis | Cluster): Promise<void> {
    this.#client?.disconnect();
    if (this.#ended) throw new Error("the connection is closed");
    this.#client = client;
    // The promise says only "Connection is closed", and resolves even when SELECT failed: the reason is in an event.
    let reason: unknown;
    client.on("error", (error: unknown) => {
      reason ??= error;
    });
    // A Cluster that is down ends the client, and leaves the promise open.
    const ended = new Promise((_, reject) => client.once("end", () => reject(new Error("the server is not ready"))));
    await Promise.race([client.connect(), ended]).catch((error: unknown) => {
      reason ??= error;
    });
    if (reason) throw reason;
  }
}
