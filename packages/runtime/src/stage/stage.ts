import type { Key } from "../key.js";
import type { Logger } from "../logger.js";

/**
 * The thing that a message key names, such as a tile or a stack, as a stage sees it. Its values are in one scope of the
 * store. Writes stay in memory, where reads see them, until the next checkpoint commits them all at once with the
 * state. So a value that is put and deleted between checkpoints never reaches the store, and one that is put and left
 * (a row of history, a report that came early) leaves memory at the checkpoint.
 */
export interface Entity {
  readonly key: Key;
  readonly log: Logger;
  get(name: string): Promise<Uint8Array | undefined>;
  getMany(names: readonly string[]): Promise<(Uint8Array | undefined)[]>;
  /** Sorted as text. */
  names(prefix: string): Promise<string[]>;
  /** The bytes are not copied: leave them unchanged. Names that start with "$" are the runner's. */
  put(name: string, value: Uint8Array): void;
  delete(name: string): void;
  /** Sent in order, and always before the checkpoint that covers it. The bytes are not copied. */
  publish(topic: string, key: Key, value: Uint8Array): void;
  /** Sends what was published if that is much, so that a stage need not hold a whole stack's messages at once. */
  flush(): Promise<void>;
}

/** Enough to find a stage's progress and state from outside. */
export interface StageAddress {
  /** Names the consumer group, the scopes and the metrics' label. */
  readonly name: string;
  readonly topic: string;
}

/**
 * A consumer of one topic with a state for each message key.
 *
 * Messages come at least once, and the first copies of a key's messages come in order. After a crash, a rebalance or
 * lost writes, the runner goes back to the last checkpoint and feeds the messages again. So `apply` must be
 * deterministic, and must ignore a message that its state already covers, judging by the sequence in the message.
 * What it publishes a second time is then the same, and the next stage ignores it in turn.
 */
export interface Stage<Message, State> extends StageAddress {
  /** If it throws, the message goes to the dead-letter topic. */
  decode(value: Uint8Array, key: Key): Message;
  /** Builds the state from the entity's values, or an empty state when there are none. */
  load(entity: Entity): State | Promise<State>;
  /**
   * Changes `state` in place. To refuse a message (a gap in the sequence, say), throw `RefusedError` before changing
   * anything. Any other error also sends it to the dead-letter topic, but costs a return to the last checkpoint. Let
   * `UnavailableError` and `ConflictError` pass: the runner tries again.
   */
  apply(state: State, message: Message, entity: Entity): void | Promise<void>;
  /** Puts the state, for a checkpoint: when the stage is idle, every few seconds when it is busy, and when it stops. */
  save(state: State, entity: Entity): void | Promise<void>;
  /** About how much memory the state takes. By default, that is its size in the store. */
  sizeBytes?(state: State): number;
  /** Whether someone waits for what the state holds, so that it is saved as soon as nothing is left to read. */
  hurries?(state: State): boolean;
  /** Called once a checkpoint is in the store, where others can read it. */
  saved?(state: State, entity: Entity): void | Promise<void>;
}

/** The parent of every entity's scope. */
export const STATE = "state";

/** Where an entity's values are. Anyone may read them; only its stage may write there. */
export const entityScope = (stage: Pick<StageAddress, "name">, key: Key): Key => [STATE, stage.name, ...key];
