import { existsSync, readdirSync } from "node:fs";
import { type Daemon, waitFor } from "@arcwatch/infra";
import { simulate, writeStack } from "@arcwatch/simulator";
import { afterAll, expect, test } from "vitest";
import { arcwatch, resultDigests, scratchFolder, startArcwatch } from "../support/product.js";

const scratch = scratchFolder();
afterAll(() => scratch.remove());

test("killed while publishing, resolving and writing, with any number of threads, it gives the same files", async () => {
  const [stack, whole, out] = [scratch.path(), scratch.path(), scratch.path()];
  await writeStack(simulate({ points: 600, regionPoints: 300, dates: 30, events: [{ kind: "landslide" }] }), stack);
  await arcwatch(["run", stack, "--out", whole, "--threads", "1"]);

  const logged = (pattern: RegExp) => (run: Daemon) => pattern.test(run.output);
  const moments: [threads: number, NodeJS.Signals, (run: Daemon) => boolean][] = [
    [1, "SIGKILL", logged(/published an acquisition/)],
    // A clean stop saves, so that the later runs begin from a checkpoint in mid-record.
    [2, "SIGTERM", logged(/"backlog":1\d,.*resolved an acquisition/)],
    [3, "SIGKILL", logged(/resolved an acquisition/)],
    [2, "SIGKILL", () => existsSync(out) && readdirSync(out).some((name) => name.endsWith(".tmp"))],
  ];
  for (const [threads, signal, isDue] of moments) {
    const run = startArcwatch(["run", stack, "--out", out, "--threads", String(threads)], {
      ARCWATCH_LOG_LEVEL: "info",
    });
    await waitFor("the moment to stop it", () => isDue(run) || !run.isRunning).finally(() => run.stop(signal));
  }
  await arcwatch(["run", stack, "--out", out, "--threads", "2"]);
  expect(resultDigests(out)).toEqual(resultDigests(whole));
  expect(readdirSync(out)).toEqual(readdirSync(whole));
}, 300_000);
