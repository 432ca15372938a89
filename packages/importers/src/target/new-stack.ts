import { readdirSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { InputError, type PointSet } from "@arcwatch/core";
import { createCsv, DECIMALS, parseSettings, quote, writePlace } from "@arcwatch/formats/toolkit";
import type { Received } from "../received.js";
import { RECORD_FILE, writeRecord } from "./record.js";

/** Other files may stay, such as the delivery itself, but not the remains of a stack. */
export function checkVacant(stackDir: string): void {
  const remains = readdirSync(stackDir).find((name) => ["points.csv", "epochs", RECORD_FILE].includes(name));
  if (remains) throw new InputError(`${stackDir} has ${quote(remains)} but no stack.json; name a new folder with --to`);
}

/** The folder's name, or its parent's where the folder is just called "stack". */
export function defaultStackId(stackDir: string): string {
  const path = resolve(stackDir);
  return (basename(path) === "stack" && basename(dirname(path))) || basename(path);
}

function writePoints(
  path: string,
  { ids, lonDeg, latDeg, amplitudeDispersion }: PointSet,
  elevationM?: Float32Array,
): void {
  const hasDispersion = !amplitudeDispersion.every(Number.isNaN);
  const header = [
    "id",
    "lon",
    "lat",
    ...(hasDispersion ? ["amplitude_dispersion"] : []),
    ...(elevationM ? ["elevation_m"] : []),
  ];
  const file = createCsv<number>(path, header, (cells, i) => {
    writePlace(cells, { id: ids[i], lonDeg: lonDeg[i], latDeg: latDeg[i] });
    if (hasDispersion) cells.number(amplitudeDispersion[i], DECIMALS.probability);
    if (elevationM) cells.number(elevationM[i], DECIMALS.metres);
  });
  try {
    for (let i = 0; i < ids.length; i++) file.add(i);
    file.commit();
  } finally {
    file.abort();
  }
}

/** Writes all but the epochs. Returns the files with `stack.json` last, since it makes the folder a stack. */
export function writeStackFiles(dir: string, id: string, received: Received): string[] {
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
  writePoints(join(dir, "points.csv"), points, elevationM);
  writeRecord(dir, { format: delivery.format, conventions: delivery.conventions, orbit: delivery.orbit });
  return ["points.csv", RECORD_FILE, "stack.json"];
}
