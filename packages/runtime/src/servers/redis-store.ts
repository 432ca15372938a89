// A scope is the hash PREFIX:{SCOPE}. Its field "version" holds the version, and "=NAME" each value.
import { randomUUID } from "node:crypto";
import { ConflictError, messageOf, StoreFullError } from "../errors.js";
import { type Key, keyFromText, keyToText } from "../key.js";
import { ABSENT, type Changes, type Snapshot, type Store, type Version } from "../store.js";
import { Link } from "./link.js";
import { infoField, RedisConnection } from "./redis-connection.js";
import type { RedisSettings } from "./settings.js";

const ANY_VERSION = "*";
/** Out of memory, unable to write its files, or short of replicas. */
const NO_WRITES = /\b(OOM|MISCONF|NOREPLICAS) [^.]*/;

// ARGV: the expected version, the new one, then a field and a value for each change. A field that starts with "-" in
// place of "=" is deleted. Every check comes before the first write, since a failed script is not undone.
const COMMIT = `
local found = redis.call("HGET", KEYS[1], "version") or ""
if ARGV[1] ~= "${ANY_VERSION}" and ARGV[1] ~= found then return false end
redis.call("HSET", KEYS[1], "version", ARGV[2])
for i = 3, #ARGV, 2 do
  if ARGV[i]:sub(1, 1) == "-" then
    redis.call("HDEL", KEYS[1], "=" .. ARGV[i]:sub(2))
  else
    redis.call("HSET", KEYS[1], ARGV[i], ARGV[i + 1])
  end
end
if redis.call("HLEN", KEYS[1]) > 1 then return ARGV[2] end
redis.call("DEL", KEYS[1])
return ""`;

export class RedisStore implements Store {
  readonly #link: Link<RedisConnection>;
  readonly #prefix: string;
  readonly #server: string;

  constructor(settings: RedisSettings) {
    const [{ host, port }] = settings.addresses;
    this.#server = `Redis at ${host}:${port}`;
    this.#link = new Link(this.#server, (lost) => new RedisConnection(settings, lost));
    this.#prefix = `${settings.prefix}:{`;
  }

  get generation(): number {
    return this.#link.generation;
  }

  async read(scope: Key, names: readonly string[]): Promise<Snapshot> {
    const args = [this.#key(scope), "version", ...names.map((name) => `=${name}`)];
    const reply = await this.#link.use(({ client }) => client.callBuffer("hmget", args));
    const [version, ...values] = reply as (Buffer | null)[];
    // Replies are unaligned views of the client's own buffer.
    return {
      version: version?.toString() ?? ABSENT,
      values: values.map((value) => (value ? Buffer.from(value) : undefined)),
    };
  }

  async names(scope: Key, prefix = ""): Promise<string[]> {
    const key = this.#key(scope);
    const fields = await this.#link.use(({ client }) => client.hkeys(key));
    return fields.flatMap((field) => (field.startsWith(`=${prefix}`) ? [field.slice(1)] : [])).sort();
  }

  async scopes(parent: Key): Promise<Key[]> {
    const match = `${this.#prefix}${keyToText([...parent, ""])}*}`;
    const found = new Set<string>();
    await this.#link.use(async ({ primaries }) => {
      for (const server of primaries) {
        for await (const keys of server.scanStream({ match, count: 1000 })) {
          for (const key of keys as string[]) found.add(key.slice(this.#prefix.length, -1));
        }
      }
    });
    return [...found].sort().map(keyFromText);
  }

  async commit(scope: Key, changes: Changes, expected: Version = ANY_VERSION): Promise<Version> {
    const args: (string | Buffer)[] = [COMMIT, "1", this.#key(scope), expected, randomUUID()];
    for (const [name, value] of changes) {
      if (value === null) args.push(`-${name}`, "");
      else args.push(`=${name}`, Buffer.from(value.buffer, value.byteOffset, value.byteLength));
    }
    // Such a refusal loses nothing, so it must not end the connection.
    const version = await this.#link.use(({ client }) =>
      client.call("eval", args).catch((error: unknown) => {
        const [refusal] = NO_WRITES.exec(messageOf(error)) ?? [];
        if (!refusal) throw error;
        return new StoreFullError(`${this.#server} takes no writes: ${refusal}`);
      }),
    );
    if (version instanceof StoreFullError) throw version;
    if (typeof version !== "string") throw new ConflictError(`${keyToText(scope)} has changed`);
    return version;
  }

  async clear(scope: Key): Promise<void> {
    await this.#link.use(({ client }) => client.del(this.#key(scope)));
  }

  /** Of the fullest node, against its `maxmemory` or else its machine's memory. */
  async memory(): Promise<{ usedRatio: number; isFull: boolean; evictingPolicy?: string }> {
    const infos = await this.#link.use(({ primaries }) => Promise.all(primaries.map((node) => node.info("memory"))));
    const nodes = infos.map((info) => {
      const bytes = (name: string): number => Number(infoField(info, name) ?? 0);
      const policy = (bytes("maxmemory") > 0 && infoField(info, "maxmemory_policy")) || "";
      const usedBytes = bytes("used_memory") - bytes("mem_not_counted_for_evict");
      const usedRatio = usedBytes / (bytes("maxmemory") || bytes("total_system_memory") || Number.POSITIVE_INFINITY);
      return { usedRatio, policy };
    });
    return {
      usedRatio: Math.max(0, ...nodes.map(({ usedRatio }) => usedRatio)),
      isFull: nodes.some(({ usedRatio, policy }) => policy !== "" && usedRatio >= 1),
      evictingPolicy: nodes.map(({ policy }) => policy).find((policy) => policy.startsWith("allkeys")),
    };
  }

  /** Throws unless every node answers and has room. */
  async checkRoom(): Promise<void> {
    if ((await this.memory()).isFull) throw new StoreFullError(`${this.#server} is full: raise its maxmemory`);
  }

  async ping(): Promise<void> {
    await this.#link.use(({ primaries }) => Promise.all(primaries.map((server) => server.ping())));
  }

  close(): Promise<void> {
    return this.#link.close();
  }

  #key(scope: Key): string {
    return `${this.#prefix}${keyToText(scope)}}`;
  }
}
