import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import {
  ARCS_STAGE,
  decodeCursor,
  encodeCursor,
  encodeEpoch,
  encodeLayout,
  NETWORK_STAGE,
  REGION_STAGE,
  STAGES,
  splitEvent,
  tileKey,
} from "@arcwatch/events";
import { buildLayout, cutEpoch, ESTIMATOR_VERSION, openSite, readSeries } from "@arcwatch/network";
import {
  decodeTileHead,
  encodeTileHead,
  RecordChangedError,
  Results,
  readRecord,
  required,
  resultsScope,
  tileScope,
} from "@arcwatch/results";
import { DEAD_LETTER_TOPIC, openEmbedded, pause, type Runtime, runStage, waitUntilDrained } from "@arcwatch/runtime";
import { simulate } from "@arcwatch/simulator";
import { openArcTile } from "@arcwatch/tracking";
import { afterEach, beforeEach, describe, expect, test } from "vitest";
import { networkOf } from "../../../test/accuracy/network.js";
import { arcsStage, networkStage, regionStage, tiesStage, watchStacks } from "../src/index.js";
import { requestReplay, tilesBehind } from "../src/replay.js";

let folder: string;
let runtime: Runtime;
beforeEach(async () => {
  folder = mkdtempSync(join(tmpdir(), "arcwatch-"));
  runtime = await openEmbedded(folder, { service: "test", logLevel: "silent" });
});
afterEach(async () => {
  await runtime.close();
  rmSync(folder, { recursive: true });
});

function stackOf(options: Parameters<typeof simulate>[0]) {
  const simulation = simulate({ events: [], ...options });
  const { settings } = simulation;
  const tiles = buildLayout(simulation.points, undefined, settings);
  const epochs = simulation.timesMs.map((_, index) => cutEpoch(settings, tiles, simulation.acquisition(index), index));
  const steps = [tiles.map((tile) => encodeLayout(settings, tile)), ...epochs.map((cut) => cut.map(encodeEpoch))];
  const message = (tile: number, step: number, revision = 1, payload = steps[step][tile]) => ({
    topic: ARCS_STAGE.topic,
    key: tileKey(settings.id, tile),
    value: splitEvent({ revision, step, backlog: 0 }, payload)[0],
  });
  const messages = (tile: number, end = steps.length, revision = 1) =>
    steps.slice(0, end).map((_, step) => message(tile, step, revision));
  return { settings, tiles, epochs, steps, message, messages };
}

/** Starts a resolver, lets it work off the messages, and stops it. */
async function resolve(messages: Parameters<Runtime["bus"]["publish"]>[0], isDone = async () => true): Promise<void> {
  await runtime.bus.publish(messages);
  const stop = new AbortController();
  const stages = [arcsStage, networkStage, regionStage, tiesStage].map((stage) =>
    runStage(runtime, stage(runtime.metrics, { packState: true }), stop.signal),
  );
  const drained = async () => {
    do await waitUntilDrained(runtime, STAGES.slice(0, -1), stop.signal);
    while (!stop.signal.aborted && !(await isDone()));
  };
  await Promise.race([drained(), ...stages]).finally(() => {
    stop.abort();
    return Promise.allSettled(stages);
  });
  await Promise.all(stages);
}

/** Makes a stack's derived state that of another estimator, which today's codecs cannot read. */
async function stamp(stack: string, tiles: number, estimator: number): Promise<void> {
  const { store } = runtime;
  const unreadable = Buffer.from("another estimator's");
  for (let tile = 0; tile < tiles; tile++) {
    const [head] = (await store.read(tileScope(stack, tile), ["head"])).values;
    const stamped = encodeTileHead({ ...decodeTileHead(required(head, "head")), estimator });
    await store.commit(tileScope(stack, tile), Object.entries({ head: stamped, arcs: unreadable }));
  }
  const [cursor] = (await store.read(resultsScope(stack), ["inbox"])).values;
  const inbox = encodeCursor({ ...decodeCursor(required(cursor, "inbox")), estimator });
  await store.commit(resultsScope(stack), Object.entries({ inbox, "state/00000": unreadable }));
}

