// Keys, with offsets padded to sort:
//   message TOPIC PARTITION OFFSET   the value
//   envelope TOPIC PARTITION OFFSET  JSON: key, headers
//   end TOPIC PARTITION              the next offset
import { setImmediate } from "node:timers/promises";
import { BroadcastChannel } from "node:worker_threads";
import { crc32 } from "node:zlib";
import { z } from "zod";
import {
  type Batch,
  type Bus,
  checkSize,
  type Extent,
  type Incoming,
  type Membership,
  type Offsets,
  type Outgoing,
} from "../bus.js";
import { keyToText } from "../key.js";
import { pause } from "../wait.js";
import type { Database } from "./database.js";

/** Part of the stored format: it decides where a key's messages are. */
const PARTITIONS = Array.from({ length: 24 }, (_, partition) => partition);
const BATCH_BYTES = 8 * 2 ** 20;
const BATCH_MESSAGES = 256;
/** A source may run this far ahead of a topic's stage. */
const BACKLOG_BYTES = 32 * 2 ** 20;
/** Working off a full backlog takes seconds. */
const ROOM_POLL_MS = 200;

const envelopeSchema = z.object({
  keyText: z.string(),
  headers: z.record(z.string(), z.string()),
  bytes: z.number(),
  /** Counts through the topic, so that partitions are read in the order of publication. */
  turn: z.number(),
});
type Envelope = z.infer<typeof envelopeSchema>;

const padded = (offset: number): string => String(offset).padStart(15, "0");

/** Which of a topic's partitions a thread consumes: those whose number leaves `index` when divided by `count`. */
export interface Share {
  index: number;
  count: number;
}

export class EmbeddedBus implements Bus {
  /** Tells the other threads of a publication. */
  readonly #channel: BroadcastChannel;
  #published = new AbortController();

  constructor(
    private readonly db: Database,
    name: string,
    private readonly shares: Readonly<Record<string, Share>>,
  ) {
    this.#channel = new BroadcastChannel(name);
    this.#channel.onmessage = () => this.#wake();
    this.#channel.unref();
  }

  async publish(messages: readonly Outgoing[]): Promise<void> {
    if (messages.length === 0) return;
    messages.forEach(checkSize);
    this.db.writing(() => {
      for (const { topic, key, value, headers = {} } of messages) {
        const keyText = keyToText(key);
        const log = `${topic} ${crc32(keyText) % PARTITIONS.length}`;
        const place = `${log} ${padded(this.#advance(`end ${log}`))}`;
        const envelope: Envelope = { keyText, headers, bytes: value.length, turn: this.#advance(`turn ${topic}`) };
        this.db.set(`envelope ${place}`, JSON.stringify(envelope));
        this.db.set(`message ${place}`, value);
      }
    });
    this.#wake();
    this.#channel.postMessage(null);
  }

  async room(topics: readonly string[], signal?: AbortSignal): Promise<void> {
    await setImmediate();
    while (!signal?.aborted && this.db.reading(() => topics.some((topic) => this.#isBackedUp(topic)))) {
      await pause(ROOM_POLL_MS, signal);
    }
  }

  async extents(topic: string): Promise<Extent[]> {
    return this.db.reading(() =>
      PARTITIONS.map((partition) => {
        const end = this.#number(`end ${topic} ${partition}`);
        return { start: this.#offsets(topic, partition, 0, 1)[0] ?? end, end };
      }),
    );
  }

  async read(topic: string, from: Offsets, waitMs: number): Promise<Batch> {
    // Nothing else here waits for I/O, and signals, timers and HTTP need their turn.
    await setImmediate();
    const batch = this.db.reading(() => this.#take(topic, from));
    if (batch.messages.length > 0) return batch;
    await pause(waitMs, this.#published.signal);
    return this.db.reading(() => this.#take(topic, from));
  }

  async join(topic: string, group: string): Promise<Membership> {
    const { index, count } = this.shares[group] ?? { index: 0, count: 1 };
    const partitions = PARTITIONS.filter((partition) => partition % count === index);
    return {
      partitions: () => partitions,
      acknowledge: (read, saved) =>
        this.db.writing(() => {
          for (const [partition, offset] of read) this.db.set(`read ${topic} ${partition}`, String(offset));
          for (const [partition, offset] of saved) this.#trim(topic, partition, offset);
        }),
      leave: async () => undefined,
    };
  }

  close(): void {
    this.#channel.close();
  }

  #wake(): void {
    this.#published.abort();
    this.#published = new AbortController();
  }

  #number(key: string): number {
    return Number(this.db.getText(key) ?? 0);
  }

  /** Adds one to a counter, and returns what it was. */
  #advance(key: string): number {
    const value = this.#number(key);
    this.db.set(key, String(value + 1));
    return value;
  }

  #offsets(topic: string, partition: number, from: number, limit?: number): number[] {
    return this.db.suffixes(`envelope ${topic} ${partition} `, padded(from), limit).map(Number);
  }

  #envelope(topic: string, partition: number, offset: number): Envelope {
    return envelopeSchema.parse(JSON.parse(this.db.getText(`envelope ${topic} ${partition} ${padded(offset)}`) ?? ""));
  }

  #take(topic: string, from: Offsets): Batch {
    const next = new Map(from);
    const head = (partition: number, at: number): (Envelope & { partition: number; offset: number })[] =>
      this.#offsets(topic, partition, at, 1).map((offset) => ({
        partition,
        offset,
        ...this.#envelope(topic, partition, offset),
      }));
    const heads = [...from].flatMap(([partition, offset]) => head(partition, offset));
    const messages: Incoming[] = [];
    for (let total = 0; total < BATCH_BYTES && messages.length < BATCH_MESSAGES; ) {
      const oldest = heads.sort((a, b) => b.turn - a.turn).pop();
      if (!oldest) break;
      const { partition, offset, keyText, headers, bytes } = oldest;
      const value = this.db.get(`message ${topic} ${partition} ${padded(offset)}`) ?? new Uint8Array();
      messages.push({ partition, offset, keyText, headers, value });
      next.set(partition, offset + 1);
      heads.push(...head(partition, offset + 1));
      total += bytes;
    }
    return { messages, next };
  }

  /** The larger of a partition's last two messages stands for all that wait in it: an event's last part is short. */
  #isBackedUp(topic: string): boolean {
    let bytes = 0;
    let count = 0;
    for (const partition of PARTITIONS) {
      const end = this.#number(`end ${topic} ${partition}`);
      const [first = end] = this.#offsets(topic, partition, this.#number(`read ${topic} ${partition}`), 1);
      if (first === end) continue;
      count += end - first;
      bytes +=
        (end - first) *
        Math.max(
          ...[end - 1, Math.max(first, end - 2)].map((offset) => this.#envelope(topic, partition, offset).bytes),
        );
    }
    return bytes > BACKLOG_BYTES || count > 4 * BATCH_MESSAGES;
  }

  #trim(topic: string, partition: number, before: number): void {
    for (const offset of this.#offsets(topic, partition, 0)) {
      if (offset >= before) return;
      for (const kind of ["envelope", "message"]) this.db.set(`${kind} ${topic} ${partition} ${padded(offset)}`, null);
    }
  }
}
