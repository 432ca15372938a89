import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import { InputError, type PointSet, type StackSettings } from "@arcwatch/core";
import { fileSource } from "../table/source.js";
import { quote, type Warning, WarningCounter } from "../warnings.js";
import { type EpochFile, type EpochListing, listEpochs } from "./list-epochs.js";
import { readPoints } from "./points.js";
import { type EpochContent, readEpoch } from "./read-epoch.js";
import { type Look, readSettings } from "./settings.js";

/** A stack's folder. Whatever is wrong with a file is an `InputError` that names it. */
export interface Stack {
  dir: string;
  settings: StackSettings;
  look?: Look;
  points: PointSet;
  /** By point, NaN where it is not given. Absent where no point has one. */
  elevationM?: Float32Array;
  /** Each id's index in `points`. */
  indexOf: ReadonlyMap<string, number>;
  /** Of `stack.json` and `points.csv`. */
  warnings: Warning[];
  /** Looks at the folder afresh at every call. */
  listEpochs(): Promise<EpochListing>;
  readEpoch(file: Pick<EpochFile, "path" | "timeMs">): Promise<EpochContent>;
}

export async function openStack(dir: string): Promise<Stack> {
  if (!existsSync(dir)) throw new InputError(`the stack ${dir} does not exist`);
  if (!statSync(dir).isDirectory() || !existsSync(join(dir, "stack.json"))) {
    throw new InputError(
      `${dir} is not a stack, which is a folder with stack.json, points.csv and epochs/; "arcwatch import FILE --to STACK" makes one from another tool's file`,
    );
  }
  const { settings, look, encoding, ignoredKeys } = await readSettings(dir);
  const pointsFile = await readPoints(fileSource(join(dir, "points.csv")), encoding);
  const { points, elevationM, indexOf, leftOut } = pointsFile;
  if (settings.reference !== undefined && !indexOf.has(settings.reference)) {
    const cause = leftOut.has(settings.reference) ? "has no coordinates in" : "is not in";
    throw new InputError(`${join(dir, "stack.json")}: the reference ${quote(settings.reference)} ${cause} points.csv`);
  }
  const warnings = new WarningCounter(join(dir, "stack.json"));
  warnings.add("keys that are not known and were ignored", ignoredKeys.map(quote).join(", "), ignoredKeys.length);
  return {
    dir,
    settings,
    look,
    points,
    elevationM,
    indexOf,
    warnings: [...warnings.list(), ...pointsFile.warnings],
    listEpochs: () => listEpochs(join(dir, "epochs")),
    readEpoch: ({ path, timeMs }) => readEpoch(fileSource(path), timeMs, pointsFile, encoding),
  };
}
