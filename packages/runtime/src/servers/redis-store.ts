// A scope is the hash PREFIX:{SCOPE}. Its field "version" holds the version, "=NAME" a value, and "@NAME" the pointer
// to one that lies in pieces.
import { randomUUID } from "node:crypto";
import { ConflictError, messageOf, StoreFullError, UnavailableError } from "../errors.js";
import { type Key, keyFromText, keyToText } from "../key.js";
import { ABSENT, type Changes, type Snapshot, type Store, type Version } from "../store.js";
import { Link } from "./link.js";
import { infoField, RedisConnection } from "./redis-connection.js";
import { lengthOf, needsPieces, newPointer, type Pointer, pieceKeys, piecesOf } from "./redis-pieces.js";
import type { RedisSettings } from "./settings.js";

/** Out of memory, unable to write its files, or short of replicas. */
const NO_WRITES = /\b(OOM|MISCONF|NOREPLICAS) [^.]*/;
/** Few enough that a replica's buffer, and this client's, stay small. */
const PIECES_AT_ONCE = 8;
/** Pieces expire unless a commit takes them, so a writer that is killed leaves none for long. */
const UNCOMMITTED_SECONDS = 600;

// KEYS: the hash, the new pieces, then those that they replace. ARGV: the expected version, the new one, the number of new
// pieces, then a field and a value for each change. A field that starts with "-" is only deleted. Every check comes
// before the first write, since a failed script is not undone.
const COMMIT = `
if (redis.call("HGET", KEYS[1], "version") or "") ~= ARGV[1] then return false end
local lastNew = 1 + tonumber(ARGV[3])
for i = 2, lastNew do
  if redis.call("EXISTS", KEYS[i]) == 0 then return redis.error_reply("OOM it has evicted a part of the value") end
end
redis.call("HSET", KEYS[1], "version", ARGV[2])
for i = 2, #KEYS do redis.call(i <= lastNew and "PERSIST" or "UNLINK", KEYS[i]) end
for i = 4, #ARGV, 2 do
  local name = ARGV[i]:sub(2)
  redis.call("HDEL", KEYS[1], "=" .. name, "@" .. name)
  if ARGV[i]:sub(1, 1) ~= "-" then redis.call("HSET", KEYS[1], ARGV[i], ARGV[i + 1]) end
end
if redis.call("HLEN", KEYS[1]) > 1 then return ARGV[2] end
redis.call("DEL", KEYS[1])
return ""`;

// KEYS: the hash and its pieces. ARGV: the expected version.
const CLEAR = `
if (redis.call("HGET", KEYS[1], "version") or "") ~= ARGV[1] then return false end
for i = 1, #KEYS do redis.call("DEL", KEYS[i]) end
return ""`;

type Argument = string | Buffer;

