import { InputError } from "@arcwatch/core";
import fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { openStack } from "../src/index.js";
import { damage, type Files, resultOrRefusal, scratch, seeded } from "./support.js";

const folder = scratch();
const POINTS = "id,lon,lat\nA1,11.5,46.25\nBrücke,11.75,46.5\nC3,-12.125,-47.0625\n";
const EPOCH = "id,phase,bperp_m\nC3,-2.5,40.5\nA1,0.25,40.5\nBrücke,,40.5\n";
const CLEAN = {
  "stack.json": '{"id": "site", "wavelength_m": 0.0555}',
  "points.csv": POINTS,
  "epochs/20240131.csv": EPOCH,
};

async function readDir(dir: string) {
  const stack = await openStack(dir);
  const { epochs, problems, warnings } = await stack.listEpochs();
  if (problems.length > 0) throw problems[0];
  const contents = await Promise.all(epochs.map(stack.readEpoch));
  const all = [...stack.warnings, ...warnings, ...contents.flatMap((content) => content.warnings)];
  return {
    settings: stack.settings,
    points: stack.points,
    acquisitions: contents.map((content) => content.acquisition),
    warnings: all.map(({ message }) => message).join("\n"),
  };
}
const read = (changes: Files = {}) => readDir(folder({ ...CLEAN, ...changes }));
const epoch = (text: string) => ({ "epochs/20240131.csv": text });

test("reads a clean stack", async () => {
  const { points, acquisitions, warnings } = await read();
  expect(points.ids).toEqual(["A1", "Brücke", "C3"]);
  expect([...points.latDeg]).toEqual([46.25, 46.5, -47.0625]);
  expect(acquisitions).toEqual([
    {
      timeMs: Date.UTC(2024, 0, 31),
      phaseRad: Float32Array.of(0.25, Number.NaN, -2.5),
      bperpM: Float32Array.of(40.5, 40.5, 40.5),
    },
  ]);
  expect(warnings).toBe("");
});

describe("the look vector and the elevations", () => {
  const settings = (more: string) => ({ "stack.json": `{"id": "site", "wavelength_m": 0.0555, ${more}}` });
  const points = (...column: string[]) => ({ "points.csv": POINTS.replace(/\n/g, () => `,${column.shift()}\n`) });
  const open = (changes: Files) => openStack(folder({ ...CLEAN, ...changes }));

  test("are read", async () => {
    const look = { east: -0.62, north: -0.11, up: 0.78 };
    const stack = await open({
      ...settings(`"look": ${JSON.stringify(look)}`),
      ...points("elevation_m", "12.5", "", "-3"),
    });
    expect([stack.look, stack.elevationM, stack.warnings]).toEqual([look, Float32Array.of(12.5, Number.NaN, -3), []]);
    expect((await open(points("Elevation (ft)", "1000", "", ""))).elevationM?.[0]).toBeCloseTo(304.8);
    expect((await open({})).elevationM).toBeUndefined();
  });

  test("a vector of another length is refused", async () => {
    await expect(open(settings('"look": {"east": 39, "north": 0, "up": 1}'))).rejects.toThrow(
      /"look" must be the unit/,
    );
  });

  test("notes of the same names stop no stack", async () => {
    const stack = await open({
      ...settings('"look": "right", "looks": 4'),
      ...points("elevation", "roof", "-32768", "7"),
    });
    expect([stack.look, stack.elevationM]).toEqual([undefined, Float32Array.of(Number.NaN, Number.NaN, 7)]);
    expect(stack.warnings.map(({ count }) => count)).toEqual([2, 2]);
  });
});

