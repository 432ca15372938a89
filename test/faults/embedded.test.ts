// Faults of the machine under a state folder.
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { Daemon } from "@arcwatch/infra";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { networkFileSystemOf } from "../../packages/runtime/src/embedded/disk.js";
import { arcwatch, BINARY, resultDigests, scratchFolder, tryArcwatch } from "../support/product.js";

const { path, remove } = scratchFolder();
const [stack, out] = [path(), path()];
const RUN = [process.execPath, BINARY, "run", stack, "--out"];
const OWN_PIDS = ["--pid", "--fork", "--kill-child", "--mount-proc"];
const isLinux = process.platform === "linux";
const mayUnshare = spawnSync("unshare", [...OWN_PIDS, "true"]).status === 0;

afterAll(remove);
beforeAll(async () => {
  await arcwatch(["simulate", stack, "--points", "600", "--dates", "25"]);
  await arcwatch(["run", stack, "--out", out]);
});

test.each([
  ["arcwatch.mdb", 100, /Restore a backup/],
  ["arcwatch.mdb", 50_000, /Restore a backup/],
  ["arcwatch.mdb", 65_536, /Restore a backup/],
  ["owner.mdb", 8192, /only a lock: delete it/],
])("%s cut to %i bytes is named", async (name, bytes, remedy) => {
  const copy = path();
  cpSync(out, copy, { recursive: true });
  truncateSync(join(copy, "state", name), bytes);
  const { status, stderr } = await tryArcwatch(["run", stack, "--out", copy]);
  expect([status, stderr]).toEqual([2, expect.stringContaining(`${name} is cut short`)]);
  expect(stderr).toMatch(remedy);
});

test.runIf(isLinux)("a limit on address space is named", () => {
  const { status, stderr } = spawnSync("sh", ["-c", 'ulimit -v 33554432; exec "$@"', "sh", ...RUN, path()]);
  expect([status, String(stderr)]).toEqual([2, expect.stringMatching(/limited to 32\.0 GiB.*ulimit -v unlimited/)]);
});

test.runIf(mayUnshare)("a disk that fills, or is full at the start, is named, and the run goes on with room", () => {
  const [disk, kept] = [path(), path()];
  mkdirSync(disk);
  const script = `disk=$1 kept=$2; shift 2
    mount -t tmpfs -o size=400k none "$disk"
    "$@" "$disk/a"; echo "status $?"
    cat /dev/zero > "$disk/filler"
    "$@" "$disk/b"; echo "status $?"
    mount -o remount,size=100m "$disk"
    "$@" "$disk/a" > /dev/null && cp -r "$disk/a" "$kept"`;
  const { stdout, stderr } = spawnSync("unshare", ["--mount", "sh", "-c", script, "sh", disk, kept, ...RUN]);
  expect(String(stdout)).toBe("status 1\nstatus 2\n");
  expect(String(stderr).match(/the disk that holds .* is full/g)).toHaveLength(2);
  expect(resultDigests(kept)).toEqual(resultDigests(out));
});

test.runIf(mayUnshare)("a run with the same process id in another PID namespace is refused", async () => {
  const first = new Daemon("unshare", [...OWN_PIDS, ...RUN, out, "--watch", "--threads", "1"]);
  onTestFinished(async () => void (await first.stop()));
  await first.printed(/watching/);
  const { status, stderr } = spawnSync("unshare", [...OWN_PIDS, ...RUN, out]);
  expect([status, String(stderr)]).toEqual([2, expect.stringMatching(/is in use .* PID namespace/)]);
});

test.runIf(isLinux)("network file systems are known by their types, signed or not", () => {
  const types = [0x6969, 0xff534d42, 0xff534d42 | 0, 0xef53];
  expect(types.map((type) => networkFileSystemOf(out, type))).toEqual(["NFS", "CIFS", "CIFS", undefined]);
});
