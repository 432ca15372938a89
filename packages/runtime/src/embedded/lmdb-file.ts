import { dirname } from "node:path";
import { isMainThread } from "node:worker_threads";
import { InputError } from "@arcwatch/core";
import { type Key, open, type RootDatabase, type RootDatabaseOptionsWithPath } from "lmdb";
import { messageOf } from "../errors.js";
import { isCutShort } from "./disk.js";

/** The paths that this process has had open, and so may have readers on. */
const opened = new Set<string>();

/** The ids of the live processes that read a file. Call it in a write transaction, which needs no reader's place. */
export function readersOf(db: Pick<RootDatabase, "readerCheck" | "readerList">): number[] {
  db.readerCheck();
  return db.readerList().split("\n").map(Number.parseFloat);
}

/** Opens a file, or throws `InputError` with the cause. `remedy` says what to do about a damaged one. */
export function openFile<Value, Name extends Key>(
  given: RootDatabaseOptionsWithPath & { path: string },
  remedy: string,
): RootDatabase<Value, Name> {
  const options = { ...given, noSubdir: true, overlappingSync: false };
  const { path } = options;
  let db: RootDatabase<Value, Name>;
  try {
    db = open(options);
  } catch (error) {
    if (!/MDB_INVALID/.test(messageOf(error))) throw error;
    throw new InputError(`${path} is cut short, or is not a state file. ${remedy}`);
  }
  // A worker thread opens a file that the main thread has checked.
  if (!isMainThread) return db;
  function refuse(message: string): never {
    void db.close();
    throw new InputError(message);
  }
  // LMDB knows its readers by their process ids, so it cannot serve two that have the same.
  if (!opened.has(path) && db.transactionSync(() => readersOf(db)).includes(process.pid)) {
    refuse(
      `${dirname(path)} is in use by another arcwatch, in another container or PID namespace: wait for it, stop it, or run this command in there`,
    );
  }
  opened.add(path);
  const { pageSize, lastPageNumber } = db.getStats() as { pageSize: number; lastPageNumber: number };
  if (isCutShort(options, pageSize, lastPageNumber + 1)) {
    refuse(`${path} is cut short, as by a copy that did not finish. ${remedy}`);
  }
  return db;
}
