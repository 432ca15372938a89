import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { type Files, scratch } from "../../formats/test/support.js";
import { Staging } from "../src/target/staging.js";
import { ImportWatch } from "../src/watch.js";
import { dayOf, filesOf, hyp3, pairsOf, tiff } from "./pair-files.js";
import { FILES, WAVELENGTH } from "./truth.js";

const folder = scratch();

/** A watch on a clock of its own, with the stack inside the watched folder. */
function watching(target = "") {
  const dir = folder({ ...(target && { [target]: "" }) });
  const epochs = join(dir, "stack/epochs");
  const problems: string[] = [];
  const hooks = {
    settleMs: 1000,
    signal: new AbortController().signal,
    onImport() {},
    onProblem: (text: string) => problems.push(text),
  };
  const watch = new ImportWatch(join(dir, target), join(dir, "stack"), { wavelength: WAVELENGTH }, hooks);
  let nowMs = 0;
  return {
    problems,
    stack: join(dir, "stack"),
    /** Writes files, lets seconds pass, and returns the stack's number of dates. */
    async land(files: Files, seconds = 2) {
      for (const [name, content] of Object.entries(files)) {
        mkdirSync(dirname(join(dir, name)), { recursive: true });
        writeFileSync(join(dir, name), content);
      }
      for (const endMs = nowMs + 1000 * seconds; nowMs < endMs; nowMs += 1000) await watch.poll(nowMs);
      return existsSync(epochs) ? readdirSync(epochs).length : 0;
    },
  };
}

function table(from: number, to: number): string {
  const dates = Array.from({ length: to - from }, (_, i) => from + i);
  const rows = Array.from({ length: 10 }, (_, point) => [
    `P${point}`,
    11 + point / 100,
    46,
    ...dates.map((date) => 1 + point * date),
  ]);
  return `${[["id", "lon", "lat", ...dates.map(dayOf)], ...rows].join("\n")}\n`;
}

test("pairs become dates once they have settled; a cut one is told once and holds up nothing", async () => {
  const { land, problems } = watching();
  expect(await land({ "notes.txt": "x" })).toBe(0);
  expect(await land(filesOf(pairsOf(0, 3), hyp3), 1)).toBe(0);
  expect(await land({}, 1)).toBe(3);
  const late = hyp3(2, 3);
  const [phase] = Object.keys(late);
  expect(await land({ ...late, [phase]: late[phase].slice(0, 1100) })).toBe(3);
  expect(await land(hyp3(2, 4))).toBe(4);
  expect(problems).toEqual([expect.stringMatching(/unw_phase.tif is damaged.*ends too early/)]);
  expect(await land(late)).toBe(5);
  expect(problems).toHaveLength(1);
});

test("a pair waits for its coherence, and a file that never stops growing holds up nothing", async () => {
  const { land, problems } = watching();
  await land(filesOf(pairsOf(0, 3), hyp3));
  const [phase, ...rest] = Object.entries(hyp3(2, 3));
  expect(await land(Object.fromEntries([phase]))).toBe(3);
  expect(problems).toEqual([expect.stringMatching(/has no file of its coherence yet/)]);
  await land(Object.fromEntries(rest), 0);
  const counts = [];
  for (let second = 1; second <= 7; second++)
    counts.push(await land({ "S1AA_20220208_20220220_INT80_G.zip": "x".repeat(second) }, 1));
  expect(counts).toEqual([3, 3, 3, 3, 3, 3, 4]);
});

test("a product of other ground is set aside, and a busy stack is tried again", async () => {
  const { land, problems, stack } = watching();
  await land(filesOf(pairsOf(0, 3), hyp3));
  const elsewhere = Object.keys(hyp3(1, 3))
    .filter((name) => name.endsWith(".tif"))
    .map((name) => [name, tiff(() => 1, 0.5)]);
  expect(await land({ ...hyp3(1, 3), ...Object.fromEntries(elsewhere), ...hyp3(2, 4) })).toBe(4);
  expect(problems).toEqual([expect.stringMatching(/20220208.*has no pixel at the stack's points/)]);
  const other = new Staging(stack);
  expect(await land(hyp3(4, 5))).toBe(4);
  other.close();
  expect([await land({}, 20), await land({}, 20)]).toEqual([4, 5]);
});

test("CSLCs make a stack once there are enough, and a bad one is passed over", async () => {
  const { land, problems } = watching();
  const files = readdirSync(join(FILES, "cslc"))
    .filter((name) => !name.includes("STATIC"))
    .sort()
    .map((name) => [name, readFileSync(join(FILES, "cslc", name))] as const);
  expect(await land(Object.fromEntries(files.slice(0, 2)))).toBe(0);
  expect(await land(Object.fromEntries(files.slice(2, 4)))).toBe(4);
  expect(await land(Object.fromEntries([[files[4][0], files[4][1].subarray(0, 3000)], files[5]]))).toBe(5);
  expect(problems).toEqual([
    expect.stringMatching(/takes 3 dates/),
    expect.stringMatching(/20230222T.*is damaged.*truncated/),
  ]);
  expect(await land(Object.fromEntries([files[4]]))).toBe(6);
});

test("tables are taken in any order, and not while they are cut, in a line or between two", async () => {
  const { land, problems } = watching();
  expect(await land({ "first.csv": table(0, 4), "a.csv.part": "x" })).toBe(4);
  expect(await land({ "b.csv": table(5, 9), "c.csv": table(2, 6).slice(0, -8) })).toBe(4);
  expect(await land({ "c.csv": table(2, 6).replace(/P6[\s\S]*/, "") })).toBe(4);
  expect(await land({ "c.csv": table(2, 6) })).toBe(9);
  expect(problems).toEqual(
    [/b.csv shares no date/, /c.csv, line 11: the row ends too early/, /c.csv lacks the stack's last 4 points/].map(
      (cause) => expect.stringMatching(cause),
    ),
  );
});

test("a processor's folder waits until all of it has settled", async () => {
  const { land } = watching();
  const file = (name: string) => readFileSync(join(FILES, name));
  await land({ "inputs/ifgramStack.h5": file("interferograms/inputs/ifgramStack.h5") }, 0);
  for (let second = 1; second <= 8; second++) expect(await land({ "timeseries.h5": "x".repeat(second) }, 1)).toBe(0);
  expect(await land({ "timeseries.h5": file("mintpy/timeseries.h5") })).toBe(6);
});

test("a single file is imported again whenever it is replaced", async () => {
  const { land } = watching("latest.csv");
  expect(await land({ "latest.csv": table(0, 4), "other.csv": table(0, 9) })).toBe(4);
  expect(await land({ "latest.csv": table(0, 5) })).toBe(5);
});
