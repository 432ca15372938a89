import { writeFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { scratchFolder, startArcwatch } from "../support/product.js";

/** Holds the service's thread for good, as the numerics of a large stack do for a while. */
const BLOCK = `if (!require("node:worker_threads").isMainThread) {
  require("node:fs").writeSync(2, "busy");
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
}`;

test("a service whose thread is busy still stops, and a single ingest says that it has not finished", async () => {
  const scratch = scratchFolder();
  onTestFinished(scratch.remove);
  const preload = `${scratch.path()}.cjs`;
  writeFileSync(preload, BLOCK);
  const statuses = [["resolver"], ["ingest", scratch.path()]].map(async (args) => {
    const service = startArcwatch(args, { NODE_OPTIONS: `--require ${preload}` });
    await service.printed(/busy/);
    const status = await service.stop("SIGTERM");
    expect(service.output).toContain("stopped with work in hand");
    return status;
  });
  expect(await Promise.all(statuses)).toEqual([0, 1]);
});
