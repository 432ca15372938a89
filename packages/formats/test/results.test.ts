import { execFileSync, spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { obtainDebianPackage } from "@arcwatch/infra";
import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { createGeoJson, createGeoPackage, createPointsCsv, createUnwrappedCsv, type FeatureRow } from "../src/index.js";
import { scratch, seeded } from "./support.js";

const folder = scratch();
const TIMES = [Date.UTC(2024, 0, 5), Date.UTC(2024, 0, 17)];
const POINT: FeatureRow = {
  id: 'Brücke "7"',
  lonDeg: 11.5,
  latDeg: -46.25,
  rateMmPerYear: -12.3456,
  rateSigmaMmPerYear: 0.5,
  recentRateMmPerYear: -0.0001,
  heightM: Number.NaN,
  confidence: 0.9991,
  status: "trusted",
  firstCoherent: "2024-01-05",
  displacementMm: [0, -1.236],
};

async function written(create, name: string, rows: object[], times = TIMES): Promise<string> {
  const path = join(folder(), name);
  const file = await create(path, times);
  for (const row of rows) file.add(row);
  file.commit();
  file.abort();
  return path;
}

test("a table leaves unknown values empty, and keeps formulas as text", async () => {
  const rows = [POINT.id, "=1+1", "@SUM(A1)", "-5", "a;=b"].map((id) => ({ ...POINT, id }));
  const lines = readFileSync(await written(createPointsCsv, "points.csv", rows), "utf8").split("\n");
  expect(lines[1]).toBe('"Brücke ""7""",11.5000000,-46.2500000,-12.346,0.500,0.000,,0.9991,trusted,2024-01-05,');
  expect(lines.slice(2, 6).map((line) => line.split(",")[0])).toEqual(["'=1+1", "'@SUM(A1)", "-5", '"a;=b"']);
});

test("any number is written to within half its last decimal", async () => {
  const values = fc.sample(
    fc.oneof(
      fc.double({ min: -1e12, max: 1e12, noNaN: true }),
      fc.integer().map((n) => n / 1e4),
    ),
    seeded(40_000),
  );
  const rows = values.map((value) => ({ id: "a", unwrappedRad: [value] }));
  const text = readFileSync(await written(createUnwrappedCsv, "unwrapped.csv", rows, [0]), "utf8");
  const cells = text
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.slice(2));
  expect(cells).toHaveLength(values.length);
  const wrong = cells.filter(
    (cell, i) =>
      !/^(?!-0\.0000)-?\d+\.\d{4}$/.test(cell) ||
      Math.abs(Number(cell) - values[i]) > 5.001e-5 + 3e-16 * Math.abs(values[i]),
  );
  expect(wrong).toEqual([]);
});

describe.each([
  ["points.geojson", createGeoJson],
  ["points.gpkg", createGeoPackage],
])("%s", (name, create) => {
  beforeAll(() => obtainDebianPackage("gdal-bin", "ogrinfo"));

  test("opens in GDAL, with the fields that time-series viewers look for", async () => {
    const other = { ...POINT, id: "007", lonDeg: 12, latDeg: -46, displacementMm: [2, Number.NaN] };
    const { stdout, stderr } = spawnSync("ogrinfo", ["-ro", "-al", await written(create, name, [POINT, other])], {
      encoding: "utf8",
    });
    expect(stderr).toBe("");
    for (const line of [
      "Layer name: points",
      "Feature Count: 2",
      "Extent: (11.500000, -46.250000) - (12.000000, -46.000000)",
      'ID["EPSG",4326]',
      'id (String) = Brücke "7"',
      "id (String) = 007",
      "velocity (Real) = -12.346",
      "D20240105 (Real) = 0",
      "D20240117 (Real) = -1.24",
      "D20240117 (Real) = (null)",
      "last_coherent (String) = (null)",
      "POINT (11.5 -46.25)",
    ]) {
      expect(stdout).toContain(line);
    }
    expect(stdout).toMatch(/first_coherent \(\w+\) = 2024.01.05/);
  });

  test("opens with more dates than SQLite has columns", async () => {
    const times = Array.from({ length: 2100 }, (_, day) => Date.UTC(2018, 0, 1 + day));
    const path = await written(create, name, [{ ...POINT, displacementMm: times.map((_, day) => day) }], times);
    expect(execFileSync("ogrinfo", ["-ro", "-al", path], { encoding: "utf8" })).toContain("D20231001 (Real) = 2099");
  });

  test("has the same bytes each time, and survives a write that is given up", async () => {
    const path = await written(create, name, [POINT]);
    const file = await create(path, TIMES);
    file.add({ ...POINT, id: "other" });
    file.abort();
    expect(readFileSync(path).equals(readFileSync(await written(create, name, [POINT])))).toBe(true);
    expect(readdirSync(join(path, ".."))).toEqual([name]);
  });
});

test("a GeoPackage has its alerts, and a spatial index that is sound and that follows an edit", async () => {
  await obtainDebianPackage("gdal-bin", "ogrinfo");
  const places = fc.sample(fc.tuple(fc.integer({ min: -9999, max: 9999 }), fc.nat(9999)), seeded(3000));
  const rows = places.map(([x, y], i) => ({ ...POINT, id: `${i}`, lonDeg: x / 1e4, latDeg: 46 + y / 1e4 }));
  const outline = [
    [0, 46],
    [1, 46],
    [0, 47],
    [0, 46],
  ];
  const alerts = [
    { id: "late", kind: "stale", outline: [] },
    { id: "slide", kind: "rate", point_count: 12, summary: 'it\'s "moving"', outline },
  ];
  const path = await written((to, times) => createGeoPackage(to, times, alerts), "points.gpkg", rows);
  const gdal = (...args: string[]): string => execFileSync("ogrinfo", [path, ...args], { encoding: "utf8" });
  const answer = (sql: string): string | undefined => /\) = (.*)/.exec(gdal("-sql", sql))?.[1];
  for (const line of [
    "Feature Count: 2",
    "POLYGON ((0 46,1 46,0 47,0 46))",
    'it\'s "moving"',
    "point_count (Integer64) = 12",
  ]) {
    expect(gdal("alerts")).toContain(line);
  }
  expect(answer("SELECT id FROM rtree_alerts_geom")).toBe("2");
  expect(answer("SELECT HasSpatialIndex('points', 'geom')")).toBe("1");
  const inBox = "SELECT count(*) FROM rtree_points_geom WHERE maxx >= -0.3 AND minx <= 0.2 AND miny <= 46.5";
  const expected = places.filter(([x, y]) => x >= -3000 && x <= 2000 && y <= 5000).length;
  expect([expected > 100, answer(inBox)]).toEqual([true, `${expected}`]);
  gdal("-sql", "DELETE FROM points WHERE fid % 2 = 0");
  expect(answer("SELECT count(*) FROM rtree_points_geom")).toBe("1500");
  expect(answer("SELECT rtreecheck('rtree_points_geom')")).toBe("ok");
});
