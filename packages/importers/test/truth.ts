import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { openStack } from "@arcwatch/formats";
import { expect } from "vitest";

export const FILES = join(import.meta.dirname, "files");
export const WAVELENGTH = 0.05546576;
export const RAD_PER_MM = (4 * Math.PI) / (1000 * WAVELENGTH);

/** The site of write-files.py: point i sinks, and has a height that shows through the baselines. */
export const site = {
  dates: ["2023-01-05", "2023-01-17", "2023-01-29", "2023-02-10", "2023-02-22", "2023-03-06"],
  bperpM: [0, 40, -60, 85, -20, 110],
  lon: (point: number) => 11.0005 + 0.001 * (point % 6),
  lat: (point: number) => 45.9995 - 0.001 * Math.floor(point / 6),
  motionMm: (point: number, date: number) => -0.15 * point * date,
  heightM: (point: number) => 4 * ((point % 5) - 2),
};

export { wrap } from "@arcwatch/core";

export async function readStack(dir: string) {
  const stack = await openStack(dir);
  const { epochs } = await stack.listEpochs();
  const contents = await Promise.all(epochs.map(stack.readEpoch));
  return {
    ...stack,
    dates: epochs.map(({ timeMs }) => new Date(timeMs).toISOString().slice(0, 10)),
    epochs: contents.map((content) => content.acquisition),
    /** The publisher's series, from the wrapped phase and its cycles. */
    publishedMm: (point: number) =>
      contents.map(
        ({ acquisition, publishedCycles }) =>
          (acquisition.phaseRad[point] + 2 * Math.PI * (publishedCycles?.[point] ?? Number.NaN)) / RAD_PER_MM,
      ),
  };
}

export const near = (values: number[], digits = 2) =>
  values.map((value) => (Number.isNaN(value) ? value : expect.closeTo(value, digits)));

/** Every file and folder under `dir`, with its bytes. */
export function snapshot(dir: string): Record<string, string> {
  const entries = readdirSync(dir, { recursive: true, withFileTypes: true }).map((entry) => {
    const path = join(entry.parentPath, entry.name);
    return [path.slice(dir.length), entry.isFile() ? readFileSync(path, "latin1") : "folder"];
  });
  return Object.fromEntries(entries);
}
