import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { epochName, simulate, writeEpoch, writeStack } from "@arcwatch/simulator";
import { afterAll, expect, test } from "vitest";
import { atmosphereErrorsMm, rms } from "../accuracy/atmosphere.js";
import { arcwatch, scratchFolder } from "../support/product.js";

const scratch = scratchFolder();
afterAll(() => scratch.remove());

test("elevations that a running stack gains reach its filtered series, though its files are archived", async () => {
  const simulation = simulate({ ground: "mountain", points: 400, dates: 50, incoherentShare: 0 });
  const [stack, out] = [scratch.path(), scratch.path()];
  const table = (name: string) =>
    readFileSync(join(out, name), "utf8")
      .trimEnd()
      .split("\n")
      .slice(1)
      .map((line) => Float64Array.from(line.split(",").slice(3), Number.parseFloat));
  async function shareLeft(): Promise<number> {
    await arcwatch(["run", stack, "--out", out, "--no-gis", "--threads", "1"]);
    const series = table("displacement.csv").map((displacementMm) => ({ displacementMm }));
    const { before, after } = atmosphereErrorsMm(simulation, series, table("displacement-filtered.csv"), [
      ...series.keys(),
    ]);
    return rms(after) / rms(before);
  }

  await writeStack({ ...simulation, elevationM: undefined }, stack, 49);
  const without = await shareLeft();
  await writeStack(simulation, stack, 0);
  for (let date = 0; date < 49; date++) rmSync(join(stack, epochName(simulation, date)));
  await writeEpoch(simulation, stack, 49);
  expect(without).toBeLessThan(0.8);
  expect(await shareLeft()).toBeLessThan(0.65 * without);
});
