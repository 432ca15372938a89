import { formatDate, InputError, isTrusted } from "@arcwatch/core";
import { type Look, readDisplacementDates, readPointRows, readTrack } from "@arcwatch/formats";
import { seesBothSides } from "./decomposition.js";
import type { Position } from "./grid.js";

/** In the period that the tracks share. A rate from fewer has no useful standard deviation. */
const FEWEST_ACQUISITIONS = 5;

/** One result folder. */
export interface Track {
  folder: string;
  id: string;
  look: Look;
  /** Of its trusted points, by id. */
  positions: Map<string, Position>;
  timesMs: number[];
}

export interface Period {
  fromMs: number;
  toMs: number;
}

export const isWithin = ({ fromMs, toMs }: Period, timeMs: number): boolean => timeMs >= fromMs && timeMs <= toMs;

async function openTrack(folder: string): Promise<Track> {
  const { settings, look } = await readTrack(folder);
  if (!look) {
    throw new InputError(
      `${folder}: the stack has no line of sight. Add "look" to its stack.json, or import it with --heading and --incidence, and run it again`,
    );
  }
  if (look.up <= 0) {
    throw new InputError(`${folder}: "look" points down; in stack.json it must point from the ground to the satellite`);
  }
  const positions = new Map<string, Position>();
  await readPointRows(folder, ({ id, lonDeg, latDeg, confidence }) => {
    if (isTrusted(confidence)) positions.set(id, [lonDeg, latDeg]);
  });
  if (positions.size === 0) throw new InputError(`${folder} has no trusted point`);
  return { folder, id: settings.id, look, positions, timesMs: await readDisplacementDates(folder) };
}

export async function openTracks(folders: readonly string[]): Promise<Track[]> {
  if (folders.length < 2) throw new InputError("name the result folders of two or more tracks");
  const tracks: Track[] = [];
  for (const folder of folders) tracks.push(await openTrack(folder));
  if (!seesBothSides(tracks)) {
    const looks = tracks.map(({ folder, look }) => `${look.east} in ${folder}`).join(", ");
    throw new InputError(
      `the tracks look the same way, so up cannot be told from east: the east part of "look" is ${looks}. One must see the ground from the east and one from the west, as a descending and an ascending track do`,
    );
  }
  const prints = tracks.map(({ id, look, timesMs }) => JSON.stringify([id, look, timesMs]));
  const twice = tracks.find((_, i) => prints.indexOf(prints[i]) < i);
  if (twice) throw new InputError(`${twice.folder} repeats another track, which would count its data twice`);
  return tracks;
}

/** Ground that changes its rate has another mean rate in another period, so all tracks are cut to the same one. */
export function sharedPeriod(tracks: readonly Track[]): Period {
  const period = {
    fromMs: Math.max(...tracks.map(({ timesMs }) => timesMs[0])),
    toMs: Math.min(...tracks.map(({ timesMs }) => timesMs[timesMs.length - 1])),
  };
  if (tracks.every(({ timesMs }) => timesMs.filter((ms) => isWithin(period, ms)).length >= FEWEST_ACQUISITIONS)) {
    return period;
  }
  const spans = tracks.map(
    ({ folder, timesMs }) =>
      `${folder} runs from ${formatDate(timesMs[0])} to ${formatDate(timesMs[timesMs.length - 1])}`,
  );
  throw new InputError(
    `the tracks must share a period in which each has ${FEWEST_ACQUISITIONS} acquisitions: ${spans.join(", and ")}`,
  );
}
