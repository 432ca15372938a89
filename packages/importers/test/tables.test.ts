import { readdirSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { InputError } from "@arcwatch/core";
import { expect, test } from "vitest";
import { scratch } from "../../formats/test/support.js";
import { describeImport, type ImportFlags, importFile } from "../src/index.js";
import { Pivot } from "../src/tables/pivot.js";
import { near, RAD_PER_MM, readStack, WAVELENGTH } from "./truth.js";
import { zip } from "./zip.js";

const folder = scratch();
const WIDE = "ID,LAT,LON,VEL,D_20240105,D_20240117\nA,46.5,11.25,-1.5,0,-20.5\nB,46.75,11.5,2.5,1.5,\n";
const EGMS =
  "pid,mp_type,latitude,longitude,easting,northing,amplitude_dispersion,incidence_angle,20240105,20240117\n" +
  "A,0,46.5,11.25,4400000,2600000,0.25,37,0,-20.5\nB,0,46.75,11.5,4400100,2600100,0.5,38,1.5,\n";
const PLACES = join(folder({ places: "Site\npid;latitude;longitude\nB;46,75;11,5\nA;46,5;11,25\nC;1;1\n" }), "places");
const ROWS = "table with dates in rows";
const dated = (header: string) => WIDE.replace("D_20240105,D_20240117", header);

async function imported(content: string | Uint8Array, flags: ImportFlags = {}, name = "delivery") {
  const dir = folder({ [name]: content });
  const summary = await importFile(join(dir, name), join(dir, "new/stack"), { wavelength: WAVELENGTH, ...flags }).catch(
    (error) => {
      expect(readdirSync(dir)).toEqual([name]);
      throw error;
    },
  );
  return { summary, ...(await readStack(join(dir, "new/stack"))) };
}

test.each<[string, string, string | Uint8Array, ImportFlags?]>([
  ["wide table", "as SARPROZ writes it", WIDE],
  ["EGMS", "whose wavelength is known", EGMS, { wavelength: undefined }],
  ["EGMS", "zipped", zip({ "a.xml": "<BURST/>", "__MACOSX/._a.csv": "x", "a.csv": EGMS })],
  ["EGMS", "gzipped", gzipSync(EGMS)],
  [
    "DePSI table",
    "in metres",
    ",pnt_id,pnt_lat,pnt_lon,d_20240105,d_20240117,a_20240105,h2ph_20240105\n0,A,46.5,11.25,0,-0.0205,3,1\n1,B,46.75,11.5,0.0015,,3,1\n",
  ],
  [
    "StaMPS-Visualizer table",
    "whose dates are a day short",
    "export_res_1,export_res_2,export_res_3,export_res_4,export_res_5\n11,46,NaN,739255,739267\n11.25,46.5,-1.5,0,-20.5\n11.5,46.75,2.5,1.5,NaN\n",
  ],
  [
    "wide table",
    "from a German spreadsheet",
    Buffer.from(
      `\ufeffTalsperre Süd\r\n\r\n${WIDE.replaceAll(",", ";").replaceAll(".", ",").replace("D_20240105;D_20240117", "05.01.2024;17.01.2024")}`,
      "utf16le",
    ),
  ],
  ["wide table", "from R", dated("X2024.01.05,X2024.01.17").replace("1.5,\n", "1.5,NA\n")],
  ["wide table", "with a spreadsheet's day numbers", dated("45296,45308")],
  ["wide table", "whose dates were saved as numbers", dated("20240105.0,20240117.0")],
  [
    "StaMPS-Visualizer table",
    "with a separator at each line's end",
    "11;46;NaN;739255;739267;\n11,25;46,5;1;0;-20,5;\n11,5;46,75;1;1,5;;\n",
  ],
  ["wide table", "with month names", dated("5-Jan-24,17 January 2024")],
  ["wide table", "with the month first", dated("1/5/2024,1/17/2024")],
  [
    "wide table",
    "with dates out of order and in cm",
    "ID,LAT,LON,2024-01-17 (cm),2024-01-05 (cm)\nA,46.5,11.25,-2.05,0\nB,46.75,11.5,-9999,0.15\n",
  ],
  ["wide table", "with the other sign", WIDE.replace("-20.5", "20.5").replace(",1.5,", ",-1.5,"), { phaseSign: -1 }],
  [
    "wide table",
    "with its own names",
    dated("t1,t2").replace("ID,LAT,LON", "Nr,Breite,Länge"),
    { idColumn: "nr", lon: "Länge", lat: "Breite", dates: "2024-01-05,2024-01-17" },
  ],
  [
    "wide table",
    "with a WKT column",
    'WKT,CODE,D20240105,D20240117\n"POINT (11.25 46.5)",A,0,-20.5\nPOINT(11.5 46.75),B,1.5,\n',
  ],
  ["wide table", "whose places are apart", "id,20240105,20240117\nA,0,-20.5\nX,1,1\nB,1.5,\n", { points: PLACES }],
  [
    ROWS,
    "and a column for each point",
    "Date,a,B,note\n2024-01-05,0,1.5,\n2024-01-17,-20.5,,snow\n",
    { points: PLACES },
  ],
  [
    ROWS,
    "from a German spreadsheet",
    "Talsperre\n\nDatum;A (cm);B (cm)\n17.01.2024;-2,05;\n05.01.2024;0;0,15\n",
    { points: PLACES },
  ],
  [ROWS, "from pandas, with day numbers", ",A,B\n45296,0,1.5\n45308,-20.5,NaN\n", { points: PLACES }],
  [
    ROWS,
    "and a row for each value",
    "id,date,displacement_m\nA,20240117,-0.0205\nB,20240105,0.0015\nA,20240105,0\n",
    { points: PLACES },
  ],
  [
    ROWS,
    "that has its places too",
    "id,lon,lat,time,LOS\nA,11.25,46.5,1/5/2024,0\nA,11.25,46.5,1/17/2024,-20.5\nB,11.5,46.75,1/5/2024,1.5\n",
  ],
])("%s %s", async (format, _, content, flags) => {
  const { summary, points, dates, epochs, publishedMm } = await imported(content, flags);
  expect(summary.delivery.format).toBe(format);
  expect(points.ids).toEqual(format.startsWith("StaMPS") ? ["1", "2"] : ["A", "B"]);
  expect([...points.lonDeg, ...points.latDeg]).toEqual([11.25, 11.5, 46.5, 46.75]);
  expect(dates).toEqual(["2024-01-05", "2024-01-17"]);
  expect(epochs[1].phaseRad[0]).toBeCloseTo(2 * Math.PI - 20.5 * RAD_PER_MM, 3);
  expect([...publishedMm(0), ...publishedMm(1)]).toEqual(near([0, -20.5, 1.5, Number.NaN]));
});

test("says what it understood, and keeps what EGMS tells of the points", async () => {
  const { summary, settings, points } = await imported(EGMS);
  expect(describeImport(summary)).toMatch(
    /^format +EGMS\npoints +2\ndates +2, from 2024-01-05 to 2024-01-17\nunits +displacement in mm.*\nsign +positive in the file is toward the satellite/,
  );
  expect(settings).toMatchObject({ id: "new", incidenceDeg: 37.5 });
  expect([...points.amplitudeDispersion]).toEqual([0.25, 0.5]);
});

test("keeps a table's elevations and look vector, and passes over a word among them", async () => {
  const table =
    "id,lon,lat,Height (ft),los_east,los_north,los_up,20240105\nA,1,2,100,-0.6,0.1,-0.7937,1\nB,1,2,roof,,,,1\n";
  const { look, elevationM } = await imported(table);
  expect([look, [...(elevationM ?? [])]]).toEqual([{ east: 0.6, north: -0.1, up: 0.7937 }, near([30.48, Number.NaN])]);
  expect((await imported("id,lon,lat,rate_sigma_mm_yr,height_m,20240105\nA,1,2,1,5,1\n")).elevationM).toBeUndefined();
});

test("a .prj file beside a table gives its system", async () => {
  const dir = folder({ "a.csv": "id,X,Y,20240105\nA,500000,0,1\n", "a.prj": "+proj=utm +zone=32 +datum=WGS84" });
  await importFile(join(dir, "a.csv"), join(dir, "stack"), { wavelength: WAVELENGTH });
  expect((await readStack(join(dir, "stack"))).points.lonDeg[0]).toBe(9);
});

test("values in any order come back as series, over several blocks and passes", async () => {
  const pivot = new Pivot(join(folder(), "pivot"), 30_000);
  for (let date = 0; date < 10; date++)
    for (let point = 0; point < 7000; point++) pivot.add(point, date, point + date / 16);
  let [point, wrong] = [0, 0];
  for await (const series of pivot.series(7000, 10, () => new Error())) {
    wrong += series.filter((value, date) => value !== point + date / 16).length;
    point++;
  }
  expect([point, wrong]).toEqual([7000, 0]);
});

test("counts the rows that lack something", async () => {
  const { summary, points } = await imported(`${WIDE}C,,,0,1,2\nD,NA,3,0,1,2\nE,46,11,0,,\nF,46,11,0,1`);
  expect(points.ids).toEqual(["A", "B", "E", "F"]);
  expect(summary.warnings.map(({ message }) => message.replace(/^\S+ /, ""))).toEqual([
    "points left out for having no coordinates: 2 (first: line 4)",
    "points with no value on any date: 1 (line 6)",
    "rows that end before the last date, as in a file cut short: 1 (line 7)",
  ]);
});

test("tells of a column whose date is spoilt", async () => {
  const { summary, dates } = await imported(dated("20240105,2.02401E+07"));
  expect(dates).toEqual(["2024-01-05"]);
  expect(summary.warnings[0].message).toMatch(/nearly a date: 1 \("2.02401E\+07"\)/);
});

test("ids come back as they were", async () => {
  const ids = ["=cmd()", "007", 'a,"b"', "#1", "Łódź"];
  const rows = ids.map((id) => `"${id.replaceAll('"', '""')}",1,2,3\n`);
  const { points, publishedMm } = await imported(`id,lon,lat,20240105\n${rows.join("")}`);
  expect(points.ids).toEqual(ids);
  expect(ids.flatMap((_, point) => publishedMm(point))).toEqual(near([3, 3, 3, 3, 3]));
});

test("takes a box across the antimeridian, a projection and an order of day and month", async () => {
  const pacific = "id,lon,lat,01/02/2024\nA,179.5,0,1\nB,180.5,0,1\nC,170,0,1\n";
  const { points, dates } = await imported(pacific, { bbox: [179, -1, -179, 1], dateOrder: "mdy" });
  expect([[...points.lonDeg], dates]).toEqual([[179.5, -179.5], ["2024-01-02"]]);
  const utm = await imported("id,easting,northing,20240105\nA,500000,0,1\n", { crs: "EPSG:32632" });
  expect([utm.points.lonDeg[0], utm.points.latDeg[0]]).toEqual([9, 0]);
});

test("keeps every value of a table that is larger than a block", async () => {
  const value = (point: number, date: number) => ((point * 7 + date * 13) % 400) / 4;
  const points = [...Array(20_000).keys()];
  const rows = points.map((point) => `${point},1,2,${value(point, 0)},${value(point, 1)}\n`);
  const { publishedMm } = await imported(`id,lon,lat,20240105,20240117\n${rows.join("")}`);
  const isRight = (point: number) => publishedMm(point).every((mm, date) => Math.abs(mm - value(point, date)) < 0.001);
  expect(points.filter((point) => !isRight(point))).toEqual([]);
});

const manyDates = Array.from({ length: 10_001 }, (_, day) => new Date(day * 864e5).toISOString().slice(0, 10));
test.each<[string, string | Uint8Array, RegExp, ImportFlags?, string?]>([
  ["no wavelength", WIDE, /give --wavelength/, { wavelength: undefined }],
  ["a wavelength in cm", WIDE, /--wavelength must be between/, { wavelength: 5.5 }],
  ["no dates", dated("t1,t2"), /no columns named by dates.*--dates/],
  ["no coordinates", WIDE.replace("LAT,LON", "a,b"), /--lon and --lat/],
  ["projected coordinates", WIDE.replace("46.5,11.25", "5096000,654000"), /line 2: .*projected.*--crs/],
  ["an unknown projection", WIDE, /"EPSG:1" is not known/, { crs: "EPSG:1" }],
  ["degrees in a projected system", WIDE, /look like degrees.*--crs EPSG:4326/, { crs: "EPSG:32632" }],
  ["day or month", dated("01/02/2024,02/03/2024"), /"01\/02\/2024" do not tell day from month.*--date-order/],
  ["no such date", dated("20240105,20230230"), /no such date as "20230230"/],
  ["a date twice", dated("20240105,2024-01-05"), /20240105 is there twice/],
  ["a repeated id", WIDE.replace("B,", "A,"), /line 3: the id "A" is repeated/],
  ["a word", WIDE.replace("-20.5", "lost"), /line 2: "lost" in column "D_20240117" is not a number/],
  ["metres with no unit", "id,lon,lat,20240105\nA,1,2,0.02\n", /too small for millimetres; give --units/],
  ["an empty box", WIDE, /no point within --bbox/, { bbox: [0, 0, 1, 1] }],
  ["a box upside down", WIDE, /--bbox must be WEST,SOUTH,EAST,NORTH/, { bbox: [0, 1, 1, 0] }],
  ["a mask for a table", WIDE, /not a raster/, { mask: "mask.tif" }],
  ["vertical motion", "pid,easting,northing,20240105\nA,1,2,3\n", /not along the line of sight/, {}, "EGMS_L3_U.csv"],
  ["vertical motion under another name", "pid,easting,northing,mean_velocity,20240105\nA,1,2,0,3\n", /EGMS L3/],
  ["dates in rows and no places", "Date,A,B\n2024-01-05,0,1.5\n", /dates in rows and no coordinates; give --points/],
  ["the places of other points", "Date,X,Y\n2024-01-05,0,1.5\n", /no column named after a point/, { points: PLACES }],
  [
    "a row that is no date",
    "Date,A,B\n2024-01-05,0,1.5\nmean,0,1\n",
    /line 3: "mean" is not a date/,
    { points: PLACES },
  ],
  [
    "a value twice",
    "id,date,value\nA,20240105,1\nA,20240105,2\n",
    /"A" has two values for "20240105"/,
    { points: PLACES },
  ],
  ["a line for a place", 'WKT,20240105\n"LINESTRING (1 2, 3 4)",1\n', /line 2: .* is not one point/],
  ["another system in a cell", "geom,20240105\nSRID=4230;POINT(1 2),1\n", /give --crs EPSG:4230/],
  ["two tables in a zip", zip({ "a.csv": WIDE, "b.csv": WIDE }), /2 tables/],
  ["a workbook", zip({ "xl/workbook.xml": "" }), /workbook; save its sheet as CSV/],
  ["a download cut short", zip({ "a.csv": WIDE }).subarray(0, 100), /is damaged/],
  ["too much to unpack", zip({ "a.csv": WIDE }, 2 ** 40), /unpacks to more than/],
  ["too many dates", `id,lon,lat,${manyDates}\nA,1,2,3\n`, /10001 dates, and the limit is 10000/],
  ["an endless line", gzipSync("1".repeat(2 ** 23)), /line of more than/],
])("refuses %s, and leaves nothing behind", async (_, content, message, flags, name) => {
  const error = await imported(content, flags, name).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});
