import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { METRES_PER_DEGREE, MS_PER_YEAR, median, radPerMm, wrap } from "@arcwatch/core";
import { type SimulationOptions, simulate, writeStack } from "@arcwatch/simulator";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { ogrinfo } from "../support/gdal.js";
import { arcwatch, resultDigests, scratchFolder, tryArcwatch } from "../support/product.js";
import {
  buttonOf,
  canvasOf,
  centredOn,
  DESKTOP,
  detailsOf,
  downloadCsv,
  find,
  launchBrowser,
  mapPixels,
  visit,
} from "../web/browser.js";

const scratch = scratchFolder();
afterAll(scratch.remove);

const WEST = { east: -0.62, north: -0.11, up: 0.777 };
const EAST = { east: 0.56, north: -0.1, up: 0.822 };
const BOWL = [11.053, 44.302];
const SLIDE = [11.046, 44.298];
const SLIDE_BEGINS_MS = Date.UTC(2022, 8, 1);

function bell(lon: number, lat: number, [centreLon, centreLat]: number[]): number {
  const awayM = METRES_PER_DEGREE * Math.hypot((lon - centreLon) * Math.cos(0.773), lat - centreLat);
  return awayM < 260 ? Math.cos((awayM / 260) * (Math.PI / 2)) ** 2 : 0;
}

/** A bowl sinks steadily, and a slope begins to slide east and down. */
function truthMm(lon: number, lat: number, timeMs: number): { up: number; east: number } {
  const slidMm = (bell(lon, lat, SLIDE) * Math.max(0, timeMs - SLIDE_BEGINS_MS)) / MS_PER_YEAR;
  return { up: (-20 * bell(lon, lat, BOWL) * timeMs) / MS_PER_YEAR - 8 * slidMm, east: 25 * slidMm };
}

/** The simulator gives the points, the dates, the noise and the atmosphere. Each track has its own. */
async function track(options: SimulationOptions, look: typeof WEST, referenceNear?: number[]): Promise<string> {
  const quiet = simulate({ points: 900, layout: "uniform", events: [], ...options });
  const { ids, lonDeg, latDeg } = quiet.points;
  function acquisition(index: number) {
    const { timeMs, phaseRad } = quiet.acquisition(index);
    const moved = phaseRad.map((rad, i) => {
      const { up, east } = truthMm(lonDeg[i], latDeg[i], timeMs);
      return wrap(rad + radPerMm(quiet.settings) * (look.up * up + look.east * east));
    });
    return { timeMs, phaseRad: moved };
  }
  const [stack, out] = [scratch.path(), scratch.path()];
  await writeStack({ ...quiet, acquisition }, stack);
  const reference = referenceNear && ids.find((_, i) => bell(lonDeg[i], latDeg[i], referenceNear) > 0.9);
  editJson(join(stack, "stack.json"), { look, reference });
  await arcwatch(["run", stack, "--out", out, "--no-gis"]);
  return out;
}

function editJson(path: string, changes: object): void {
  writeFileSync(path, JSON.stringify({ ...JSON.parse(readFileSync(path, "utf8")), ...changes }));
}

function readCsv(out: string, name: string): { header: string[]; rows: number[][] } {
  const [header, ...rows] = readFileSync(join(out, name), "utf8")
    .trimEnd()
    .split("\n")
    .map((line) => line.split(","));
  return { header, rows: rows.map((row) => row.map(Number.parseFloat)) };
}

async function combine(...args: string[]): Promise<{ out: string; stdout: string; cells: number[][] }> {
  const out = scratch.path();
  const { stdout } = await arcwatch(["combine", ...args, "--out", out]);
  return { out, stdout, cells: readCsv(out, "cells.csv").rows };
}

const rms = (values: number[]): number => Math.hypot(...values) / Math.sqrt(values.length);

function slope(xs: number[], ys: number[]): number {
  const mean = xs.reduce((sum, x) => sum + x) / xs.length;
  return xs.reduce((sum, x, i) => sum + (x - mean) * ys[i], 0) / xs.reduce((sum, x) => sum + (x - mean) ** 2, 0);
}

