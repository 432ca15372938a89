import { appendFileSync, cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratch } from "../../formats/test/support.js";
import { type ImportFlags, type ImportHooks, importFile } from "../src/index.js";
import { FILES, near, readStack, snapshot, WAVELENGTH, wrap } from "./truth.js";

const folder = scratch();
const range = (first: number, end: number) => Array.from({ length: end - first }, (_, i) => first + i);
const truthMm = (point: number, date: number) => -0.3 * point * date + 4 * Math.sin(point * point + 3 * point * date);

interface Table {
  points: number[];
  dates: number[];
  value?(point: number, date: number): number;
  id?: ((point: number, row: number) => string) | null;
  lon?(point: number): number;
}

function table({
  points,
  dates,
  value = truthMm,
  id = (point) => `P${point}`,
  lon = (point) => 11 + point / 1000,
}: Table) {
  const rows = points.map((point, row) => [
    ...(id ? [id(point, row)] : []),
    lon(point),
    46,
    ...dates.map((date) => value(point, date)),
  ]);
  const header = [...(id ? ["id"] : []), "lon", "lat", ...dates.map((date) => 20240101 + date)];
  return join(folder({ "table.csv": [header, ...rows].join("\n") }), "table.csv");
}

const FIRST = { points: range(0, 20), dates: range(0, 10) };
/** Against another date and another point, with some points lost, some gained, and in another order. */
const SECOND = {
  points: range(2, 25).reverse(),
  dates: range(4, 14),
  value: (point: number, date: number) => truthMm(point, date) - truthMm(point, 12) - truthMm(15, date),
};

async function stackOf(first: Partial<Table> = {}, flags: ImportFlags = {}): Promise<string> {
  const dir = folder();
  await importFile(table({ ...FIRST, ...first }), dir, { wavelength: WAVELENGTH, ...flags });
  return dir;
}

/** Results are relative, so each series is set against point 19's. */
async function expectContinued(dir: string, points = range(2, 19)) {
  const { publishedMm } = await readStack(dir);
  for (const point of points) {
    const relative = publishedMm(point).map((mm, date) => mm - publishedMm(19)[date]);
    expect(relative.slice(10)).toEqual(near(range(10, 14).map((date) => truthMm(point, date) - truthMm(19, date))));
  }
}

test("adds only the new dates, and continues each series", async () => {
  const dir = await stackOf();
  const before = snapshot(dir);
  const { joint, stack } = await importFile(table(SECOND), dir, { newPoints: false });
  expect(stack).toMatchObject({ isNew: false, addedDates: 4 });
  expect(joint).toMatchObject({ matchedBy: "id", sharedDates: 6, continuedPoints: 18, foreignPoints: 5 });
  expect(snapshot(dir)).toMatchObject(before);
  await expectContinued(dir);
  expect((await readStack(dir)).publishedMm(1).slice(10)).toEqual(Array(4).fill(Number.NaN));
  const after = snapshot(dir);
  expect((await importFile(table(SECOND), dir)).stack.addedDates).toBe(0);
  expect(snapshot(dir)).toEqual(after);
});

test.each<[string, Partial<Table>, Partial<Table>, string]>([
  ["ids that are numbered afresh", { id: (_, row) => `${row}` }, {}, "place"],
  ["no ids", { id: null }, {}, "place"],
  ["no ids, and points that share a place", { id: null, lon: (p) => 11 + (p < 12 ? p >> 2 : p) / 1000 }, {}, "place"],
  ["other ids", {}, { id: (point) => `Q${point}` }, "place"],
  ["points that moved by some metres", {}, { lon: (point) => 11.0001 + point / 1000 }, "id"],
])("finds the points again with %s", async (_, both, second, matchedBy) => {
  const dir = await stackOf(both);
  const { joint } = await importFile(table({ ...SECOND, ...both, ...second }), dir);
  expect(joint).toMatchObject({ matchedBy, continuedPoints: 18 });
  await expectContinued(dir);
});

