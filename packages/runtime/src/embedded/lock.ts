import { realpathSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "@arcwatch/core";
import { openFile, readersOf } from "./lmdb-file.js";

/**
 * Claims a folder for this process and all its threads, and returns the release. The owner holds a read transaction on a
 * small LMDB file. LMDB backs each reader with a kernel file lock, which ends with the process however that ends, so
 * neither a SIGKILL nor a reused process id leaves the folder locked.
 */
export async function lockFolder(folder: string): Promise<() => Promise<void>> {
  const db = openFile<number, string>(
    { path: join(realpathSync(folder), "owner.mdb") },
    "It is only a lock: delete it.",
  );
  const presence = db.useReadTransaction();
  const release = (): Promise<void> => {
    presence.done();
    return db.close();
  };
  const owner = db.transactionSync(() => {
    const readers = readersOf(db);
    const recorded = db.get("pid");
    if (recorded !== undefined && readers.includes(recorded)) return recorded;
    db.putSync("pid", process.pid);
    return process.pid;
  });
  if (owner === process.pid) return release;
  await release();
  throw new InputError(
    `${folder} is in use by another arcwatch (process ${owner}): wait for it, stop it, or choose another folder`,
  );
}