const resultsOf = (stack: string) =>
  new Results(runtime.store).read(stack, async (results) => ({
    summary: results.summary,
    backlog: results.backlog,
    field: await results.field(),
    series: await results.series([0, 7]),
    arcs: await results.arcs((await results.tiles())[0]),
  }));

const dateCount = async (stack: string) => (await new Results(runtime.store).head(stack))?.summary.timesMs.length;

test("tiles far apart in time, repeats and restarts give what the numerics give directly", async () => {
  const { settings, tiles, epochs, messages } = stackOf({ points: 300, regionPoints: 300, dates: 12 });
  expect(tiles.length).toBeGreaterThan(1);
  await resolve(messages(0));
  expect(await dateCount("demo")).toBeUndefined();
  await resolve(tiles.flatMap((_, tile) => messages(tile, 12)));
  expect(await dateCount("demo")).toBe(11);
  await resolve(tiles.flatMap((_, tile) => messages(tile)));

  const arcs = tiles.map((tile) => openArcTile(settings, tile));
  const site = openSite(settings, tiles);
  const updates = [];
  for (const cut of epochs)
    updates.push(site.add(await Promise.all(arcs.map((each, t) => each.add(cut[t], async () => [])))));
  const { summary, field } = updates[11];
  const rows = tiles.map((): Uint8Array[] => []);
  for (const { tile, index, bytes } of site.save().rows) rows[tile][index] = bytes;
  const seriesOf = (tile: number, local: number) => readSeries(settings, summary, rows[tile], [local])[0];

  const stored = await new Results(runtime.store).read("demo", async (results) => ({
    summary: results.summary,
    field: await results.field(),
    series: await results.series([tiles[1].firstPoint, 5, tiles[1].firstPoint - 1]),
    arcs: await results.arcs(tiles[1]),
    index: await results.indexOf(tiles[1].ids[3]),
  }));
  expect(stored).toEqual({
    summary,
    field,
    series: [seriesOf(1, 0), seriesOf(0, 5), seriesOf(0, tiles[0].ids.length - 1)],
    arcs: arcs[1].estimates(),
    index: tiles[1].firstPoint + 3,
  });
});

describe("a stack of several regions", () => {
  const LARGE = { points: 600, regionPoints: 200, dates: 11, baselines: true };
  const allOf = ({ tiles, messages }: ReturnType<typeof stackOf>, end?: number, revision?: number) =>
    tiles.flatMap((_, tile) => messages(tile, end, revision));
  const namesIn = (...scope: string[]) => runtime.store.names(["state", ...scope], "row/");

  test("gives what the numerics give directly, with tiles far apart in time, repeats and restarts", async () => {
    const stack = stackOf(LARGE);
    const { settings, tiles, epochs, messages } = stack;
    await resolve(messages(1));
    expect(await dateCount("demo")).toBeUndefined();
    await resolve(allOf(stack, 11));
    expect(await dateCount("demo")).toBe(10);
    await resolve(allOf(stack));

    const arcs = tiles.map((tile) => openArcTile(settings, tile));
    const network = networkOf(settings, tiles);
    const updates = [];
    for (const cut of epochs)
      updates.push(network.add(await Promise.all(arcs.map((each, t) => each.add(cut[t], async () => [])))));
    const { summary, field } = updates[10];
    const series = network.series(summary);
    const stored = await new Results(runtime.store).read("demo", async (results) => ({
      summary: results.summary,
      field: await results.field(),
      series: await results.series([...series.keys()]),
    }));
    expect(stored).toEqual({ summary, field, series });
    expect([await namesIn("network", "demo"), await namesIn("ties", "demo")]).toEqual([[], []]);
  });

  test("passes no repeat on to regions that may have lost what came before it", async () => {
    await resolve(allOf(stackOf(LARGE), 3));
    const sent = () => runtime.bus.extents(REGION_STAGE.topic).then((all) => all.map(({ end }) => end));
    const before = await sent();
    const place = { revision: 1, estimator: ESTIMATOR_VERSION, step: 2, backlog: 0 };
    const [value] = splitEvent(place, new Uint8Array(8), 0, stackOf(LARGE).tiles.length);
    await resolve([{ topic: NETWORK_STAGE.topic, key: ["demo"], value }]);
    expect([await sent(), await dateCount("demo")]).toEqual([before, 2]);
  });

  test("gives the same with room in memory for only one tile and one region", async () => {
    await resolve(allOf(stackOf(LARGE)));
    const roomy = await resultsOf("demo");
    runtime.settings.cacheBytes = 1;
    await resolve(allOf(stackOf(LARGE), undefined, 2));
    expect(await resultsOf("demo")).toEqual(roomy);
  });

  test("leaves nothing in regions that a later revision does not have", async () => {
    const rowCounts = () =>
      Promise.all(["0", "1", "2"].map(async (region) => (await namesIn("regions", "demo", region)).length > 0));
    await resolve(allOf(stackOf(LARGE), 3));
    expect(await rowCounts()).toEqual([true, true, true]);
    await resolve(allOf(stackOf({ ...LARGE, regionPoints: 300 }), 4, 2));
    expect([await dateCount("demo"), await rowCounts()]).toEqual([3, [true, true, false]]);
    await resolve(allOf(stackOf({ ...LARGE, regionPoints: 600 }), 2, 3));
    expect([await dateCount("demo"), await rowCounts()]).toEqual([1, [false, false, false]]);
    expect((await runtime.store.read(["state", "ties", "demo"], ["head", "site"])).values).toEqual([
      undefined,
      undefined,
    ]);
  });

  test("is read only once the region has saved what it has published", async () => {
    await resolve(allOf(stackOf(LARGE), 4));
    const [scope, name] = [["state", "regions", "demo", "0"], "row/00000/00002"] as const;
    const [row] = (await runtime.store.read(scope, [name])).values;
    await runtime.store.commit(scope, [[name, null]]);
    const reading = new Results(runtime.store).read("demo", (results) => results.series([0]));
    expect(await Promise.race([reading, pause(300)])).toBeUndefined();
    await runtime.store.commit(scope, [[name, required(row, name)]]);
    expect((await reading)?.[0].unwrappedRad).toHaveLength(3);
  });
});

