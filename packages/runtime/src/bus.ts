import type { Key } from "./key.js";

/** The largest value of a message. It leaves room for the key and framing under Kafka's default limit of 1 MiB. */
export const MAX_MESSAGE_BYTES = 1_040_000;

/** Messages with one key stay in order, and go to one entity of the stage that consumes the topic. */
export interface Outgoing {
  /** A plain name such as "phases". It is created when absent, and gets the operator's prefix on Kafka. */
  topic: string;
  key: Key;
  value: Uint8Array;
  headers?: Record<string, string>;
  /** In the ledger's topic: the key is deleted, and the value does not count. */
  isTombstone?: boolean;
}

export interface Incoming {
  partition: number;
  offset: number;
  /** As on the wire: see `keyFromText`. */
  keyText: string;
  value: Uint8Array;
  headers: Record<string, string>;
  isTombstone?: boolean;
}

/** The offsets a partition holds: from `start` up to, but without, `end`. */
export interface Extent {
  start: number;
  end: number;
}

/** An offset for each of some partitions. */
export type Offsets = ReadonlyMap<number, number>;

export interface Batch {
  messages: Incoming[];
  /** Where to read next. It can pass offsets that hold no message. */
  next: Offsets;
}

/** A place among the consumers that share a topic. */
export interface Membership {
  /** The partitions that are this member's now, or undefined while it is not in the group. */
  partitions(): readonly number[] | undefined;
  /** Reports how far the member has read, and what it has saved and will not need again. Advice only: never throws. */
  acknowledge(read: Offsets, saved: Offsets): void;
  leave(): Promise<void>;
}

/**
 * Partitioned logs of keyed messages, delivered at least once. Services call `publish` and `room`, and consume through
 * `runStage`. Any method can throw `UnavailableError`.
 */
export interface Bus {
  /** Resolves when all are durable. After a failure, the first few of each key may have been published. */
  publish(messages: readonly Outgoing[]): Promise<void>;
  /**
   * Back-pressure for the source of a backfill: call it between acquisitions with every topic downstream. Embedded, it
   * waits until their stages have nearly caught up, or `signal` aborts. Kafka is itself the buffer, and never waits.
   */
  room(topics: readonly string[], signal?: AbortSignal): Promise<void>;
  /** One entry for each partition. */
  extents(topic: string): Promise<Extent[]>;
  /** The next few megabytes from the given offsets. With nothing there it waits for up to `waitMs`. */
  read(topic: string, from: Offsets, waitMs: number): Promise<Batch>;
  /** A topic has one consuming group: the embedded bus deletes what that group has saved. */
  join(topic: string, group: string): Promise<Membership>;
}

/**
 * A few small records kept outside the store, in a compacted topic on Kafka, for what must outlive the loss of Redis and
 * cannot be computed again: subscriptions, what was already delivered, a stack's revision. The last write of a key wins.
 */
export interface Ledger {
  /** Durable when it resolves. `null` deletes. */
  write(key: Key, value: Uint8Array | null): Promise<void>;
  /** The records whose key is `parent` or extends it, sorted by key. It sees every write that resolved before the call. */
  read(parent: Key): Promise<{ key: Key; value: Uint8Array }[]>;
}

/** Both buses hold to Kafka's limit, so that what runs embedded also runs there. */
export function checkSize({ topic, value }: Outgoing): void {
  if (value.length > MAX_MESSAGE_BYTES) {
    throw new RangeError(`a message of ${value.length} bytes for ${topic} is over the limit of ${MAX_MESSAGE_BYTES}`);
  }
}
