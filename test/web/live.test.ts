// One service and one open page through the life of a landslide. Each test goes on from the one before.
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { formatDate } from "@arcwatch/core";
import { type Daemon, freePort, waitFor } from "@arcwatch/infra";
import { writeEpoch, writeStack } from "@arcwatch/simulator";
import type { Browser, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect, onTestFinished, test } from "vitest";
import { scratchFolder, startArcwatch } from "../support/product.js";
import {
  addressOf,
  buttonOf,
  canvasOf,
  centredOn,
  detailsOf,
  downloadCsv,
  find,
  firingRows,
  launchBrowser,
  mapPixels,
  PHONE,
  type Visit,
  visit,
} from "./browser.js";
import { MARKUP, QUIET_DATES, readRows, slidingSite, worstDifferenceMm } from "./site.js";

const TOKEN = "a-token-for-the-test";
const site = slidingSite();
const scratch = scratchFolder();
const [stack, out] = [scratch.path(), scratch.path()];
let [browser, service, origin, seen, page] = [] as unknown as [Browser, Daemon, string, Visit, Page];

async function serve(): Promise<void> {
  const flags = ["--watch", "--port", new URL(origin).port, "--settle", "1", "--threads", "1", "--no-gis"];
  service = startArcwatch(["run", stack, "--out", out, ...flags], { ARCWATCH_TOKEN: TOKEN });
  await service.printed(/the map is at/);
}

async function arrive(from: number, to: number): Promise<void> {
  for (let date = from; date < to; date++) await writeEpoch(site, stack, date);
  await service.printed(new RegExp(`: ${to} acquisitions`));
}

const ask = (path: string, headers = {}) =>
  fetch(`${origin}/api/v1/${path}`, { headers: { authorization: `Bearer ${TOKEN}`, ...headers } });
const api = async (path: string) => (await ask(path)).json();
const rateAlert = async () => (await api("alerts?kind=rate&state=firing&subscription=default")).items[0];
const button = (name: string | RegExp, on = page) => buttonOf(on, name);
const details = (on = page) => detailsOf(on);
const problems = () => page.getByRole("region", { name: "Problems" });
const go = (fragment: string) => page.goto(`${origin}/#stack=hill&${fragment}`);

async function signIn(on: Page, token: string): Promise<void> {
  await on.getByLabel("API token").fill(token);
  await on.keyboard.press("Enter");
}

async function lookAt(id: string, more = ""): Promise<void> {
  const [lon, lat] = readRows(out, "points.csv").get(id) ?? [];
  await go(`view=21/${lat}/${lon}${more}`);
  await details().waitFor({ state: "detached" });
  await page.locator(".maplibregl-ctrl-scale", { hasText: /^[12]\sm$/ }).waitFor();
}

const pointWhere = (holds: (cells: string[]) => boolean): string =>
  [...readRows(out, "points.csv")].find(([, cells]) => holds(cells))?.[0] ?? "";
const slidingPoint = () => pointWhere((cells) => Number(cells[4]) < -40 && cells.includes("trusted"));

beforeAll(async () => {
  await writeStack(site, stack, 0);
  const settings = join(stack, "stack.json");
  writeFileSync(
    settings,
    JSON.stringify({ ...JSON.parse(readFileSync(settings, "utf8")), reference: site.points.ids[1] }),
  );
  origin = `http://127.0.0.1:${await freePort()}`;
  [browser] = await Promise.all([launchBrowser(), serve()]);
  seen = await visit(browser, origin);
  page = seen.page;
});

afterEach(() => {
  expect(seen.errors.splice(0)).toEqual([]);
  expect(seen.requests.filter((url) => !url.startsWith(`${origin}/`) || url.includes(TOKEN))).toEqual([]);
});

afterAll(async () => {
  await Promise.all([browser?.close(), service?.stop()]);
  scratch.remove();
});

test("the page asks for the token, refuses a wrong one, and then says that there is nothing yet", async () => {
  await signIn(page, "wrong");
  await page.getByText("That token was not accepted.").waitFor();
  await signIn(page, TOKEN);
  await page.getByText("No acquisitions yet").waitFor();
  await page.getByText("Live", { exact: true }).waitFor();
  expect(new Set(seen.errors.splice(0).map((error) => /\d{3}/.exec(error)?.[0]))).toEqual(new Set(["401"]));
});