test("a delivery's new points join at the end of points.csv, and a later one continues them", async () => {
  const dir = await stackOf();
  const { "/points.csv": rows, ...others } = snapshot(dir);
  const value = (point: number, date: number) => (point === 24 && date > 9 ? Number.NaN : SECOND.value(point, date));
  const { joint } = await importFile(table({ ...SECOND, dates: range(4, 12), value }), dir);
  expect(joint).toMatchObject({ continuedPoints: 18, addedPoints: 4, foreignPoints: 1 });
  expect(snapshot(dir)).toMatchObject(others);
  expect(snapshot(dir)["/points.csv"].startsWith(rows)).toBe(true);
  const third = await importFile(table({ points: range(0, 24), dates: range(8, 14) }), dir);
  expect(third.joint).toMatchObject({ continuedPoints: 24, addedPoints: 0 });
  const { points, publishedMm } = await readStack(dir);
  expect(points.ids.slice(20)).toEqual(["P23", "P22", "P21", "P20"]);
  const relative = publishedMm(20).map((mm, date) => mm - publishedMm(19)[date]);
  const wanted = range(0, 14).map((date) => truthMm(23, date) - truthMm(19, date));
  expect(relative.map((mm) => mm - relative[10])).toEqual(
    near(wanted.map((mm, date) => (date < 10 ? Number.NaN : mm - wanted[10]))),
  );
});

test("a new point whose number is taken gets its first date after it", async () => {
  const numbered = { id: (_: number, row: number) => `${row}` };
  const dir = await stackOf(numbered);
  await importFile(table({ ...SECOND, ...numbered, points: [20, ...range(0, 20), 21] }), dir);
  expect((await readStack(dir)).points.ids.slice(20)).toEqual(["0-20240111", "21"]);
});

test("new points lie within the first import's box, or the stack's extent where that is not known", async () => {
  const addedTo = async (dir: string, flags?: ImportFlags) => {
    await importFile(table(SECOND), dir, flags);
    return (await readStack(dir)).points.ids.slice(19);
  };
  const holed = { points: range(0, 20).filter((point) => point !== 7) };
  const boxed: ImportFlags = { bbox: [10, 45, 11.0205, 47] };
  expect(await addedTo(await stackOf(holed, boxed))).toEqual(["P20", "P7"]);
  expect(await addedTo(await stackOf(holed, boxed), { bbox: [10, 45, 11.0215, 47] })).toEqual(["P21", "P20", "P7"]);
  const unrecorded = await stackOf(holed);
  rmSync(join(unrecorded, "import.json"));
  expect(await addedTo(unrecorded)).toEqual(["P7"]);
});

test("a row that was added by hand begins with the next delivery, but a point that slept is not guessed", async () => {
  const dir = await stackOf({ value: (point, date) => (point === 5 && date > 1 ? Number.NaN : truthMm(point, date)) });
  appendFileSync(join(dir, "points.csv"), "P22,11.022,46");
  await importFile(table(SECOND), dir);
  const { points, publishedMm } = await readStack(dir);
  expect(points.ids.slice(20)).toEqual(["P22", "P24", "P23", "P21", "P20"]);
  expect(publishedMm(20).slice(10)).toEqual(near(range(10, 14).map((date) => SECOND.value(22, date))));
  expect(publishedMm(5).slice(10)).toEqual(Array(4).fill(Number.NaN));
});

test("a points.csv with columns of its own takes new points, and one in another dialect is left alone", async () => {
  const resaved = async (change: (line: string, row: number) => string) => {
    const dir = await stackOf();
    const path = join(dir, "points.csv");
    const saved = `\ufeff${readFileSync(path, "utf8").trim().split("\n").map(change).join("\r\n")}\r\n`;
    writeFileSync(path, saved);
    const { warnings } = await importFile(table({ ...SECOND, points: range(0, 21) }), dir);
    return { warnings, added: readFileSync(path, "utf8").replace(saved, "") };
  };
  expect((await resaved((line, row) => `${row ? "pier" : "note"},${line}`)).added).toMatch(/^,P20,11.020*,46\.?0*\n$/);
  const { added, warnings } = await resaved((line) => line.replaceAll(",", ";"));
  expect(added).toBe("");
  expect(warnings.map(({ message }) => message).join()).toMatch(/new points were left out.*with commas/);
});

test("ties across a point's gaps, and past a slip on the last shared date", async () => {
  const flaw = (point: number, date: number) =>
    point === 5 && date > 1 ? Number.NaN : point === 6 && date === 9 ? 500 * WAVELENGTH : 0;
  const dir = await stackOf({ value: (point, date) => truthMm(point, date) + flaw(point, date) });
  await importFile(table({ ...SECOND, dates: range(0, 14) }), dir);
  await expectContinued(dir);
});

