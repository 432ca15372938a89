// What an engineer needs to judge a slope that runs away, from the service and from the report alike.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { formatDate, MS_PER_DAY, MS_PER_YEAR, median } from "@arcwatch/core";
import { type Daemon, waitFor } from "@arcwatch/infra";
import { simulate, writeStack } from "@arcwatch/simulator";
import type { Browser, Page } from "playwright-core";
import { PNG } from "pngjs";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { scratchFolder, startArcwatch } from "../support/product.js";
import {
  addressOf,
  buttonOf,
  centredOn,
  detailsOf,
  download,
  downloadCsv,
  draw,
  figureOf,
  find,
  firingRows,
  launchBrowser,
  mapPixels,
  square,
  type Visit,
  visit,
} from "./browser.js";
import { readRows } from "./site.js";

const [DATES, ONSET, CREEP_MM_PER_YEAR] = [70, 42, -20];
const site = simulate({
  id: "slope",
  points: 600,
  dates: DATES,
  layout: "uniform",
  events: [{ kind: "runaway", radiusM: 170, onset: ONSET, rateMmPerYear: CREEP_MM_PER_YEAR, daysLeft: 15 }],
});
const [{ members, weights }] = site.truth.events;
const core = [...members].filter((_, member) => weights[member] === 1);
const { ids, lonDeg, latDeg } = site.points;
const CENTRE = [11.05, 44.3];
const [crest, abutment] = [core[0], ids.findIndex((_, point) => !members.includes(point))];
const movedMm = (point: number, date = DATES - 1): number => site.truth.displacementMm(date)[point];
const dayOf = (date: number): string => formatDate(site.timesMs[date]);

const scratch = scratchFolder();
const out = scratch.path();
let [browser, service, origin] = [] as unknown as [Browser, Daemon, string];

const api = async (path: string) => (await fetch(`${origin}/api/v1/stacks/slope/${path}`)).json();
const seriesIn = (file: string, point: number): number[] =>
  readRows(out, file).get(ids[point])?.slice(2).map(Number) ?? [];
const closeTo = (values: number[]) => values.map((value) => expect.closeTo(value, 1));

/** The least-squares slope of a series over its first dates. */
function rateOf(seriesMm: number[], dates: number): number {
  const years = site.timesMs
    .slice(0, dates)
    .map((ms) => (ms - (site.timesMs[0] + site.timesMs[dates - 1]) / 2) / MS_PER_YEAR);
  return years.reduce((sum, t, i) => sum + t * seriesMm[i], 0) / years.reduce((sum, t) => sum + t * t, 0);
}
const crestLessAbutment = (): number[] => {
  const baseMm = seriesIn("displacement.csv", abutment);
  return seriesIn("displacement.csv", crest).map((mm, t) => mm - baseMm[t]);
};

beforeAll(async () => {
  const stack = scratch.path();
  await writeStack(site, stack);
  service = startArcwatch(["run", stack, "--out", out, "--watch", "--port", "0", "--threads", "1", "--no-gis"]);
  [browser, [, origin]] = await Promise.all([launchBrowser(), service.printed(/the map is at (\S+)/)]);
  await service.printed(new RegExp(`: ${DATES} acquisitions`));
});

afterAll(async () => {
  await Promise.all([browser?.close(), service?.stop()]);
  scratch.remove();
});

