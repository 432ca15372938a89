import { mkdirSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { isMainThread } from "node:worker_threads";
import { InputError } from "@arcwatch/core";
import { messageOf } from "../errors.js";
import { checkFormat, FORMAT_VERSION } from "../format.js";
import { createBasics, type Runtime, type RuntimeOptions } from "../runtime.js";
import { EmbeddedBus, type Share } from "./bus.js";
import { Database } from "./database.js";
import { fullDiskMessage, isFull, networkFileSystemOf } from "./disk.js";
import { embeddedLedger } from "./ledger.js";
import { lockFolder } from "./lock.js";
import { EmbeddedStore } from "./store.js";

export interface EmbeddedOptions extends RuntimeOptions {
  /**
   * By stage name, this thread's part of a stage that several threads run, as `{ arcs: { index: 1, count: 2 } }`. A
   * stage that is not named gets all its partitions. The count may differ from one run to the next.
   */
  shares?: Record<string, Share>;
  /** For a command that changes nothing: it leaves the folder's lock alone, and so works beside a run. */
  onlyReads?: boolean;
}

function prepare(folder: string): string {
  try {
    mkdirSync(folder, { recursive: true });
    return realpathSync(folder);
  } catch (error) {
    throw new InputError(`cannot keep state in ${folder}: ${messageOf(error)}`);
  }
}

export async function open(folder: string, options: EmbeddedOptions): Promise<Runtime> {
  const basics = createBasics(options);
  const path = join(prepare(folder), "arcwatch.mdb");
  if (isMainThread && !options.onlyReads && isFull(folder)) throw new InputError(fullDiskMessage(folder));
  const fileSystem = isMainThread && networkFileSystemOf(folder);
  if (fileSystem) {
    basics.log.warn(
      { folder, fileSystem },
      "the state seems to be on a network file system, where locks and mapped files are not safe: use a local disk",
    );
  }
  const unlock = options.onlyReads ? undefined : await lockFolder(folder);
  let db: Database;
  try {
    db = new Database(path);
  } catch (error) {
    await unlock?.();
    throw error;
  }
  const bus = new EmbeddedBus(db, path, options.shares ?? {});
  const store = new EmbeddedStore(db);
  async function close(): Promise<void> {
    bus.close();
    await db.close();
    await unlock?.();
  }

  try {
    const format = db.reading(() => db.getText("format"));
    if (format === undefined) db.writing(() => db.set("format", FORMAT_VERSION));
    else checkFormat(folder, format);
  } catch (error) {
    await close();
    throw error;
  }
  return { ...basics, bus, store, ledger: embeddedLedger(store), close };
}