test("remembers the first import's sign and unit", async () => {
  const dir = await stackOf({ value: (point, date) => -truthMm(point, date) / 10 }, { phaseSign: -1, units: "cm" });
  await importFile(table({ ...SECOND, value: (point, date) => -SECOND.value(point, date) / 10 }), dir);
  await expectContinued(dir);
});

test("takes dates that do not overlap on the user's word", async () => {
  const dir = await stackOf();
  await importFile(table({ ...FIRST, dates: range(10, 14) }), dir, { sameReference: true });
  await expectContinued(dir);
});

test("continues phases and baselines that are against another master", async () => {
  const [whole, dir] = [folder(), folder()];
  await importFile(join(FILES, "miaplpy/inverted"), whole);
  cpSync(whole, dir, { recursive: true });
  rmSync(join(dir, "epochs/20230306.csv"));
  await importFile(join(FILES, "stamps"), dir);
  const [wanted, got] = [(await readStack(whole)).epochs[5], (await readStack(dir)).epochs[5]];
  // The five points that only StaMPS has get the stack's baseline too.
  expect(got.bperpM).toEqual(new Float32Array(wanted.phaseRad.length + 5).fill(110));
  expect(Math.max(...wanted.phaseRad.map((phase, i) => Math.abs(wrap(phase - got.phaseRad[i]))))).toBeLessThan(0.001);
});

const stopWhileWriting = (): ImportHooks => {
  const cancel = new AbortController();
  return { signal: cancel.signal, onProgress: (step) => step === "writing" && cancel.abort(new Error("stopped")) };
};

test.each<[string, Partial<Table>, RegExp, ImportFlags?, ImportHooks?]>([
  ["no shared date", { dates: range(10, 14) }, /shares no date.*--same-reference/],
  ["the other sign", { value: (point, date) => -SECOND.value(point, date) }, /opposite sign.*--phase-sign/],
  ["other values", { value: (point, date) => 99 * Math.sin(point * date * date) }, /does not agree with the stack/],
  ["another radar", {}, /another radar/, { wavelength: 0.031 }],
  ["another place", { lon: () => 50, id: null }, /none of the stack's points/],
  ["the same ids at another place", { lon: () => 50 }, /no point that can be tied/],
  ["a bad last row", { id: (point) => `P${Math.max(point, 3)}` }, /line 24: the id "P3" is repeated/],
  ["a stop", {}, /stopped/, {}, stopWhileWriting()],
])("%s leaves the stack as it was", async (_, second, message, flags, hooks) => {
  const dir = await stackOf();
  const before = snapshot(dir);
  await expect(importFile(table({ ...SECOND, ...second }), dir, flags, hooks)).rejects.toThrow(message);
  expect(snapshot(dir)).toEqual(before);
});

test("takes back the files it moved when a later one cannot be placed", async () => {
  const dir = await stackOf();
  mkdirSync(join(dir, "epochs/20240113.csv"));
  const before = snapshot(dir);
  await expect(importFile(table(SECOND), dir)).rejects.toThrow(/20240113.csv is in the way/);
  expect(snapshot(dir)).toEqual(before);
});

test("waits for a running import, and clears up after a dead one", async () => {
  const dir = await stackOf();
  mkdirSync(join(dir, `.import-${process.ppid}`));
  await expect(importFile(table(SECOND), dir)).rejects.toThrow(/another import/);
  rmSync(join(dir, `.import-${process.ppid}`), { recursive: true });
  mkdirSync(join(dir, ".import-99999999"));
  await importFile(table(SECOND), dir);
  expect(Object.keys(snapshot(dir)).filter((path) => path.includes(".import"))).toEqual([]);
});

test("does not write over a folder's points, or past a record that it cannot read", async () => {
  const results = folder({ "points.csv": "mine" });
  await expect(importFile(table(FIRST), results, { wavelength: WAVELENGTH })).rejects.toThrow(/but no stack.json/);
  expect(readFileSync(join(results, "points.csv"), "utf8")).toBe("mine");
  const dir = await stackOf();
  writeFileSync(join(dir, "import.json"), '{"version": 2}');
  await expect(importFile(table(SECOND), dir)).rejects.toThrow(/newer arcwatch/);
});