test("a shorter revision leaves nothing of the one before, and a reader that it overtakes starts again", async () => {
  const { messages } = stackOf({ points: 30, dates: 12 });
  await resolve(messages(0));
  const seen: number[] = [];
  const series = await new Results(runtime.store).read("demo", async (results) => {
    if (seen.push(results.revision) === 1) await resolve(messages(0, 4, 2));
    return results.series([0]);
  });
  expect([seen, series?.[0].unwrappedRad.length]).toEqual([[1, 2], 3]);
  expect((await runtime.store.names(["state", "network", "demo"], "row/")).length).toBeLessThanOrEqual(3);
});

test("the record gives back what was sent, as far as every tile has it, and notices a new revision", async () => {
  const { tiles, steps, messages } = stackOf({ points: 300, regionPoints: 300, dates: 4 });
  expect(await readRecord(runtime.store, "demo")).toBeUndefined();
  await resolve(tiles.flatMap((_, tile) => messages(tile, tile === 0 ? 5 : 4)));
  const record = await readRecord(runtime.store, "demo");
  if (!record) throw new Error("there is no record");
  expect(record).toMatchObject({ revision: 1, acquisitions: 3, backlog: 1 });
  await resolve(tiles.flatMap((_, tile) => messages(tile)));
  const texts = (payloads: Uint8Array[]) => payloads.map((payload) => Buffer.from(payload).toString("base64"));
  for (const step of [0, 1, 2, 3]) expect(texts(await record.step(step))).toEqual(texts(steps[step]));
  await expect(record.step(4)).rejects.toThrow(RangeError);

  await resolve(messages(1, 3, 2));
  await expect(record.step(1)).rejects.toThrow(RecordChangedError);
  await expect(readRecord(runtime.store, "demo")).rejects.toThrow(RecordChangedError);
});

