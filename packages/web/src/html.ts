import { createHash } from "node:crypto";
import { gzipSync } from "node:zlib";
import type { Assets } from "./bundle.js";
import { REPORT_ELEMENT } from "./wire/report.js";

const ICON = `data:image/svg+xml,${encodeURIComponent(
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32"><rect width="32" height="32" rx="7" fill="#14212e"/><path d="M8 22Q16 1 24 22" fill="none" stroke="#fff" stroke-width="2.5"/><circle cx="8" cy="22" r="4" fill="#6cb0e0"/><circle cx="24" cy="22" r="4" fill="#f08a5d"/></svg>',
)}`;

const NOTHING_ELSE = "default-src 'none'; base-uri 'none'; form-action 'none'";

function document(head: string, body: string): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>arcwatch</title>
<link rel="icon" href="${ICON}">
${head}
</head>
<body>
<div id="app"><p class="booting">Loading the map… It needs JavaScript, so open this in a web browser.</p></div>
${body}
</body>
</html>
`;
}

/** Addresses are relative, so that a proxy can serve the page under any path. */
export function pageHtml({ needsToken }: { needsToken: boolean }): string {
  return document(
    '<link rel="stylesheet" href="assets/page.css">',
    `<script src="assets/page.js"${needsToken ? " data-needs-token" : ""}></script>`,
  );
}

/** The served page's content security policy. */
export function pagePolicy(basemapOrigins: readonly string[]): string {
  const sources = ["'self'", ...basemapOrigins].join(" ");
  return [
    NOTHING_ELSE,
    "script-src 'self'; style-src 'self'; worker-src 'self'; frame-ancestors 'none'",
    `connect-src ${sources}; img-src ${sources} data: blob:`,
  ].join("; ");
}

/** One file that may load nothing. Users' text reaches it only inside `maps`, in base64. */
export function reportHtml(assets: Assets, ...maps: Uint8Array[]): string {
  const hash = (text: string): string => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
  const packed = (id: string, bytes: Uint8Array | string): string =>
    `<script type="application/gzip" id="${id}">${gzipSync(bytes, { level: 3 }).toString("base64")}</script>`;
  const [script, style] = [assets["page.js"], assets["page.css"]];
  const policy = `${NOTHING_ELSE}; script-src ${hash(script)}; style-src ${hash(style)}; worker-src blob:; img-src data: blob:`;
  return document(
    `<meta http-equiv="Content-Security-Policy" content="${policy}">\n<style>${style}</style>`,
    [
      ...maps.map((data, i) => packed(`${REPORT_ELEMENT}${i || ""}`, data)),
      packed("worker", assets["worker.cjs"]),
      `<script>${script}</script>`,
    ].join("\n"),
  );
}
