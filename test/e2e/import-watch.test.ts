import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { waitFor } from "@arcwatch/infra";
import { afterAll, expect, test } from "vitest";
import { dayOf, hyp3, noise } from "../../packages/importers/test/pair-files.js";
import { zip } from "../../packages/importers/test/zip.js";
import { scratchFolder, startArcwatch } from "../support/product.js";

const scratch = scratchFolder();
afterAll(scratch.remove);

const [CALM_DATES, DATES] = [30, 37];
const hasSunk = (row: number, column: number) => row >= 3 && row < 8 && column >= 3 && column < 8;
const motionMm = (row: number, column: number, date: number) =>
  2 * noise(row, column, date) - (hasSunk(row, column) && date > CALM_DATES ? 9 : 0);

test("products that land in a folder become an alert, past one that is cut short", async () => {
  const [inbox, stack, out] = [scratch.path(), scratch.path(), scratch.path()];
  mkdirSync(inbox);
  const land = (first: number, second: number, bytes?: number) => {
    const files = hyp3(first, second, { motionMm });
    writeFileSync(join(inbox, `${Object.keys(files)[0].split("/")[0]}.zip`), zip(files).subarray(0, bytes));
  };
  for (let date = 1; date < CALM_DATES; date++) land(date - 1, date);
  const importer = startArcwatch(["import", inbox, "--to", stack, "--watch", "--settle", "0.3"]);
  await importer.printed(/created with 30 dates/);
  const monitor = startArcwatch(["run", stack, "--out", out, "--watch", "--threads", "1"]);
  try {
    await waitFor("the calm dates", () =>
      readFileSync(join(out, "unwrapped.csv"), "utf8").includes(dayOf(CALM_DATES - 1)),
    );
    expect(readFileSync(join(out, "alerts.jsonl"), "utf8")).toBe("");

    land(CALM_DATES - 1, CALM_DATES, 500);
    await importer.printed(/not imported: .*\.zip is damaged/);
    land(CALM_DATES - 1, CALM_DATES + 1);
    for (let date = CALM_DATES + 2; date < DATES; date++) land(date - 1, date);
    const alert = await waitFor("an alert", () =>
      readFileSync(join(out, "alerts.jsonl"), "utf8")
        .split("\n")
        .map((line) => JSON.parse(line || "{}"))
        .find(({ kind }) => kind === "change"),
    );
    expect(alert.date > dayOf(CALM_DATES)).toBe(true);
    expect(alert.points).toContain("r5c5");
    await waitFor("every date but the cut one", () => readdirSync(join(stack, "epochs")).length === DATES - 1);
  } finally {
    expect(await Promise.all([importer.stop("SIGTERM"), monitor.stop("SIGTERM")])).toEqual([0, 0]);
  }
});
