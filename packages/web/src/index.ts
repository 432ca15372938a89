export { loadAssets } from "./assets.js";
export type { Assets } from "./bundle.js";
export { pageHtml, pagePolicy, reportHtml } from "./html.js";
export * from "./wire/index.js";
