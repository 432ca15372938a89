import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { InputError } from "@arcwatch/core";
import type { Scenario } from "@arcwatch/simulator";
import type { Command } from "commander";
import { parseNumber, parseRange } from "../numbers.js";

interface Flags {
  first?: number;
  every?: number;
  event?: object[];
  quietGround?: boolean;
  [name: string]: unknown;
}

const EVENT_HELP = `
An event is KIND[:NAME=VALUE,...], such as landslide:onset=50,rateMmPerYear=-60
  bowl              rateMmPerYear            step              sizeMm
  sinkhole          accelerationMmPerYear2   seasonal          amplitudeMm
  runaway           rateMmPerYear, daysLeft  earthquake        sizeMm
  pier              rateMmPerYear            construction      sizeMm, days
  decorrelation     returns, share           absence           returns, share
  bad-acquisition   noiseRad                 outage            days
  landslide         rateMmPerYear, shearShare
  snow              share, firstMonth, lastMonth
  trough            sizeMm, widthM, edgeM, advanceMPerDay
onset and returns count acquisitions from 0. A patch takes east and north (-1 to 1
across the site) and radiusM, and one that moves takes leadDays. With no event and
no ground given, a hillside begins to slide.

A ground sets the defaults of the other options, and is one of
  town, runaway, mine, tunnel, earthquake, steep-earthquake, winter, whiteout, outage,
  outage-slide, construction, turnover, mountain, dam, viaduct, dike, villages`;

function parseEvent(text: string, earlier: object[] = []): object[] {
  const [kind, ...pairs] = text.split(/[:,]/);
  const values = pairs.map((pair) => [pair.split("=", 1)[0], parseNumber(pair.slice(pair.indexOf("=") + 1))]);
  return [...earlier, { ...Object.fromEntries(values), kind }];
}

/** Only an empty folder, or one with this very simulation, is written to: real data is never overwritten. */
function checkFolder(folder: string, scenario: Scenario, read: (options: unknown) => Scenario): void {
  if (!existsSync(folder)) return;
  if (!statSync(folder).isDirectory()) throw new InputError(`${folder} is a file; name a new folder`);
  if (readdirSync(folder).length === 0) return;
  let earlier: unknown;
  try {
    // An earlier release wrote fewer options.
    earlier = read(JSON.parse(readFileSync(join(folder, "truth.json"), "utf8")).scenario);
  } catch {
    throw new InputError(`${folder} is not empty and holds no simulation; name a new folder`);
  }
  if (!isDeepStrictEqual(earlier, scenario)) {
    throw new InputError(`${folder} holds a simulation with other options; name a new folder`);
  }
}

async function run(folder: string, flags: Flags): Promise<void> {
  const { epochName, readScenario, simulate, writeEpoch, writeStack, writeTruth } = await import("@arcwatch/simulator");
  const {
    first,
    every,
    event,
    quietGround,
    noise,
    atmosphere,
    incoherent,
    gaps,
    missed,
    spacing,
    relief,
    stratified,
    ...sameName
  } = flags;
  if (first !== undefined && !(Number.isInteger(first) && first >= 0)) {
    throw new InputError(`--first must be a whole number, not ${first}`);
  }
  if (every !== undefined && !(every >= 0 && every <= 86_400)) {
    throw new InputError(`--every must be from 0 to 86400 seconds, not ${every}`);
  }
  const scenario = readScenario({
    ...sameName,
    noiseRad: noise,
    atmosphereMm: atmosphere,
    spacingM: spacing,
    reliefM: relief,
    stratifiedMmPerKm: stratified,
    incoherentShare: incoherent,
    gapShare: gaps,
    missedShare: missed,
    events: quietGround ? [] : event,
  });
  checkFolder(folder, scenario, readScenario);
  const simulation = simulate(scenario);
  await writeTruth(simulation, folder);
  await writeStack(simulation, folder, 0);
  const dates = every === undefined ? Math.min(first ?? Infinity, scenario.dates) : scenario.dates;
  for (let index = 0; index < dates; index++) {
    if (existsSync(join(folder, epochName(simulation, index)))) continue;
    if (every !== undefined && index >= (first ?? 1)) await sleep(every * 1000);
    await writeEpoch(simulation, folder, index);
  }
  process.stderr.write(`simulated ${scenario.points} points on ${dates} dates in ${folder}\n`);
}

export function addSimulateCommand(program: Command): void {
  const command = program.command("simulate");
  command
    .description("write a simulated stack with its truth")
    .argument("<stack>", "folder to write")
    .option("--ground <kind>", "a kind of ground, as below")
    .option("--id <id>", "the stack's id (default: demo)")
    .option("--points <n>", "number of points (default: 3000)", parseNumber)
    .option("--dates <n>", "number of acquisitions (default: 80)", parseNumber)
    .option("--seed <n>", "the same seed gives the same files (default: 1)", parseNumber)
    .option("--start <date>", "first date (default: 2022-01-04)")
    .option("--radar <band>", "C (12 days) or X (11 days) (default: C)")
    .option("--model <model>", "adaptive or constant-rate, for stack.json (default: adaptive)")
    .option("--layout <layout>", "town, uniform, line, clusters, dam or viaduct (default: town)")
    .option("--spacing <m>", "mean distance between points (default: 40)", parseNumber)
    .option("--relief <m>", "give the points elevations over this range (default: 0)", parseNumber)
    .option("--baselines", "add baselines and residual heights")
    .option("--temperatures", "add temperatures and thermal expansion")
    .option("--noise <low,high>", "range of the points' noise in radians (default: 0.12,0.35)", parseRange)
    .option("--real-noise", "add poor points, heavy tails and seasons")
    .option("--atmosphere <mm>", "standard deviation of the delay (default: 1.5)", parseNumber)
    .option("--stratified <mm/km>", "the same of the delay that grows with elevation (default: 0)", parseNumber)
    .option("--incoherent <share>", "share of points with random phase (default: 0)", parseNumber)
    .option("--gaps <share>", "share of empty phases (default: 0)", parseNumber)
    .option("--missed <share>", "share of passes with no acquisition (default: 0)", parseNumber)
    .option("--event <event>", "an event, as below; may be repeated", parseEvent)
    .addOption(command.createOption("--quiet-ground", "no events").conflicts("event"))
    .option("--first <n>", "write only the first n acquisitions; a later call adds the rest", parseNumber)
    .option("--every <seconds>", "after the first, add one acquisition at a time at this pace", parseNumber)
    .addHelpText("after", EVENT_HELP)
    .action(run);
}
