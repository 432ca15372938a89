// Gives the stacks of release 0.1.0 their record. It writes only to tiles that are still of that release, and a tile
// ceases to be so in one commit, so any number of replicas can do it at once, and a kill only repeats work. It comes
// before the stages start, because a replay replaces the rows and drops the reports that it reads.
import { NewerFormatError } from "@arcwatch/core";
import { ARCS_STAGE, CURSOR, decodeCursor, encodeCursor, encodeEpoch, FIRST_ESTIMATOR } from "@arcwatch/events";
import {
  type Changes,
  entityScope,
  isTransient,
  type Key,
  messageOf,
  type Runtime,
  type Store,
  updateScope,
} from "@arcwatch/runtime";
import { resultsScope } from "../results.js";
import { encodeTileHead, TILE_NAMES, tileScope } from "../stored.js";
import { Remains } from "./remains.js";

const ACQUISITIONS_IN_COMMIT = 32;

/** Makes the changes unless the tile has been recovered meanwhile. */
function changeOldTile(store: Store, scope: Key, changes: (cursor: Uint8Array) => Changes): Promise<void> {
  return updateScope(
    store,
    scope,
    [TILE_NAMES.newest, CURSOR],
    ([newest, cursor]) => newest && cursor && changes(cursor),
  );
}

/** Writes the cursors in today's format. A replica of 0.1.0 that is still running stops at its next save. */
async function lockOut(store: Store, stack: string, tiles: readonly Key[]): Promise<void> {
  await updateScope(store, resultsScope(stack), [CURSOR], ([saved]) => {
    const cursor = saved && decodeCursor(saved);
    if (!cursor || cursor.estimator !== undefined) return undefined;
    return [[CURSOR, encodeCursor({ ...cursor, estimator: FIRST_ESTIMATOR })]];
  });
  for (const scope of tiles)
    await changeOldTile(store, scope, (cursor) => [[CURSOR, encodeCursor(decodeCursor(cursor))]]);
}

async function revisionOf(store: Store, scope: Key): Promise<number> {
  const [cursor] = (await store.read(scope, [CURSOR])).values;
  return cursor ? decodeCursor(cursor).revision : 0;
}

/** Returns, by tile, how many temperatures were assumed. */
async function writeEpochs(store: Store, stack: string, remains: Remains): Promise<Map<number, number>> {
  const assumed = new Map<number, number>();
  const { acquisitions } = remains;
  for (let first = 0; first < acquisitions; first += ACQUISITIONS_IN_COMMIT) {
    const batches = [...remains.tiles].map(([tile, saved]) => ({ tile, saved, epochs: new Map<string, Uint8Array>() }));
    for (let index = first; index < first + ACQUISITIONS_IN_COMMIT; index++) {
      for (const { tile, saved, epochs } of batches) {
        if (index >= (saved.window?.acquisitions ?? 0)) continue;
        const epoch = await remains.epoch(saved, index);
        epochs.set(TILE_NAMES.epoch(index), encodeEpoch(epoch));
        if (epoch.isAssumed) assumed.set(tile, (assumed.get(tile) ?? 0) + 1);
      }
    }
    for (const { tile, epochs } of batches) await changeOldTile(store, tileScope(stack, tile), () => epochs);
  }
  return assumed;
}

async function recover(runtime: Runtime, stack: string, scopes: readonly Key[]): Promise<void> {
  const { store, log } = runtime;
  await lockOut(store, stack, scopes);
  const revisions = await Promise.all([...scopes, resultsScope(stack)].map((scope) => revisionOf(store, scope)));
  const revision = Math.max(...revisions);
  const current = scopes.filter((_, i) => revisions[i] === revision).map((scope) => Number(scope.at(-1)));
  const remains = await Remains.open(runtime, stack, revision, current);
  const assumed = await writeEpochs(store, stack, remains);

  const gone = (names: string[]): [string, null][] =>
    [...names, TILE_NAMES.newest, TILE_NAMES.arcs].map((name) => [name, null]);
  for (const [tile, { window }] of remains.tiles) {
    if (!window) continue;
    const { acquisitions, shares } = window;
    const head = encodeTileHead({
      revision,
      acquisitions,
      newestMs: shares.get(acquisitions - 1)?.timeMs ?? null,
      backlog: Math.max(0, (remains.history?.ingested ?? 0) - acquisitions),
      assumedTemperatures: assumed.get(tile),
      estimator: FIRST_ESTIMATOR,
      reportedSteps: 0,
    });
    await changeOldTile(store, tileScope(stack, tile), () => [...gone([]), [TILE_NAMES.head, head]]);
  }
  // A later revision is on its way to these, or has no such tile.
  for (const scope of scopes.filter((_, i) => revisions[i] < revision)) {
    const names = [TILE_NAMES.layout, ...(await store.names(scope, TILE_NAMES.epochs))];
    await changeOldTile(store, scope, () => gone(names));
  }

  log.info({ stack, acquisitions: remains.acquisitions }, "recovered the record from the state of release 0.1.0");
  if (assumed.size === 0) return;
  log.warn(
    { stack, acquisitions: Math.max(...assumed.values()) },
    "release 0.1.0 kept no temperatures of older acquisitions: their mean stands in until their files are ingested again",
  );
}

async function hasOldTile(store: Store, scopes: readonly Key[]): Promise<boolean> {
  const tiles = await Promise.all(scopes.map((scope) => store.read(scope, [TILE_NAMES.newest])));
  return tiles.some(({ values: [newest] }) => newest !== undefined);
}

/** Of one stack or of all. It scans the store. A record that cannot be recovered is logged, and holds up no other. */
export async function recoverRecords(runtime: Runtime, only?: string): Promise<void> {
  const { store, log } = runtime;
  const all = await store.scopes(entityScope(ARCS_STAGE, only === undefined ? [] : [only]));
  for (const stack of new Set(all.map((scope) => scope[scope.length - 2]))) {
    const scopes = all.filter((scope) => scope.at(-2) === stack);
    if (!(await hasOldTile(store, scopes))) continue;
    try {
      await recover(runtime, stack, scopes);
    } catch (error) {
      if (isTransient(error) || error instanceof NewerFormatError) throw error;
      // Another replica may have finished first, and begun to replace what this one was reading.
      if (!(await hasOldTile(store, scopes))) continue;
      const reason = messageOf(error);
      log.error({ stack, reason }, 'the record cannot be recovered from release 0.1.0; "--rebuild" sends it again');
    }
  }
}
