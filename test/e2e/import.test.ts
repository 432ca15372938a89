import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { openStack } from "@arcwatch/formats";
import { seededRandom } from "@arcwatch/simulator";
import { afterAll, describe, expect, test } from "vitest";
import { arcwatch, scratchFolder, tryArcwatch } from "../support/product.js";

const FILES = join(import.meta.dirname, "../../packages/importers/test/files");
const SHARED = join(import.meta.dirname, "../../../shared/data");
const WAVELENGTH = ["--wavelength", "0.05546576"];
const scratch = scratchFolder();
afterAll(scratch.remove);

const rowsOf = (path: string) =>
  readFileSync(path, "utf8")
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(","));

// Each of these loads a library that the bundle must carry or find.
test.each([
  ["stamps", "StaMPS"],
  ["depsi.zarr", "DePSI Zarr"],
  ["phase.zarr", "DePSI Zarr"],
  ["miaplpy/inverted/phase_series.h5", "MiaplPy phase series"],
  ["dolphin/linked_phase", "dolphin GeoTIFFs"],
  ["layers/points.shp", "wide table"],
  ["layers/points.gpkg", "wide table"],
  ["layers/points.geojson", "wide table"],
])("the built command imports %s", async (file, format) => {
  const stack = scratch.path();
  const { stdout } = await arcwatch(["import", join(FILES, file), "--to", stack, ...WAVELENGTH]);
  expect(stdout).toContain(`format       ${format}\n`);
  expect(readdirSync(join(stack, "epochs"))).toHaveLength(6);
});

test("what is missing exits with 2, names its flag, and makes no folder", async () => {
  const stack = scratch.path();
  const { status, stdout, stderr } = await tryArcwatch(["import", join(FILES, "bare.zarr"), "--to", stack]);
  expect([status, stdout, existsSync(stack)]).toEqual([2, "", false]);
  expect(stderr).toMatch(/--dates.*--wavelength/);
});

test("a run on two deliveries finds the publisher's slip, and nothing else", async () => {
  const dayOf = (date: number) => new Date(Date.UTC(2022, 0, 4 + 12 * date)).toISOString().slice(0, 10);
  const rateMmPerYear = (point: number) => -2 * (point % 10);
  const publishedMm = (point: number, date: number) =>
    (rateMmPerYear(point) * 12 * date) / 365.25 +
    Math.sin((point + 1) * (date + 3) ** 2) +
    (point === 44 && date >= 30 ? 27.73 : 0);
  const [dir, stack, out] = [scratch.path(), scratch.path(), scratch.path()];
  mkdirSync(dir);
  for (const [first, count] of [
    [0, 40],
    [25, 25],
  ]) {
    const dates = Array.from({ length: count }, (_, i) => first + i);
    const rows = Array.from({ length: 100 }, (_, point) => {
      const values = dates.map((date) => (publishedMm(point, date) - publishedMm(point, first)).toFixed(2));
      return [`P${point}`, 11 + (point % 10) / 2000, 46 + Math.floor(point / 10) / 2000, ...values];
    });
    writeFileSync(join(dir, "delivery.csv"), [["id", "lon", "lat", ...dates.map(dayOf)], ...rows].join("\n"));
    await arcwatch(["import", join(dir, "delivery.csv"), "--to", stack, ...WAVELENGTH]);
  }
  const { stdout } = await arcwatch(["run", stack, "--out", out, "--threads", "1"]);
  expect(stdout).toMatch(/1 of \d+ trusted points differ from the publisher/);
  expect(rowsOf(join(out, "audit.csv")).map(([id, , , date, cycles]) => [id, date, cycles])).toEqual(
    Array.from({ length: 20 }, (_, i) => ["P44", dayOf(30 + i), "-1"]),
  );
  const rates = rowsOf(join(out, "points.csv")).map((cells) => Number(cells[3]));
  expect(Math.abs(rates[9] - rates[0] - rateMmPerYear(9))).toBeLessThan(1);
});

test("a later delivery's points join a stack that has run, and its alert is not raised again", async () => {
  const dayOf = (date: number) => new Date(Date.UTC(2022, 0, 4 + 12 * date)).toISOString().slice(0, 10);
  const place = (point: number) => (point < 144 ? [point % 12, Math.floor(point / 12)] : [point - 143.5, 9.5]);
  const rateMmPerYear = (point: number) => (Math.max(...place(point)) < 4 ? -30 : point >= 144 ? -5 : 0);
  const random = seededRandom(1);
  const noiseMm = Array.from({ length: 150 }, () => Array.from({ length: 80 }, () => 3 * random.uniform()));
  const [file, stack, out] = [scratch.path(), scratch.path(), scratch.path()];
  async function deliver(points: number, first: number, end: number) {
    const dates = Array.from({ length: end - first }, (_, i) => first + i);
    const rows = Array.from({ length: points }, (_, point) => [
      `P${point}`,
      11 + place(point)[0] / 2000,
      46 + place(point)[1] / 2000,
      ...dates.map((date) => (rateMmPerYear(point) * 12 * (date - first)) / 365.25 + noiseMm[point][date]),
    ]);
    writeFileSync(file, [["id", "lon", "lat", ...dates.map(dayOf)], ...rows].join("\n"));
    const { stdout } = await arcwatch(["import", file, "--to", stack, ...WAVELENGTH]);
    await arcwatch(["run", stack, "--out", out, "--threads", "1", "--no-gis"]);
    return { stdout, alerts: readFileSync(join(out, "alerts.jsonl"), "utf8") };
  }
  const before = await deliver(144, 0, 40);
  const after = await deliver(150, 30, 80);
  expect(after.stdout).toContain("144 points by id; 6 new points added");
  expect(before.alerts).toContain('"kind":"rate"');
  expect(after.alerts).toBe(before.alerts);
  const added = rowsOf(join(out, "points.csv")).slice(144);
  expect(added.map((cells) => [cells[0], cells[8]])).toEqual(added.map((_, i) => [`P${144 + i}`, "trusted"]));
  expect(added.map((cells) => Math.abs(Number(cells[3]) + 5) < 1.5)).toEqual(Array(6).fill(true));
  expect(rowsOf(join(out, "displacement.csv"))[0].filter(Boolean)).toHaveLength(3 + 80);
});

describe("real files", () => {
  test.for([
    ["EGMS_L2b_022_0845_IW2_VV_2020_2024_1.zip", 11_590, 210, []],
    ["Maoxian_SBAS.csv", 608, 38, WAVELENGTH],
    ["stamps-patch", 5376, 6, WAVELENGTH],
    ["donana/Sentinel_Desc.shp", 914, 146, WAVELENGTH],
    ["mexico-pairs", 5736, 13, []],
    ["amsterdam-depsi.csv", 2500, 11, ["--wavelength", "0.0311"]],
    [
      "stm_sparse.zarr",
      156,
      10,
      [...WAVELENGTH, "--dates", Array.from({ length: 10 }, (_, i) => 20200110 + i).join(",")],
    ],
  ] as const)("%s", async ([file, points, dates, flags], { skip }) => {
    const path = join(SHARED, "as-published", file);
    skip(!existsSync(path), `${path} is absent`);
    const dir = scratch.path();
    await arcwatch(["import", path, "--to", dir, ...flags]);
    const stack = await openStack(dir);
    expect([stack.points.ids.length, (await stack.listEpochs()).epochs.length]).toEqual([points, dates]);
  });
});
