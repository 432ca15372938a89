import { decodeEpoch, decodeLayout } from "@arcwatch/events";
import type { Runtime } from "@arcwatch/runtime";
import { unpack } from "../packed.js";
import { TILE_NAMES, tileScope } from "../stored.js";
import { readArcsWindow, type Share } from "./blobs.js";
import { History } from "./history.js";
import { InFlight } from "./in-flight.js";

type Layout = ReturnType<typeof decodeLayout>;
type Found = Share & { isAssumed?: boolean };

export interface SavedTile extends Layout {
  /** Absent once the tile has its record. */
  window?: ReturnType<typeof readArcsWindow>;
}

/**
 * All that release 0.1.0 left of one revision's phases. Its stages saved on their own, so each can have stopped at any
 * step, and what lies between them is still in flight.
 */
export class Remains {
  #inFlight: Promise<InFlight> | undefined;
  /** Every tile's own phases of one acquisition, by site index. */
  #site: { index: number; phase: Uint16Array } | undefined;

  private constructor(
    private readonly runtime: Pick<Runtime, "bus" | "store">,
    private readonly stack: string,
    private readonly revision: number,
    /** Those that have saved this revision, by index. */
    readonly tiles: Map<number, SavedTile>,
    readonly history: History | undefined,
  ) {}

  static async open(
    runtime: Pick<Runtime, "bus" | "store">,
    stack: string,
    revision: number,
    indexes: readonly number[],
  ): Promise<Remains> {
    const tiles = new Map<number, SavedTile>();
    for (const index of indexes) {
      const names = [TILE_NAMES.layout, TILE_NAMES.newest, TILE_NAMES.arcs];
      const [layout, newest, arcs] = (await runtime.store.read(tileScope(stack, index), names)).values;
      const window = newest && arcs && readArcsWindow(unpack(arcs));
      if (layout) tiles.set(index, { ...decodeLayout(unpack(layout)), window });
    }
    return new Remains(runtime, stack, revision, tiles, await History.open(runtime.store, stack, revision));
  }

  /** The most that a tile without a record has had. */
  get acquisitions(): number {
    return Math.max(0, ...[...this.tiles.values()].map(({ window }) => window?.acquisitions ?? 0));
  }

  /** A tile's share of an acquisition, with its halo. Ask in order of time. */
  async epoch(saved: SavedTile, index: number): Promise<Found> {
    const { ids, haloPoints } = saved.tile;
    const share = await this.#share(saved, index);
    if (share.phase.length === ids.length + haloPoints.length) return share;
    if (this.#site?.index !== index) this.#site = { index, phase: await this.#sitePhase(saved.tile.tileCount, index) };
    const site = this.#site.phase;
    const phase = new Uint16Array(ids.length + haloPoints.length);
    phase.set(share.phase);
    for (const [k, point] of haloPoints.entries()) phase[ids.length + k] = site[point];
    return { ...share, phase };
  }

  async #sitePhase(tileCount: number, index: number): Promise<Uint16Array> {
    const shares = Array.from({ length: tileCount }, async (_, tile) => {
      const saved = this.tiles.get(tile) ?? (await this.#unsaved(tile, index));
      return { ...saved.tile, phase: (await this.#share(saved, index)).phase };
    });
    const all = await Promise.all(shares);
    const site = new Uint16Array(all.reduce((points, { ids }) => points + ids.length, 0));
    for (const { ids, firstPoint, phase } of all) site.set(phase.subarray(0, ids.length), firstPoint);
    return site;
  }

  async #unsaved(tile: number, index: number): Promise<SavedTile> {
    const layout = (await this.#events(index)).layout(tile);
    if (!layout) throw new Error(`the layout of tile ${tile} is gone`);
    return decodeLayout(layout);
  }

  async #share({ tile, settings, window }: SavedTile, index: number): Promise<Found> {
    const found =
      window?.shares.get(index) ??
      (settings.model === "constant-rate" ? await this.#kept(tile.index, index) : undefined) ??
      (await this.history?.share(tile.index, index, settings)) ??
      (await this.#kept(tile.index, index)) ??
      (await this.#events(index)).share(tile.index, index);
    if (!found) throw new Error(`tile ${tile.index}'s phases of acquisition ${index + 1} are gone`);
    return found;
  }

  /** The constant-rate model kept every epoch, and so has a tile that is recovered already. */
  async #kept(tile: number, index: number): Promise<Share | undefined> {
    if (!this.tiles.has(tile)) return undefined;
    const [bytes] = (await this.runtime.store.read(tileScope(this.stack, tile), [TILE_NAMES.epoch(index)])).values;
    return bytes && decodeEpoch(bytes, index);
  }

  #events(index: number): Promise<InFlight> {
    const { acquisitions } = this;
    const isWanted = (step: number): boolean => step === 0 || (step > index && step <= acquisitions);
    this.#inFlight ??= InFlight.read(this.runtime, this.stack, this.revision, isWanted);
    return this.#inFlight;
  }
}
