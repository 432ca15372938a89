import { copyFileSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gunzipSync } from "node:zlib";
import { renderReport } from "@arcwatch/alert";
import { waitFor } from "@arcwatch/infra";
import { Results } from "@arcwatch/results";
import { openEmbedded } from "@arcwatch/runtime";
import { writeStack } from "@arcwatch/simulator";
import { REPORT_ELEMENT, reportCodec } from "@arcwatch/web";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { arcwatch, scratchFolder } from "../support/product.js";
import { DESKTOP, downloadCsv, find, launchBrowser, mapPixels, visit } from "./browser.js";
import { MARKUP, readRows, slidingSite, worstDifferenceMm } from "./site.js";

const scratch = scratchFolder();
const out = scratch.path();
let browser: Browser;

beforeAll(async () => {
  const stack = scratch.path();
  await writeStack(slidingSite(), stack);
  [browser] = await Promise.all([launchBrowser(), arcwatch(["run", stack, "--out", out, "--no-gis"])]);
});

afterAll(async () => {
  await browser?.close();
  scratch.remove();
});

async function open(file: string) {
  const seen = await visit(browser, pathToFileURL(file).href, { ...DESKTOP, offline: true });
  onTestFinished(() => seen.page.close());
  return seen;
}

test("report.html, alone and offline, shows the map, the alerts and the time series", async () => {
  const file = `${scratch.path()}.html`;
  copyFileSync(join(out, "report.html"), file);
  expect(statSync(file).size).toBeLessThan(3e6);
  const { page, errors, requests } = await open(file);
  await page
    .getByRole("list", { name: "Firing alerts" })
    .getByText(/Moving at/)
    .click();
  await waitFor("red points", async () => (await mapPixels(page)).red > 300);

  const events = readFileSync(join(out, "alerts.jsonl"), "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  const patch = await downloadCsv(page);
  expect(Number(patch.at(-1)?.[1])).toBeLessThan(-10);
  expect(Math.abs(Number(patch[30][1]))).toBeLessThan(3);
  expect(
    await page
      .getByText(/^Fired$/)
      .locator("+ dd")
      .innerText(),
  ).toContain(events.find(({ kind }) => kind === "rate").date);
  expect(await page.getByRole("button", { name: /Acknowledge|Silence|Subscri/ }).count()).toBe(0);

  await find(page, MARKUP);
  await page.getByRole("heading", { name: `Point ${MARKUP}` }).waitFor();
  expect(worstDifferenceMm(await downloadCsv(page), out, MARKUP)).toBeLessThan(0.011);
  expect(errors).toEqual([]);
  expect(requests.filter((url) => !/^(blob|data):/.test(url))).toEqual([pathToFileURL(file).href]);
});

test("a report past its limits says what it leaves out, and keeps the series of the alerted ground", async () => {
  const runtime = await openEmbedded(join(out, "state"), { service: "test", logLevel: "silent" });
  onTestFinished(() => runtime.close());
  const limits = { points: 200, series: 10, seriesValues: 1e6, alerts: 1 };
  const file = `${scratch.path()}.html`;
  writeFileSync(
    file,
    (await new Results(runtime.store).read("hill", (stack) => renderReport(runtime, stack, limits))) ?? "",
  );
  const { page, errors } = await open(file);
  await page.getByText(/shows 200 points.*included for 10 points.*less urgent alert/).waitFor();
  await page.getByRole("list", { name: "Firing alerts" }).getByRole("button").click();
  await page.getByRole("button", { name: "Fastest point" }).click();
  const id = (await page.getByRole("heading", { name: /^Point / }).innerText()).slice("Point ".length);
  expect(Number(readRows(out, "points.csv").get(id)?.[4])).toBeLessThan(-40);
  expect(worstDifferenceMm(await downloadCsv(page), out, id)).toBeLessThan(0.011);

  const packed = Buffer.from((await page.locator(`#${REPORT_ELEMENT}`).textContent()) ?? "", "base64");
  const { ids, figures } = reportCodec.decode(gunzipSync(packed)).meta;
  const points = readRows(out, "points.csv");
  const bare =
    ids.findLast((each) => points.get(each)?.includes("trusted") && !figures.some((kept) => kept.id === each)) ?? "";
  await find(page, bare);
  await page.getByText("leaves out this point's time series").waitFor();
  const shown = await page.locator("dt", { hasText: "Mean rate" }).locator("+ dd").innerText();
  expect(Math.abs(Number.parseFloat(shown.replace("−", "-")) - Number(points.get(bare)?.[2]))).toBeLessThan(0.06);
  expect(errors).toEqual([]);
});
