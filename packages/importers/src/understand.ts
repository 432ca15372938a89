import { existsSync } from "node:fs";
import { InputError, type StackSettings } from "@arcwatch/core";
import { compactTime, LIMITS, readText, type WarningCounter } from "@arcwatch/formats/toolkit";
import type { Delivery, Unit } from "./delivery.js";
import { isPlausibleTime, readGivenDates } from "./given-dates.js";
import type { Conventions, ImportOptions } from "./options.js";

/** A delivery with the user's flags applied, and nothing missing. */
export interface Understood extends Delivery {
  timesMs: number[];
  wavelengthM: number;
  unit: Unit;
  /** `assumed`: nothing states it. `clues`: the table's velocities show it. */
  unitFrom: "flag" | "file" | "assumed" | "clues";
  baselineSign: 1 | -1;
  conventions: Conventions;
}

const differ = (a: number, b: number): boolean => Math.abs(a / b - 1) > 0.005;

export function checkDateCount(file: string, count: number): void {
  if (count < 1) throw new InputError(`${file} has no acquisitions`);
  if (count > LIMITS.dates) throw new InputError(`${file} has ${count} dates, and the limit is ${LIMITS.dates}`);
}

function checkTimes(file: string, timesMs: readonly number[]): void {
  const seen = new Set<number>();
  for (const timeMs of timesMs) {
    if (!isPlausibleTime(timeMs)) throw new InputError(`${file} has a date outside 1970 to 2199; give --dates`);
    if (seen.has(timeMs)) throw new InputError(`${file}: the date ${compactTime(timeMs)} is there twice`);
    seen.add(timeMs);
  }
}

/** The value of `--crs` may name a file. What a delivery says of its own system never does. */
async function readGivenCrs(given: string): Promise<string> {
  return existsSync(given) ? (await readText(given)).trim() : given;
}

/** A flag comes before the file, and the file before the stack that it is added to. */
export async function understand(
  file: string,
  delivery: Delivery,
  options: ImportOptions,
  earlier: { settings?: StackSettings; conventions?: Conventions },
  warnings: WarningCounter,
): Promise<Understood> {
  checkDateCount(file, delivery.dateCount);
  const timesMs = options.dates ? await readGivenDates(options.dates, options.dateOrder) : delivery.timesMs;
  const stackWavelengthM = earlier.settings?.wavelengthM;
  const wavelengthM = options.wavelength ?? delivery.wavelengthM ?? stackWavelengthM;
  if (timesMs === undefined || wavelengthM === undefined) {
    const missing = [
      timesMs ? "" : `its ${delivery.dateCount} dates (give --dates, as a list or a file)`,
      wavelengthM ? "" : "the radar's wavelength (give --wavelength in metres; Sentinel-1 has 0.05546576)",
    ];
    throw new InputError(`${file} does not state ${missing.filter(Boolean).join(" or ")}`);
  }
  if (timesMs.length !== delivery.dateCount) {
    const source = options.dates ? "--dates gives" : "it lists";
    throw new InputError(`${file} has ${delivery.dateCount} acquisitions, but ${source} ${timesMs.length} dates`);
  }
  checkTimes(file, timesMs);
  if (!(wavelengthM >= 0.001 && wavelengthM <= 1)) {
    throw new InputError(`${file} states a wavelength of ${wavelengthM}, which is not in metres; give --wavelength`);
  }
  if (stackWavelengthM !== undefined && differ(wavelengthM, stackWavelengthM)) {
    throw new InputError(
      `${file} has a wavelength of ${wavelengthM} m and the stack has ${stackWavelengthM} m; another radar needs a stack of its own`,
    );
  }
  if (delivery.wavelengthM !== undefined && differ(wavelengthM, delivery.wavelengthM)) {
    warnings.note(`--wavelength replaces the file's ${delivery.wavelengthM} m`);
  }
  if (delivery.unit === "wrapped" && (options.units ?? "rad") !== "rad") {
    throw new InputError(`${file} holds phase, so --units does not apply`);
  }
  const conventions: Conventions = {
    phaseSign: options.phaseSign ?? earlier.conventions?.phaseSign,
    baselineSign: options.baselineSign ?? earlier.conventions?.baselineSign,
    units: options.units ?? (delivery.unit ? undefined : earlier.conventions?.units),
    crs: options.crs ?? (delivery.crs === undefined ? earlier.conventions?.crs : undefined),
    layer: delivery.layer ?? options.layer,
  };
  const stated = delivery.unit ?? delivery.usualUnit;
  return {
    ...delivery,
    timesMs,
    wavelengthM: stackWavelengthM ?? wavelengthM,
    unit: stated === "wrapped" ? stated : (conventions.units ?? stated ?? "mm"),
    unitFrom: conventions.units ? "flag" : stated ? "file" : "assumed",
    sign: conventions.phaseSign ?? delivery.sign,
    baselines: options.baselines ? delivery.baselines : undefined,
    baselineSign: conventions.baselineSign ?? 1,
    crs: conventions.crs === undefined ? delivery.crs : await readGivenCrs(conventions.crs),
    conventions,
  };
}
