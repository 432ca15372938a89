// What the stored record makes possible without the input files.
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ARCS_STAGE, NETWORK_STAGE } from "@arcwatch/events";
import { openStack } from "@arcwatch/formats";
import { Ingest } from "@arcwatch/ingest";
import { arcsStage, networkStage } from "@arcwatch/resolver";
import { readRecord } from "@arcwatch/results";
import { openEmbedded, type Runtime, runStage, waitUntilDrained } from "@arcwatch/runtime";
import { epochName, simulate, writeEpoch, writeStack } from "@arcwatch/simulator";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { arcwatch, resultDigests, scratchFolder, startArcwatch } from "../support/product.js";

const TABLES = ["points.csv", "arcs.csv", "unwrapped.csv", "displacement.csv"];
const DATES = 32;
const simulation = simulate({
  points: 200,
  dates: DATES,
  layout: "uniform",
  baselines: true,
  temperatures: true,
  events: [{ kind: "bowl", rateMmPerYear: -50, radiusM: 120 }],
});
const scratch = scratchFolder();
const whole = scratch.path();
afterAll(() => scratch.remove());

const run = (stack: string, out: string) => arcwatch(["run", stack, "--out", out, "--no-gis"]);
const tables = (out: string) => TABLES.map((name) => resultDigests(out)[name]);
const text = (...path: string[]) => readFileSync(join(...path), "utf8");
const file = (stack: string, index: number) => join(stack, epochName(simulation, index));
const archive = (stack: string, end: number) => {
  for (let index = 0; index < end; index++) rmSync(file(stack, index), { force: true });
};
async function newStack(dates = DATES): Promise<string> {
  const stack = scratch.path();
  await writeStack(simulation, stack, dates);
  return stack;
}

beforeAll(async () => void (await run(await newStack(), whole)));

test("a late file needs no archived one back, even if ingest dies while the record is being replaced", async () => {
  const [stack, out] = [await newStack(), scratch.path()];
  rmSync(file(stack, 12));
  await run(stack, out);
  archive(stack, DATES);
  await writeEpoch(simulation, stack, 12);

  const runtime = await openEmbedded(join(out, "state"), { service: "test", logLevel: "silent" });
  const stop = new AbortController();
  const stages = [
    runStage(runtime, arcsStage(runtime.metrics), stop.signal),
    runStage(runtime, networkStage(runtime.metrics), stop.signal),
  ];
  /** Ingests until it has called a method so many times. */
  async function dieAt<Part extends "bus" | "store">(part: Part, method: keyof Runtime[Part], calls: number) {
    let count = 0;
    const dying = new Proxy(runtime[part], {
      get(target, name) {
        if (name === method && ++count > calls) throw new Error("killed");
        return Reflect.get(target, name).bind(target);
      },
    });
    const options = { observer: { warning: () => undefined, refusal: () => undefined }, signal: stop.signal };
    const ingest = await Ingest.open({ ...runtime, [part]: dying }, await openStack(stack), options);
    await expect(ingest.publish(await ingest.checkFolder())).rejects.toThrow("killed");
  }
  await dieAt("store", "commit", 10);
  await dieAt("bus", "room", 5);
  await waitUntilDrained(runtime, [ARCS_STAGE, NETWORK_STAGE]);
  expect(await readRecord(runtime.store, "demo")).toMatchObject({ revision: 2, acquisitions: 4 });
  stop.abort();
  await Promise.all(stages);
  await runtime.close();

  // A correction on top of it begins yet another revision.
  const sound = text(file(stack, 12));
  writeFileSync(file(stack, 12), sound.replace(/P7,[^,]*/, "P7,1.5"));
  await run(stack, out);
  expect(tables(out)).not.toEqual(tables(whole));
  writeFileSync(file(stack, 12), sound);
  await run(stack, out);
  expect(tables(out)).toEqual(tables(whole));
  const after = await openEmbedded(join(out, "state"), { service: "test" });
  expect(await after.store.scopes(["state", "ingest"]).finally(() => after.close())).toEqual([]);
});

test("a processor's faults are named, leave the alerts alone, and give the same files in one run or two", async () => {
  const [stack, once, twice] = [await newStack(), scratch.path(), scratch.path()];
  const phasesOf = (index: number) => simulation.acquisition(index).phaseRad;
  for (let index = 22; index < DATES; index++) {
    const [phasesRad, referenceRad] = [phasesOf(index), phasesOf(21)];
    const spoil = (row: string, i: number) => {
      const phase = index === 28 ? "0" : (phasesRad[i - 1] - referenceRad[i - 1]).toFixed(4);
      return i === 0 || row === "" ? row : row.replace(/,[^,]*/, `,${phase}`);
    };
    writeFileSync(file(stack, index), text(file(stack, index)).split("\n").map(spoil).join("\n"));
  }
  const { stdout } = await run(stack, once);
  expect(stdout).toMatch(/warning +2022-12-06: every phase is zero/);
  expect(stdout).toMatch(/warning +2022-09-25: the processor has changed its reference date.*2022-09-13/);
  const alerts = (out: string) =>
    text(out, "alerts.jsonl")
      .trimEnd()
      .split("\n")
      .map((line) => JSON.parse(line))
      .map(({ kind, state }) => `${kind} ${state}`);
  expect(alerts(once)).toEqual(alerts(whole));

  await arcwatch(["run", stack, "--out", twice, "--no-gis", "--until", "2022-11-01"]);
  archive(stack, 26);
  const watch = startArcwatch(["run", stack, "--out", twice, "--no-gis", "--watch", "--port", "0"]);
  onTestFinished(async () => void (await watch.stop()));
  const [, url] = await watch.printed(/the map is at (http:\/\/[^/\s]+)/);
  await watch.printed(new RegExp(`: ${DATES} acquisitions`));
  expect(await (await fetch(`${url}/api/v1/stacks/demo`)).json()).toMatchObject({
    warnings: [
      { kind: "zero-file", dates: ["2022-12-06"] },
      { kind: "reference-date", dates: ["2022-09-25"], message: expect.stringContaining("2022-09-13") },
    ],
  });
  expect(await (await fetch(`${url}/metrics`)).text()).toContain(
    'arcwatch_processor_faults{stack="demo",kind="zero-file"} 1',
  );
  expect(await watch.stop("SIGTERM")).toBe(0);
  expect(resultDigests(twice)).toEqual(resultDigests(once));
});
