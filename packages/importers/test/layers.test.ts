import { copyFileSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import sqlite from "node-sqlite3-wasm";
import { expect, test } from "vitest";
import { damage, type Files, scratch, seeded } from "../../formats/test/support.js";
import { type ImportFlags, importFile } from "../src/index.js";
import { parseGeometryCell, parseWkb } from "../src/layers/geometry.js";
import { FILES, near, readStack, site, WAVELENGTH } from "./truth.js";
import { zip } from "./zip.js";

const folder = scratch();
const LAYERS = join(FILES, "layers");
const bytes = (name: string) => readFileSync(join(LAYERS, name));
const SHAPEFILE = Object.fromEntries(
  ["shp", "shx", "dbf", "prj"].map((part) => [`points.${part}`, bytes(`points.${part}`)]),
);
const renamed = (stem: string) =>
  Object.fromEntries(Object.entries(SHAPEFILE).map(([name, part]) => [name.replace("points", stem), part]));
const GEOJSON = JSON.parse(bytes("points.geojson").toString());

async function imported(files: Files, flags: ImportFlags = {}) {
  const [dir, stack] = [folder(files), folder()];
  const summary = await importFile(join(dir, Object.keys(files)[0]), stack, { wavelength: WAVELENGTH, ...flags });
  expect(readdirSync(dir).sort()).toEqual(Object.keys(files).sort());
  return { summary, ...(await readStack(stack)) };
}

function geoPackageAfter(sql: string): Files {
  const path = join(folder(), "copy");
  copyFileSync(join(LAYERS, "points.gpkg"), path);
  const database = new sqlite.Database(path);
  database.exec(sql);
  database.close();
  return { "a.gpkg": readFileSync(path) };
}
const TWO_LAYERS = `CREATE TABLE "a ""b""" AS SELECT * FROM points LIMIT 1;
  INSERT INTO gpkg_contents (table_name, data_type) VALUES ('a "b"', 'features');
  INSERT INTO gpkg_geometry_columns VALUES ('a "b"', 'geom', 'POINT', 25832, 1, 0)`;

test.each<[string, Files, ImportFlags?]>([
  ["a shapefile of multipoints on an old datum", SHAPEFILE],
  [
    "a shapefile named by its table, in capitals",
    Object.fromEntries(["dbf", "shp", "prj"].map((part) => [`P.${part.toUpperCase()}`, bytes(`points.${part}`)])),
  ],
  ["a zipped shapefile", { a: zip({ "readme.txt": "x", "__MACOSX/._points.shp": "x", ...renamed("site/points") }) }],
  ["one of two zipped shapefiles", { a: zip({ "asc.shp": "x", ...renamed("desc") }) }, { layer: "desc" }],
  ["a GeoPackage", { a: bytes("points.gpkg") }],
  ["a zipped GeoPackage", { a: zip({ "a.gpkg": bytes("points.gpkg") }) }],
  [
    "a GeoPackage that was left with a write-ahead log",
    geoPackageAfter("PRAGMA locking_mode = EXCLUSIVE; PRAGMA journal_mode = WAL"),
  ],
  ["one of a GeoPackage's layers", geoPackageAfter(TWO_LAYERS), { layer: "points" }],
  ["projected GeoJSON", { a: bytes("points.geojson") }],
  [
    "GeoJSON in UTF-16, with its system last",
    { a: Buffer.from(`\ufeff${JSON.stringify({ features: GEOJSON.features, crs: GEOJSON.crs })}`, "utf16le") },
  ],
  [
    "a feature on each line",
    { a: GEOJSON.features.map((feature: object) => JSON.stringify(feature)).join("\n") },
    { crs: "EPSG:32632" },
  ],
])("reads %s", async (_, files, flags) => {
  const { points, dates, publishedMm, elevationM } = await imported(files, flags);
  expect([points.ids.length, points.ids[3], dates]).toEqual([24, "Süd3", site.dates]);
  expect([points.lonDeg[23], points.latDeg[23]]).toEqual(near([site.lon(23), site.lat(23)], 5));
  expect(publishedMm(3)).toEqual(near([0, -0.45, Number.NaN, -1.35, -1.8, -2.25]));
  expect(elevationM?.[23]).toBeCloseTo(123);
});

const feature = (geometry: object | null, properties: object, id?: string) => ({
  type: "Feature",
  id,
  geometry,
  properties,
});
const collection = (...features: object[]) => ({ a: JSON.stringify({ type: "FeatureCollection", features }) });
const HERE = { type: "Point", coordinates: [11, 46] };

test("a feature may leave out dates, or its geometry, and have its numbers as text", async () => {
  const { points, publishedMm, summary } = await imported(
    collection(
      feature(HERE, { 20240117: "-2,5" }, "A"),
      feature(null, {}, "B"),
      feature(HERE, { 20240105: 3, 20240117: null }, "C"),
    ),
  );
  expect(points.ids).toEqual(["A", "C"]);
  expect([...publishedMm(0), ...publishedMm(1)]).toEqual(near([Number.NaN, -2.5, 3, Number.NaN]));
  expect(summary.warnings[0].message).toMatch(/no coordinates: 1 \(feature 2\)/);
});

test("Python's NaN is a gap, wherever the file is cut into pieces", async () => {
  const features = Array.from({ length: 12_000 }, (_, i) => feature(HERE, { 20240105: 1 + (i % 7), 20240117: "gap" }));
  const { a } = collection(...features);
  const { epochs } = await imported({ a: a.replaceAll('"gap"', `${" ".repeat(9)}NaN`) });
  expect([a.length > 2 ** 20, epochs.length, epochs[0].phaseRad.length]).toEqual([true, 1, 12_000]);
});

test("a layer cannot name a file as its coordinate system", async () => {
  const crs = { properties: { name: join(LAYERS, "points.prj") } };
  await expect(imported({ a: JSON.stringify({ ...GEOJSON, crs }) })).rejects.toThrow(
    /coordinate system .* is not known/,
  );
});

test("a shapefile's deleted records are passed over", async () => {
  const table = Buffer.from(SHAPEFILE["points.dbf"]);
  table.write("*", table.readUInt16LE(8) + table.readUInt16LE(10));
  const { points } = await imported({ ...SHAPEFILE, "points.dbf": table });
  expect([points.ids[1], points.lonDeg[1]]).toEqual(["Süd2", ...near([site.lon(2)], 5)]);
});

const cut = (name: string, end: number) => ({ [name]: bytes(name).subarray(0, end) });
test.each<[string, Files, RegExp]>([
  [
    "a shapefile without its table",
    { "points.shp": SHAPEFILE["points.shp"] },
    /needs points.dbf, which has the series/,
  ],
  ["a shapefile without its system", { ...SHAPEFILE, "points.prj": "" }, /feature 1: .*projected.*--crs/],
  ["shapes cut short", { ...SHAPEFILE, ...cut("points.shp", -88) }, /points.shp is damaged.*ends too early/],
  ["records cut short", { ...SHAPEFILE, ...cut("points.dbf", -300) }, /points.dbf is damaged.*ends too early/],
  ["a GeoPackage cut short", cut("points.gpkg", -1024), /points.gpkg is damaged/],
  ["GeoJSON cut short", cut("points.geojson", -8), /points.geojson is damaged.*ends too early/],
  [
    "two layers",
    geoPackageAfter(TWO_LAYERS),
    /2 layers of points \("a \\"b\\"", "points"\); name one of them with --layer/,
  ],
  [
    "polygons",
    collection(feature({ type: "Polygon", coordinates: [[[0, 0]]] }, { 20240105: 1 })),
    /feature 1: its geometry is not one point/,
  ],
  ["a layer of rates alone", collection(feature(HERE, { vel: 1 })), /no columns named by dates/],
  [
    "a word",
    collection(feature(HERE, { D20240105: "lost" })),
    /feature 1: "lost" in field "D20240105" is not a number/,
  ],
  ["other JSON", { a: '{"id": "site"}' }, /it has no "features"/],
  ["an endless feature", { a: `{"features": [{"a": "${"x".repeat(2 ** 22)}` }, /no feature within/],
])("refuses %s", async (_, files, message) => {
  await expect(imported(files)).rejects.toMatchObject({ name: "InputError", message: expect.stringMatching(message) });
});

const EWKB = "0101000020E610000000000000000012400000000000004A40";
test.each([
  ["POINT (4.5 52)", [4.5, 52]],
  ["Point Z(4.5 52 7)", [4.5, 52, 7]],
  ["POINT M (4.5 52 7)", [4.5, 52]],
  ["SRID=4326;MULTIPOINT ((4.5 52))", [4.5, 52]],
  ["POINT (4,5 52,0)", [4.5, 52]],
  [EWKB, [4.5, 52]],
  ["MULTIPOINT (4.5 52, 5 53)", undefined],
  ["LINESTRING (4.5 52, 5 53)", undefined],
])("the cell %s is at %j", (cell, position) => {
  expect(parseGeometryCell(cell)?.position).toEqual(position);
});

test("damage to a geometry gives a position or none", () => {
  const property = fc.property(damage, (spoil) => {
    const text = Buffer.from(spoil(Buffer.from("SRID=4326;MULTIPOINT Z ((4.5 52 7))"))).toString();
    const found = [parseWkb(spoil(Buffer.from(`010400000001000000${EWKB}`, "hex"))), parseGeometryCell(text)];
    return found.every((located) => located === undefined || [2, 3].includes(located.position.length));
  });
  fc.assert(property, seeded(1000));
});
