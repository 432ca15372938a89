import { readFile } from "node:fs/promises";
import type { Assets } from "./bundle.js";

async function readAssets(): Promise<Assets> {
  // Run from source, the page is bundled on demand. The name is a variable to keep esbuild out of dist/.
  if (import.meta.url.endsWith(".ts")) {
    const bundler = "./bundle.js";
    const { bundlePage }: typeof import("./bundle.js") = await import(bundler);
    return bundlePage();
  }
  const read = (name: keyof Assets): Promise<string> => readFile(new URL(`web/${name}`, import.meta.url), "utf8");
  return {
    "page.js": await read("page.js"),
    "page.css": await read("page.css"),
    "worker.cjs": await read("worker.cjs"),
  };
}

let assets: Promise<Assets> | undefined;

export function loadAssets(): Promise<Assets> {
  assets ??= readAssets();
  return assets;
}
