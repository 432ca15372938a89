import { cpSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { damage, resultOrRefusal, scratch, seeded } from "../../formats/test/support.js";
import { decodeLzw } from "../src/containers/lzw.js";
import { importFile } from "../src/index.js";
import { filesOf, hyp3, pairsOf } from "./pair-files.js";
import { FILES, readStack, site, WAVELENGTH } from "./truth.js";
import { zip } from "./zip.js";

const folder = scratch();
const WIDE = "ID,LAT,LON,D_20240105,17.01.2024\nA,46.5,11.25,0,-20.5\nB,46.75,11.5,1.5,\n";
const TABLES = {
  "wide.csv": WIDE,
  "visualizer.csv": "a,b,c,d,e\n11,46,NaN,739255,739267\n11.25,46.5,-1.5,0,-20.5\n",
  "wide.zip": zip({ "a.csv": WIDE }),
  "wide.gz": gzipSync(WIDE),
  "rows.csv": "Date,A,B\n2024-01-05,0,1.5\n17.01.2024,-20.5,\n",
  "long.csv": "id,date,value\nA,20240105,0\nB,20240105,1.5\nA,20240117,-20.5\n",
  "wkt.csv": 'WKT,VEL,D20240105\n"POINT Z (11.25 46.5 7)",1,2\nPOINT(11.5 46.75),2,3\n',
};
const PLACES = "id,lon,lat\nA,11.25,46.5\nB,11.5,46.75\n";
const BINARY = [
  "stamps",
  "stamps-7.3",
  "depsi.zarr",
  "bare.zarr",
  "miaplpy/inputs",
  "mintpy",
  "dolphin",
  "hdf-eos",
  "licsbas",
  "interferograms",
  "cslc",
];
const LAYERS = ["points.shp", "points.gpkg", "points.geojson"];

test.each([...Object.keys(TABLES), ...BINARY, ...LAYERS, "pairs"])(
  "damage to %s gives a sound stack, or a refusal and nothing",
  async (name) => {
    const dir = folder({ ...TABLES, places: PLACES });
    const [source, stack] = [join(dir, name), join(dir, "stack")];
    if (BINARY.includes(name)) cpSync(join(FILES, name), source, { recursive: true });
    if (LAYERS.includes(name)) cpSync(join(FILES, "layers"), dir, { recursive: true });
    if (name === "pairs") cpSync(folder(filesOf(pairsOf(0, 3), hyp3)), source, { recursive: true });
    const paths = statSync(source).isDirectory()
      ? readdirSync(source, { recursive: true }).map((path) => join(source, `${path}`))
      : [source, ...(name === "points.shp" ? [join(dir, "points.dbf")] : [])];
    const flags = {
      wavelength: WAVELENGTH,
      ...(/rows|long/.test(name) && { points: join(dir, "places") }),
      ...(name === "bare.zarr" && { dates: site.dates.join(",") }),
      ...(name === "mintpy" && { mask: join(source, "maskTempCoh.h5") }),
      ...(name === "dolphin" && {
        mask: join(source, "mask.tif"),
        quality: join(source, "linked_phase/temporal_coherence.tif"),
      }),
    };
    let refusals = 0;
    const victim = fc.constantFrom(...paths.filter((path) => statSync(path).isFile()).sort());
    const property = fc.asyncProperty(fc.noBias(victim), damage, async (path, spoil) => {
      const original = readFileSync(path);
      writeFileSync(path, spoil(original));
      try {
        const summary = await resultOrRefusal(dir, importFile(source, stack, flags));
        if (summary) expect((await readStack(stack)).points.ids).toHaveLength(summary.points);
        else refusals++;
        expect(existsSync(stack)).toBe(summary !== undefined);
      } finally {
        writeFileSync(path, original);
        rmSync(stack, { recursive: true, force: true });
      }
    });
    await fc.assert(property, {
      ...seeded(["interferograms", "cslc", "hdf-eos", "licsbas", "pairs"].includes(name) ? 15 : 50),
      endOnFailure: true,
    });
    expect(refusals).toBeGreaterThan(0);
  },
);

test("no damage to a zip archive changes a value unnoticed", async () => {
  const property = fc.asyncProperty(damage, async (spoil) => {
    const dir = folder({ zip: spoil(TABLES["wide.zip"]) });
    if (!(await resultOrRefusal(dir, importFile(join(dir, "zip"), dir, { wavelength: WAVELENGTH })))) return;
    expect(readFileSync(join(dir, "epochs/20240117.csv"), "utf8")).toBe(
      "id,phase,published_cycles\nA,1.6387,-1\nB,,\n",
    );
  });
  await fc.assert(property, seeded(100));
});

test("any bytes as LZW give at most the block, or an error", () => {
  const property = fc.property(fc.uint8Array({ size: "large" }), fc.nat(5000), (bytes, limit) => {
    let length: number;
    try {
      length = decodeLzw(bytes, limit).length;
    } catch (error) {
      return /corrupt/.test(String(error));
    }
    return length <= limit;
  });
  fc.assert(property, seeded(1000));
});
