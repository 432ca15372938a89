// Layout of a backup, little-endian:
//   "arcwatch backup 1\n"    the format version is the number
//   entries, each            u32 length of its label, u32 length of its value, the label, the value
//   32 bytes                 SHA-256 of all that comes before
// A label is the UTF-8 JSON `[kind, key]`, or `[kind, key, name]` for a value of a scope.
import { createHash } from "node:crypto";
import { chmodSync, closeSync, fstatSync, fsyncSync, openSync, readSync, statSync } from "node:fs";
import { InputError, NewerFormatError } from "@arcwatch/core";
import { AtomicFile } from "@arcwatch/formats";
import { type Key, messageOf } from "@arcwatch/runtime";
import { z } from "zod";

const MAGIC = "arcwatch backup ";
const VERSION = 1;
const LENGTHS_BYTES = 8;
const DIGEST_BYTES = 32;
const CHUNK_BYTES = 2 ** 20;

/** In the order of a restore: each may need those before it. */
const KINDS = ["ledger", "shared", "alerts", "record", "unread"] as const;
export type Kind = (typeof KINDS)[number];

const labelSchema = z.tuple([z.enum(KINDS), z.array(z.string()), z.string().nullish()]);

export interface Entry {
  kind: Kind;
  key: Key;
  name?: string;
  value: Uint8Array;
}

function readAt(descriptor: number, position: number, length: number): Buffer {
  const bytes = Buffer.alloc(length);
  let done = 0;
  for (let got = 1; got > 0 && done < length; done += got) {
    got = readSync(descriptor, bytes, done, length - done, position + done);
  }
  return bytes.subarray(0, done);
}

function withDescriptor<Result>(path: string, flags: string, work: (descriptor: number) => Result): Result {
  const descriptor = openSync(path, flags);
  try {
    return work(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** It takes the place of an earlier backup only when it is whole and on the disk. */
export class BackupWriter {
  readonly #file: AtomicFile;
  readonly #hash = createHash("sha256");
  sizeBytes = 0;

  constructor(path: string) {
    const found = statSync(path, { throwIfNoEntry: false });
    const start = found?.isFile() && withDescriptor(path, "r", (descriptor) => readAt(descriptor, 0, MAGIC.length));
    if (found && !(start && MAGIC.startsWith(start.toString()))) {
      throw new InputError(`${path} exists and is not a backup: name another file`);
    }
    this.#file = new AtomicFile(path);
    chmodSync(this.#file.temporary, 0o600);
    this.#write(Buffer.from(`${MAGIC}${VERSION}\n`));
  }

  add({ kind, key, name, value }: Entry): void {
    const label = Buffer.from(JSON.stringify([kind, key, ...(name === undefined ? [] : [name])]));
    const lengths = Buffer.alloc(LENGTHS_BYTES);
    lengths.writeUInt32LE(label.length, 0);
    lengths.writeUInt32LE(value.length, 4);
    this.#write(Buffer.concat([lengths, label, value]));
  }

  commit(): void {
    this.#write(this.#hash.copy().digest());
    withDescriptor(this.#file.temporary, "r+", fsyncSync);
    this.#file.commit();
  }

  /** Does nothing after `commit`. */
  abort(): void {
    this.#file.abort();
  }

  #write(bytes: Uint8Array): void {
    this.#hash.update(bytes);
    this.#file.write(bytes);
    this.sizeBytes += bytes.length;
  }
}

/** A backup whose every byte has been checked. */
export class BackupReader {
  private constructor(
    private readonly descriptor: number,
    private readonly start: number,
    private readonly end: number,
    readonly digest: Buffer,
  ) {}

  /** Throws `InputError` for a file that is not a whole backup. */
  static open(path: string): BackupReader {
    let descriptor: number;
    try {
      descriptor = openSync(path, "r");
    } catch (error) {
      throw new InputError(`cannot read the backup: ${messageOf(error)}`);
    }
    try {
      return BackupReader.#check(path, descriptor);
    } catch (error) {
      closeSync(descriptor);
      throw error;
    }
  }

  static #check(path: string, descriptor: number): BackupReader {
    const state = fstatSync(descriptor);
    const head = state.isFile() ? readAt(descriptor, 0, 2 * MAGIC.length).toString("latin1") : "";
    const [line, version] = new RegExp(`^${MAGIC}(\\d+)\\n`).exec(head) ?? [];
    if (!line) throw new InputError(`${path} is not a backup of arcwatch`);
    if (Number(version) > VERSION) {
      throw new NewerFormatError(
        `${path} has format version ${version}, and this arcwatch reads up to ${VERSION}: upgrade arcwatch`,
      );
    }
    const end = Math.max(0, state.size - DIGEST_BYTES);
    const hash = createHash("sha256");
    for (let at = 0; at < end; at += CHUNK_BYTES) hash.update(readAt(descriptor, at, Math.min(CHUNK_BYTES, end - at)));
    const digest = hash.digest();
    if (!digest.equals(readAt(descriptor, end, DIGEST_BYTES))) {
      throw new InputError(`${path} is cut short or damaged, so nothing was restored`);
    }
    return new BackupReader(descriptor, line.length, end, digest);
  }

  /** Those of one kind, in the order in which they were added. */
  *entries(wanted: Kind): Generator<Entry> {
    for (let at = this.start; at < this.end; ) {
      const lengths = readAt(this.descriptor, at, LENGTHS_BYTES);
      const [labelBytes, valueBytes] = [lengths.readUInt32LE(0), lengths.readUInt32LE(4)];
      const label = readAt(this.descriptor, at + LENGTHS_BYTES, labelBytes).toString();
      const [kind, key, name] = labelSchema.parse(JSON.parse(label));
      at += LENGTHS_BYTES + labelBytes + valueBytes;
      if (kind !== wanted) continue;
      yield { kind, key, name: name ?? undefined, value: readAt(this.descriptor, at - valueBytes, valueBytes) };
    }
  }

  close(): void {
    closeSync(this.descriptor);
  }
}
