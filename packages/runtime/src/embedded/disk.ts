// LMDB maps its files into memory, so a fault of the disk kills the process with SIGBUS. These checks come first.
import { spawnSync } from "node:child_process";
import { randomBytes, randomUUID } from "node:crypto";
import { rmSync, statfsSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";

/** More than LMDB's lock files and first pages take. */
const PROBE_BYTES = 128 * 2 ** 10;

/** By the magic numbers of Linux's statfs(2). */
const NETWORK_FILE_SYSTEMS: Record<number, string | undefined> = {
  26985: "NFS",
  20859: "SMB",
  4283649346: "CIFS",
  4266872130: "SMB2",
  16914839: "9P",
  12805120: "CephFS",
  198183888: "Lustre",
  1397113167: "AFS",
  1702057286: "FUSE",
};

export const networkFileSystemOf = (folder: string, type = statfsSync(folder).type): string | undefined =>
  process.platform === "linux" ? NETWORK_FILE_SYSTEMS[type >>> 0] : undefined;

/** Found by writing, since the count of free blocks shows no quota. */
export function isFull(folder: string): boolean {
  const probe = join(folder, `.probe-${randomUUID()}`);
  try {
    writeFileSync(probe, randomBytes(PROBE_BYTES), { flush: true });
    return false;
  } catch (error) {
    return ["ENOSPC", "EDQUOT"].includes((error as NodeJS.ErrnoException).code ?? "");
  } finally {
    rmSync(probe, { force: true });
  }
}

export const fullDiskMessage = (folder: string): string =>
  `the disk that holds ${folder} is full. Nothing is lost: make room, and the same command goes on from here`;

// Copies every value, and begins a write, which reads the list of free pages.
const READ_ALL = `
const db = require(process.argv[1]).open(JSON.parse(process.argv[2]));
for (const key of db.getKeys()) db.getBinary(key);
db.transactionSync(() => { db.putSync(Buffer.from("probe"), Buffer.alloc(2 ** 20)); process.exit(0); });`;

/**
 * A sound file can end before its last page, if the pages past its end are free. So a short one is read through in a
 * process that may die of it.
 */
export function isCutShort(options: { path: string }, pageBytes: number, pages: number): boolean {
  const { size } = statSync(options.path);
  if (size >= pages * pageBytes) return false;
  if (size % pageBytes !== 0) return true;
  const lmdb = createRequire(import.meta.url).resolve("lmdb");
  const args = ["--input-type=commonjs", "-e", READ_ALL, lmdb, JSON.stringify(options)];
  return spawnSync(process.execPath, args, { stdio: "ignore" }).signal !== null;
}