test.each(["adaptive", "constant-rate"] as const)(
  "an older estimator's %s state is replayed from the record",
  async (model) => {
    const [kept, fresh] = ["kept", "fresh"].map((id) => stackOf({ id, model, points: 40, dates: 30 }));
    await resolve([...kept.messages(0, 30), ...fresh.messages(0, 30)]);
    const isReplayed = async () => (await tilesBehind(runtime.store)).length === 0;

    await stamp("kept", 1, ESTIMATOR_VERSION - 1);
    expect((await resultsOf("kept"))?.arcs).toBeUndefined();
    const behind = await tilesBehind(runtime.store);
    expect(behind).toEqual([{ key: ["kept", "0"], revision: 1, step: 0 }]);
    // Two replicas start.
    await requestReplay(runtime, [...behind, ...behind]);
    await resolve([], isReplayed);
    await resolve([]);
    expect(await resultsOf("kept")).toEqual(await resultsOf("fresh"));

    // A new acquisition starts a replay as well.
    await stamp("kept", 1, ESTIMATOR_VERSION - 1);
    await resolve([kept.message(0, 30), fresh.message(0, 30)], isReplayed);
    await resolve([]);
    expect(await dateCount("kept")).toBe(30);
    expect(await resultsOf("kept")).toEqual(await resultsOf("fresh"));
    expect((await runtime.bus.extents(DEAD_LETTER_TOPIC)).filter(({ end }) => end > 0)).toEqual([]);
  },
);

test("a new revision replaces state that cannot be read, but not that of a newer estimator", async () => {
  const { messages } = stackOf({ points: 30, dates: 12 });
  await resolve(messages(0));
  const before = await resultsOf("demo");
  await stamp("demo", 1, ESTIMATOR_VERSION);
  await resolve(messages(0, 13, 2));
  expect(await resultsOf("demo")).toEqual(before);
  await stamp("demo", 1, ESTIMATOR_VERSION + 1);
  await expect(resolve(messages(0, 13, 3))).rejects.toThrow("upgrade arcwatch");
  expect((await readRecord(runtime.store, "demo"))?.revision).toBe(2);
});

test("bad messages become dead letters with their reasons, and hold up nothing", async () => {
  const { steps, message, messages } = stackOf({ points: 30, dates: 3 });
  const other = stackOf({ id: "other", points: 30, dates: 2 });
  await resolve([
    ...messages(0, 2),
    { ...message(0, 2), value: Buffer.from("noise") },
    message(0, 3),
    message(0, 2, 1, steps[1][0]),
    { ...message(0, 0), key: tileKey("other", 0) },
    ...other.messages(0),
    ...messages(0),
  ]);
  expect([await dateCount("demo"), await dateCount("other")]).toEqual([3, 2]);
  const partitions = (await runtime.bus.extents(DEAD_LETTER_TOPIC)).map((_, partition) => [partition, 0] as const);
  const letters = (await runtime.bus.read(DEAD_LETTER_TOPIC, new Map(partitions), 0)).messages;
  expect([...new Set(letters.map(({ headers }) => headers.reason))]).toEqual([
    expect.stringContaining("wrong magic number"),
    expect.stringContaining("step 2 is missing"),
    expect.stringContaining("needs a new revision"),
    expect.stringContaining("belongs under the key demo/0"),
  ]);
});

test("metrics count arcs and acquisitions, with no label for a point or an arc", async () => {
  const { tiles, messages } = stackOf({ points: 100, dates: 12 });
  watchStacks(runtime);
  await resolve(messages(0));
  const text = await runtime.metrics.text();
  const value = (series: string) =>
    Number(
      text
        .split("\n")
        .find((line) => line.startsWith(`${series} `))
        ?.split(" ")[1],
    );
  expect(value("arcwatch_arcs_resolved_total") / tiles[0].arcFrom.length).toBeOneOf([1, 2, 3]);
  expect(value("arcwatch_arc_posterior_count")).toBeGreaterThan(0);
  expect(value('arcwatch_acquisition_seconds_count{stage="network"}')).toBe(12);
  expect(value('arcwatch_lag_messages{stage="arcs"}')).toBe(0);
  expect(value('arcwatch_newest_resolved_age_seconds{stack="demo"}')).toBeCloseTo(
    (Date.now() - Date.UTC(2022, 4, 16)) / 1000,
    -3,
  );
  expect(new Set(text.match(/\w+(?==")/g))).toEqual(new Set(["stage", "le", "stack", "kind"]));
});
