import { join } from "node:path";
import { build } from "esbuild";

/** The bundled page, by file name. MapLibre starts a worker named `.cjs` as a classic one, which a file may do too. */
export type Assets = Record<"page.js" | "page.css" | "worker.cjs", string>;

async function bundle(entry: string): Promise<string> {
  const { outputFiles } = await build({
    absWorkingDir: join(import.meta.dirname, ".."),
    entryPoints: [entry],
    bundle: true,
    minify: true,
    write: false,
    format: "iife",
    target: ["es2022", "chrome111", "firefox115", "safari16.4"],
    define: { "import.meta.url": "location.href" },
    logLevel: "warning",
  });
  return outputFiles[0].text;
}

export async function bundlePage(): Promise<Assets> {
  const [script, style, worker] = await Promise.all(
    ["page/main.tsx", "page/style/index.css", "maplibre-gl/dist/maplibre-gl-worker.mjs"].map(bundle),
  );
  return { "page.js": script, "page.css": style, "worker.cjs": worker };
}
