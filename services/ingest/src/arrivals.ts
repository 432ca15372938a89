import { createReadStream } from "node:fs";
import type { AcquisitionFile } from "./files.js";
import { openForWriting } from "./writers.js";

/** How long a file that looks whole must stay unchanged. */
const BRIEF_QUIET_MS = 400;
const LINE_FEED = 0x0a;

interface Sighting {
  stamp: string;
  /** By `now`. */
  unchangedSinceMs: number;
  looksWhole?: boolean;
  isComplete: boolean;
}

/** Whether a table has a finished line for its header and for each point. */
async function looksWhole(path: string, points: number): Promise<boolean> {
  let lines = 0;
  let tail: Buffer = Buffer.alloc(0);
  try {
    for await (const chunk of createReadStream(path, { highWaterMark: 2 ** 20 }) as AsyncIterable<Buffer>) {
      for (let at = chunk.indexOf(LINE_FEED); at >= 0; at = chunk.indexOf(LINE_FEED, at + 1)) lines++;
      tail = chunk;
    }
  } catch {
    return false;
  }
  // In UTF-16 a zero byte can follow.
  return lines > points && tail.at(tail.at(-1) === 0 ? -2 : -1) === LINE_FEED;
}

/**
 * Tells complete files from those that are being written. A file is complete when no process has it open for writing
 * and it has stayed unchanged: briefly if it has a line for every point, and else for `settleMs`.
 */
export class Arrivals {
  #sightings: Map<string, Sighting> | undefined;

  constructor(
    public points: number,
    private readonly settleMs: number,
    private readonly now: () => number = Date.now,
  ) {}

  /**
   * The files that can be read, of those given in order of time. A new one also waits for an earlier one that is
   * arriving, which would otherwise come late.
   */
  async complete(files: readonly AcquisitionFile[]): Promise<AcquisitionFile[]> {
    const nowMs = this.now();
    const before = this.#sightings;
    const sighted = files.map((file) => {
      const known = before?.get(file.path);
      // A file server's clock may be off, so it is believed only for what was there before the watch began.
      const unchangedSinceMs = before ? nowMs : Math.min(nowMs, file.changedMs);
      const fresh: Sighting = { stamp: file.stamp, unchangedSinceMs, isComplete: false };
      return { file, sighting: known?.stamp === file.stamp ? known : fresh };
    });
    this.#sightings = new Map(sighted.map(({ file, sighting }) => [file.path, sighting]));

    const waiting = sighted.filter(({ sighting }) => !sighting.isComplete);
    const quiet = new Set<string>();
    for (const { file, sighting } of waiting) if (await this.#isQuiet(file, sighting, nowMs)) quiet.add(file.path);
    const open = openForWriting([...quiet]);
    for (const { file, sighting } of waiting) {
      if (!quiet.has(file.path) && nowMs - sighting.unchangedSinceMs < this.settleMs) break;
      sighting.isComplete = quiet.has(file.path) && !open.has(file.path);
    }
    return sighted.filter(({ sighting }) => sighting.isComplete).map(({ file }) => file);
  }

  async #isQuiet({ path }: AcquisitionFile, sighting: Sighting, nowMs: number): Promise<boolean> {
    const quietMs = nowMs - sighting.unchangedSinceMs;
    if (quietMs >= this.settleMs) return true;
    if (quietMs < BRIEF_QUIET_MS) return false;
    sighting.looksWhole ??= await looksWhole(path, this.points);
    return sighting.looksWhole;
  }
}
