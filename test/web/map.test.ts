import { once } from "node:events";
import { createServer, type IncomingHttpHeaders } from "node:http";
import type { AddressInfo } from "node:net";
import { waitFor } from "@arcwatch/infra";
import type { Browser, Page } from "playwright-core";
import { PNG } from "pngjs";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { canvasOf, launchBrowser, loadedBytes, mapPixels, visit } from "./browser.js";
import { serveGrid } from "./stored-site.js";

let browser: Browser;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser?.close());

async function open(side: number, env?: Record<string, string>, fragment = "") {
  const service = await serveGrid(side, env);
  onTestFinished(service.stop);
  const seen = await visit(browser, service.url + fragment);
  onTestFinished(() => seen.page.close());
  return { ...seen, url: service.url };
}

const pixelsWhen = (page: Page, holds: (pixels: Awaited<ReturnType<typeof mapPixels>>) => boolean) =>
  waitFor(String(holds), async () => {
    const pixels = await mapPixels(page);
    return holds(pixels) && pixels;
  });

/** Green tiles, a style that uses them, and a style that is not one. */
async function serveTiles() {
  const tile = new PNG({ width: 256, height: 256 });
  tile.data.fill(Buffer.from([0, 255, 0, 255]));
  const heard: IncomingHttpHeaders[] = [];
  const server = createServer(({ url, headers }, response) => {
    heard.push(headers);
    const style = {
      version: 8,
      sources: {
        land: { type: "raster", tiles: [`${origin}/{z}/{x}/{y}.png`], tileSize: 256, attribution: "Style's credit" },
      },
      layers: [{ id: "land", type: "raster", source: "land" }],
    };
    response.setHeader("access-control-allow-origin", "*");
    response.end(
      url?.endsWith(".png")
        ? PNG.sync.write(tile)
        : JSON.stringify(url === "/style.json" ? style : { error: "no key" }),
    );
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { origin, heard };
}

test("a million points across the antimeridian take under 20 MB, and are drawn without an element each", async () => {
  const { page, errors, url } = await open(1000);
  const { red, blue } = await pixelsWhen(page, ({ red }) => red > 100_000);
  expect(blue / red).toBeCloseTo(1, 1);
  const bytes = (await loadedBytes(page)).decoded;
  expect(bytes).toBeGreaterThan(10e6);
  expect(bytes).toBeLessThan(20e6);
  expect(await page.locator("*").count()).toBeLessThan(200);
  expect(errors).toEqual([]);
  const arcs = await (await fetch(`${url}/api/v1/stacks/grid/map/arcs?lon=180&lat=-16.8`)).arrayBuffer();
  expect(arcs.byteLength).toBeGreaterThan(0.9e6);
  expect(arcs.byteLength).toBeLessThan(1.1e6);
}, 300_000);

test("the operator's tiles are drawn under the points, with their credit as text and without the token", async () => {
  const { origin, heard } = await serveTiles();
  const { page, errors } = await open(30, {
    ARCWATCH_TOKEN: "secret",
    ARCWATCH_BASEMAP: `${origin}/{z}/{x}/{y}.png`,
    ARCWATCH_BASEMAP_ATTRIBUTION: "© <b>Tiles</b>",
  });
  await page.getByLabel("API token").fill("secret");
  await page.keyboard.press("Enter");
  await pixelsWhen(page, ({ green, red }) => green > 100_000 && red > 5000);
  await page.getByText("© <b>Tiles</b>").waitFor();
  expect(JSON.stringify(heard)).not.toContain("secret");
  expect(errors).toEqual([]);
});

test("without a setting the base map comes at one click and no sooner, and the operator can forbid it", async () => {
  const { origin } = await serveTiles();
  const { page, requests, errors, url } = await open(30);
  // The provider's tiles come from loopback instead.
  await page.route("https://tile.openstreetmap.org/**", async (route) =>
    route.fulfill({ response: await route.fetch({ url: `${origin}/0.png` }) }),
  );
  await pixelsWhen(page, ({ red }) => red > 5000);
  expect(requests.filter((each) => !each.startsWith(url))).toEqual([]);
  await page.getByLabel("Base map").check();
  await pixelsWhen(page, ({ green, red }) => green > 100_000 && red > 5000);
  await page.getByText("© OpenStreetMap contributors").waitFor();
  await page.getByLabel("Base map").uncheck();
  await pixelsWhen(page, ({ green, red }) => green === 0 && red > 5000);
  expect(errors).toEqual([]);

  const forbidden = await open(30, { ARCWATCH_BASEMAP: "none" });
  await pixelsWhen(forbidden.page, ({ red }) => red > 5000);
  expect(await forbidden.page.getByLabel("Base map").count()).toBe(0);
});

test("a style is a base map too, and the points outlive a lost WebGL context", async () => {
  const { origin } = await serveTiles();
  const { page, errors } = await open(30, { ARCWATCH_BASEMAP: `${origin}/style.json` }, "#view=16/-16.8/-179.9999");
  await pixelsWhen(page, ({ green, red }) => green > 100_000 && red > 5000);
  await page.getByText("Style's credit").waitFor();
  await canvasOf(page).evaluate(async (canvas) => {
    const context = canvas.getContext("webgl2").getExtension("WEBGL_lose_context");
    const lost = new Promise((resolve) => canvas.addEventListener("webglcontextlost", () => setTimeout(resolve)));
    context.loseContext();
    await lost;
    context.restoreContext();
  });
  await pixelsWhen(page, ({ red }) => red > 5000);
  expect(errors).toEqual([]);
});

test("a base map that fails leaves the points", async () => {
  const { origin } = await serveTiles();
  const { page } = await open(30, { ARCWATCH_BASEMAP: `${origin}/refusal.json` });
  await page.getByText("The base map could not be loaded").waitFor();
  expect((await pixelsWhen(page, ({ red }) => red > 5000)).green).toBe(0);
});

test("a link to an unknown stack says so, and offers those there are", async () => {
  const { page, errors } = await open(30, {}, "#stack=gone");
  await page.getByText('There is no stack "gone"').waitFor();
  await page.getByLabel("Stack").selectOption("grid");
  await pixelsWhen(page, ({ red }) => red > 5000);
  expect(errors).toEqual([]);
});

test("without WebGL the page says why there is no map, and shows the rest", async () => {
  const { page } = await open(30);
  await page.addInitScript("HTMLCanvasElement.prototype.getContext = () => null");
  await page.reload();
  await page.getByText("The map needs WebGL 2").waitFor();
  await page.getByText("100% of 900 points").waitFor();
  expect(await page.getByText("No alert is firing").isVisible()).toBe(true);
});
