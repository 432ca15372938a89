import { readFile } from "node:fs/promises";
import { findCommand, obtainDebianPackage, waitFor } from "@arcwatch/infra";
import { type Browser, type BrowserContextOptions, chromium, type Locator, type Page } from "playwright-core";
import { PNG } from "pngjs";

/** ARCWATCH_TEST_BROWSER names a Chromium or Chrome elsewhere. */
const findBrowser = (): string | undefined =>
  [process.env.ARCWATCH_TEST_BROWSER, "chromium", "google-chrome", "chromium-browser"]
    .map((name) => name && findCommand(name))
    .find(Boolean);

export async function launchBrowser(): Promise<Browser> {
  await obtainDebianPackage("chromium", () => findBrowser() !== undefined);
  return chromium.launch({
    executablePath: findBrowser(),
    args: [
      // WebGL without a graphics card.
      "--use-angle=swiftshader",
      "--enable-unsafe-swiftshader",
      "--disable-quic",
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    ],
  });
}

export const DESKTOP = { viewport: { width: 1100, height: 720 } };
export const PHONE = { viewport: { width: 375, height: 700 }, isMobile: true, hasTouch: true };

export interface Visit {
  page: Page;
  /** Console errors, uncaught exceptions and breaches of the content security policy. */
  errors: string[];
  requests: string[];
}

export async function visit(browser: Browser, url: string, options: BrowserContextOptions = DESKTOP): Promise<Visit> {
  // Without motion the map jumps, and software rendering has one frame to draw instead of fifty.
  const page = await browser.newPage({ reducedMotion: "reduce", ...options });
  page.setDefaultTimeout(100_000);
  const [errors, requests]: string[][] = [[], []];
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  page.on("pageerror", (error) => errors.push(String(error)));
  page.context().on("request", (request) => requests.push(request.url()));
  await page.addInitScript(
    'addEventListener("securitypolicyviolation", (event) => console.error(event.violatedDirective))',
  );
  await page.goto(url);
  return { page, errors, requests };
}

export const canvasOf = (page: Page): Locator => page.locator(".maplibregl-canvas");

export const addressOf = (page: Page): URLSearchParams => new URLSearchParams(new URL(page.url()).hash.slice(1));

/** Waits until the address says that the map is centred within `withinDeg` of a position. */
export async function centredOn(page: Page, [lon, lat]: number[], withinDeg = 2e-6): Promise<void> {
  await waitFor(`the map to be on ${lon}, ${lat}`, () => {
    const [, atLat, atLon] = (addressOf(page).get("view") ?? "").split("/").map(Number);
    return Math.abs(atLat - lat) < withinDeg && Math.abs(atLon - lon) < withinDeg;
  });
}

/** Counts the map's pixels by hue, as they are on the screen with the controls hidden. `centre` is the middle one. */
export async function mapPixels(
  page: Page,
): Promise<Record<"red" | "blue" | "purple" | "green", number> & { centre: number[] }> {
  const cover = (visibility: string) =>
    page.locator(".map > :not(.canvas), .maplibregl-marker").evaluateAll((all, value) => {
      for (const element of all) element.style.visibility = value;
    }, visibility);
  await cover("hidden");
  const png = await page.screenshot({ clip: (await canvasOf(page).boundingBox()) ?? undefined });
  await cover("");
  const { data, width, height } = PNG.sync.read(png);
  const counts = { red: 0, blue: 0, purple: 0, green: 0 };
  for (let at = 0; at < data.length; at += 4) {
    const [r, g, b] = [data[at], data[at + 1], data[at + 2]];
    if (r > g + 70 && r > b + 70) counts.red++;
    if (b > r + 70 && g > r + 30) counts.blue++;
    if (b > g + 20 && r > g + 2) counts.purple++;
    if (g > r + 20 && g > b + 20) counts.green++;
  }
  const middle = 4 * ((height >> 1) * width + (width >> 1));
  return { ...counts, centre: [...data.subarray(middle, middle + 3)] };
}

export const buttonOf = (within: Page | Locator, name: string | RegExp): Locator =>
  within.getByRole("button", { name, exact: true });

export const detailsOf = (page: Page): Locator => page.getByRole("region", { name: "Details" });

export const firingRows = (page: Page): Locator =>
  page.getByRole("list", { name: "Firing alerts" }).getByRole("button");

/** The text beside a name in the details. */
export const figureOf = (page: Page, name: string): Locator =>
  detailsOf(page).locator("dt").getByText(name, { exact: true }).locator("+ dd");

export async function find(page: Page, text: string): Promise<void> {
  await page.getByLabel("Point id or coordinates").fill(text);
  await page.keyboard.press("Enter");
}

/** Clicks corners, given in pixels right of and below the map's centre. */
export async function draw(page: Page, shape: "an area" | "a profile", corners: number[][]): Promise<void> {
  await buttonOf(page, `Draw ${shape}`).click();
  const { x, y, width, height } = (await canvasOf(page).boundingBox()) ?? { x: 0, y: 0, width: 0, height: 0 };
  for (const [right, down] of [...corners, corners.at(shape === "an area" ? 0 : -1) ?? []]) {
    await page.mouse.click(x + width / 2 + right, y + height / 2 + down);
  }
  await detailsOf(page).waitFor();
}

export const square = (halfPx: number): number[][] =>
  [0, 1, 2, 3].map((corner) => [corner % 3 ? halfPx : -halfPx, corner < 2 ? -halfPx : halfPx]);

export async function download(page: Page, what: "CSV" | "image"): Promise<Buffer> {
  const started = page.waitForEvent("download");
  await buttonOf(page, `Download ${what}`).click();
  return readFile(await (await started).path());
}

export async function downloadCsv(page: Page): Promise<string[][]> {
  return (await download(page, "CSV"))
    .toString()
    .trimEnd()
    .split("\n")
    .map((line) => line.split(","));
}

/** All that the page has fetched, its scripts included. */
export async function loadedBytes(page: Page): Promise<{ sent: number; decoded: number }> {
  const entries = await page.evaluate(() => performance.getEntriesByType("resource").map((entry) => entry.toJSON()));
  const total = (size: string): number => entries.reduce((sum, entry) => sum + entry[size], 0);
  return { sent: total("encodedBodySize"), decoded: total("decodedBodySize") };
}