test("the site appears, with its newest date, trusted share, units, sign, scale and reference", async () => {
  await arrive(0, QUIET_DATES);
  await page.getByText(formatDate(site.timesMs[QUIET_DATES - 1]), { exact: true }).waitFor();
  const { trusted_count } = (await api("stacks")).items[0];
  expect(await page.locator("header").innerText()).toContain(`${trusted_count / 5}% of 500 points`);
  await page.getByText("No alert is firing").waitFor();
  const legend = await page.getByRole("region", { name: "Legend" }).innerText();
  expect(legend).toMatch(/mm\/yr.*away from satellite.*not trusted.*relative to point/s);
  await page.getByRole("img", { name: "Reference point" }).waitFor();
  await page.locator(".maplibregl-ctrl-scale", { hasText: /^\d+\sm$/ }).waitFor();
});

test("data that is months old is not called live", async () => {
  await problems()
    .getByText(/is 193 days old; they used to come every 12 days/)
    .waitFor();
  expect(await page.locator("header").getByRole("status").innerText()).toBe("1 problem");
});

test("new acquisitions bring the alert and turn the hillside red, with no reload", async () => {
  const before = await mapPixels(page);
  await arrive(QUIET_DATES, site.timesMs.length);
  await page
    .getByRole("list", { name: "Firing alerts" })
    .getByText(/Moving at up to −\d\d/)
    .waitFor();
  await page.getByText(formatDate(site.timesMs[site.timesMs.length - 1]), { exact: true }).waitFor();
  await waitFor("red points", async () => (await mapPixels(page)).red > before.red + 300);
  await page.getByText("Live", { exact: true }).waitFor();
  expect(service.output).toContain(`${(await rateAlert()).since}: WARNING [Whole stack] Ground is moving away`);
  expect(seen.requests.filter((url) => url === `${origin}/`)).toHaveLength(1);
  expect(seen.requests.filter((url) => url.includes("/positions"))).toHaveLength(1);
});

test("a click on a point opens its plot, and its CSV holds the values of displacement.csv", async () => {
  const id = slidingPoint();
  await lookAt(id);
  await canvasOf(page).click();
  await details()
    .getByRole("heading", { name: `Point ${id}` })
    .waitFor();
  await details().locator(".uplot canvas").waitFor();
  expect(addressOf(page).get("point")).toBe(id);
  const csv = await downloadCsv(page);
  expect(csv[0].join()).toBe("date,displacement_mm,fitted_mm,fitted_sigma_mm,cycle_up_mm,cycle_down_mm");
  expect(worstDifferenceMm(csv, out, id)).toBeLessThan(0.011);
  const [mm, fitted, sigma, up, down] = (csv.findLast((row) => row[1]) ?? []).slice(1).map(Number);
  expect(mm).toBeLessThan(-15);
  expect(Math.abs(fitted - mm)).toBeLessThan(4);
  expect(sigma).toBeGreaterThan(0);
  expect(up - mm).toBeCloseTo(27.73, 1);
  expect(mm - down).toBeCloseTo(27.73, 1);
});

test("a trusted point is filled, and one that is not is hollow and carries a warning", async () => {
  const isBackground = async () => (await mapPixels(page)).centre.every((value) => value > 240);
  await lookAt(slidingPoint(), "&colour=confidence");
  await waitFor("a disc", async () => !(await isBackground()));
  await lookAt(
    pointWhere((cells) => cells.includes("incoherent")),
    "&colour=confidence",
  );
  await waitFor("a ring", isBackground);
  await canvasOf(page).click();
  await details().getByText("Its values do not show motion").waitFor();
});

test("a refused file is named on the page, which is live again once the file has gone", async () => {
  const file = join(stack, "epochs/20200101.csv");
  writeFileSync(file, `id,phase\nP2,${MARKUP}\n`);
  await problems()
    .getByText(/^Refused: epochs\/20200101\.csv.*<img/)
    .waitFor();
  expect(await page.locator("header").getByRole("status").innerText()).toBe("1 problem");
  rmSync(file);
  await waitFor("the refusal to go", async () => (await api("problems")).items.length === 0);
  await page.reload();
  await page.getByText("Live", { exact: true }).waitFor();
});

test("a click on an alert flies to its patch", async () => {
  await firingRows(page)
    .getByText(/Moving at/)
    .click();
  await centredOn(page, (await rateAlert()).centre, 1e-4);
  expect(await details().locator("figcaption").innerText()).toMatch(/mean of .*\d+ points; relative to point/);
});

