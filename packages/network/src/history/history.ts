import {
  FormatError,
  type HistoryRow,
  nearestCycle,
  PHASE_GAP,
  PHASE_STEPS,
  RAD_PER_STEP,
  type TileLayout,
} from "@arcwatch/core";
import type { ArcReport, Conditions } from "@arcwatch/tracking";
import { GAP, rowCodec } from "./rows.js";

const STEPS_PER_NAT = 4;
const MOST_STEPS = 127;
/** The odds of a date that says nothing of the point: a gap, or an acquisition that is noise all around it. */
const UNSEEN = -128;

/** Every point's phase on every date, with the cycles chosen for it and the log-odds that it is coherent. */
export class History {
  /** By date, then by tile. */
  readonly conditions: Conditions[][] = [];
  /** By date, then by point. */
  private readonly steps: Int32Array[] = [];
  private readonly odds: Int8Array[] = [];
  /** By date, then by tile: whether the row differs from what was saved. */
  private readonly changed: Uint8Array[] = [];
  readonly tileOf: Uint32Array;

  constructor(
    private readonly tiles: readonly TileLayout[],
    private readonly points: number,
    rows: readonly HistoryRow[] = [],
  ) {
    this.tileOf = new Uint32Array(points);
    for (const { index, firstPoint } of tiles) this.tileOf.fill(index, firstPoint, tiles[index + 1]?.firstPoint);
    for (const { tile, index, bytes } of rows) {
      const { meta, arrays } = rowCodec.decode(bytes);
      if (!meta.conditions || arrays.odds.length !== tiles[tile].ids.length) {
        throw new FormatError(`the stored history of tile ${tile} does not fit it`);
      }
      while (this.dates <= index) this.extend();
      this.steps[index].set(arrays.steps, tiles[tile].firstPoint);
      this.odds[index].set(arrays.odds, tiles[tile].firstPoint);
      this.conditions[index][tile] = meta.conditions;
    }
  }

  get dates(): number {
    return this.steps.length;
  }

  /** Appends an acquisition, with no cycles yet. */
  add(reports: readonly ArcReport[]): void {
    // The row before it gives up its heights.
    this.changed.at(-1)?.fill(1);
    this.extend();
    const index = this.dates - 1;
    const steps = this.steps[index];
    for (const { index: tile, firstPoint } of this.tiles) {
      const { phase, conditions } = reports[tile];
      this.conditions[index][tile] = conditions;
      for (let local = 0; local < phase.length; local++) {
        steps[firstPoint + local] = phase[local] === PHASE_GAP ? GAP : phase[local];
      }
    }
    this.changed[index].fill(1);
  }

  /** Forgets all but the wrapped phases. */
  reset(): void {
    for (let index = 0; index < this.dates; index++) {
      for (let point = 0; point < this.points; point++) this.addCycles(point, index, -this.cycles(point, index));
      this.odds[index].fill(UNSEEN);
      this.changed[index].fill(1);
    }
  }

  /** As in `TileEpoch.phase`. */
  code(point: number, index: number): number {
    const steps = this.steps[index][point];
    return steps === GAP ? PHASE_GAP : steps - PHASE_STEPS * Math.floor(steps / PHASE_STEPS);
  }

  cycles(point: number, index: number): number {
    const steps = this.steps[index][point];
    return steps === GAP ? 0 : Math.floor(steps / PHASE_STEPS);
  }

  /** With its cycles; NaN in a gap. */
  rad(point: number, index: number): number {
    const steps = this.steps[index][point];
    return steps === GAP ? Number.NaN : steps * RAD_PER_STEP;
  }

  /** The same for several points at once, with NaN also where one is not coherent. */
  readCoherent(points: readonly number[], index: number, phasesRad: Float64Array): void {
    const steps = this.steps[index];
    const odds = this.odds[index];
    for (let k = 0; k < points.length; k++)
      phasesRad[k] = odds[points[k]] > 0 ? steps[points[k]] * RAD_PER_STEP : Number.NaN;
  }

  addCycles(point: number, index: number, cycles: number): void {
    if (cycles === 0 || this.steps[index][point] === GAP) return;
    this.steps[index][point] += cycles * PHASE_STEPS;
    this.changed[index][this.tileOf[point]] = 1;
  }

  /** The cycles to add that bring a phase nearest to `expectedRad`; 0 where either is unknown. */
  cyclesToward(point: number, index: number, expectedRad: number): number {
    return nearestCycle(expectedRad - this.rad(point, index)) || 0;
  }

  isCoherent(point: number, index: number): boolean {
    return this.odds[index][point] > 0;
  }

  /** The log-odds that a phase is signal; NaN where the date says nothing of the point. */
  nats(point: number, index: number): number {
    const steps = this.odds[index][point];
    return steps === UNSEEN ? Number.NaN : steps / STEPS_PER_NAT;
  }

  /** Sets what `nats` gives. */
  mark(point: number, index: number, nats: number): void {
    const isSeen = !Number.isNaN(nats) && this.steps[index][point] !== GAP;
    const steps = isSeen ? Math.max(-MOST_STEPS, Math.min(MOST_STEPS, Math.ceil(nats * STEPS_PER_NAT))) : UNSEEN;
    if (steps === this.odds[index][point]) return;
    this.odds[index][point] = steps;
    this.changed[index][this.tileOf[point]] = 1;
  }

  /** Whether a point was coherent on any of the last `dates` acquisitions. */
  wasCoherentWithin(point: number, dates: number): boolean {
    for (let index = this.dates - 1; index >= 0 && index >= this.dates - dates; index--) {
      if (this.odds[index][point] > 0) return true;
    }
    return false;
  }

  /** How many of the last `dates` acquisitions have a phase for a point. */
  phasesWithin(point: number, dates: number): number {
    let count = 0;
    for (let index = Math.max(0, this.dates - dates); index < this.dates; index++) {
      if (this.steps[index][point] !== GAP) count++;
    }
    return count;
  }

  /** The rows that have changed since the last call. `heightsM` is by point, or empty. */
  takeChanged(radPerHeightM: (tile: number, index: number) => number, heightsM: Float32Array): HistoryRow[] {
    const rows: HistoryRow[] = [];
    for (const { index: tile, firstPoint, ids } of this.tiles) {
      const own = <Values extends Int32Array | Int8Array | Float32Array>(values: Values): Values =>
        values.subarray(firstPoint, firstPoint + ids.length) as Values;
      for (let index = 0; index < this.dates; index++) {
        if (!this.changed[index][tile]) continue;
        this.changed[index][tile] = 0;
        const bytes = rowCodec.encode(
          { radPerHeightM: radPerHeightM(tile, index), conditions: this.conditions[index][tile] },
          {
            steps: own(this.steps[index]),
            heightsM: index === this.dates - 1 ? own(heightsM) : new Float32Array(),
            odds: own(this.odds[index]),
          },
        );
        rows.push({ tile, index, bytes });
      }
    }
    return rows;
  }

  private extend(): void {
    this.steps.push(new Int32Array(this.points));
    this.odds.push(new Int8Array(this.points).fill(UNSEEN));
    this.changed.push(new Uint8Array(this.tiles.length));
    this.conditions.push([]);
  }
}
