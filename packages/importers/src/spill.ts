import { appendFileSync, closeSync, openSync, readSync } from "node:fs";
import { pointsPerBlock } from "./delivery.js";

/**
 * Turns rows of points into columns of dates through a file, so that memory does not grow with their product. The file
 * is a run of blocks of points, each stored date by date.
 */
export class Spill {
  private readonly blockPoints: number;
  private readonly block: Float32Array;
  count = 0;

  constructor(
    private readonly path: string,
    private readonly dateCount: number,
  ) {
    this.blockPoints = Math.min(8191, pointsPerBlock(dateCount));
    this.block = new Float32Array(this.blockPoints * dateCount);
  }

  add(values: Float32Array): void {
    const { block, blockPoints } = this;
    const row = this.count++ % blockPoints;
    for (let date = 0; date < values.length; date++) block[date * blockPoints + row] = values[date];
    if (row === blockPoints - 1) appendFileSync(this.path, new Uint8Array(block.buffer));
  }

  /** Each point's values, in the order in which they were added. The array is reused. */
  *points(): Generator<Float32Array> {
    const { blockPoints, dateCount } = this;
    const stored = new Float32Array(this.block.length);
    const values = new Float32Array(dateCount);
    for (let first = 0; first < this.count; first += blockPoints) {
      const isStored = first + blockPoints <= this.count;
      if (isStored) this.readAt([[stored, 4 * first * dateCount]]);
      const block = isStored ? stored : this.block;
      for (let row = 0; row < Math.min(blockPoints, this.count - first); row++) {
        for (let date = 0; date < dateCount; date++) values[date] = block[date * blockPoints + row];
        yield values;
      }
    }
  }

  /** One date's values, in the order in which the points were added. */
  readDate(date: number, into: Float32Array): Float32Array {
    const { blockPoints } = this;
    const stored = this.count - (this.count % blockPoints);
    this.readAt(
      Array.from({ length: stored / blockPoints }, (_, block) => [
        into.subarray(block * blockPoints, (block + 1) * blockPoints),
        4 * blockPoints * (block * this.dateCount + date),
      ]),
    );
    into.set(this.block.subarray(date * blockPoints, date * blockPoints + this.count - stored), stored);
    return into;
  }

  private readAt(pieces: [into: Float32Array, position: number][]): void {
    if (pieces.length === 0) return;
    const descriptor = openSync(this.path, "r");
    try {
      for (const [into, position] of pieces) {
        const read = readSync(descriptor, into, 0, into.byteLength, position);
        if (read !== into.byteLength) throw new Error(`${this.path} was cut short while the import ran`);
      }
    } finally {
      closeSync(descriptor);
    }
  }
}
