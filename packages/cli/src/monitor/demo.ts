import { existsSync, mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "@arcwatch/core";
import { openEmbedded, pause } from "@arcwatch/runtime";
import { type EventOptions, simulate, writeEpoch, writeStack, writeTruth } from "@arcwatch/simulator";
import getPort from "get-port";
import { stopSignal } from "../signals.js";
import { runStack, stateFolder } from "./run.js";

const USUAL_PORT = 8080;
/** A hillside creeps, and then runs away. Part of the town sinks steadily. */
const EVENTS: EventOptions[] = [
  { kind: "runaway", east: 0.5, north: 0.55, onset: 50, rateMmPerYear: -20, daysLeft: 10 },
  { kind: "bowl", east: -0.45, north: -0.1, onset: 0, rateMmPerYear: -6 },
];
/** The record so far when the live demo opens, just before the hillside begins to speed up. */
const OPENING_SHARE = 0.6;
const OPENING_PAUSE_MS = 4000;
const PACE_MS = 500;
const MARKER = ".arcwatch-demo";

export interface DemoFlags {
  out: string;
  port?: number;
}

/** Removes an earlier demo's stack and state, and never anything else. */
async function clearFolder(out: string, stack: string): Promise<void> {
  const isOurs = existsSync(join(out, MARKER));
  if (!isOurs && existsSync(out) && !(statSync(out).isDirectory() && readdirSync(out).length === 0)) {
    throw new InputError(`${out} is not empty and holds no demo; name a new folder with --out`);
  }
  // This refuses the folder of a demo that is still running.
  await (await openEmbedded(stateFolder(out), { service: "demo" })).close();
  for (const folder of [stack, stateFolder(out)]) rmSync(folder, { recursive: true, force: true });
  mkdirSync(stack);
  writeFileSync(join(out, MARKER), "arcwatch demo replaces stack/ and state/ in this folder.\n");
}

export async function runDemo({ out, port }: DemoFlags): Promise<void> {
  const stack = join(out, "stack");
  await clearFolder(out, stack);
  const simulation = simulate({ events: EVENTS });
  const dates = simulation.timesMs.length;
  const watch = process.stdout.isTTY === true;
  await writeTruth(simulation, stack);
  const openingDates = Math.floor(OPENING_SHARE * dates);
  await writeStack(simulation, stack, watch ? openingDates : dates);
  const stop = stopSignal();
  const flags = { out, port, gis: true, settle: 1 };
  if (!watch) return runStack(stack, flags, stop);

  let isOpening = true;
  async function onWritten(acquisitions: number, url?: string): Promise<void> {
    // A watch takes files as they settle, so the opening ones can come in several batches.
    if (acquisitions < openingDates) return;
    if (acquisitions === dates) {
      process.stdout.write(`\nThat was the last acquisition. The map stays at ${url} until Ctrl-C.\n`);
      return;
    }
    if (isOpening) process.stdout.write(`\nOpen ${url} and watch the hillside in the north-east.\n\n`);
    await pause(isOpening ? OPENING_PAUSE_MS : PACE_MS, stop);
    isOpening = false;
    if (!stop.aborted) await writeEpoch(simulation, stack, acquisitions);
  }
  port ??= await getPort({ host: "127.0.0.1", port: USUAL_PORT });
  await runStack(stack, { ...flags, watch, port, onWritten }, stop);
}