async function inTurns<Item>(items: readonly Item[], work: (item: Item) => Promise<unknown>): Promise<void> {
  for (let at = 0; at < items.length; at += PIECES_AT_ONCE) {
    await Promise.all(items.slice(at, at + PIECES_AT_ONCE).map(work));
  }
}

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
    const hash = this.#key(scope);
    const wanted = names.flatMap((name) => [`=${name}`, `@${name}`]);
    for (let broken: Version | undefined; ; ) {
      const { version, fields } = await this.#fields(hash, wanted);
      if (version === broken) {
        throw new UnavailableError(`${this.#server} has lost a part of ${keyToText(scope)}, as when it evicts keys`);
      }
      const pieces: ReturnType<typeof piecesOf> = [];
      const values = names.map((_, i) => {
        const [value, pointer] = [fields[2 * i], fields[2 * i + 1]?.toString()];
        // Replies are unaligned views of the client's own buffer.
        if (pointer === undefined) return value ? Buffer.from(value) : undefined;
        const whole = Buffer.alloc(lengthOf(pointer));
        pieces.push(...piecesOf(hash, pointer, whole));
        return whole;
      });
      await inTurns(pieces, async ({ key, bytes }) => {
        const piece = await this.#link.use(({ client }) => client.getBuffer(key));
        // A commit has replaced it meanwhile, unless the version stays.
        if (piece?.copy(bytes) !== bytes.length) broken = version;
      });
      if (broken !== version) return { version, values };
    }
  }

  async names(scope: Key, prefix = ""): Promise<string[]> {
    const key = this.#key(scope);
    const fields = await this.#link.use(({ client }) => client.hkeys(key));
    return fields
      .flatMap((field) => (field !== "version" && field.startsWith(prefix, 1) ? [field.slice(1)] : []))
      .sort();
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

  async commit(scope: Key, changes: Changes, expected?: Version): Promise<Version> {
    const [hash, values] = [this.#key(scope), new Map(changes)];
    const pieces: ReturnType<typeof piecesOf> = [];
    const fields = [...values].flatMap(([name, value]): Argument[] => {
      if (value === null) return [`-${name}`, ""];
      if (!needsPieces(name, value)) return [`=${name}`, Buffer.from(value.buffer, value.byteOffset, value.byteLength)];
      const pointer = newPointer(value);
      pieces.push(...piecesOf(hash, pointer, value));
      return [`@${name}`, pointer];
    });
    const added = pieces.map(({ key }) => key);
    try {
      for (;;) {
        const { version, keys: replaced } = await this.#pieceKeys(hash, [...values.keys()]);
        if (version !== (expected ?? version)) throw new ConflictError(`${keyToText(scope)} has changed`);
        await inTurns(pieces, ({ key, bytes }) => this.#write("set", [key, bytes, "EX", `${UNCOMMITTED_SECONDS}`]));
        const args = [version, randomUUID(), String(added.length), ...fields];
        const committed = await this.#run(COMMIT, [hash, ...added, ...replaced], args);
        if (typeof committed === "string") return committed;
      }
    } catch (error) {
      // After any other error, the commit may have happened.
      if (added.length > 0 && (error instanceof ConflictError || error instanceof StoreFullError))
        await this.#write("del", added).catch(() => undefined);
      throw error;
    }
  }

  async clear(scope: Key): Promise<void> {
    const hash = this.#key(scope);
    for (;;) {
      const { version } = await this.#fields(hash, []);
      const { keys } = await this.#pieceKeys(hash, await this.names(scope));
      if ((await this.#run(CLEAR, [hash, ...keys], [version])) !== null) return;
    }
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

  async #fields(hash: string, names: readonly string[]): Promise<{ version: Version; fields: (Buffer | null)[] }> {
    const reply = await this.#link.use(({ client }) => client.callBuffer("hmget", [hash, "version", ...names]));
    const [version, ...fields] = reply as (Buffer | null)[];
    return { version: version?.toString() ?? ABSENT, fields };
  }

  async #pieceKeys(hash: string, names: readonly string[]): Promise<{ version: Version; keys: string[] }> {
    const { version, fields } = await this.#fields(
      hash,
      names.map((name) => `@${name}`),
    );
    const pointers: Pointer[] = fields.flatMap((field) => field?.toString() ?? []);
    return { version, keys: pointers.flatMap((pointer) => pieceKeys(hash, pointer)) };
  }

  #run(script: string, keys: readonly string[], args: readonly Argument[]): Promise<unknown> {
    return this.#write("eval", [script, String(keys.length), ...keys, ...args]);
  }

  async #write(command: string, args: Argument[]): Promise<unknown> {
    // Such a refusal loses nothing, so it must not end the connection.
    const reply = await this.#link.use(({ client }) =>
      client.call(command, args).catch((error: unknown) => {
        const [refusal] = NO_WRITES.exec(messageOf(error)) ?? [];
        if (!refusal) throw error;
        return new StoreFullError(`${this.#server} takes no writes: ${refusal}`);
      }),
    );
    if (reply instanceof StoreFullError) throw reply;
    return reply;
  }

  #key(scope: Key): string {
    return `${this.#prefix}${keyToText(scope)}}`;
  }
}
