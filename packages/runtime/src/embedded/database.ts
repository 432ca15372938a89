import { dirname } from "node:path";
import type { RootDatabase } from "lmdb";
import { fullDiskMessage, isFull } from "./disk.js";
import { openFile } from "./lmdb-file.js";

/** Address space, not disk. Reserving it once spares moving the map while other threads read. */
const MAP_BYTES = 2 ** 39;

/** An LMDB file of binary values under text keys. Several threads can each open it. */
export class Database {
  readonly #db: RootDatabase<Uint8Array, Buffer>;

  /** Throws `InputError` for a file that is damaged. */
  constructor(private readonly path: string) {
    const remedy = `Restore a backup into a new folder, or delete ${dirname(path)} to start again.`;
    this.#db = openFile({ path, encoding: "binary", keyEncoding: "binary", mapSize: MAP_BYTES }, remedy);
  }

  /** Runs `work` on one snapshot that includes what other threads have committed. */
  reading<Result>(work: () => Result): Result {
    this.#db.resetReadTxn();
    try {
      return work();
    } finally {
      // A snapshot that stays open through long numerics would keep freed pages from being used again.
      this.#db.resetReadTxn();
    }
  }

  /** Runs `work` as one transaction, which is on disk when this returns, and undone if `work` throws. */
  writing<Result>(work: () => Result): Result {
    try {
      return this.#db.transactionSync(work);
    } catch (error) {
      // LMDB reports a short write as an input/output error. Its errors have numbers for codes.
      const isOfLmdb = typeof (error as { code?: unknown }).code === "number";
      throw isOfLmdb && isFull(dirname(this.path)) ? new Error(fullDiskMessage(dirname(this.path))) : error;
    }
  }

  get(key: string): Buffer | undefined {
    return this.#db.getBinary(Buffer.from(key));
  }

  getText(key: string): string | undefined {
    return this.get(key)?.toString();
  }

  /** `null` deletes. */
  set(key: string, value: Uint8Array | string | null): void {
    if (value === null) this.#db.removeSync(Buffer.from(key));
    else this.#db.putSync(Buffer.from(key), typeof value === "string" ? Buffer.from(value) : value);
  }

  /** What follows `prefix` in the keys that have it, in order, starting at `prefix + from`. */
  suffixes(prefix: string, from = "", limit?: number): string[] {
    // No byte of UTF-8 is 0xff.
    const end = Buffer.concat([Buffer.from(prefix), Buffer.of(0xff)]);
    const keys = this.#db.getKeys({ start: Buffer.from(prefix + from), end, limit });
    return Array.from(keys, (key) => key.toString().slice(prefix.length));
  }

  close(): Promise<void> {
    return this.#db.close();
  }
}
