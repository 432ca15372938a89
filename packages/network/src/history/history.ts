import { type HistoryRow, PHASE_GAP, type TileLayout } from "@arcwatch/core";
import type { Baselines } from "../motion/trend.js";
import type { SiteContext } from "../site-context.js";
import { encodeRow, phaseSteps } from "./rows.js";

/** Keeps count of the rows of history that an acquisition has changed, and encodes them. */
export class HistoryWriter {
  private readonly changed: Set<number>[];

  constructor(
    private readonly site: SiteContext,
    private readonly baselines: Baselines,
  ) {
    this.changed = site.tiles.map(() => new Set());
  }

  touch(point: number, index: number): void {
    this.changed[this.site.tileOf(point)].add(index);
  }

  touchAll(index: number): void {
    for (const indexes of this.changed) indexes.add(index);
  }

  /** The changed rows, with those of the newest acquisition. */
  take(): HistoryRow[] {
    const { record } = this.site.state;
    const newest = record.timesMs.length - 1;
    this.touchAll(newest);
    // The row before it gives up its heights.
    if (record.hasBaselines && newest > 0) this.touchAll(newest - 1);
    const rows = this.site.tiles.flatMap((tile) =>
      [...this.changed[tile.index]]
        .sort((a, b) => a - b)
        .map((index) => ({ tile: tile.index, index, bytes: this.encode(tile, index, index === newest) })),
    );
    for (const indexes of this.changed) indexes.clear();
    return rows;
  }

  private encode(tile: TileLayout, index: number, isNewest: boolean): Uint8Array {
    const { site, baselines } = this;
    const { record, columns } = site.state;
    const steps = new Int32Array(tile.ids.length);
    if (!record.baselineSchedule) return encodeRow(steps.fill(phaseSteps(PHASE_GAP, 0)), 0);
    for (let local = 0; local < steps.length; local++) {
      const cell = site.cell(tile.firstPoint + local, index);
      steps[local] = phaseSteps(columns.phase[cell], columns.cycles[cell]);
    }
    const [radPerHeightM] = site.regressors(tile.index, index, record.baselineSchedule.centre);
    if (!isNewest || !record.hasBaselines) return encodeRow(steps, radPerHeightM);
    const heightsM = new Float32Array(steps.length);
    const referenceM = baselines.staticTerm(site.points, 0);
    for (let local = 0; local < steps.length; local++)
      heightsM[local] = baselines.staticTerm(tile.firstPoint + local, 0) - referenceM;
    return encodeRow(steps, radPerHeightM, heightsM);
  }
}
