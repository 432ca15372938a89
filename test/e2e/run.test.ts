import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { formatDate } from "@arcwatch/core";
import { waitFor } from "@arcwatch/infra";
import { epochName, seededRandom, simulate, writeEpoch, writeStack } from "@arcwatch/simulator";
import { afterAll, beforeAll, expect, test } from "vitest";
import {
  arcwatch,
  BINARY,
  type Outcome,
  resultDigests,
  scratchFolder,
  startArcwatch,
  tryArcwatch,
} from "../support/product.js";

const TABLES = ["points.csv", "arcs.csv", "unwrapped.csv", "displacement.csv", "displacement-filtered.csv"];
const simulation = simulate({
  id: "slope",
  points: 300,
  dates: 40,
  gapShare: 0.02,
  events: [
    { kind: "landslide", radiusM: 120 },
    { kind: "bad-acquisition", onset: 30 },
  ],
});
const scratch = scratchFolder();
const [stack, whole] = [scratch.path(), scratch.path()];
let first: Outcome;

const text = (...path: string[]) => readFileSync(join(...path), "utf8");
const rows = (...path: string[]) =>
  text(...path)
    .trimEnd()
    .split("\n")
    .map((line) => line.split(","));
const tables = (out: string) => TABLES.map((name) => resultDigests(out)[name]);
const run = (from: string, out: string, ...more: string[]) => arcwatch(["run", from, "--out", out, ...more]);
function copy(folder: string): string {
  const target = scratch.path();
  cpSync(folder, target, { recursive: true });
  return target;
}

beforeAll(async () => {
  await writeStack(simulation, stack);
  first = await run(stack, whole);
});
afterAll(() => scratch.remove());

test("recovers the motion, in the order of points.csv, and alerts on the landslide", () => {
  const [header, ...points] = rows(whole, "points.csv");
  expect(header.join()).toBe(
    "id,lon,lat,rate_mm_yr,rate_sigma_mm_yr,recent_rate_mm_yr,height_m,confidence,status,first_coherent,last_coherent",
  );
  expect(points.map(([id]) => id)).toEqual(simulation.points.ids);
  const truth = simulation.truth.rateMmPerYear();
  expect(Math.min(...truth)).toBeLessThan(-25);
  expect(points.filter((row, i) => Math.abs(Number(row[3]) - truth[i]) < 3).length).toBeGreaterThan(290);

  const [dates, ...series] = rows(whole, "unwrapped.csv");
  expect(dates.slice(1)).toEqual(simulation.timesMs.map(formatDate));
  const { phaseRad } = simulation.acquisition(39);
  expect(series.map((row) => row[40] === "")).toEqual(Array.from(phaseRad, Number.isNaN));
  const constants = series.map((row, i) => Number(row[40]) - phaseRad[i]).filter(Number.isFinite);
  expect(Math.max(...constants.map((each) => Math.abs(Math.sin((each - constants[0]) / 2))))).toBeLessThan(0.001);

  const alerts = text(whole, "alerts.jsonl")
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));
  const fastest = simulation.points.ids[truth.indexOf(Math.min(...truth))];
  expect(alerts.filter(({ kind }) => kind === "rate")).toMatchObject([
    { state: "firing", points: expect.arrayContaining([fastest]) },
  ]);
});

test("ends with a summary, and names a bad acquisition there and in the log", () => {
  expect(first.stdout).toMatch(
    /^slope: 300 points, 40 acquisitions, 2022-01-04 to 2023-04-17\n {2}trusted +\d+ points \(\d+\.\d%\)/,
  );
  expect(first.stdout).toMatch(/1 bad acquisition, weighted down: 2022-12-30\n {2}alerts +[1-9]\d* firing/);
  expect(first.stdout).toContain(whole);
  const log = first.stderr
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(log).toMatchObject([{ level: "warn", stack: "slope", date: "2022-12-30" }]);
});

test("several runs give the files of one, and a short record says that it is", async () => {
  const out = scratch.path();
  expect((await run(stack, out, "--until", "2022-01-28")).stdout).toMatch(/3 acquisitions.*\n.*too short/);
  expect(rows(out, "points.csv").filter((row) => row[8] === "too_short").length).toBeGreaterThan(295);
  await run(stack, out, "--until", "2022-12-31", "--no-gis");
  expect(existsSync(join(out, "points.gpkg"))).toBe(false);
  expect(text(whole, "alerts.jsonl").startsWith(text(out, "alerts.jsonl"))).toBe(true);
  await run(stack, out);
  expect(resultDigests(out)).toEqual(resultDigests(whole));
});

test("a late acquisition, and then a corrected one, give the tables of the right order", async () => {
  const [changing, out] = [copy(stack), scratch.path()];
  const [late, wrong] = [12, 25].map((index) => join(changing, epochName(simulation, index)));
  renameSync(late, `${late}.part`);
  writeFileSync(wrong, text(wrong).replace(/P7,.*/, "P7,1.5"));
  await run(changing, out);
  const sent = text(out, "alerts.jsonl");
  renameSync(`${late}.part`, late);
  expect((await run(changing, out)).stderr).toContain("came late");
  expect(tables(out)).not.toEqual(tables(whole));
  await writeEpoch(simulation, changing, 25);
  expect((await run(changing, out)).stderr).toContain("was corrected");
  expect(tables(out)).toEqual(tables(whole));
  expect(text(out, "alerts.jsonl").startsWith(sent)).toBe(true);
});

