import {
  type ArcTile,
  formatDate,
  InputError,
  type StackSettings,
  type TileEpoch,
  type TileLayout,
} from "@arcwatch/core";
import { decodeEpoch, decodeLayout, faultsOf, type Place, tileKey } from "@arcwatch/events";
import { ESTIMATOR_VERSION } from "@arcwatch/network";
import {
  decodeTileHead,
  encodeTileHead,
  isOutdated,
  pack,
  refuseNewer,
  required,
  TILE_NAMES,
  type TileHead,
  unpack,
} from "@arcwatch/results";
import { type Entity, keyToText } from "@arcwatch/runtime";
import { openArcTile } from "@arcwatch/tracking";
import { openState } from "./open-state.js";
import type { ResolverStageOptions } from "./options.js";

/** Starts a dead letter's reason where the fault is the user's. Ingest foresees nearly all of them. */
export const BAD_SETTINGS = "stack.json: ";

/** About what an arc takes in memory: in the layout, and with its filter and its points' window. */
const ARC_BYTES = { closed: 40, open: 200 };

/** The head as this estimator sees it: nothing that another one has reported counts. */
export function currentHead(head: TileHead): TileHead {
  refuseNewer(head);
  return isOutdated(head) ? { ...head, estimator: ESTIMATOR_VERSION, reportedSteps: 0 } : head;
}

export const isBehind = ({ reportedSteps, acquisitions }: TileHead): boolean => reportedSteps <= acquisitions;

/** One tile's record, and the arcs that are derived from it step by step. */
export class Tile {
  readonly settings: StackSettings;
  readonly layout: TileLayout;
  /** Opened when a step needs them, so that a new revision or a replay never reads what it replaces. */
  #arcs: ArcTile | undefined;

  private constructor(
    private readonly entity: Entity,
    private readonly options: ResolverStageOptions,
    readonly head: TileHead,
    layout: Uint8Array,
  ) {
    ({ settings: this.settings, tile: this.layout } = decodeLayout(layout));
  }

  static async load(entity: Entity, options: ResolverStageOptions): Promise<Tile | undefined> {
    const [head, layout] = await entity.getMany([TILE_NAMES.head, TILE_NAMES.layout]);
    if (!head) return undefined;
    return new Tile(entity, options, currentHead(decodeTileHead(head)), unpack(required(layout, TILE_NAMES.layout)));
  }

  /** Replaces the record by that of a new revision. */
  static async begin(
    entity: Entity,
    options: ResolverStageOptions,
    { revision, backlog }: Place,
    layout: Uint8Array,
  ): Promise<Tile> {
    const head = { revision, acquisitions: 0, newestMs: null, backlog, estimator: ESTIMATOR_VERSION, reportedSteps: 0 };
    const tile = new Tile(entity, options, head, layout);
    const key = keyToText(tileKey(tile.settings.id, tile.layout.index));
    if (key !== keyToText(entity.key)) throw new Error(`this layout belongs under the key ${key}`);
    for (const name of [...(await entity.names(TILE_NAMES.epochs)), TILE_NAMES.newest]) entity.delete(name);
    await tile.#put(TILE_NAMES.layout, layout);
    return tile;
  }

  /** Adds the next acquisition to the record. */
  record({ backlog }: Place, payload: Uint8Array): void {
    const { head, layout } = this;
    const { timeMs, phase } = decodeEpoch(payload, head.acquisitions);
    if (head.newestMs !== null && timeMs <= head.newestMs) {
      throw new Error(`${formatDate(timeMs)} is not after the acquisition before it; a late one needs a new revision`);
    }
    const points = layout.ids.length + layout.haloPoints.length;
    if (phase.length !== points) throw new Error(`tile ${layout.index} has ${points} points, not ${phase.length}`);
    this.entity.put(TILE_NAMES.epoch(head.acquisitions++), payload);
    head.newestMs = timeMs;
    head.backlog = backlog;
  }

  get sizeBytes(): number {
    return this.layout.arcFrom.length * (this.#arcs ? ARC_BYTES.open : ARC_BYTES.closed);
  }

  /** Where the first step that is not yet reported stands. */
  get next(): Place {
    const { revision, estimator, reportedSteps: step, acquisitions, backlog } = this.head;
    return { revision, estimator, step, backlog: acquisitions + backlog - step };
  }

  /** Takes that step from the record, and returns its event for the network stage. */
  async report(): Promise<{ place: Place; payload: Uint8Array }> {
    const place = this.next;
    const index = this.head.reportedSteps++ - 1;
    if (index < 0) {
      this.#arcs = openArcTile(this.settings, this.layout);
      return { place, payload: await this.#get(TILE_NAMES.layout) };
    }
    this.#arcs ??= await openState(async () =>
      openArcTile(this.settings, this.layout, await this.#get(TILE_NAMES.arcs)),
    );
    const epoch = await this.#get(TILE_NAMES.epoch(index));
    const payload = await this.#arcs
      .add(decodeEpoch(epoch, index), () => this.#epochsBefore(index))
      .catch((error: unknown) => {
        throw error instanceof InputError ? new InputError(BAD_SETTINGS + error.message) : error;
      });
    return { place: { ...place, faults: faultsOf(epoch) }, payload };
  }

  async save(): Promise<void> {
    this.entity.put(TILE_NAMES.head, encodeTileHead(this.head));
    if (this.#arcs) await this.#put(TILE_NAMES.arcs, this.#arcs.save());
    else if (this.head.reportedSteps === 0) this.entity.delete(TILE_NAMES.arcs);
  }

  async #epochsBefore(end: number): Promise<TileEpoch[]> {
    const names = Array.from({ length: end }, (_, index) => TILE_NAMES.epoch(index));
    return (await this.entity.getMany(names)).map((bytes, index) => decodeEpoch(required(bytes, names[index]), index));
  }

  async #get(name: string): Promise<Uint8Array> {
    return unpack(required(await this.entity.get(name), name));
  }

  async #put(name: string, bytes: Uint8Array): Promise<void> {
    this.entity.put(name, this.options.packState ? await pack(bytes) : bytes);
  }
}
