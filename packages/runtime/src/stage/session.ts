import { NewerFormatError, NewerStateError } from "@arcwatch/core";
import type { Incoming, Membership, Outgoing } from "../bus.js";
import { ConflictError, messageOf, RefusedError, StoreFullError } from "../errors.js";
import { type Key, keyFromText, keyToText } from "../key.js";
import type { CounterMetric, HistogramMetric } from "../metrics.js";
import { Removals } from "../removals.js";
import { backoffMs, isTransient } from "../retry.js";
import type { Runtime } from "../runtime.js";
import { pause } from "../wait.js";
import { deadLetter } from "./dead-letter.js";
import { BufferedEntity } from "./entity.js";
import {
  appliedName,
  decodeApplied,
  encodeApplied,
  forgetRemoved,
  type Position,
  verifiedPosition,
  writePosition,
} from "./positions.js";
import { entityScope, type Stage } from "./stage.js";

const POLL_MS = 100;
/** With nothing to save and a second without work, a stage asks less often. A message still ends the wait at once. */
const IDLE_POLL_MS = 400;
/** Outgoing messages wait at most this long for company. */
const LINGER_MS = 100;
const OUTBOX_BYTES = 8 * 2 ** 20;
const CHECKPOINT_MS = 5000;
/** An idle stage puts off even a costly checkpoint by little more than this: until then nobody can read its results. */
const IDLE_PATIENCE_MS = 15_000;
const PENDING_BYTES = 64 * 2 ** 20;
/** How often an idle stage looks whether the store still has what it saved. */
const VERIFY_MS = 5000;
const FULL_FIRST_MS = 500;
const FULL_LONGEST_MS = 10_000;

export interface StageMetrics {
  messages: CounterMetric;
  deadLetters: CounterMetric;
  applySeconds: HistogramMetric;
  checkpointSeconds: HistogramMetric;
}

/** What outlives a session. */
export interface Troubles {
  /** Why messages failed half-way, by partition and offset, so that the next session steps over them. */
  failures: Map<string, string>;
  /** Why the stage cannot save, until it next does. */
  obstacle?: string;
}

interface Partition {
  /** The offset to read next. */
  next: number;
  saved: Position;
  /** Messages before this offset may follow some that expired unread. */
  orphansEnd: number;
}

interface Resident<State> {
  entity: BufferedEntity;
  state: State;
  partition: number;
  /** The offset after the last message applied, while that is not yet saved. */
  unsaved?: number;
  storedBytes: number;
  /** Of its stack's id: see `Removals`. */
  generation: number;
}

/** A stage's work from the stored positions on. Whatever it throws, its memory is void, and a new session takes over. */
export class Session<Message, State> {
  readonly #partitions = new Map<number, Partition>();
  /** By key, least recently used first. */
  readonly #residents = new Map<string, Resident<State>>();
  readonly #outbox: Outgoing[] = [];
  readonly #generation: number;
  readonly #labels: { stage: string };
  #removals = new Removals();
  #sentAt = 0;
  #busyAt = 0;
  #checkedAt = performance.now();
  #checkpointCostMs = 0;

  constructor(
    private readonly runtime: Runtime,
    private readonly stage: Stage<Message, State>,
    private readonly membership: Membership,
    private readonly metrics: StageMetrics,
    private readonly troubles: Troubles,
    private readonly signal: AbortSignal,
  ) {
    this.#generation = runtime.store.generation;
    this.#labels = { stage: stage.name };
  }

