import { InputError, PHASE_GAP, PHASE_STEPS, TAU, type TileLayout } from "@arcwatch/core";
import { decodeEpoch, decodeLayout, encodeEpoch, encodeLayout } from "@arcwatch/events";
import type { Stack } from "@arcwatch/formats";
import { buildLayout, cutEpoch } from "@arcwatch/network";
import type { Conditions } from "@arcwatch/tracking";
import { digestOf } from "./catalog.js";
import { type AcquisitionFile, fileState } from "./files.js";

/** One step's payload for each tile. */
export interface Cut {
  payloads: Uint8Array[];
  digest: string;
}

const cutOf = (payloads: Uint8Array[]): Cut => ({ payloads, digest: digestOf(payloads) });

/** Turns a stack's files into the payloads of its tiles. */
export class Cutter {
  readonly layout: Cut;
  readonly tiles: TileLayout[];
  /** The last layout that `recut` was given: nothing if it is this one, and else each tile's rows of `points.csv`. */
  #former: { layouts: Uint8Array[]; rows?: (number | undefined)[][] } | undefined;

  constructor(private readonly stack: Stack) {
    this.tiles = buildLayout(stack.points, stack.elevationM, stack.settings);
    this.layout = cutOf(this.tiles.map((tile) => encodeLayout(stack.settings, tile)));
  }

  async cut(file: AcquisitionFile): Promise<Cut & { conditions: Conditions; warnings: string[] }> {
    const { acquisition, warnings } = await this.stack.readEpoch(file);
    if ((await fileState(file.path))?.stamp !== file.stamp) {
      throw new InputError(`${file.path} changed while it was being read; try again when it is complete`);
    }
    // An encoded epoch carries no index.
    const epochs = cutEpoch(this.stack.settings, this.tiles, acquisition, 0);
    const [{ timeMs, bperpM, temperatureC }] = epochs;
    const conditions = { timeMs, bperpM, temperatureC };
    return { ...cutOf(epochs.map(encodeEpoch)), conditions, warnings: warnings.map(({ message }) => message) };
  }

  /** Cuts an acquisition of any layout by this one. A point that it did not have gets a gap. */
  recut({ layouts, payloads }: { layouts: Uint8Array[]; payloads: Uint8Array[] }): Cut {
    const { settings, points, indexOf } = this.stack;
    if (this.#former?.layouts !== layouts) {
      const isSame = digestOf(layouts) === this.layout.digest;
      const rowsOf = (layout: Uint8Array) => decodeLayout(layout).tile.ids.map((id) => indexOf.get(id));
      this.#former = { layouts, rows: isSame ? undefined : layouts.map(rowsOf) };
    }
    if (!this.#former.rows) return cutOf(payloads);
    const epochs = payloads.map(decodeEpoch);
    const { timeMs, ...first } = epochs[0];
    const filled = (value: number): Float32Array => new Float32Array(points.ids.length).fill(value);
    const [phaseRad, bperpM, temperatureC] = [Number.NaN, first.bperpM, first.temperatureC].map(filled);
    for (const [tile, rows] of this.#former.rows.entries()) {
      const epoch = epochs[tile];
      for (const [local, row] of rows.entries()) {
        if (row === undefined) continue;
        const code = epoch.phase[local];
        if (code !== PHASE_GAP) phaseRad[row] = (settings.phaseSign * code * TAU) / PHASE_STEPS;
        bperpM[row] = epoch.bperpM;
        temperatureC[row] = epoch.temperatureC;
      }
    }
    return cutOf(cutEpoch(settings, this.tiles, { timeMs, phaseRad, bperpM, temperatureC }, 0).map(encodeEpoch));
  }
}
