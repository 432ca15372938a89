import { execFile } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { Daemon } from "@arcwatch/infra";
import { simulate, writeStack } from "@arcwatch/simulator";
import { afterAll, beforeAll, expect, test } from "vitest";
import { scratchFolder } from "./support/product.js";

const root = join(import.meta.dirname, "..");
const scratch = scratchFolder();
const [repository, stack] = [scratch.path(), scratch.path()];
const INSTALL_MS = 900_000;
const QUIET = ["--prefer-offline", "--no-audit", "--no-fund"];

// A user's shell has none of what `npm test` adds, which would lend the installed copy this checkout's tools.
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_(package|lifecycle|config_(local_|global_)?prefix)|NODE_PATH)/.test(name),
    ),
  ),
  PATH: process.env.PATH?.split(":")
    .filter((folder) => !folder.includes("node_modules/.bin"))
    .join(":"),
};
const run = async (cwd: string, command: string, ...args: string[]): Promise<string> =>
  (await promisify(execFile)(command, args, { cwd, env, maxBuffer: 2 ** 26 })).stdout;

beforeAll(async () => {
  // Packing rebuilds dist/, which other tests are using, so it happens in a copy.
  const files = (await run(root, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard")).split("\0");
  for (const file of files) if (file && existsSync(join(root, file))) cpSync(join(root, file), join(repository, file));
  await run(repository, "git", "init", "--quiet");
  await run(repository, "git", "add", "--all");
  const author = ["user.name=test", "user.email=test@localhost", "commit.gpgsign=false"].flatMap((pair) => [
    "-c",
    pair,
  ]);
  await run(repository, "git", ...author, "commit", "--quiet", "--no-verify", "--message", "Copy");
  await writeStack(simulate({ points: 150, dates: 30 }), stack);
});
afterAll(scratch.remove);

async function checkCommand(binary: string): Promise<void> {
  const out = scratch.path();
  await run(stack, binary, "run", stack, "--out", out, "--threads", "2");
  expect(readFileSync(join(out, "points.csv"), "utf8").match(/,trusted/g)?.length).toBeGreaterThan(120);
  expect(readdirSync(out).filter((name) => /\.(gpkg|html)$/.test(name))).toHaveLength(2);
  const imported = scratch.path();
  await run(
    stack,
    binary,
    "import",
    join(root, "packages/importers/test/files/mintpy/timeseries.h5"),
    "--to",
    imported,
  );
  expect(readdirSync(join(imported, "epochs")).length).toBeGreaterThan(1);

  const server = new Daemon(binary, ["run", stack, "--out", out, "--watch", "--port", "0"], env);
  try {
    const [, url] = await server.printed(/the map is at (\S+)/);
    const page = await (await fetch(url)).text();
    const assets = Array.from(
      page.matchAll(/(?:src|href)="([^":]+\.(?:js|css)[^"]*)"/g),
      ([, path]) => new URL(path, url),
    );
    expect(assets.length).toBeGreaterThan(0);
    for (const asset of assets) expect((await (await fetch(asset)).text()).length, asset.href).toBeGreaterThan(1000);
    expect(await (await fetch(new URL("/api/v1/stacks", url))).text()).toContain('"demo"');
  } finally {
    await server.stop();
  }
}

/** Compiles the manual's example strictly against the installed types, and runs it. */
async function checkLibrary(project: string): Promise<void> {
  const example = /```js\n([^`]+)```/.exec(readFileSync(join(root, "docs/paper.md"), "utf8"))?.[1] ?? "";
  const misuse =
    '// @ts-expect-error\nexport const wrong = () => solveInterval({ y, a, sigma: "1", interval: [0, 1] });';
  writeFileSync(join(project, "example.mts"), `${example}\n${misuse}\n`);
  const tsc = join(root, "node_modules/typescript/bin/tsc");
  await run(project, process.execPath, tsc, "--strict", "--module", "nodenext", "--target", "es2022", "example.mts");
  const promised = Array.from(example.matchAll(/console\.log.*; \/\/ (.*)/g), ([, output]) => `${output}\n`);
  expect(promised).toHaveLength(2);
  expect(await run(project, process.execPath, "example.mjs")).toBe(promised.join(""));
  const names = await run(
    project,
    process.execPath,
    "-e",
    'import("arcwatch").then((all) => console.log(...Object.keys(all)))',
  );
  expect(names.trim().split(" ")).toEqual(
    "IncrementalSolver MAX_CANDIDATES MAX_DIMENSION ProblemError SearchLimitError adop approximateAdop solveFloat solveGeneral solveInterval solveWithPrior".split(
      " ",
    ),
  );
}

/** The same for the example that runs a stack, whose output must agree with the files that it wrote. */
async function checkStacksLibrary(project: string): Promise<void> {
  const example = /```js\n(.+?)```/s.exec(readFileSync(join(root, "docs/library.md"), "utf8"))?.[1] ?? "";
  const more = `import { isInputError } from "arcwatch/stacks";
    // @ts-expect-error
    await stack.run({ out: 1 }).catch((error) => console.log(isInputError(error) && error.message));`;
  writeFileSync(join(project, "stacks.mts"), example + more);
  cpSync(stack, join(project, "harbour"), { recursive: true });
  const tsc = join(root, "node_modules/typescript/bin/tsc");
  await run(project, process.execPath, tsc, "--strict", "--module", "nodenext", "--target", "es2022", "stacks.mts");
  const printed = await run(project, process.execPath, "stacks.mjs");
  const [, id, mm] = /^(\S+) has moved (\S+) mm since \d{4}-/.exec(printed) ?? [];
  const rows = readFileSync(join(project, "results/displacement.csv"), "utf8").split("\n");
  const row = rows.find((each) => each.startsWith(`${id},`));
  expect(Math.abs(Number(mm) - Number(row?.split(",").at(-1)))).toBeLessThan(0.051);
  expect(printed).toMatch(/\nout: .*expected string.*\n$/);
}

function emptyProject(): string {
  const project = scratch.path();
  mkdirSync(project);
  writeFileSync(join(project, "package.json"), "{}");
  return project;
}

test("from npm pack's tarball, the command runs a stack and serves its page, and the library has its types", {
  timeout: INSTALL_MS,
}, async () => {
  const project = emptyProject();
  const tarball = (await run(repository, "npm", "pack", "--silent", "--pack-destination", project)).trim();
  for (const built of ["node_modules", "dist"]) rmSync(join(repository, built), { recursive: true });
  await run(project, "npm", "install", ...QUIET, `./${tarball}`);
  await checkCommand(join(project, "node_modules/.bin/arcwatch"));
  await checkLibrary(project);
  await checkStacksLibrary(project);
});

test("from a git URL, installed globally, the same holds", { timeout: INSTALL_MS }, async () => {
  const prefix = emptyProject();
  await run(prefix, "npm", "install", "--global", "--prefix", prefix, ...QUIET, `git+${pathToFileURL(repository)}`);
  await checkCommand(join(prefix, "bin/arcwatch"));
  await checkLibrary(join(prefix, "lib"));
});