describe("files as people save them", () => {
  test.each<[string, (text: string) => string | Uint8Array]>([
    ["a byte-order mark and CRLF", (s) => `\ufeff${s.replaceAll("\n", "\r\n")}`],
    ["CR alone", (s) => s.replaceAll("\n", "\r")],
    ["UTF-16 with tabs", (s) => Buffer.from(`\ufeff${s.replaceAll(",", "\t")}`, "utf16le")],
    ["big-endian UTF-16 with no mark", (s) => Buffer.from(s, "utf16le").swap16()],
    ["Windows-1252", (s) => Buffer.from(s, "latin1")],
    ["decomposed accents", (s) => s.normalize("NFD")],
    ["semicolons and decimal commas", (s) => s.replaceAll(",", ";").replaceAll(".", ",")],
    ["quoted decimal commas", (s) => s.replace(/-?\d+\.\d+/g, (n) => `"${n.replace(".", ",")}"`)],
    ["quotes everywhere", (s) => s.replace(/[^,\n]+/g, '"$&"')],
    ["a note with quotes and a line break", (s) => s.replace("\n", ",note\n").replace(/5\n/, '5,"a ""b""\nc"\n')],
    ["a title and empty rows", (s) => `Phase by id, 2024\n\n${s.replace("\n", "\n,,\n")}\n \n`],
    ["comments", (s) => `# made today\n${s}# end\n`],
    ["padding", (s) => s.replaceAll(",", " , ")],
    ["no last line break", (s) => s.trimEnd()],
    ["synonyms", (s) => s.replace("id,lon,lat", "Point ID,Longitude (deg),LAT").replace("id,phase", "PID,Phase [rad]")],
    ["NaN", (s) => s.replace(",,", ",NaN,")],
    ["NA", (s) => s.replace(",,", ",#N/A,")],
    ["exponents and a typographic minus", (s) => s.replace("0.25", "2.5E-01").replaceAll(",-", ",−")],
  ])("%s", async (_, save) => {
    const saved = await read({ "points.csv": save(POINTS), "epochs/20240131.csv": save(EPOCH) });
    expect({ ...saved, warnings: "" }).toEqual(await read());
  });

  test("a code page is assumed aloud, or taken from stack.json", async () => {
    const files = { "points.csv": iconv.encode("id,lon,lat\nŁódź,1,2\nA1,1,2\n", "windows-1250") };
    expect((await read(files)).warnings).toMatch(/read as windows-1252.*"encoding"/);
    const named = await read({ ...files, "stack.json": '{"id":"s","wavelength_m":0.05,"encoding":"windows-1250"}' });
    expect(named.points.ids[0]).toBe("Łódź");
  });

  test("a no-break space in an id is a space", async () => {
    const { acquisitions } = await read({ "points.csv": "id,lon,lat\nA\u00a01,1,2\n", ...epoch("id,phase\nA 1,2\n") });
    expect([...acquisitions[0].phaseRad]).toEqual([2]);
  });

  test("a unit in the header is applied", async () => {
    const { acquisitions } = await read(epoch("id,phase_deg,Temperature (K)\nA1,90,293.15\n"));
    expect(acquisitions[0].phaseRad[0]).toBeCloseTo(Math.PI / 2, 6);
    expect(acquisitions[0].temperatureC?.[0]).toBeCloseTo(20, 4);
  });

  test("rows with no coordinates are counted, and their phases passed over", async () => {
    const { points, warnings } = await read({ "points.csv": "id,lon,lat\nA1,,\nBrücke,1,2\nC3,NA,3\n" });
    expect(points.ids).toEqual(["Brücke"]);
    expect(warnings).toMatch(/^\S+points.csv: rows left out for having no coordinates: 2 \(first: line 2\)$/);
  });

  test("stray files are passed over, and dates may be spelled otherwise", async () => {
    const strays = ["._20240131.csv", "Thumbs.db", "20240212.csv.part", "notes.txt", "20240131 - Copy.csv"];
    const names = [...strays, "2024-02-12.CSV", "24.02.2024.csv", "20240307T051230.csv"];
    const { acquisitions, warnings } = await read(Object.fromEntries(names.map((name) => [`epochs/${name}`, EPOCH])));
    expect(acquisitions.map(({ timeMs }) => new Date(timeMs).toISOString().slice(5, 19))).toEqual([
      "01-31T00:00:00",
      "02-12T00:00:00",
      "02-24T00:00:00",
      "03-07T05:12:30",
    ]);
    expect(warnings).toMatch(/passed over for not being named YYYYMMDD.csv: 2/);
  });
});

test.each<[string, Files, RegExp]>([
  ["a word for a number", epoch("id,phase\nA1,1\n\nC3,high\n"), /20240131.csv, line 4: "high" in column "phase"/],
  ["degrees for radians", epoch("id,phase\nA1,170\nC3,-95\n"), /not wrapped radians.*phase_deg/],
  ["a repeated row", epoch("id,phase\nA1,1\nA1,2\n"), /line 3: the id "A1" is repeated from line 2/],
  ["decimal commas among commas", epoch("id,phase\nA1,1,25\n"), /line 2: 3 cells under a header of 2/],
  ["thousands or a fraction", epoch("id;phase;bperp\nA1;0,25;1.250\n"), /line 2: "1.250" could be thousands/],
  ["an open quote", epoch('id,phase\nA1,1\n"C3,2\n'), /line 3: a quote is not closed/],
  ["another stack's ids", epoch("id,phase\nX,1\n"), /none of its ids is in points.csv/],
  ["an empty file", epoch(""), /20240131.csv is empty/],
  ["a workbook", epoch("PK\x03\x04\0\0"), /workbook/],
  ["an endless line", epoch(`id,phase\nA1,${"1".repeat(2 ** 21)}`), /line of more than 1048576 bytes/],
  ["day or month", { "epochs/01-02-2024.csv": EPOCH }, /does not tell day from month/],
  ["no such date", { "epochs/20230230.csv": EPOCH }, /no such date/],
  ["one date twice", { "epochs/2024-01-31.csv": EPOCH }, /are the same acquisition/],
  ["projected coordinates", { "points.csv": "id,x,y\nA1,654000,5096000\n" }, /line 2: .*projected/],
  ["swapped coordinates", { "points.csv": "id,lon,lat\nA1,32,103\n" }, /swapped/],
  ["a repeated id", { "points.csv": "id,lon,lat\nA1,1,2\nA1,3,4\n" }, /line 3: the id "A1" is repeated/],
  ["a wavelength in cm", { "stack.json": '{"id":"s","wavelength_m":5.5}' }, /"wavelength_m" must be.*not 5.5/],
  ["a misspelt key", { "stack.json": '{"id":"s","wavelength_m":0.05,"refrence":"A1"}' }, /did you mean "reference"/],
  ["an unknown reference", { "stack.json": '{"id":"s","wavelength_m":0.05,"reference":"Z"}' }, /"Z" is not in/],
  ["broken JSON", { "stack.json": '{\n"id" "s"}' }, /not JSON.*line 2/],
])("refuses %s", async (_, files, message) => {
  const error = await read(files).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});

test.each(Object.entries(CLEAN))("damage to %s gives sound values or a refusal", async (name, text) => {
  const property = fc.asyncProperty(damage, fc.constantFrom("utf8", "utf16le"), async (spoil, encoding) => {
    const dir = folder({ ...CLEAN, [name]: spoil(Buffer.from(text, encoding)) });
    const result = await resultOrRefusal(dir, readDir(dir));
    if (!result) return;
    expect(result.points.latDeg.every((lat) => Math.abs(lat) <= 90)).toBe(true);
    expect(result.acquisitions[0].phaseRad).toHaveLength(result.points.ids.length);
  });
  await fc.assert(property, seeded(120));
});