test("an alert's link opens on its patch, on a phone too", async () => {
  const { link, centre, summary } = await rateAlert();
  const phone = await visit(browser, link, PHONE);
  onTestFinished(() => phone.page.close());
  await signIn(phone.page, TOKEN);
  await centredOn(phone.page, centre, 1e-4);
  await details(phone.page).getByText(summary).waitFor();
  await details(phone.page).locator(".uplot canvas").waitFor();
  expect(await phone.page.evaluate("document.documentElement.scrollWidth")).toBe(PHONE.viewport.width);
  expect((await canvasOf(phone.page).boundingBox())?.height).toBeGreaterThan(150);
  await button("Close the details", phone.page).tap();
  await phone.page.getByRole("list", { name: "Firing alerts" }).waitFor();
  expect(phone.errors).toEqual([]);
});

test("the address holds the colouring and the arcs, and a bad one is ignored", async () => {
  await go("view=nowhere&colour=plaid&limit=-1");
  await page.getByRole("heading", { name: "Recent rate, mm/yr" }).waitFor();
  const before = await mapPixels(page);
  await page.getByLabel("Arcs", { exact: true }).check();
  await waitFor("arcs", async () => (await mapPixels(page)).purple > before.purple + 2000);
  await button("Confidence").click();
  await page.reload();
  await page.getByRole("heading", { name: "Confidence, and posterior of arcs" }).waitFor();
});

test("an id that looks like markup is shown as text", async () => {
  await find(page, MARKUP);
  await details()
    .getByRole("heading", { name: `Point ${MARKUP}` })
    .waitFor();
  expect(addressOf(page).get("point")).toBe(MARKUP);
  expect(await page.locator("img").count()).toBe(0);
});

test("the keyboard alone chooses a point, closes it, and draws an area", async () => {
  const id = slidingPoint();
  await lookAt(id);
  await canvasOf(page).press("Enter");
  await details()
    .getByRole("heading", { name: `Point ${id}` })
    .waitFor();
  await page.keyboard.press("Escape");
  await details().waitFor({ state: "detached" });
  await button("Draw an area").press("Enter");
  for (const [corners, arrow] of ["ArrowRight", "ArrowDown", "ArrowLeft"].entries()) {
    const from = addressOf(page).get("view");
    await page.keyboard.press(arrow);
    await waitFor("the map to move", () => addressOf(page).get("view") !== from);
    await page.keyboard.press("Enter");
    await page.getByText(new RegExp(`^${corners + 1} corner`)).waitFor();
  }
  await page.keyboard.press("Enter");
  await button("Subscribe…").press("Enter");
  await page.getByRole("form", { name: "New subscription" }).waitFor();
  await page.keyboard.press("Escape");
  expect((await api("subscriptions")).items).toEqual([]);
});

test("the routes need the token, name what is wrong, and send nothing twice", async () => {
  for (const path of ["map", "stacks/hill/map/values"])
    expect((await ask(path, { authorization: "" })).status).toBe(401);
  const refusals = {
    "nowhere/map/values": 404,
    "hill/map/point?id=nobody": 404,
    "hill/map/point": 400,
    "hill/map/point?index=0&layout=old": 409,
    "hill/map/patch?alert=none": 404,
    "hill/series?of=alert:none": 404,
    "hill/series?of=subscription:none": 404,
    "hill/series?of=P1": 400,
    "hill/points?reference=point:nobody": 404,
    "hill/points?reference=circle:0,0,10": 400,
    "hill/points?to=2001-01-01": 400,
    "hill/points?cursor=9999": 400,
    "hill/map/arcs?lon=11&lat=95": 400,
  };
  for (const [path, status] of Object.entries(refusals))
    expect([path, (await ask(`stacks/${path}`)).status]).toEqual([path, status]);
  const etag = (await ask("stacks/hill/map/values")).headers.get("etag");
  expect((await ask("stacks/hill/map/values", { "if-none-match": etag })).status).toBe(304);
  const policy = (await fetch(origin)).headers.get("content-security-policy");
  expect(policy).toContain("default-src 'none'");
  expect(policy?.replaceAll("https://tile.openstreetmap.org", "")).not.toMatch(/unsafe|http|\*/);
});

test("the page says when the service has gone, keeps the map, and recovers by itself", async () => {
  await service.stop();
  await page
    .getByRole("alert")
    .getByText(/Disconnected.*may be out of date/)
    .waitFor();
  expect(await page.getByRole("region", { name: "Legend" }).isVisible()).toBe(true);
  await serve();
  await page.getByText("Live", { exact: true }).waitFor();
  await page.getByRole("alert").waitFor({ state: "detached" });
  expect(seen.errors.splice(0).filter((error) => !error.includes("net::ERR_"))).toEqual([]);
});