describe.each(["service", "report"])("from the %s", (source) => {
  let [seen, page] = [] as unknown as [Visit, Page];
  const url = (fragment = ""): string =>
    `${source === "report" ? pathToFileURL(join(out, "report.html")) : `${origin}/`}#stack=slope&${fragment}`;
  const button = (name: string | RegExp) => buttonOf(page, name);
  const plotted = (text: string | RegExp) => detailsOf(page).locator("figure").getByText(text).first().waitFor();
  const column = async (index: number): Promise<number[]> =>
    (await downloadCsv(page)).slice(1).map((row) => Number.parseFloat(row[index]));
  const numberIn = async (name: string): Promise<number> =>
    Number.parseFloat((await figureOf(page, name).innerText()).replace("−", "-").replace(",", ""));

  async function lookAtSlope(): Promise<void> {
    await page.goto(url(`view=15/${CENTRE[1]}/${CENTRE[0]}`));
    await detailsOf(page).waitFor({ state: "detached" });
    await centredOn(page, CENTRE);
    await page.locator(".maplibregl-ctrl-scale", { hasText: /^100\sm$/ }).waitFor();
  }

  beforeAll(async () => {
    seen = await visit(browser, url());
    page = seen.page;
  });
  afterEach(() => expect(seen.errors.splice(0)).toEqual([]));
  afterAll(() => page.close());

  test("a runaway is one row, and opens on its inverse velocity with the forecast", async () => {
    const alerts = JSON.parse(readFileSync(join(out, "alerts.json"), "utf8"));
    const { failure } = alerts.find(({ change }) => change === "acceleration");
    await firingRows(page).click();
    await plotted(`${failure.earliest} to ${failure.latest}, the 90% range`);
    expect(alerts.length).toBeGreaterThan(1);
    expect(await page.getByRole("list", { name: "Other alerts of this event" }).getByRole("button").count()).toBe(
      alerts.length - 1,
    );

    const rows = (await downloadCsv(page)).slice(1);
    expect(rows.find(([date]) => date === failure.likeliest)?.[2]).toBe("0.00");
    const failureMs = site.timesMs[DATES - 1] + 15 * MS_PER_DAY;
    const truth = (date: string): number =>
      (365.25 / -CREEP_MM_PER_YEAR) * ((failureMs - Date.parse(date)) / (failureMs - site.timesMs[ONSET]));
    const ratios = rows.filter((row) => row[1]).map(([date, daysPerMm]) => Number(daysPerMm) / truth(date));
    expect(ratios.length).toBeGreaterThan(15);
    // The patch's edge moves less than its core.
    expect(Math.min(...ratios)).toBeGreaterThan(0.8);
    expect(Math.max(...ratios)).toBeLessThan(1.7);
  });

  test("its patch is plotted against the ground around it, and can be saved as an image", async () => {
    await button("Displacement").click();
    await plotted("Ground around it");
    const [patchMm, aroundMm] = [await column(1), await column(6)];
    expect(patchMm[DATES - 1] / movedMm(crest)).toBeGreaterThan(0.6);
    expect(Math.max(...aroundMm.map(Math.abs))).toBeLessThan(3);

    const { data, width } = PNG.sync.read(await download(page, "image"));
    const pixels = new Uint32Array(Uint8Array.from(data).buffer);
    expect(width).toBeGreaterThan(900);
    for (const abgr of [0xff7b8900, 0xffb86f1d])
      expect(pixels.filter((pixel) => pixel === abgr).length).toBeGreaterThan(200);

    await button("Difference").click();
    await plotted(/relative to \d+ points around the patch/);
    expect(await column(1)).toEqual(closeTo(patchMm.map((mm, t) => mm - aroundMm[t])));
  });

  test("a drawn area has its mean series, and stays in the plot beside a point, raw or filtered", async () => {
    await lookAtSlope();
    await draw(page, "an area", square(45));
    await plotted(/mean of (\d+ of )?\d+ points/);
    const [west, north, , , east, south] = (addressOf(page).get("area") ?? "")
      .slice("polygon:".length)
      .split(",")
      .map(Number);
    const inside = [...ids.keys()].filter(
      (p) => lonDeg[p] > west && lonDeg[p] < east && latDeg[p] > south && latDeg[p] < north,
    );
    expect(await numberIn("Holds")).toBe(inside.length);
    const areaMm = await column(1);
    expect(Math.abs(areaMm[DATES - 1] - movedMm(crest))).toBeLessThan(5);

    await button("Compare").click();
    await find(page, ids[abutment]);
    await plotted(`Point ${ids[abutment]}`);
    await page.reload();
    await plotted(/^Area at/);
    expect([await column(1), await column(6)]).toEqual([closeTo(seriesIn("displacement.csv", abutment)), areaMm]);
    await page.getByLabel("Remove atmosphere").check();
    await plotted("without the estimated atmosphere");
    expect(await column(1)).toEqual(closeTo(seriesIn("displacement-filtered.csv", abutment)));
    await button(/^Stop comparing Area/).click();
    await detailsOf(page)
      .getByText(/^Area at/)
      .waitFor({ state: "detached" });
  });

  test("a profile across the slope shows its rates by distance", async () => {
    await lookAtSlope();
    await draw(page, "a profile", [
      [-350, 0],
      [350, 0],
    ]);
    await page.getByLabel("Width of the strip").fill("120");
    await page.keyboard.press("Enter");
    await button("Mean rate").click();
    await page.reload();
    await plotted(/Mean rate toward/);
    const lengthM = await numberIn("Length");
    expect(lengthM).toBeCloseTo((700 * 40_075_017 * Math.cos((CENTRE[1] * Math.PI) / 180)) / (512 * 2 ** 15), -0.5);
    const rows = (await downloadCsv(page)).slice(1).map((row) => row.map(Number));
    const ratesWhere = (holds: (fromMiddleM: number) => boolean) =>
      median(rows.filter(([alongM]) => holds(Math.abs(alongM - lengthM / 2))).map((row) => row[4]));
    expect(ratesWhere((m) => m < 90)).toBeCloseTo(site.truth.rateMmPerYear()[crest], -0.6);
    expect(Math.abs(ratesWhere((m) => m > 180))).toBeLessThan(1.5);
    expect(Math.max(...rows.map((row) => Math.abs(row[1])))).toBeCloseTo(58, -0.7);
  });

  test("a reference and a period recolour the map, change the series, and stay in the address", async () => {
    await page.goto(url(`point=${ids[crest]}&view=14/${CENTRE[1]}/${CENTRE[0]}&limit=40`));
    await waitFor("a red slope", async () => (await mapPixels(page)).red > 300);
    await button("Use as reference").click();
    await waitFor("blue ground around it", async () => (await mapPixels(page)).blue > 3000);
    await page.getByRole("img", { name: "Reference point" }).waitFor();

    await find(page, ids[abutment]);
    await plotted(`Point ${ids[abutment]}`);
    await button("Dates…").click();
    await page
      .getByRole("form", { name: "Period" })
      .getByLabel("to")
      .fill(dayOf(ONSET - 1));
    await button("Show").click();
    await figureOf(page, "Rate in the period").waitFor();
    await page.reload();
    await plotted(`relative to Point ${ids[crest]}`);
    expect(Object.fromEntries(addressOf(page))).toMatchObject({
      reference: `point:${ids[crest]}`,
      to: dayOf(ONSET - 1),
    });
    const expectedMm = crestLessAbutment().map((mm) => -mm);
    expect(await column(1)).toEqual(closeTo(expectedMm.slice(0, ONSET)));
    expect(await numberIn("Rate in the period")).toBeCloseTo(rateOf(expectedMm, ONSET), 0);

    await button("Use the stack's own reference").click();
    await plotted("relative to the median");
    await page.goto(url(`view=14/${CENTRE[1]}/${CENTRE[0]}&limit=200&to=${dayOf(ONSET - 1)}`));
    await waitFor("a slope that only creeps", async () => (await mapPixels(page)).red === 0);
    await page.goto(url(`view=14/${CENTRE[1]}/${CENTRE[0]}&limit=200&from=${dayOf(DATES - 8)}`));
    await waitFor("a slope that runs", async () => (await mapPixels(page)).red > 300);
  });

  test("a period without acquisitions is refused, and the map stays as it was", async () => {
    await button("Dates…").click();
    await page.getByRole("form", { name: "Period" }).getByLabel("From").fill("2031-01-01");
    await button("Show").click();
    await page.getByText(/cannot be shown: a rate needs 3 acquisitions, and the period has 0/).waitFor();
    await waitFor("the address", () => addressOf(page).get("from") === dayOf(DATES - 8));
    expect((await mapPixels(page)).red).toBeGreaterThan(300);
    expect(seen.errors.splice(0).filter((error) => !error.includes("status of 400"))).toEqual([]);
  });

  test("a search by coordinates goes there, and says when that is off the site", async () => {
    await find(page, "44.3012° N, 11.0487° E");
    await centredOn(page, [11.0487, 44.3012]);
    await find(page, "44.4, 11.05");
    await page.getByText("44.40000° N, 11.05000° E is outside the measured ground.").waitFor();
  });
});

test("the API gives the same reference, period, areas and filter", async () => {
  const view = `reference=point:${ids[abutment]}&to=${dayOf(ONSET - 1)}`;
  const expectedMm = crestLessAbutment().slice(0, ONSET);
  const rate = expect.closeTo(rateOf(expectedMm, ONSET), 1);
  const inView = {
    dates: site.timesMs.slice(0, ONSET).map(formatDate),
    displacement_mm: closeTo(expectedMm),
    rate_mm_yr: rate,
  };
  expect(await api(`points/${ids[crest]}?${view}`)).toMatchObject(inView);
  expect(await api(`series?of=circle:${lonDeg[crest]},${latDeg[crest]},0.5&${view}`)).toMatchObject({
    ...inView,
    point_count: 1,
  });
  const { items } = await api(`points?limit=1000&status=trusted&${view}`);
  expect(items.find(({ id }) => id === ids[crest]).rate_mm_yr).toEqual(rate);
  expect(items.length).toBe(
    [...readRows(out, "points.csv").values()].filter((cells) => cells.includes("trusted")).length,
  );
  expect((await api(`points/${ids[crest]}?filtered=true`)).displacement_mm).toEqual(
    closeTo(seriesIn("displacement-filtered.csv", crest)),
  );
});
