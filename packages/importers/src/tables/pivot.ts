import { appendFileSync, createReadStream } from "node:fs";
import { rm } from "node:fs/promises";

const HELD_ENTRIES = 1 << 16;
const ENTRY_BYTES = 12;

/** Gathers values that come in any order into each point's series, through a file, in a few passes over it. */
export class Pivot {
  /** Each entry is u32 point, u32 date, f32 value. */
  private readonly held = Buffer.alloc(ENTRY_BYTES * HELD_ENTRIES);
  private heldBytes = 0;

  constructor(
    private readonly path: string,
    private readonly valuesPerPass = 2 ** 26,
  ) {}

  add(point: number, date: number, value: number): void {
    if (Number.isNaN(value)) return;
    this.held.writeUInt32LE(point, this.heldBytes);
    this.held.writeUInt32LE(date, this.heldBytes + 4);
    this.held.writeFloatLE(value, this.heldBytes + 8);
    this.heldBytes += ENTRY_BYTES;
    if (this.heldBytes === this.held.length) this.flush();
  }

  /** Each point's series in turn, with NaN for gaps. `repeated` makes the error for a second value of one cell. */
  async *series(
    points: number,
    dates: number,
    repeated: (point: number, date: number) => Error,
  ): AsyncGenerator<Float32Array> {
    this.flush();
    const step = Math.max(1, Math.floor(this.valuesPerPass / dates));
    for (let first = 0; first < points; first += step) {
      const count = Math.min(step, points - first);
      const values = new Float32Array(count * dates).fill(Number.NaN);
      const chunks: AsyncIterable<Buffer> = createReadStream(this.path, { highWaterMark: this.held.length });
      for await (const chunk of chunks) {
        for (let at = 0; at < chunk.length; at += ENTRY_BYTES) {
          const [point, date] = [chunk.readUInt32LE(at), chunk.readUInt32LE(at + 4)];
          if (point < first || point >= first + count) continue;
          const cell = (point - first) * dates + date;
          if (!Number.isNaN(values[cell])) throw repeated(point, date);
          values[cell] = chunk.readFloatLE(at + 8);
        }
      }
      for (let i = 0; i < count; i++) yield values.subarray(i * dates, (i + 1) * dates);
    }
    await rm(this.path);
  }

  private flush(): void {
    appendFileSync(this.path, this.held.subarray(0, this.heldBytes));
    this.heldBytes = 0;
  }
}
