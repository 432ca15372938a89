import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { simulate, writeStack } from "@arcwatch/simulator";
import { afterAll, expect, test } from "vitest";
import type * as Library from "../../packages/cli/src/library/index.js";
import { arcwatch, BINARY, resultDigests, scratchFolder } from "../support/product.js";

const { isInputError, openResults, openStack }: typeof Library = await import(join(BINARY, "../stacks.js"));
const scratch = scratchFolder();
afterAll(scratch.remove);

test("the library runs a stack in steps to the command's bytes, reads them back, and names what is wrong", async () => {
  const [folder, out, byCommand] = [scratch.path(), scratch.path(), scratch.path()];
  const events = [{ kind: "landslide" as const, radiusM: 90, onset: 20, rateMmPerYear: -70 }];
  await writeStack(simulate({ id: "hill", points: 200, dates: 34, events }), folder);
  writeFileSync(join(folder, "epochs/notes.csv"), "");
  const stack = await openStack(folder);
  expect([stack.id, stack.pointCount, stack.dates.length]).toEqual(["hill", 200, 34]);

  const heard: string[] = [];
  const early = await stack.run({ out, until: stack.dates[9], onMessage: (line) => heard.push(line) });
  expect(early.dates).toEqual(stack.dates.slice(0, 10));
  expect(heard.join()).toContain("notes.csv");
  const results = await stack.run({ out, threads: 2 });
  await arcwatch(["run", folder, "--out", byCommand]);
  expect(resultDigests(out)).toEqual(resultDigests(byCommand));

  const [alert] = await results.alerts();
  const [raw, filtered] = [await results.series({ ids: alert.points }), await results.series({ filtered: true })];
  expect(raw.map(({ id }) => id)).toEqual(alert.points);
  expect(Math.min(...raw.map(({ displacementMm }) => displacementMm[33] || 0))).toBeLessThan(-20);
  expect(filtered.map(({ id }) => id)).toEqual((await results.points()).map(({ id }) => id));

  const refusals: [() => Promise<unknown>, RegExp][] = [
    [() => openStack(out), /is not a stack/],
    [() => openResults(folder), /is a stack/],
    [() => results.series({ ids: ["nobody"] }), /has no point "nobody"/],
    [() => stack.run({ out, until: "2021-02-30" }), /until: expected a date that exists/],
  ];
  for (const [call, cause] of refusals) {
    const error = await call().catch((thrown) => thrown);
    expect(isInputError(error) && error.message).toMatch(cause);
  }
  await expect(stack.run({ out, rebuild: true, signal: AbortSignal.abort() })).rejects.toThrow(/stopped early/);
});
