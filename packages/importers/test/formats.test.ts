import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { obtainDebianPackage } from "@arcwatch/infra";
import { beforeAll, describe, expect, test } from "vitest";
import { scratch } from "../../formats/test/support.js";
import { openTiff } from "../src/containers/tiff.js";
import { openProjection } from "../src/crs/projection.js";
import { describeImport, type ImportFlags, importFile } from "../src/index.js";
import { withOpened } from "../src/raster/layer.js";
import { FILES, near, RAD_PER_MM, readStack, site, snapshot, WAVELENGTH, wrap } from "./truth.js";

const folder = scratch();
const wavelength = WAVELENGTH;
const ALL = [...Array(24).keys()];
const WITH_DATA = ALL.filter((point) => point !== 18);
const STEADY = WITH_DATA.filter((point) => point % 6 !== 5);
const pixel = (point: number) => `r${Math.floor(point / 6)}c${point % 6}`;

async function imported(file: string, flags: ImportFlags = {}) {
  const dir = folder();
  const summary = await importFile(file.startsWith("/") ? file : join(FILES, file), dir, flags);
  return { summary, ...(await readStack(dir)) };
}

test.each<[string, ImportFlags, number[], (point: number) => string, boolean]>([
  ["stamps", {}, ALL, (point) => `${point + 1}`, true],
  ["stamps-7.3/ph2.mat", { wavelength }, ALL, (point) => `${point + 1}`, true],
  ["depsi.zarr", {}, ALL, (point) => `L${point}`, true],
  ["bare.zarr", { wavelength, dates: site.dates.join(",") }, ALL, String, false],
  ["phase.zarr", { wavelength }, ALL, String, false],
  ["miaplpy/inputs/slcStack.h5", {}, STEADY, pixel, true],
  ["miaplpy/inverted", {}, STEADY, pixel, true],
  ["dolphin", { wavelength }, STEADY, pixel, false],
  ["interferograms", {}, STEADY, pixel, true],
  ["cslc", {}, STEADY, pixel, true],
])("%s gives the known motion and heights, with their signs", async (file, flags, points, id, hasBaselines) => {
  const { settings, epochs, dates, points: got } = await imported(file, flags);
  expect(dates).toEqual(site.dates);
  expect(settings.wavelengthM).toBe(WAVELENGTH);
  expect(got.ids).toEqual(points.map(id));
  if (file !== "dolphin" && file !== "cslc") {
    expect([...got.lonDeg, ...got.latDeg]).toEqual(near([...points.map(site.lon), ...points.map(site.lat)], 6));
  }
  expect(epochs[0].bperpM !== undefined).toBe(hasBaselines);
  const rangeM = (settings.slantRangeM ?? 800e3) * Math.sin(((settings.incidenceDeg ?? 35) * Math.PI) / 180);
  const errors = points.map((point, i) =>
    epochs.map(({ phaseRad, bperpM }, date) => {
      const baselineM = bperpM ? bperpM[i] - epochs[0].bperpM[i] : site.bperpM[date];
      const pathMm = site.motionMm(point, date) + (1000 * baselineM * site.heightM(point)) / rangeM;
      return phaseRad[i] - epochs[0].phaseRad[i] - RAD_PER_MM * pathMm;
    }),
  );
  // Pairs leave each date a constant.
  const offsets = errors[0].map((error) => (file === "interferograms" ? error : 0));
  const sizes = errors.flatMap((series) => series.map((error, date) => Math.abs(wrap(error - offsets[date]))));
  expect(Math.max(...sizes)).toBeLessThan(0.001);
});

test("MintPy gives the published series, with its reference pixel and without its empty ones", async () => {
  const { points, publishedMm } = await imported("mintpy/timeseries.h5");
  expect(points.ids).toEqual(WITH_DATA.map(pixel));
  expect([points.lonDeg[22], points.latDeg[22]]).toEqual(near([site.lon(23), site.lat(23)], 6));
  expect(publishedMm(22)).toEqual(near([0, -3.45, -6.9, -10.35, -13.8, -17.25]));
});

