import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { MS_PER_DAY } from "@arcwatch/core";
import { afterAll, expect, test } from "vitest";
import { openRealStack } from "../accuracy/real.js";
import { scorePoints, totalScore } from "../accuracy/score.js";
import { arcwatch, scratchFolder } from "../support/product.js";

const REAL_STACKS = join(import.meta.dirname, "../../../shared/data");
const WAVELENGTH_M = 0.0555;
const scratch = scratchFolder();
afterAll(() => scratch.remove());

async function resultsOf(stack: string) {
  const out = scratch.path();
  await arcwatch(["run", stack, "--out", out, "--no-gis"]);
  const table = (name: string) =>
    readFileSync(join(out, name), "utf8")
      .trimEnd()
      .split("\n")
      .slice(1)
      .map((line) => line.split(","));
  return { points: table("points.csv"), arcs: table("arcs.csv"), unwrapped: table("unwrapped.csv") };
}

/** Point i moves at i/2 mm/yr against the reference, point 0, without noise. */
function writeSite(places: number[][], model: string): string {
  const stack = scratch.path();
  mkdirSync(join(stack, "epochs"), { recursive: true });
  writeFileSync(
    join(stack, "stack.json"),
    JSON.stringify({ id: "a/b {c}", wavelength_m: WAVELENGTH_M, reference: "p0", model }),
  );
  writeFileSync(join(stack, "points.csv"), `id,lon,lat\n${places.map((place, i) => `p${i},${place}\n`).join("")}`);
  for (let days = 0; days < 30 * 24; days += 24) {
    const phaseRad = (i: number) =>
      ((4 * Math.PI * (i / 2) * days) / 365.25 / 1000 / WAVELENGTH_M + days) % (2 * Math.PI);
    const name = new Date(Date.UTC(2020, 0, 1) + days * MS_PER_DAY).toISOString().slice(0, 10).replaceAll("-", "");
    writeFileSync(
      join(stack, "epochs", `${name}.csv`),
      `id,phase\n${places.map((_, i) => `p${i},${phaseRad(i)}\n`).join("")}`,
    );
  }
  return stack;
}

const line = (count: number, lon: number) => Array.from({ length: count }, (_, i) => [lon + i * 0.0003, 52]);

test.each([
  ["a railway", line(30, 4), "adaptive"],
  ["a railway under the paper's model", line(30, 4), "constant-rate"],
  ["equal coordinates and an island", [...line(10, 4), ...line(10, 4), ...line(3, 4.1)], "adaptive"],
  ["two points", line(2, 4), "adaptive"],
])("on %s, every point has arcs and its rate", async (_, places, model) => {
  const { points, arcs } = await resultsOf(writeSite(places, model));
  expect(new Set(arcs.flatMap((row) => row.slice(0, 2))).size).toBe(places.length);
  expect(points.map((row) => Math.round(2 * Number.parseFloat(row[3])) + 0)).toEqual(places.map((_, i) => i));
});

test("a single point has a row and no arcs", async () => {
  const { points, arcs } = await resultsOf(writeSite([[4, 52]], "adaptive"));
  expect([points.length, arcs.length]).toEqual([1, 0]);
});

test.for([
  { site: "maoxian", mostDiffering: 0.025, leastTrusted: 0.6, mostSlipped: 0.03 },
  { site: "ustica", mostDiffering: 0.0125, leastTrusted: 0.8, mostSlipped: 0.01 },
])("the cycles of $site are its publisher's", async ({ site, mostDiffering, leastTrusted, mostSlipped }, { skip }) => {
  const folder = join(REAL_STACKS, site);
  skip(!existsSync(folder), `${folder} is absent`);
  const { truth, acquisitions, comparedWith } = await openRealStack(folder);
  const { points, unwrapped } = await resultsOf(join(folder, "stack"));
  const series = unwrapped.map((row) => ({ unwrappedRad: Float64Array.from(row.slice(1), Number.parseFloat) }));
  const given = Array.from(acquisitions(), ({ phaseRad }) => phaseRad);
  const score = totalScore(scorePoints(truth, given, series, (point) => Number.parseFloat(points[point][7])));
  expect(comparedWith).toBe("the publisher");
  expect(score.wrongCells).toBeLessThan(mostDiffering);
  expect(score.trusted).toBeGreaterThan(leastTrusted);
  expect(score.trustedButFaulty / score.trustedCount).toBeLessThan(mostSlipped);
  expect(points.filter((row) => row[3] !== "").length / points.length).toBeGreaterThan(0.9);
});
