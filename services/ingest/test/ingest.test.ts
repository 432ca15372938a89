import { appendFileSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { InputError } from "@arcwatch/core";
import { decodePart, decodeRefusals, REFUSALS } from "@arcwatch/events";
import { openStack } from "@arcwatch/formats";
import { type Outgoing, openEmbedded, pause, type Runtime } from "@arcwatch/runtime";
import { epochName, simulate, writeEpoch, writeStack } from "@arcwatch/simulator";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { Ingest, readCatalog, watchStack } from "../src/index.js";

const simulation = simulate({ points: 20, dates: 6, events: [] });
let root: string;
let dir: string;
let runtime: Runtime;
let sent: string[];
let said: string[];
let onPublish: () => void;

beforeEach(async () => {
  root = mkdtempSync(join(tmpdir(), "arcwatch-"));
  dir = join(root, "stack");
  await writeStack(simulation, dir, 3);
  runtime = await openEmbedded(join(root, "state"), { service: "test", logLevel: "silent" });
  [sent, said, onPublish] = [[], [], () => undefined];
  const publish = runtime.bus.publish.bind(runtime.bus);
  runtime.bus.publish = async (messages: readonly Outgoing[]) => {
    await publish(messages);
    sent.push(...messages.map(({ value }) => decodePart(value)).map((p) => `${p.revision}.${p.step}+${p.backlog}`));
    onPublish();
  };
});
afterEach(async () => {
  await runtime.close();
  rmSync(root, { recursive: true });
});

const file = (index: number) => join(dir, epochName(simulation, index));
const edit = (path: string, change: (text: string) => string) =>
  writeFileSync(path, change(readFileSync(path, "utf8")));
const correct = (index: number) => edit(file(index), (text) => text.replace(/P1,.*/, "P1,1.2345"));
/** No resolver runs here, so ingest would wait for one to record what is on the bus. */
function loseEvents(): void {
  runtime.bus.extents = async () => [];
}
const observer = {
  warning: (text: string) => said.push(text),
  refusal: (text: string) => said.push(`refused ${text}`),
};
const open = async (options = {}) =>
  Ingest.open(runtime, await openStack(dir), { observer, signal: new AbortController().signal, ...options });

/** What one ingest publishes, as revision.step+backlog. */
async function ingestOnce(options = {}): Promise<string> {
  const ingest = await open(options);
  await ingest.publish(await ingest.checkFolder());
  return sent.splice(0).join(" ");
}

async function refusal(options = {}): Promise<string> {
  const before = await readCatalog(runtime.ledger, "demo");
  const error = await ingestOnce(options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect([sent, await readCatalog(runtime.ledger, "demo")]).toEqual([[], before]);
  return error.message;
}

test("publishes the layout and each acquisition once", async () => {
  expect(await ingestOnce({ untilMs: simulation.timesMs[1] })).toBe("1.0+2 1.1+1 1.2+0");
  expect(await ingestOnce()).toBe("1.3+0");
  expect(await ingestOnce()).toBe("");
  expect(said).toEqual([]);
});

test("a refusal stands, without the server's paths, until the file is mended", async () => {
  const standing = async () => (await runtime.ledger.read([REFUSALS])).flatMap(({ value }) => decodeRefusals(value));
  await ingestOnce();
  writeFileSync(file(3), "id,phase\nP1,abc\n");
  await refusal();
  expect(await standing()).toEqual([expect.stringMatching(/^epochs\/\d{8}\.csv.*abc/)]);
  await writeEpoch(simulation, dir, 3);
  await ingestOnce();
  expect(await standing()).toEqual([]);
});

test("the same acquisition, saved another way and under another name, changes nothing", async () => {
  await ingestOnce();
  edit(file(1), (text) => text.replaceAll(",", ";").replaceAll("\n", "\r\n"));
  renameSync(file(1), join(dir, "epochs/2022-01-16.csv"));
  expect(await ingestOnce()).toBe("");
});

test("a late acquisition and a corrected one each begin a revision", async () => {
  await writeEpoch(simulation, dir, 4);
  await ingestOnce();
  await writeEpoch(simulation, dir, 3);
  expect(await ingestOnce()).toBe("2.0+5 2.1+4 2.2+3 2.3+2 2.4+1 2.5+0");
  correct(4);
  expect(await ingestOnce()).toMatch(/^3\.0\+5 .* 3\.5\+0$/);
  expect(said.join()).toMatch(/2022-02-09 came late.*2022-02-21 was corrected/);
});

test.each([
  ["adaptive", 12, { rateIntervalMmPerYear: [-1e6, 1e6], heightIntervalM: [-1e4, 1e4] }],
  ["constant-rate", 100, { rateIntervalMmPerYear: [-1e6, 1e6] }],
])("intervals too wide for the %s model are refused before anything is sent", async (model, dates, intervals) => {
  const site = simulate({ points: 20, dates, model, baselines: model === "adaptive", events: [] });
  const wide = { ...site, settings: { ...site.settings, ...intervals } };
  rmSync(dir, { recursive: true });
  await writeStack(wide, dir);
  expect(await refusal()).toMatch(/stack\.json: .*candidates: narrow/);
  // Also when the dates that decide it come one by one.
  await ingestOnce({ untilMs: site.timesMs[8] });
  expect(await refusal({ untilMs: site.timesMs[model === "adaptive" ? 9 : 99] })).toMatch(/candidates: narrow/);
  await writeStack(site, dir, 0);
  expect(await ingestOnce({ rebuild: true })).toContain(`2.${dates}+0`);
});

test("warns of a file that is dated in the future", async () => {
  renameSync(file(2), join(dir, "epochs/21220128.csv"));
  await ingestOnce();
  expect(said).toEqual(["the date is in the future for the acquisition of 2122-01-28"]);
});

test("after a crash it repeats steps, and never sends one step with two contents", async () => {
  onPublish = () => {
    if (sent.length === 3) throw new Error("crash");
  };
  await expect(ingestOnce()).rejects.toThrow("crash");
  [sent, onPublish] = [[], () => undefined];
  correct(1);
  expect(await ingestOnce()).toBe("2.0+3 2.1+2 2.2+1 2.3+0");
});

test("when stopped, it goes on from the next acquisition", async () => {
  const stop = new AbortController();
  onPublish = () => sent.length === 2 && stop.abort();
  expect(await ingestOnce({ signal: stop.signal })).toBe("1.0+3 1.1+2");
  expect(await ingestOnce()).toBe("1.2+1 1.3+0");
});

test("one bad file keeps the good ones before it from being published", async () => {
  await ingestOnce();
  for (const index of [3, 4]) await writeEpoch(simulation, dir, index);
  edit(file(4), (text) => text.replace(/P2,.*/, "P2,oops"));
  expect(await refusal()).toMatch(/20220221\.csv.*line 3.*oops/);
});

test("changed points and settings are refused with the way forward", async () => {
  await ingestOnce();
  edit(join(dir, "stack.json"), (text) => text.replace("{", '{"reference": "P3",'));
  expect(await refusal()).toMatch(/"reference" was absent and is now "P3".*--rebuild.*new "id"/);
  expect(await ingestOnce({ rebuild: true })).toBe("2.0+3 2.1+2 2.2+1 2.3+0");
  edit(join(dir, "points.csv"), (text) => `${text.replace(/P3,[^,]*/, "P3,11.0501")}new,11.05,44.3,0.2\n`);
  for (const rebuild of [false, true]) expect(await refusal({ rebuild })).toMatch(/points\.csv.*changed.*new "id"/);
  edit(join(dir, "stack.json"), (text) => text.replace('"demo"', '"demo-2"'));
  expect(await ingestOnce()).toBe("1.0+3 1.1+2 1.2+1 1.3+0");
});

test("rows at the end of points.csv begin a revision, in which they have gaps", async () => {
  await ingestOnce();
  appendFileSync(join(dir, "points.csv"), "new,11.05,44.3,0.2\n");
  expect(await ingestOnce()).toBe("2.0+3 2.1+2 2.2+1 2.3+0");
  expect(said).toEqual(["points were added: resolving all 3 acquisitions again"]);
  expect(await ingestOnce()).toBe("");
});

test("an archived file stays until a rebuild, and is asked for if the store has lost it", async () => {
  await ingestOnce();
  rmSync(file(0));
  loseEvents();
  await writeEpoch(simulation, dir, 3);
  expect(await ingestOnce()).toBe("1.4+0");
  expect(said.join()).toMatch(/no longer has the acquisition of 2022-01-04/);
  correct(2);
  expect(await refusal()).toMatch(/was corrected.*2022-01-04.*--rebuild/);
  expect(await ingestOnce({ rebuild: true })).toBe("2.0+3 2.1+2 2.2+1 2.3+0");
});

test("--until before what is ingested, or before the first file, is refused", async () => {
  expect(await refusal({ untilMs: 0 })).toMatch(/no acquisition up to 1970-01-01/);
  await ingestOnce();
  expect(await refusal({ untilMs: simulation.timesMs[1] })).toMatch(/already ingested up to 2022-01-28/);
});

test("a watch reports each fault once, and goes on", async () => {
  const stop = new AbortController();
  const watching = watchStack(await open({ signal: stop.signal }), { settleMs: 500 });
  const until = (check: () => void) => vi.waitFor(check, { timeout: 60_000 });
  await until(() => expect(sent.at(-1)).toBe("1.3+0"));

  writeFileSync(file(3), "id,phase\nP1,oops\n");
  await until(() => expect(said).toEqual([expect.stringMatching(/^refused .*20220209\.csv.*oops/)]));
  await writeEpoch(simulation, dir, 4);
  await until(() => expect(sent.at(-1)).toBe("1.4+0"));
  await writeEpoch(simulation, dir, 3);
  await until(() => expect(sent.at(-1)).toBe("2.5+0"));

  const settings = readFileSync(join(dir, "stack.json"), "utf8");
  writeFileSync(join(dir, "stack.json"), settings.replace("{", '{"phase_sign": -1,'));
  await writeEpoch(simulation, dir, 5);
  await until(() => expect(said.at(-1)).toMatch(/held back.*phase_sign/));
  expect(sent.at(-1)).toBe("2.5+0");
  writeFileSync(join(dir, "stack.json"), settings);
  await until(() => expect(sent.at(-1)).toBe("2.6+0"));

  stop.abort();
  await watching;
  expect(said.filter((text) => text.includes("oops"))).toHaveLength(1);
  expect(await runtime.metrics.text()).toMatch(/arcwatch_acquisitions_refused_total\{stack="demo"\} [1-9]/);
});

test("a watch takes on new points once their rows are whole", async () => {
  const stop = new AbortController();
  const watching = watchStack(await open({ signal: stop.signal }), { settleMs: 600_000 });
  const until = (check: () => void) => vi.waitFor(check, { timeout: 60_000 });
  await until(() => expect(sent.at(-1)).toBe("1.3+0"));
  edit(
    join(dir, "points.csv"),
    (text) => `${text.replace("\nP5,", "\nfirst,11.051,44.3,0.2\nP5,")}second,11.05,44.301,0.2`,
  );
  await pause(1000);
  expect(sent.at(-1)).toBe("1.3+0");
  appendFileSync(join(dir, "points.csv"), "5\n");
  await until(() => expect(sent.at(-1)).toBe("2.3+0"));
  stop.abort();
  await watching;
  expect(await readCatalog(runtime.ledger, "demo")).toMatchObject({ revision: 2, pointCount: 22 });
  sent = [];
  expect(await ingestOnce()).toBe("");
});

test("a correction that cannot be worked in does not hold up a watch", async () => {
  await ingestOnce();
  rmSync(file(0));
  correct(1);
  loseEvents();
  await writeEpoch(simulation, dir, 3);
  const stop = new AbortController();
  onPublish = () => stop.abort();
  await watchStack(await open({ signal: stop.signal }), { settleMs: 500 });
  expect(sent).toEqual(["1.4+0"]);
  expect(said.join()).toMatch(/refused .*--rebuild/);
});
