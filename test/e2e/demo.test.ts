import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { MS_PER_DAY } from "@arcwatch/core";
import { Daemon } from "@arcwatch/infra";
import { afterAll, expect, test } from "vitest";
import { arcwatch, BINARY, scratchFolder, tryArcwatch } from "../support/product.js";

const scratch = scratchFolder();
afterAll(() => scratch.remove());

test("with no terminal, the demo forecasts the failure of its slope and exits", async () => {
  const out = scratch.path();
  const { stdout, stderr } = await arcwatch(["demo", "--out", out]);
  expect(stdout).toMatch(/^demo: 3,000 points, 80 acquisitions/);
  expect(stderr).not.toContain("\r");
  const alerts: { change?: string; failure?: Record<string, string> }[] = JSON.parse(
    readFileSync(join(out, "alerts.json"), "utf8"),
  );
  const [{ failure }, ...others] = alerts.filter(({ change }) => change === "acceleration");
  expect(others).toEqual([]);
  // It fails ten days after the last acquisition.
  expect(Math.abs(Date.parse(failure?.likeliest ?? "") - Date.parse("2024-08-19"))).toBeLessThan(5 * MS_PER_DAY);
});

// util-linux's `script` gives a command a terminal.
test.runIf(process.platform === "linux")(
  "on a terminal it shows progress and an address, prints the alert, and acquisitions arrive",
  async () => {
    const command = 'exec "$NODE" "$BINARY" demo --out "$OUT" --port 0';
    const env = { ...process.env, SHELL: "/bin/sh", NODE: process.execPath, BINARY, OUT: scratch.path() };
    const demo = new Daemon("script", ["--quiet", "--flush", "--command", command, "/dev/null"], env);
    try {
      const [, url] = await demo.printed(/Open (http:\S+)/);
      expect(demo.output).toMatch(/resolving █+ 48\/48/);
      expect(demo.output).toMatch(/\d: WARNING \[Whole stack\] Ground is moving/);
      expect(await (await fetch(`${url}/api/v1/stacks`)).text()).toContain('"demo"');
      await demo.printed(/49 acquisitions/);
    } finally {
      await demo.stop();
    }
  },
);

test("it leaves a folder alone that is not a demo's", async () => {
  const out = scratch.path();
  mkdirSync(out);
  writeFileSync(join(out, "points.csv"), "mine");
  expect(await tryArcwatch(["demo", "--out", out])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("not empty"),
  });
  expect(readdirSync(out)).toEqual(["points.csv"]);
});