describe("simulated tracks with other points, dates, radars and references", () => {
  let [west, east] = ["", ""];
  beforeAll(async () => {
    west = await track({ id: "ascending", seed: 1, start: "2021-03-01", dates: 90 }, WEST);
    // Its reference sinks with the bowl.
    east = await track({ id: "descending", seed: 2, start: "2022-01-09", dates: 80, radar: "X" }, EAST, BOWL);
  });

  test("rates and series agree with the truth, and the sigmas with the errors", async () => {
    const { out, stdout, cells } = await combine(west, east, "--cell", "80");
    expect(readCsv(out, "cells.csv").header.slice(0, 6).join()).toBe(
      "lon,lat,up_mm_yr,up_sigma_mm_yr,east_mm_yr,east_sigma_mm_yr",
    );
    expect(cells.length).toBeGreaterThan(200);
    expect(stdout).toContain("2022-01-09 to 2024-02-02");
    expect(stdout).toContain("10 mm/yr to the north would add -1.3 mm/yr to up and +0.1 mm/yr to east");
    for (const [component, column, fastest] of [["up", 2, 17] as const, ["east", 4, 17] as const]) {
      const { header, rows } = readCsv(out, `${component}.csv`);
      const timesMs = header.slice(3).map(Date.parse);
      const years = timesMs.map((ms) => (ms - timesMs[0]) / MS_PER_YEAR);
      const truths = cells.map(([lon, lat]) =>
        timesMs.map((ms) => truthMm(lon, lat, ms)[component] - truthMm(lon, lat, timesMs[0])[component]),
      );
      const errors = cells.map((cell, i) => cell[column] - slope(years, truths[i]));
      const inSigmas = rms(errors.map((error, i) => error / cells[i][column + 1]));
      const seriesErrorsMm = rows.map((row, i) => rms(row.slice(3).map((mm, t) => mm - truths[i][t])));
      expect(Math.max(...cells.map((cell) => Math.abs(cell[column])))).toBeGreaterThan(fastest);
      expect(rms(errors)).toBeLessThan(0.7);
      expect(inSigmas).toBeGreaterThan(0.6);
      expect(inSigmas).toBeLessThan(1.5);
      expect(rms(seriesErrorsMm)).toBeLessThan(2);
    }
    expect(resultDigests((await combine(west, east, "--cell", "80")).out)).toEqual(resultDigests(out));

    const layers = await ogrinfo(join(out, "cells.gpkg"), "-al", "-so");
    expect(layers.match(/(?<=Layer name: )\w+/g)).toEqual(["cells", "up", "east"]);
    expect(layers).toContain(`Feature Count: ${cells.length}`);
    const sinking = await ogrinfo(join(out, "cells.gpkg"), "cells", "-spat", ...[...BOWL, ...BOWL].map(String));
    expect(Number(/up_mm_yr \(Real\) = (\S+)/.exec(sinking)?.[1])).toBeLessThan(-16);
  });

  test("the report shows both components offline, with a cell's series and what is assumed of north", async () => {
    const { out, cells } = await combine(west, east, "--cell", "80");
    const browser = await launchBrowser();
    onTestFinished(() => browser.close());
    const { page, errors } = await visit(browser, pathToFileURL(join(out, "report.html")).href, {
      ...DESKTOP,
      offline: true,
    });
    await page.getByText(/assumed to be zero/).waitFor();
    const row = cells.findIndex((cell) => cell[4] === Math.max(...cells.map((each) => each[4])));
    await find(page, `${cells[row][1]}, ${cells[row][0]}`);
    await centredOn(page, cells[row]);
    await canvasOf(page).click();
    for (const [component, name] of [
      ["up", "Up"],
      ["east", "East"],
    ]) {
      await buttonOf(page, name).click();
      await detailsOf(page).getByText(`Displacement ${component}ward, mm`).waitFor();
      const expected = readCsv(out, `${component}.csv`).rows[row].slice(3);
      await expect
        .poll(async () => (await downloadCsv(page)).slice(1).map((cells) => Number.parseFloat(cells[1])))
        .toEqual(expected.map((mm) => expect.closeTo(mm, 1)));
    }
    expect((await mapPixels(page)).blue).toBeGreaterThan(100);
    expect(errors).toEqual([]);
  });

  test("--reference holds the ground that it names still", async () => {
    const { cells } = await combine(west, east, "--reference", `${BOWL},1`);
    expect(cells.filter((cell) => cell[8] === 1).map((cell) => cell[2])).toEqual([0]);
    expect(median(cells.map((cell) => cell[2]))).toBeGreaterThan(15);
  });

  test("a third track narrows the sigmas", async () => {
    const steep = await track({ id: "steep", seed: 3, dates: 70 }, { east: -0.5, north: -0.1, up: 0.86 });
    const [two, three] = [await combine(west, east), await combine(west, east, steep)];
    const sigma = ({ cells }: typeof two): number => median(cells.map((cell) => cell[3]));
    expect(sigma(three)).toBeLessThan(0.97 * sigma(two));
    expect(Math.abs(median(three.cells.map((cell) => cell[4])))).toBeLessThan(0.3);
  });

  test("what cannot be combined is refused with its cause, and nothing is written", async () => {
    function changed(change: (copy: string) => void): string {
      const copy = scratch.path();
      cpSync(east, copy, { recursive: true, filter: (path) => !path.endsWith("state") });
      change(copy);
      return copy;
    }
    const looking = (look: object | null): string => changed((copy) => editJson(join(copy, "track.json"), { look }));
    const replacing = (from: RegExp, to: string): string =>
      changed((copy) => {
        const path = join(copy, "displacement.csv");
        writeFileSync(path, readFileSync(path, "utf8").replace(from, to));
      });
    const refusals: [string[], RegExp][] = [
      [[west], /two or more/],
      [[west, looking({ east: -0.45, north: -0.1, up: 0.887 })], /look the same way/],
      [[west, looking(null)], /no line of sight.*--heading/],
      [[west, looking({ ...EAST, up: -EAST.up })], /points down/],
      [[west, east, west], /repeats another track/],
      [[west, replacing(/,202(\d-)/g, ",203$1")], /must share a period.*from 2032-01-09/],
      [[west, replacing(/,11\.0(\d+,44)/g, ",12.0$1")], /no cell of 100 m/],
      [[west, changed((copy) => rmSync(join(copy, "track.json")))], /has no track.json/],
      [[west, join(east, "nowhere")], /does not exist/],
      [[west, east, "--cell", "0"], /must be in metres/],
      [[west, east, "--reference", "44.3,11.05"], /Longitude comes first/],
      [[west, east, "--out", east], /a folder of its own/],
    ];
    for (const [args, cause] of refusals) {
      const out = scratch.path();
      const { status, stderr } = await tryArcwatch(["combine", "--out", out, ...args]);
      expect(stderr).toMatch(cause);
      expect([status, existsSync(out)]).toEqual([2, false]);
    }
  });
});

