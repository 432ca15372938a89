// A tile whose arcs are behind its record, as after a change of the estimator, is asked to catch up by a message to its
// own key. So a replay runs on whichever replica has the tile, and is as safe against a kill as any other message.
import { ARCS_STAGE, CURSOR, decodeCursor, type Place, splitEvent } from "@arcwatch/events";
import { ESTIMATOR_VERSION } from "@arcwatch/network";
import { decodeTileHead, TILE_NAMES } from "@arcwatch/results";
import { entityScope, type Key, type Runtime, type Store } from "@arcwatch/runtime";
import { currentHead, isBehind } from "./tile.js";

/** A tile, and the first step of its record that this estimator has not reported. */
export interface TileBehind extends Pick<Place, "revision" | "step"> {
  key: Key;
}

/** On `phases`, only a request names an estimator. Its place is one that was sent before, so others drop it. */
export function replayRequest({ revision, step }: Pick<Place, "revision" | "step">): Uint8Array {
  return splitEvent({ revision, estimator: ESTIMATOR_VERSION, step, backlog: 0 }, new Uint8Array())[0];
}

/** Of one stack or of all. It scans the store. */
export async function tilesBehind(store: Store, stack?: string): Promise<TileBehind[]> {
  const scopes = await store.scopes(entityScope(ARCS_STAGE, stack === undefined ? [] : [stack]));
  const found = scopes.map(async (scope): Promise<TileBehind[]> => {
    const key = scope.slice(-2);
    const [saved, newest, cursor] = (await store.read(scope, [TILE_NAMES.head, TILE_NAMES.newest, CURSOR])).values;
    if (newest && cursor) return [{ key, revision: decodeCursor(cursor).revision, step: 0 }];
    const head = saved && currentHead(decodeTileHead(saved));
    return head && isBehind(head) ? [{ key, revision: head.revision, step: head.reportedSteps }] : [];
  });
  return (await Promise.all(found)).flat();
}

export async function requestReplay({ bus, log }: Runtime, tiles: readonly TileBehind[]): Promise<void> {
  for (const stack of new Set(tiles.map(({ key }) => key[0]))) {
    log.info({ stack, estimator: ESTIMATOR_VERSION }, "replaying the record with a new estimator");
  }
  await bus.publish(tiles.map((tile) => ({ topic: ARCS_STAGE.topic, key: tile.key, value: replayRequest(tile) })));
}
