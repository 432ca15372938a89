import { mkdir, rename, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { formatDate } from "@arcwatch/core";
import type { Simulation } from "./simulate.js";

/** What a stack's files are written from. */
export type WritableStack = Pick<Simulation, "settings" | "points" | "elevationM" | "timesMs" | "acquisition">;

const ROWS_PER_CHUNK = 20_000;

function* table(header: string, rows: number, row: (i: number) => string): Generator<string> {
  let chunk = `${header}\n`;
  for (let i = 0; i < rows; i++) {
    chunk += `${row(i)}\n`;
    if ((i + 1) % ROWS_PER_CHUNK === 0) {
      yield chunk;
      chunk = "";
    }
  }
  yield chunk;
}

/** The unfinished file stays outside `epochs/`, so a watcher never sees half of one. */
async function writeWhole(folder: string, name: string, text: Iterable<string>): Promise<string> {
  const unfinished = join(folder, `.${name.replace("/", "-")}.part`);
  await writeFile(unfinished, text);
  await rename(unfinished, join(folder, name));
  return join(folder, name);
}

const json = (value: unknown): string[] => [`${JSON.stringify(value, null, 2)}\n`];

/** Path of an acquisition's file within its stack. */
export function epochName({ timesMs }: WritableStack, index: number): string {
  return `epochs/${formatDate(timesMs[index]).replaceAll("-", "")}.csv`;
}

/** Adds one acquisition to a folder that `writeStack` made, atomically, and returns the file's path. */
export function writeEpoch(simulation: WritableStack, folder: string, index: number): Promise<string> {
  const { ids } = simulation.points;
  const { phaseRad, bperpM, temperatureC } = simulation.acquisition(index);
  const header = `id,phase${bperpM ? ",bperp_m" : ""}${temperatureC ? ",temperature_c" : ""}`;
  const tail = [bperpM, temperatureC].map((column) => (column ? `,${column[0].toFixed(1)}` : "")).join("");
  const row = (i: number): string => `${ids[i]},${Number.isNaN(phaseRad[i]) ? "" : phaseRad[i].toFixed(4)}${tail}`;
  return writeWhole(folder, epochName(simulation, index), table(header, ids.length, row));
}

/** Writes a stack folder with its first `dates` acquisitions: all by default, none with 0. */
export async function writeStack(
  simulation: WritableStack,
  folder: string,
  dates = simulation.timesMs.length,
): Promise<void> {
  const { settings, points, elevationM } = simulation;
  await mkdir(join(folder, "epochs"), { recursive: true });
  const row = (i: number): string =>
    `${points.ids[i]},${points.lonDeg[i].toFixed(7)},${points.latDeg[i].toFixed(7)},${points.amplitudeDispersion[i] >= 0 ? points.amplitudeDispersion[i].toFixed(3) : ""}${elevationM ? `,${elevationM[i].toFixed(1)}` : ""}`;
  const header = `id,lon,lat,amplitude_dispersion${elevationM ? ",elevation_m" : ""}`;
  await writeWhole(folder, "points.csv", table(header, points.ids.length, row));
  await writeWhole(
    folder,
    "stack.json",
    json({
      id: settings.id,
      wavelength_m: settings.wavelengthM,
      incidence_deg: settings.incidenceDeg,
      slant_range_m: settings.slantRangeM,
      reference: settings.reference,
      model: settings.model,
      region_points: settings.regionPoints,
      rate_interval_mm_yr: settings.rateIntervalMmPerYear,
      height_interval_m: settings.heightIntervalM,
    }),
  );
  for (let index = 0; index < dates; index++) await writeEpoch(simulation, folder, index);
}

/** Writes `truth.json` (the scenario, and each event's date and points) and `truth.csv` (each point's values). */
export async function writeTruth({ scenario, points: { ids }, truth }: Simulation, folder: string): Promise<void> {
  await mkdir(folder, { recursive: true });
  const events = truth.events.map(({ event, onsetMs, members }) => ({
    kind: event.kind,
    date: formatDate(onsetMs),
    points: Array.from(members, (i) => ids[i]),
  }));
  await writeWhole(folder, "truth.json", json({ scenario, events }));
  const columns = [truth.rateMmPerYear(), truth.heightM, truth.thermalMmPerC, truth.noiseRad];
  const flags = [truth.incoherent, truth.moving(), truth.coherent(scenario.dates - 1)];
  const row = (i: number): string => [ids[i], ...columns.map((c) => c[i].toFixed(3)), ...flags.map((c) => c[i])].join();
  const header = "id,rate_mm_yr,height_m,thermal_mm_c,noise_rad,incoherent,moving,coherent_at_end";
  await writeWhole(folder, "truth.csv", table(header, ids.length, row));
}