const DONANA = join(import.meta.dirname, "../../../shared/data/as-published/donana");

test("a real pair agrees with its two tracks' own rates", async ({ skip }) => {
  skip(!existsSync(DONANA), `${DONANA} is absent`);
  const results: string[] = [];
  for (const name of ["Sentinel_Asc.shp", "Sentinel_Desc.shp"]) {
    const [stack, out] = [scratch.path(), scratch.path()];
    await arcwatch(["import", join(DONANA, name), "--to", stack, "--wavelength", "0.05546576", "--units", "cm"]);
    await arcwatch(["run", stack, "--out", out, "--no-gis"]);
    results.push(out);
  }
  const { cells } = await combine(...results);
  expect(cells.length).toBeGreaterThan(250);
  expect(Math.min(...cells.map((cell) => cell[2]))).toBeLessThan(-8);
  for (const out of results) {
    const { look } = JSON.parse(readFileSync(join(out, "track.json"), "utf8"));
    const points = readCsv(out, "points.csv").rows;
    const misfits = cells.map(([lon, lat, up, , east]) => {
      const inside = points.filter((point) => Math.abs(point[1] - lon) < 5.7e-4 && Math.abs(point[2] - lat) < 4.5e-4);
      return look.up * up + look.east * east - inside.reduce((sum, point) => sum + point[3], 0) / inside.length;
    });
    const spread = rms(misfits.map((misfit) => misfit - median(misfits)));
    expect(spread).toBeLessThan(0.4);
  }
});