test("bad input exits with 2, names its cause, and leaves state and files as they were", async () => {
  const out = copy(whole);
  const settings = text(stack, "stack.json");
  const cases: [file: string, content: string, cause: RegExp][] = [
    ["epochs/20230601.csv", "id,phase\nP1,0.1\nP2,abc\n", /20230601\.csv.*line 3.*abc/],
    ["stack.json", settings.replace("{", '{"reference": "nobody",'), /reference "nobody" is not in points\.csv/],
    ["stack.json", settings.replace("0.055466", "0.031"), /"wavelength_m" was 0.055466 and is now 0.031.*--rebuild/],
  ];
  for (const [file, content, cause] of cases) {
    const broken = copy(stack);
    writeFileSync(join(broken, "epochs/20230501.csv"), text(stack, epochName(simulation, 39)));
    writeFileSync(join(broken, file), content);
    const outcome = await tryArcwatch(["run", broken, "--out", out]);
    expect(outcome).toMatchObject({ status: 2, stdout: "", stderr: expect.stringMatching(cause) });
  }
  await run(stack, out);
  expect(resultDigests(out)).toEqual(resultDigests(whole));
});

test.each([
  [["--until", "2023-02-30"], /a date that exists/],
  [["--threads", "0"], /whole number/],
  [["--out", stack], /would replace its points\.csv/],
  [["--out", join(stack, "points.csv")], /points\.csv/],
])("refuses %j", async (flags, cause) => {
  const outcome = await tryArcwatch(["run", stack, "--out", scratch.path(), ...flags]);
  expect(outcome).toMatchObject({ status: 2, stderr: expect.stringMatching(cause) });
});

test("intervals too wide to search exit with 2, and leave nothing to rebuild", async () => {
  const [folder, out] = [scratch.path(), scratch.path()];
  const site = simulate({ points: 20, dates: 12, baselines: true, events: [] });
  const wide = { ...site.settings, rateIntervalMmPerYear: [-1e6, 1e6], heightIntervalM: [-1e4, 1e4] };
  await writeStack({ ...site, settings: wide }, folder);
  const cause = /stack\.json: .*narrow rate_interval_mm_yr/;
  expect(await tryArcwatch(["run", folder, "--out", out])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(cause),
  });
  await writeStack(site, folder, 0);
  expect((await run(folder, out)).stdout).toContain("12 acquisitions");
});

test("a watch takes files as they come, serves its state, keeps a second run out, and stops cleanly", async () => {
  const [growing, out] = [scratch.path(), scratch.path()];
  await writeStack(simulation, growing, 38);
  const watch = startArcwatch([
    "run",
    growing,
    "--out",
    out,
    "--watch",
    "--port",
    "0",
    "--threads",
    "2",
    "--settle",
    "1",
  ]);
  try {
    const [, url] = await watch.printed(/the map is at (\S+)/);
    await watch.printed(/38 acquisitions/);
    expect(await tryArcwatch(["run", growing, "--out", out])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("in use"),
    });

    writeFileSync(join(growing, "epochs/20230401.csv"), "id,phase\nP1,abc\n");
    await watch.printed(/error: .*20230401\.csv.*abc/);
    for (const index of [38, 39]) await writeEpoch(simulation, growing, index);
    await watch.printed(/40 acquisitions/);
    await waitFor("readiness", async () => (await fetch(`${url}/readyz`)).ok);
    const counted = /arcwatch_acquisition_seconds_count\{stage="network"\} 40\n/;
    await waitFor("the threads' metrics", async () => counted.test(await (await fetch(`${url}/metrics`)).text()));
    expect(await watch.stop("SIGTERM")).toBe(0);
    expect(resultDigests(out)).toEqual(resultDigests(whole));
  } finally {
    await watch.stop();
  }
});

test("a lost reference is named in the summary and the log", async () => {
  const site = simulate({ points: 200, dates: 50, layout: "uniform", events: [] });
  const folder = scratch.path();
  await writeStack({ ...site, settings: { ...site.settings, reference: "P9" } }, folder);
  const random = seededRandom(1);
  for (let index = 28; index < 50; index++) {
    const path = join(folder, epochName(site, index));
    writeFileSync(path, text(path).replace(/P9,.*/, `P9,${random.uniform(-Math.PI, Math.PI)}`));
  }
  const { stdout, stderr } = await run(folder, scratch.path());
  expect(stdout).toMatch(/reference +point P9 has lost coherence/);
  expect(stderr).toMatch(/"reference":"P9".*lost coherence/);
});

test("--version gives the package's, and --help survives a reader that has left", async () => {
  const { version } = JSON.parse(readFileSync(join(import.meta.dirname, "../../package.json"), "utf8"));
  expect((await arcwatch(["--version"])).stdout).toBe(`${version}\n`);
  const child = spawn(process.execPath, [BINARY, "--help"], { stdio: ["ignore", "pipe", "inherit"] });
  child.stdout.destroy();
  expect(await once(child, "exit")).toEqual([0, null]);
});
