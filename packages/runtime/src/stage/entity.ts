import { checkSize, type Outgoing } from "../bus.js";
import { ConflictError } from "../errors.js";
import { type Key, keyToText } from "../key.js";
import type { Logger } from "../logger.js";
import type { Store, Version } from "../store.js";
import type { Entity } from "./stage.js";

/** An entity's scope as of one version, under the writes that wait for the next checkpoint. */
export class BufferedEntity implements Entity {
  readonly #pending = new Map<string, Uint8Array | null>();
  pendingBytes = 0;
  /** Bytes read and put so far, from which the runner judges the size of the state. */
  trafficBytes = 0;

  constructor(
    readonly key: Key,
    readonly log: Logger,
    private readonly store: Store,
    private readonly scope: Key,
    private version: Version,
    private readonly outbox: Outgoing[],
    readonly flush: () => Promise<void>,
  ) {}

  async get(name: string): Promise<Uint8Array | undefined> {
    return (await this.getMany([name]))[0];
  }

  async getMany(names: readonly string[]): Promise<(Uint8Array | undefined)[]> {
    const missing = names.filter((name) => !this.#pending.has(name));
    const stored = missing.length > 0 ? await this.#read(missing) : [];
    for (const value of stored) this.trafficBytes += value?.length ?? 0;
    let next = 0;
    return names.map((name) => (this.#pending.has(name) ? (this.#pending.get(name) ?? undefined) : stored[next++]));
  }

  async names(prefix: string): Promise<string[]> {
    const names = new Set(await this.store.names(this.scope, prefix));
    await this.#read([]);
    for (const [name, value] of this.#pending) {
      if (value === null) names.delete(name);
      else if (name.startsWith(prefix)) names.add(name);
    }
    return [...names].filter((name) => !name.startsWith("$")).sort();
  }

  put(name: string, value: Uint8Array): void {
    this.trafficBytes += value.length;
    this.#change(name, value);
  }

  delete(name: string): void {
    this.#change(name, null);
  }

  publish(topic: string, key: Key, value: Uint8Array): void {
    const message = { topic, key, value };
    checkSize(message);
    this.outbox.push(message);
  }

  async commit(): Promise<void> {
    this.version = await this.store.commit(this.scope, this.#pending, this.version);
    this.#pending.clear();
    this.pendingBytes = 0;
  }

  #change(name: string, value: Uint8Array | null): void {
    this.pendingBytes += (value?.length ?? 0) - (this.#pending.get(name)?.length ?? 0);
    this.#pending.set(name, value);
  }

  async #read(names: readonly string[]): Promise<(Uint8Array | undefined)[]> {
    const { version, values } = await this.store.read(this.scope, names);
    if (version !== this.version) throw new ConflictError(`${keyToText(this.scope)} has changed`);
    return values;
  }
}
