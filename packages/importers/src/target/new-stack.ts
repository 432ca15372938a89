import { readdirSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { InputError } from "@arcwatch/core";
import { parseSettings, quote } from "@arcwatch/formats/toolkit";
import { type Box, WHOLE_EARTH } from "../box.js";
import type { Received } from "../received.js";
import { POINTS_FILE, writePoints } from "./points-table.js";
import { RECORD_FILE, writeRecord } from "./record.js";

/** Other files may stay, such as the delivery itself, but not the remains of a stack. */
export function checkVacant(stackDir: string): void {
  const remains = readdirSync(stackDir).find((name) => [POINTS_FILE, "epochs", RECORD_FILE].includes(name));
  if (remains) throw new InputError(`${stackDir} has ${quote(remains)} but no stack.json; name a new folder with --to`);
}

/** The folder's name, or its parent's where the folder is just called "stack". */
export function defaultStackId(stackDir: string): string {
  const path = resolve(stackDir);
  return (basename(path) === "stack" && basename(dirname(path))) || basename(path);
}

/** Writes all but the epochs. Returns the files with `stack.json` last, since it makes the folder a stack. */
export function writeStackFiles(dir: string, id: string, received: Received, bbox: Box = WHOLE_EARTH): string[] {
  const { file, delivery, geometry, points, elevationM, reference } = received;
  const settings = {
    id,
    wavelength_m: delivery.wavelengthM,
    incidence_deg: geometry.incidenceDeg,
    slant_range_m: geometry.slantRangeM,
    look: geometry.look,
    reference: reference.id,
  };
  parseSettings(`${file} gives a stack.json that is not valid (see --stack-id, --incidence, --slant-range)`, settings);
  writeFileSync(join(dir, "stack.json"), `${JSON.stringify(settings, null, 2)}\n`);
  writePoints(dir, { ...points, elevationM });
  writeRecord(dir, { format: delivery.format, conventions: delivery.conventions, orbit: delivery.orbit, bbox });
  return [POINTS_FILE, RECORD_FILE, "stack.json"];
}
