import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { type Acquisition, TAU } from "@arcwatch/core";
import { dateColumns, openStack } from "@arcwatch/formats";
import { seededRandom } from "@arcwatch/simulator";
import { type Subject, solve } from "./solve.js";

const KEPT_IN_THINNING = 0.6;

export interface RealStack extends Subject {
  comparedWith: "the publisher" | "a thinned run";
}

/** A table like unwrapped.csv, by date and point. */
export function readUnwrapped(path: string, indexOf: ReadonlyMap<string, number>, timesMs: number[]): Float64Array[] {
  const [header, ...rows] = readFileSync(path, "utf8")
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  return dateColumns(timesMs).map((date) => {
    const column = header.indexOf(date);
    const unwrappedRad = new Float64Array(indexOf.size).fill(Number.NaN);
    for (const row of rows) {
      const point = indexOf.get(row[0]);
      if (point !== undefined) unwrappedRad[point] = Number.parseFloat(row[column]);
    }
    return unwrappedRad;
  });
}

/** The phases that a run on some of the points gives them, by date and point. */
async function solveThinned(
  { settings, points }: Pick<Subject, "settings" | "points">,
  acquisitions: Acquisition[],
): Promise<Float64Array[]> {
  const random = seededRandom(1);
  const isKept = points.ids.map((id) => random.uniform() < KEPT_IN_THINNING || id === settings.reference);
  const kept = (_: unknown, point: number): boolean => isKept[point];
  const { series } = await solve({
    settings,
    points: {
      ids: points.ids.filter(kept),
      lonDeg: points.lonDeg.filter(kept),
      latDeg: points.latDeg.filter(kept),
      amplitudeDispersion: points.amplitudeDispersion.filter(kept),
    },
    acquisitions: () =>
      acquisitions.map(({ timeMs, phaseRad, bperpM, temperatureC }) => ({
        timeMs,
        phaseRad: phaseRad.filter(kept),
        bperpM: bperpM?.filter(kept),
        temperatureC: temperatureC?.filter(kept),
      })),
    truth: { unwrappedRad: () => [] },
  });
  return acquisitions.map((_, date) => {
    let next = 0;
    return Float64Array.from(isKept, (is) => (is ? series[next++].unwrappedRad[date] : Number.NaN));
  });
}

/** The folder itself, or the one that it holds as `stack`. */
export const stackFolderOf = (folder: string): string =>
  existsSync(join(folder, "stack.json")) ? folder : join(folder, "stack");

export async function readStack(folder: string) {
  const stack = await openStack(stackFolderOf(folder));
  const { epochs } = await stack.listEpochs();
  const contents = [];
  for (const epoch of epochs) contents.push(await stack.readEpoch(epoch));
  return { stack, epochs, contents, acquisitions: contents.map(({ acquisition }) => acquisition) };
}

/**
 * A stack for `solve`, from its folder or from one that holds it as `stack`. What is expected of it comes from a
 * `published.csv` in that folder, else from its `published_cycles`, else from a run on a random 60% of its points.
 */
export async function openRealStack(folder: string): Promise<RealStack> {
  const { stack, epochs, contents, acquisitions } = await readStack(folder);
  const table = join(folder, "published.csv");
  let published: Float64Array[] | undefined;
  if (existsSync(table)) {
    published = readUnwrapped(
      table,
      stack.indexOf,
      epochs.map(({ timeMs }) => timeMs),
    );
  } else if (contents.some(({ publishedCycles }) => publishedCycles)) {
    published = contents.map(({ acquisition, publishedCycles }) =>
      Float64Array.from(acquisition.phaseRad, (rad, point) => rad + TAU * (publishedCycles?.[point] ?? Number.NaN)),
    );
  }
  const expected = published ?? (await solveThinned(stack, acquisitions));
  return {
    settings: stack.settings,
    points: stack.points,
    elevationM: stack.elevationM,
    // Copies, since `solve` may tamper with them.
    acquisitions: () => acquisitions.map((each) => ({ ...each, phaseRad: each.phaseRad.slice() })),
    truth: { unwrappedRad: (date) => expected[date] },
    comparedWith: published ? "the publisher" : "a thinned run",
  };
}
