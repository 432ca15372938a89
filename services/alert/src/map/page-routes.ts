import { type Assets, loadAssets, pageHtml, pagePolicy, pageSettingsSchema } from "@arcwatch/web";
import type { App } from "../http/app.js";
import { Body } from "./body.js";
import { memo } from "./memo.js";
import type { MapSettings } from "./settings.js";

const SCRIPT = "text/javascript; charset=utf-8";
const TYPES: [keyof Assets, string][] = [
  ["page.js", SCRIPT],
  ["worker.cjs", SCRIPT],
  ["page.css", "text/css; charset=utf-8"],
];

/** The page holds no data, so it needs no token. A base map's address may hold a key, so that does. */
export function registerPage(app: App, { basemap, origins }: MapSettings, needsToken: boolean): void {
  const headers = {
    "content-security-policy": pagePolicy(origins),
    "referrer-policy": "strict-origin",
    "cache-control": "no-cache",
  };
  const page = new Body("text/html; charset=utf-8", pageHtml({ needsToken }));
  app.get("/", (request, reply) => page.send(request, reply.headers(headers)));
  for (const [name, type] of TYPES) {
    const bodyOf = memo((assets: Assets) => new Body(type, assets[name]));
    app.get(`/assets/${name}`, async (request, reply) =>
      bodyOf(await loadAssets()).send(request, reply.headers(headers)),
    );
  }
  const schema = {
    operationId: "getMapSettings",
    summary: "The page's settings",
    tags: ["map"],
    response: { 200: pageSettingsSchema },
  };
  app.get("/api/v1/map", { schema }, () => ({ basemap }));
}