describe("what the source knows", () => {
  const LOOK = { east: -0.5649, north: -0.0996, up: 0.8192 };
  const HDF_EOS = "hdf-eos/S1_IW1_001_0001_20230105_20230306.he5";
  const mintpy = (...names: string[]) =>
    folder(Object.fromEntries(names.map((name) => [name, readFileSync(join(FILES, "mintpy/timeseries.h5"))])));

  test.each<[string, (point: number) => boolean]>([
    [HDF_EOS, (point) => point % 2 === 0 || point === 7],
    ["licsbas", () => true],
  ])("%s gives the published series, and its reference even where the mask does not", async (file, isKept) => {
    const { points, publishedMm, settings, summary } = await imported(file, { wavelength });
    expect(points.ids).toEqual(WITH_DATA.filter(isKept).map(pixel));
    const i = points.ids.indexOf(pixel(22));
    expect([points.lonDeg[i], points.latDeg[i]]).toEqual(near([site.lon(22), site.lat(22)], 6));
    expect(publishedMm(i)).toEqual(near([0, -2.25, -4.5, -6.75, -9, -11.25]));
    expect(settings.reference).toBe("r1c1");
    expect(describeImport(summary)).toMatch(/^reference +"r1c1" \(the publisher's\)$/m);
  });

  test.each([HDF_EOS, "licsbas", "interferograms", "cslc"])("%s gives the look vector and elevations", async (file) => {
    const { look, elevationM, points } = await imported(file, { wavelength });
    expect(Object.values(look ?? {})).toEqual(near(Object.values(LOOK), 3));
    expect(elevationM?.[points.ids.indexOf(pixel(14))]).toBe(114);
  });

  test("a reference outside --bbox is stood in for by the point that moves least against it", async () => {
    const dates = site.dates.map((_, year) => `${2018 + year}-01-01`).join(",");
    const { settings, summary } = await imported("mintpy", { bbox: [11, 45, 12, 45.998] });
    expect([settings.reference, summary.reference.reason]).toEqual(["r2c0", expect.stringContaining("-54.8 mm/yr")]);
    expect((await imported("mintpy", { bbox: [11, 45, 12, 45.998], dates })).settings.reference).toBeUndefined();
  });

  test("flags give the reference, the look vector and the elevations", async () => {
    const dem = join(FILES, "interferograms/inputs/geometryGeo.h5");
    const { settings, look, elevationM } = await imported("stamps", {
      reference: "11.0026,45.9986",
      heading: -10,
      dem,
    });
    expect([settings.reference, look, elevationM?.[14]]).toEqual(["9", LOOK, 114]);
    await expect(imported("stamps", { reference: "P1" })).rejects.toThrow(/"P1" is no point's id/);
    await expect(imported("cslc", { dem })).rejects.toThrow(/no elevation at any of the points/);
  });

  test("a MintPy folder gives its most corrected series, says so, and keeps to it", async () => {
    const dir = mintpy("timeseries.h5", "timeseries_ERA5.h5", "timeseries_ERA5_demErr.h5", "timeseriesResidual.h5");
    const first = await imported(dir);
    expect(describeImport(first.summary)).toMatch(/^read from +timeseries_ERA5_demErr.h5$/m);
    const named = await imported(join(dir, "timeseries.h5"));
    expect(named.summary.warnings[0].message).toMatch(/timeseries_ERA5_demErr.h5 is beside it/);
    expect((await importFile(dir, named.dir)).delivery.source).toBe("timeseries.h5");
    await expect(imported(mintpy("timeseries_ERA5.h5", "timeseries_GACOS.h5"))).rejects.toThrow(/2 series.*--layer/);
  });

  test("MiaplPy's quality is that of the full stack", async () => {
    const { points } = await imported("miaplpy", { quality: join(FILES, "miaplpy/inverted/phase_series.h5") });
    expect(points.ids).toEqual(ALL.slice(0, 12).map(pixel));
  });
});

test("dolphin's work folder gives its linked phase, of one burst at a time", async () => {
  const work = folder({ "interferograms/20230105_20230117.int.tif": "" });
  cpSync(join(FILES, "dolphin"), join(work, "t117_249422_iw2"), { recursive: true });
  expect((await imported(work, { wavelength })).dates).toEqual(site.dates);
  cpSync(join(FILES, "dolphin"), join(work, "t117_249423_iw2"), { recursive: true });
  await expect(imported(work, { wavelength })).rejects.toThrow(/2 bursts.*--layer/);
  expect((await imported(work, { wavelength, layer: "249423" })).summary.delivery.source).toBe("t117_249423_iw2");
});

describe("OPERA CSLCs", () => {
  const NAMES = readdirSync(join(FILES, "cslc"))
    .filter((name) => !name.includes("STATIC"))
    .sort();
  const some = (names: string[], rename = (name: string) => name) =>
    folder(Object.fromEntries(names.map((name) => [rename(name), readFileSync(join(FILES, "cslc", name))])));

  test("baselines and range come from the orbits, and a pixel is placed at its centre", async () => {
    const { epochs, settings, points } = await imported("cslc");
    expect(epochs.map(({ bperpM }) => bperpM?.[0])).toEqual(near(site.bperpM, 1));
    expect(settings.slantRangeM).toBeCloseTo(800e3, -2);
    const place = (await openProjection("file", "EPSG:32632")).toDegrees(654_002.5, 5_095_995);
    expect([points.lonDeg[0], points.latDeg[0]]).toEqual(near(place, 6));
  });

  test("a file that comes alone adds the date that an import of all gives", async () => {
    const { dir } = await imported(some(NAMES.slice(0, 4)));
    for (const name of NAMES.slice(4)) await importFile(join(some([name]), name), dir);
    expect(snapshot(join(dir, "epochs"))).toEqual(snapshot(join((await imported("cslc")).dir, "epochs")));
    const other = some(NAMES, (name) => name.replace("249422", "249423"));
    await expect(importFile(other, dir)).rejects.toThrow(/each burst needs its own stack/);
  });

  test("two dates are too few to choose points by", async () => {
    await expect(imported(some(NAMES.slice(0, 2)))).rejects.toThrow(/takes 3 dates/);
  });
});

test("the signs are options", async () => {
  const [usual, reversed] = [await imported("stamps"), await imported("stamps", { phaseSign: 1, baselineSign: -1 })];
  expect(reversed.epochs[1].phaseRad[7]).toBe(-usual.epochs[1].phaseRad[7]);
  expect([usual.epochs[1].bperpM?.[7], reversed.epochs[1].bperpM?.[7]]).toEqual([100, -100]);
  expect((await imported("stamps", { baselines: false })).epochs[1].bperpM).toBeUndefined();
});

test.each<[string, ImportFlags, (point: number) => boolean]>([
  ["dolphin", { maxDispersion: 0.9 }, () => true],
  ["dolphin", { mask: join(FILES, "dolphin/mask.tif") }, (point) => point % 2 === 0],
  ["dolphin", { quality: join(FILES, "dolphin/linked_phase/temporal_coherence.tif") }, (point) => point < 12],
  ["mintpy", { mask: join(FILES, "mintpy/maskTempCoh.h5") }, (point) => point % 2 === 0],
  ["mintpy", { bbox: [11.002, 45.998, 12, 47] }, (point) => point % 6 >= 2 && point < 12],
  [
    "miaplpy/inputs/slcStack.h5",
    { quality: join(FILES, "miaplpy/inverted/phase_series.h5:temporalCoherence"), maxDispersion: 0.3 },
    (point) => point < 12 && point % 6 !== 5,
  ],
])("selects pixels of %s with %j", async (file, flags, isWanted) => {
  const { points } = await imported(file, { wavelength, ...flags });
  expect(points.ids).toEqual(WITH_DATA.filter(isWanted).map(pixel));
});

test("asks for what is missing by its flag", async () => {
  await expect(imported("bare.zarr")).rejects.toThrow(/6 dates \(give --dates.*--wavelength/);
  await expect(imported("bare.zarr", { wavelength, dates: "20230105" })).rejects.toThrow(/6 acqu.*--dates gives 1/);
  await expect(imported("dolphin")).rejects.toThrow(/give --wavelength/);
  await expect(imported("dolphin", { wavelength, maxDispersion: 0.01 })).rejects.toThrow(/no pixels.*--max-dispersion/);
  await expect(imported("mintpy", { bbox: [0, 0, 1, 1] })).rejects.toThrow(/no point within --bbox/);
  await expect(imported("mintpy/maskTempCoh.h5")).rejects.toThrow(/has no \/timeseries.*"mask"/);
  const alone = join(folder(), "deep/slcStack.h5");
  cpSync(join(FILES, "miaplpy/inputs/slcStack.h5"), alone);
  await expect(imported(alone)).rejects.toThrow(/no coordinates; give --geometry/);
  const geometry = join(FILES, "miaplpy/inputs/geometryRadar.h5");
  for (const flags of [{ geometry }, { lon: geometry, lat: geometry }]) {
    expect((await imported(alone, flags)).points.latDeg[0]).toBe(site.lat(0));
  }
});

test("a raster's later dates are read at the stack's points", async () => {
  const [early, stack] = [folder(), folder()];
  cpSync(join(FILES, "dolphin/linked_phase"), early, { recursive: true });
  rmSync(join(early, "20230306.slc.tif"));
  const flags = { wavelength, mask: join(FILES, "dolphin/mask.tif") };
  await importFile(early, stack, flags);
  await importFile(join(FILES, "dolphin"), stack);
  expect(snapshot(join(stack, "epochs"))).toEqual(snapshot(join((await imported("dolphin", flags)).dir, "epochs")));
});

describe("beside GDAL", () => {
  beforeAll(() => obtainDebianPackage("gdal-bin", "gdal_translate"));
  const envi = (width: number, height: number) =>
    `ENVI\nsamples = ${width}\nlines = ${height}\nbands = 1\ndata type = 6\nbyte order = 0\n`;
  const toDegrees = (crs: string, x: number, y: number) =>
    execFileSync("gdaltransform", ["-s_srs", crs, "-t_srs", "EPSG:4326", "-output_xy"], { input: `${x} ${y}\n` })
      .toString()
      .trim()
      .split(" ")
      .map(Number);

  test("a pixel is placed at its centre", async () => {
    const { points } = await imported("dolphin", { wavelength });
    const i = points.ids.indexOf("r1c2");
    expect([points.lonDeg[i], points.latDeg[i]]).toEqual(near(toDegrees("EPSG:32632", 654075, 5095955), 6));
  });

  test("a raster of several windows keeps each value with its pixel, and --bbox skips none that it holds", async () => {
    const [width, height] = [4200, 260];
    const parts = new Float32Array(2 * width * height);
    const places = [
      [0, 0],
      [255, 4095],
      [255, 4096],
      [256, 0],
      [259, 4199],
    ];
    for (const [i, [row, column]] of places.entries())
      parts.set([Math.cos(i / 2), Math.sin(i / 2)], 2 * (row * width + column));
    const dir = folder({ band: new Uint8Array(parts.buffer), "band.hdr": envi(width, height) });
    const options = "-q -co TILED=YES -co COMPRESS=LZW -a_srs EPSG:4326 -a_ullr 0 0.26 4.2 0".split(" ");
    execFileSync("gdal_translate", [...options, join(dir, "band"), join(dir, "20240105.slc.tif")]);
    const { points, epochs } = await imported(dir, { wavelength });
    expect(points.ids).toEqual(places.map(([row, column]) => `r${row}c${column}`));
    expect([...epochs[0].phaseRad]).toEqual([0, 0.5, 1, 1.5, 2]);
    const east = await imported(dir, { wavelength, bbox: [4.096, 0, 5, 1] });
    expect(east.points.ids).toEqual(["r255c4096", "r259c4199"]);
  });

  test.each([
    ["EPSG:2154", 650_000, 6_860_000],
    ["EPSG:3031", 400_000, -900_000],
    ["EPSG:3035", 4_598_603, 1_739_722],
    ["EPSG:3413", -200_000, -2_200_000],
    ["EPSG:25833", 390_000, 5_820_000],
    ["EPSG:2263", 990_000, 200_000],
    ["EPSG:2052", -20_000, 3_140_000],
  ])("%s", async (crs, x, y) => {
    expect((await openProjection("file", crs)).toDegrees(x, y)).toEqual(near(toDegrees(crs, x, y), 6));
  });

  test.each([
    "-co COMPRESS=LZW",
    "-co COMPRESS=LZW -co TILED=YES -co BLOCKXSIZE=96 -co BLOCKYSIZE=80",
    "-co COMPRESS=DEFLATE -ot CInt16",
    "-co COMPRESS=ZSTD -ot CFloat64",
    "-co COMPRESS=NONE",
  ])("reads a window of what GDAL wrote with %s", async (options) => {
    const value = (i: number) => (i % 5000 < 900 ? 0 : (Math.imul(i, i * 7919) >> 18) % 999);
    const parts = Float32Array.from({ length: 2 * 150 * 130 }, (_, i) => value(i) || 0);
    const dir = folder({
      band: new Uint8Array(parts.buffer),
      "band.hdr": envi(150, 130),
    });
    execFileSync("gdal_translate", ["-q", ...options.split(" "), join(dir, "band"), join(dir, "band.tif")]);
    const { real, imaginary } = await withOpened(async (opened) =>
      (await openTiff(join(dir, "band.tif"), opened)).read({ column: 7, row: 11, width: 143, height: 119 }),
    );
    const at = (i: number) => 2 * ((11 + Math.floor(i / 143)) * 150 + 7 + (i % 143));
    expect(real).toHaveLength(143 * 119);
    expect(Array.from(real).filter((re, i) => re !== parts[at(i)] || imaginary?.[i] !== parts[at(i) + 1])).toEqual([]);
  });
});
