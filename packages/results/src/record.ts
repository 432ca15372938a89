// The record is what was observed of a stack: each tile's layout, and its share of each acquisition. The arcs stage
// keeps it in the tiles' scopes, and everything else in the store can be derived from it.
import { decodeLayout } from "@arcwatch/events";
import { ConflictError, type Store } from "@arcwatch/runtime";
import { unpack } from "./packed.js";
import { decodeTileHead, required, TILE_NAMES, type TileHead, tileScope } from "./stored.js";

/** A new revision is replacing the record. Read it again from the start, as `retry` does. */
export class RecordChangedError extends ConflictError {
  constructor(stack: string) {
    super(`the record of the stack ${JSON.stringify(stack)} is being replaced by a new revision`);
  }
}

/** One revision of a stack, as far as every tile has saved it. Payloads are as they travel on `phases`. */
export interface StackRecord {
  revision: number;
  acquisitions: number;
  /** Acquisitions that were ingested with these and are not in the record yet. */
  backlog: number;
  /** Acquisitions recovered from release 0.1.0, in which a mean stands in for the temperature. */
  assumedTemperatures: number;
  /** Each tile's payload of step 0. */
  layouts: Uint8Array[];
  /** Each tile's payload of a step, from 0 to `acquisitions`. Throws `RecordChangedError`. */
  step(step: number): Promise<Uint8Array[]>;
}

async function readTile(
  store: Store,
  stack: string,
  tile: number,
  name: string,
): Promise<{ head?: TileHead; value?: Uint8Array }> {
  const [head, value] = (await store.read(tileScope(stack, tile), [TILE_NAMES.head, name])).values;
  return { head: head && decodeTileHead(head), value };
}

/**
 * Undefined if the store has no record of the stack, as for state of release 0.1.0 until `recoverRecords` has run.
 * Throws `RecordChangedError` while the tiles are of different revisions. Later acquisitions do not disturb a reader.
 */
export async function readRecord(store: Store, stack: string): Promise<StackRecord | undefined> {
  const first = await readTile(store, stack, 0, TILE_NAMES.layout);
  if (!first.head) return undefined;
  const { revision } = first.head;
  const { tileCount } = decodeLayout(unpack(required(first.value, TILE_NAMES.layout))).tile;
  const readAll = (name: string): Promise<{ head: TileHead; value: Uint8Array }[]> =>
    Promise.all(
      Array.from({ length: tileCount }, async (_, tile) => {
        const { head, value } = await readTile(store, stack, tile, name);
        if (head?.revision !== revision) throw new RecordChangedError(stack);
        return { head, value: required(value, name) };
      }),
    );

  const tiles = await readAll(TILE_NAMES.layout);
  const heads = tiles.map(({ head }) => head);
  const layouts = tiles.map(({ value }) => unpack(value));
  const acquisitions = Math.min(...heads.map((head) => head.acquisitions));
  return {
    revision,
    acquisitions,
    backlog: Math.max(...heads.map((head) => head.acquisitions + head.backlog)) - acquisitions,
    assumedTemperatures: Math.max(...heads.map((head) => head.assumedTemperatures ?? 0)),
    layouts,
    async step(step) {
      if (!(step >= 0 && step <= acquisitions)) throw new RangeError(`the record has no step ${step}`);
      return step === 0 ? layouts : (await readAll(TILE_NAMES.epoch(step - 1))).map(({ value }) => value);
    },
  };
}
