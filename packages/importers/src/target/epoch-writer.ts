import { join } from "node:path";
import { TAU } from "@arcwatch/core";
import { compactTime, createCsv, csvText, DECIMALS } from "@arcwatch/formats/toolkit";
import type { Epoch } from "../received.js";

/** Writes one stack's epoch files. Its ids are spelled once, since every file repeats them. */
export class EpochWriter {
  private readonly spelled: Buffer;
  private readonly starts: Uint32Array;

  constructor(
    private readonly dir: string,
    ids: readonly string[],
  ) {
    this.starts = new Uint32Array(ids.length + 1);
    for (let i = 0; i < ids.length; i++) this.starts[i + 1] = this.starts[i] + Buffer.byteLength(csvText(ids[i]));
    this.spelled = Buffer.alloc(this.starts[ids.length]);
    for (let i = 0; i < ids.length; i++) this.spelled.write(csvText(ids[i]), this.starts[i]);
  }

  /** Returns the file's path within the stack, or undefined for a date with no value. */
  write(timeMs: number, { phaseRad, bperpM }: Epoch, withCycles: boolean): string | undefined {
    if (phaseRad.every(Number.isNaN)) return undefined;
    const path = join("epochs", `${compactTime(timeMs)}.csv`);
    const header = ["id", "phase", ...(bperpM ? ["bperp_m"] : []), ...(withCycles ? ["published_cycles"] : [])];
    const { spelled, starts } = this;
    const file = createCsv<number>(join(this.dir, path), header, (cells, point) => {
      const cycles = Math.round(phaseRad[point] / TAU);
      cells.spelled(spelled, starts[point], starts[point + 1]);
      cells.number(phaseRad[point] - TAU * cycles, DECIMALS.phase);
      if (bperpM) cells.number(Number.isNaN(cycles) ? Number.NaN : bperpM[point], DECIMALS.metres);
      if (withCycles) cells.number(cycles, 0);
    });
    try {
      // Gaps get their rows too: a watch takes a file with a row for every point as finished.
      for (let point = 0; point < phaseRad.length; point++) file.add(point);
      file.commit();
    } finally {
      file.abort();
    }
    return path;
  }
}
