import { execFileSync } from "node:child_process";
import { chmodSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { bundlePage } from "@arcwatch/web/bundle";
import { build } from "esbuild";

const root = join(import.meta.dirname, "../..");
const dist = join(root, "dist");

const STACKS_LIBRARY = "packages/cli/src/library";

/** Output name in dist/, and its source. */
const ENTRY_POINTS: Record<string, string> = {
  arcwatch: "packages/cli/src/main.ts",
  stacks: `${STACKS_LIBRARY}/index.ts`,
  "resolver-worker": "services/resolver/src/threads/resolver-worker.ts",
  "gis-worker": "packages/cli/src/export/gis-worker.ts",
  "kafka-member": "packages/runtime/src/servers/kafka-member.ts",
};

// The root's dependencies carry native code or WebAssembly, and are installed rather than bundled.
const manifest: { dependencies?: Record<string, string> } = JSON.parse(
  readFileSync(join(root, "package.json"), "utf8"),
);

/**
 * esbuild turns every top-level `const` into `var`, which V8 then reads from memory at each use in the numerics' inner
 * loops. This turns our own constants and classes back. A comment with its path precedes each module in a bundle.
 */
function restoreConstants(bundle: string): string {
  const isOurs = (module: string): boolean => /^\/\/ (packages|services)\/[\w-]+\/src\//.test(module);
  return bundle
    .split(/^(?=\/\/ \S+$)/m)
    .map((module) => (isOurs(module) ? module.replace(/^var (?=[A-Z]\w* = )/gm, "const ") : module))
    .join("");
}

const { outputFiles } = await build({
  write: false,
  absWorkingDir: root,
  entryPoints: ENTRY_POINTS,
  outdir: dist,
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  external: Object.keys(manifest.dependencies ?? {}),
  // Bundled CommonJS packages still require Node's own modules.
  banner: {
    js: 'import { createRequire as __require_of } from "node:module"; const require = __require_of(import.meta.url);',
  },
  logLevel: "warning",
});
// The solvers are a bundle of their own that needs nothing of Node's, so that they also run in a browser.
const library = await build({
  write: false,
  absWorkingDir: root,
  entryPoints: ["packages/ambiguity/src/index.ts"],
  outdir: dist,
  bundle: true,
  format: "esm",
  target: "es2022",
  logLevel: "warning",
});
rmSync(dist, { recursive: true, force: true });
mkdirSync(dist);
for (const { path, text } of [...outputFiles, ...library.outputFiles]) writeFileSync(path, restoreConstants(text));
chmodSync(join(dist, "arcwatch.js"), 0o755);
mkdirSync(join(dist, "web"));
for (const [name, text] of Object.entries(await bundlePage())) writeFileSync(join(dist, "web", name), text);

function tsc(...args: string[]): void {
  execFileSync(process.execPath, [join(root, "node_modules/typescript/bin/tsc"), ...args], {
    cwd: root,
    stdio: "inherit",
  });
}
tsc("-p", "packages/ambiguity");
// Without its imports, which are bundled and so have no declarations in the package.
tsc(
  ...["--ignoreConfig", "--noResolve", "--noCheck", "--strict", "--declaration", "--emitDeclarationOnly"],
  ...["--module", "nodenext", "--rootDir", STACKS_LIBRARY, "--outDir", "dist/types/stacks"],
  ...readdirSync(join(root, STACKS_LIBRARY)).map((name) => join(STACKS_LIBRARY, name)),
);