  /** Reads and applies one batch, or as much of it as comes before the signal aborts. */
  async step(): Promise<void> {
    await this.#followAssignment();
    const { messages, next } = await this.runtime.bus.read(this.stage.topic, this.#offsets("read"), this.#waitMs());
    this.#checkGeneration();
    if (messages.length > 0) await this.#followRemovals();
    for (const message of messages) {
      if (this.signal.aborted) return;
      await this.#handle(message);
      this.#partition(message.partition).next = message.offset + 1;
      await this.#evict();
      this.#busyAt = performance.now();
      if (this.#busyAt - this.#sentAt > LINGER_MS) await this.#send();
    }
    for (const [partition, offset] of next) this.#partition(partition).next = offset;
    await this.#send();
    if (messages.length > 0) this.membership.acknowledge(this.#offsets("read"), new Map());

    if (this.#unsavedPartitions().length === 0) await this.#verify();
    else if (this.#isCheckpointDue() || (messages.length === 0 && this.#hurries())) await this.checkpoint();
  }

  /** Publishes, then saves the entities, then the positions: a crash between any two only repeats work. */
  async checkpoint(): Promise<void> {
    const startedAt = performance.now();
    await this.#send();
    if (this.#unsavedPartitions().length > 0) await this.#followRemovals();
    for (const [keyText, resident] of this.#residents) await this.#save(keyText, resident);
    await Promise.all(
      this.#unsavedPartitions().map(async ([partition, { next, saved }]) => {
        saved.version = await this.#patiently(() =>
          writePosition(this.runtime.store, this.stage, partition, { ...saved, next }),
        );
        saved.next = next;
      }),
    );
    this.membership.acknowledge(this.#offsets("read"), this.#offsets("saved"));
    await this.#evict();
    this.troubles.obstacle = undefined;
    this.#checkedAt = performance.now();
    this.#checkpointCostMs = this.#checkedAt - startedAt;
    this.metrics.checkpointSeconds.observe(this.#labels, this.#checkpointCostMs / 1000);
  }

  #waitMs(): number {
    const isIdle = this.#partitions.size > 0 && performance.now() - this.#busyAt > 1000;
    return isIdle && this.#unsavedPartitions().length === 0 ? IDLE_POLL_MS : POLL_MS;
  }

  async #followAssignment(): Promise<void> {
    const assigned = this.membership.partitions() ?? [];
    // The next owner may have begun already, so unsaved work on a lost partition is dropped rather than raced.
    for (const partition of this.#partitions.keys()) {
      if (!assigned.includes(partition)) this.#partitions.delete(partition);
    }
    for (const [keyText, { partition }] of this.#residents) {
      if (!this.#partitions.has(partition)) this.#residents.delete(keyText);
    }
    const added = assigned.filter((partition) => !this.#partitions.has(partition));
    if (added.length === 0) return;
    const { bus, store } = this.runtime;
    await this.#followRemovals();
    const positions = await Promise.all(
      added.map((partition) => verifiedPosition(store, this.stage, partition, this.#removals)),
    );
    const extents = await bus.extents(this.stage.topic);
    added.forEach((partition, i) => {
      let saved = positions[i];
      if (saved.next > (extents[partition]?.end ?? saved.next)) {
        this.runtime.log.warn({ ...this.#labels, partition }, "the topic has lost messages: reading it from its start");
        saved = { version: saved.version, next: 0, applied: new Map() };
      }
      const { start = 0, end = 0 } = extents[partition] ?? {};
      this.#partitions.set(partition, { next: saved.next, saved, orphansEnd: saved.next < start ? end : 0 });
    });
    this.membership.acknowledge(this.#offsets("read"), new Map());
  }

  /** Forgets what it holds of removed stacks, so that no checkpoint brings one back. */
  async #followRemovals(): Promise<void> {
    const removals = await Removals.read(this.runtime.ledger);
    this.#removals = removals;
    for (const [keyText, { entity, generation }] of this.#residents) {
      const [stack] = entity.key;
      if (removals.has(stack) || removals.generation(stack) !== generation) this.#residents.delete(keyText);
    }
    for (const [partition, { saved }] of this.#partitions) forgetRemoved(saved, this.stage, partition, removals);
  }

  async #handle(incoming: Incoming): Promise<void> {
    const place = `${incoming.partition}:${incoming.offset}`;
    const failure = this.troubles.failures.get(place);
    if (failure !== undefined) return this.#refuse(incoming, failure);

    let key: Key;
    let message: Message;
    try {
      key = keyFromText(incoming.keyText);
      if (this.#removals.drops(key, this.stage.topic, incoming.partition, incoming.offset)) return;
      message = this.stage.decode(incoming.value, key);
    } catch (error) {
      return this.#refuse(incoming, messageOf(error));
    }
    let resident: Resident<State> | undefined;
    try {
      resident = await this.#resident(key, incoming.partition);
      const startedAt = performance.now();
      await this.stage.apply(resident.state, message, resident.entity);
      resident.unsaved = incoming.offset + 1;
      this.metrics.applySeconds.observe(this.#labels, (performance.now() - startedAt) / 1000);
      this.metrics.messages.inc(this.#labels);
    } catch (error) {
      if (isTransient(error)) throw error;
      // State that a newer arcwatch wrote is no fault of the message, which must wait for a replica that can read it.
      if (error instanceof (resident ? NewerStateError : NewerFormatError)) throw error;
      // These lack their beginning. If the stage upstream does not send it again, the stack is reported as lost.
      if (error instanceof RefusedError && incoming.offset < this.#partition(incoming.partition).orphansEnd) return;
      if (!resident || error instanceof RefusedError) return this.#refuse(incoming, messageOf(error));
      this.runtime.log.error({ ...this.#labels, key, err: error }, "a message could not be applied");
      this.troubles.failures.set(place, messageOf(error));
      throw new ConflictError(`the state of ${incoming.keyText} may be half changed`);
    }
  }

  #refuse(incoming: Incoming, reason: string): void {
    const letter = deadLetter(this.stage, incoming, reason);
    this.#outbox.push(letter);
    this.metrics.deadLetters.inc(this.#labels);
    this.runtime.log.error(letter.headers, "sent a message to the dead-letter topic");
  }

  async #resident(key: Key, partition: number): Promise<Resident<State>> {
    const keyText = keyToText(key);
    const resident = this.#residents.get(keyText) ?? (await this.#load(key, partition));
    this.#residents.delete(keyText);
    this.#residents.set(keyText, resident);
    if (resident.partition !== partition) {
      // Keys move when a topic is given more partitions.
      await this.#save(keyText, resident);
      resident.partition = partition;
    }
    return resident;
  }

  async #load(key: Key, partition: number): Promise<Resident<State>> {
    const { store, log } = this.runtime;
    const scope = entityScope(this.stage, key);
    const { version, values } = await store.read(scope, [appliedName(partition)]);
    if (decodeApplied(values[0]) < (this.#partition(partition).saved.applied.get(keyToText(key)) ?? 0)) {
      throw new ConflictError(`the store has lost a checkpoint of ${keyToText(scope)}`);
    }
    const named = log.child({ ...this.#labels, key });
    const entity = new BufferedEntity(key, named, store, scope, version, this.#outbox, () => this.#sendIfFull());
    const state = await this.stage.load(entity);
    return {
      entity,
      state,
      partition,
      storedBytes: entity.trafficBytes,
      generation: this.#removals.generation(key[0]),
    };
  }

  async #save(keyText: string, resident: Resident<State>): Promise<void> {
    const { entity, state, partition, unsaved } = resident;
    if (unsaved === undefined) return;
    const before = entity.trafficBytes;
    await this.stage.save(state, entity);
    resident.storedBytes = Math.max(resident.storedBytes, entity.trafficBytes - before);
    entity.put(appliedName(partition), encodeApplied(unsaved));
    await this.#send();
    await this.#patiently(() => entity.commit());
    this.#partition(partition).saved.applied.set(keyText, unsaved);
    resident.unsaved = undefined;
    await this.stage.saved?.(state, entity);
  }

  /** Waits for room in the store with the work in hand. Going back would publish it all again at each try. */
  async #patiently<Result>(write: () => Promise<Result>): Promise<Result> {
    for (let failures = 0; ; failures++) {
      this.#checkGeneration();
      try {
        return await write();
      } catch (error) {
        if (!(error instanceof StoreFullError) || this.signal.aborted) throw error;
        if (this.troubles.obstacle !== error.message) {
          this.runtime.log.error({ ...this.#labels, reason: error.message }, "waiting for room in the store");
        }
        this.troubles.obstacle = error.message;
        await pause(backoffMs(failures, FULL_FIRST_MS, FULL_LONGEST_MS), this.signal);
      }
    }
  }

  async #sendIfFull(): Promise<void> {
    if (this.#outbox.reduce((bytes, { value }) => bytes + value.length, 0) > OUTBOX_BYTES) await this.#send();
  }

  async #send(): Promise<void> {
    await this.runtime.bus.publish(this.#outbox.splice(0));
    this.#sentAt = performance.now();
  }

  /** The intervals grow with the cost of a checkpoint, so that saving a large state stays a small part of the work. */
  #isCheckpointDue(): boolean {
    const now = performance.now();
    const costMs = this.#checkpointCostMs;
    const ageMs = now - this.#checkedAt;
    const residents = [...this.#residents.values()];
    return (
      (now - this.#busyAt >= Math.max(POLL_MS, costMs) && ageMs > Math.min(5 * costMs, costMs + IDLE_PATIENCE_MS)) ||
      ageMs > Math.max(CHECKPOINT_MS, 20 * costMs) ||
      residents.reduce((bytes, { entity }) => bytes + entity.pendingBytes, 0) > PENDING_BYTES
    );
  }

  #hurries(): boolean {
    return [...this.#residents.values()].some(
      ({ state, unsaved }) => unsaved !== undefined && this.stage.hurries?.(state),
    );
  }

  #sizeBytes({ state, storedBytes }: Resident<State>): number {
    return this.stage.sizeBytes?.(state) ?? storedBytes;
  }

  /** Saves and drops the least recently used beyond the cache's size. Their positions follow at the next checkpoint. */
  async #evict(): Promise<void> {
    let excessBytes = -this.runtime.settings.cacheBytes;
    for (const resident of this.#residents.values()) excessBytes += this.#sizeBytes(resident);
    if (excessBytes <= 0 || this.#residents.size === 1) return;
    await this.#followRemovals();
    for (const [keyText, resident] of this.#residents) {
      if (excessBytes <= 0 || this.#residents.size === 1) return;
      excessBytes -= this.#sizeBytes(resident);
      await this.#save(keyText, resident);
      this.#residents.delete(keyText);
    }
  }

  /** A flushed Redis, or a failover, can lose writes with no sign on the connection. */
  async #verify(): Promise<void> {
    if (performance.now() - this.#checkedAt < VERIFY_MS) return;
    await this.#followRemovals();
    for (const [partition, { saved }] of this.#partitions) {
      const { version, next } = await verifiedPosition(this.runtime.store, this.stage, partition, this.#removals);
      if (version !== saved.version || next < saved.next) {
        throw new ConflictError(`the stored position of partition ${partition} has changed`);
      }
    }
    this.#checkedAt = performance.now();
    this.troubles.obstacle = undefined;
  }

  #checkGeneration(): void {
    if (this.runtime.store.generation !== this.#generation) throw new ConflictError("the store may have lost writes");
  }

  #partition(partition: number): Partition {
    const found = this.#partitions.get(partition);
    if (!found) throw new Error(`partition ${partition} of ${this.stage.topic} is not assigned`);
    return found;
  }

  #unsavedPartitions(): [number, Partition][] {
    return [...this.#partitions].filter(([, { next, saved }]) => next !== saved.next);
  }

  #offsets(kind: "read" | "saved"): Map<number, number> {
    return new Map(
      [...this.#partitions].map(([partition, { next, saved }]) => [partition, kind === "read" ? next : saved.next]),
    );
  }
}
