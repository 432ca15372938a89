// The stacks' records as messages of the first stage's topic: what its tiles have saved, and what they have still to read.
import { FormatError, InputError } from "@arcwatch/core";
import { ARCS_STAGE, decodePart, type Place, splitEvent } from "@arcwatch/events";
import { decodeTileHead, RecordChangedError, required, TILE_NAMES, type TileHead, unpack } from "@arcwatch/results";
import {
  entityScope,
  type Key,
  keyFromText,
  Removals,
  type Runtime,
  type Store,
  unsavedMessages,
} from "@arcwatch/runtime";
import type { Entry } from "./file.js";

/** Whether a step of a stack belongs in the backup. */
export type Includes = (stack: string, place: Pick<Place, "revision" | "step">) => boolean;

/** Call it before `savedSteps`: what a tile saves meanwhile is then in both, and not in neither. */
export async function* unreadSteps(runtime: Runtime, includes: Includes): AsyncGenerator<Entry> {
  const removals = await Removals.read(runtime.ledger);
  for await (const { keyText, value, partition, offset } of unsavedMessages(runtime, ARCS_STAGE)) {
    try {
      const [key, part] = [keyFromText(keyText), decodePart(value)];
      // One that names an estimator only asks a tile to catch up.
      if (part.estimator !== undefined || removals.drops(key, ARCS_STAGE.topic, partition, offset)) continue;
      if (includes(key[0], part)) yield { kind: "unread", key, value };
    } catch (error) {
      // The stage would set it aside too.
      if (!(error instanceof FormatError)) throw error;
    }
  }
}

async function headOf(store: Store, key: Key): Promise<TileHead | undefined> {
  const [head, old] = (await store.read(entityScope(ARCS_STAGE, key), [TILE_NAMES.head, TILE_NAMES.newest])).values;
  if (old) {
    throw new InputError(
      `the stack ${JSON.stringify(key[0])} is still as release 0.1.0 stored it: start this version's resolver, or "run", once`,
    );
  }
  return head && decodeTileHead(head);
}

/** Tile by tile, since between two checkpoints, or after a kill, a stack's tiles are at different steps or revisions. */
async function* stepsOf(store: Store, stack: string, keys: readonly Key[], includes: Includes): AsyncGenerator<Entry> {
  const heads = await Promise.all(keys.map((key) => headOf(store, key)));
  const lastStep = Math.max(...heads.map((head) => head?.acquisitions ?? 0));
  for (let step = 0; step <= lastStep; step++) {
    const name = step === 0 ? TILE_NAMES.layout : TILE_NAMES.epoch(step - 1);
    for (const [tile, key] of keys.entries()) {
      const head = heads[tile];
      if (!head || step > head.acquisitions || !includes(stack, { revision: head.revision, step })) continue;
      const [now, value] = (await store.read(entityScope(ARCS_STAGE, key), [TILE_NAMES.head, name])).values;
      if (!now || decodeTileHead(now).revision !== head.revision) throw new RecordChangedError(stack);
      const place = { revision: head.revision, step, backlog: head.acquisitions + head.backlog - step };
      for (const part of splitEvent(place, unpack(required(value, name)))) yield { kind: "record", key, value: part };
    }
  }
}

export async function* savedSteps(store: Store, includes: Includes): AsyncGenerator<Entry> {
  const parent = entityScope(ARCS_STAGE, []);
  const tilesByStack = new Map<string, Key[]>();
  for (const key of (await store.scopes(parent)).map((scope) => scope.slice(parent.length))) {
    tilesByStack.set(key[0], [...(tilesByStack.get(key[0]) ?? []), key]);
  }
  for (const [stack, keys] of tilesByStack) yield* stepsOf(store, stack, keys, includes);
}
