import {
  ARCS_STAGE,
  acquisitionSeconds,
  decodePart,
  Inbox,
  NETWORK_STAGE,
  type Part,
  splitEvent,
} from "@arcwatch/events";
import { refuseNewer, TILE_NAMES } from "@arcwatch/results";
import { type Entity, type Metrics, RefusedError, type Stage } from "@arcwatch/runtime";
import { arcMetrics } from "./metrics.js";
import type { ResolverStageOptions } from "./options.js";
import { replayRequest } from "./replay.js";
import { isBehind, Tile } from "./tile.js";

/** A replay goes by turns of so many steps. The tiles then keep abreast, and checkpoints fall between turns. */
const STEPS_IN_TURN = 8;

interface State {
  inbox: Inbox;
  tile?: Tile;
  /** Release 0.1.0 left the tile, and its record could not be recovered. */
  isLost: boolean;
}

interface ArcsStageOptions extends ResolverStageOptions {
  /** Recovers a stack's record, for state of release 0.1.0 that appears after the resolver's start. */
  recover?(stack: string): Promise<void>;
}

/** Keeps each tile's record, updates its arcs from it, and reports to the network stage. */
export function arcsStage(metrics: Metrics, options: ArcsStageOptions = {}): Stage<Part, State> {
  const seconds = acquisitionSeconds(metrics);
  const countArcs = arcMetrics(metrics);
  const triedStacks = new Set<string>();

  async function takeTurn(tile: Tile, entity: Entity): Promise<void> {
    for (let taken = 0; taken < STEPS_IN_TURN && isBehind(tile.head); taken++) {
      const startedAt = performance.now();
      const { place, payload } = await tile.report();
      if (place.step > 0) {
        seconds.observe({ stage: ARCS_STAGE.name }, (performance.now() - startedAt) / 1000);
        countArcs(payload);
      }
      for (const value of splitEvent(place, payload, tile.layout.index, tile.layout.tileCount)) {
        entity.publish(NETWORK_STAGE.topic, [tile.settings.id], value);
      }
    }
    if (isBehind(tile.head)) entity.publish(ARCS_STAGE.topic, entity.key, replayRequest(tile.next));
  }

  return {
    ...ARCS_STAGE,
    decode: decodePart,

    async load(entity) {
      const isLost = (await entity.get(TILE_NAMES.newest)) !== undefined;
      const [stack] = entity.key;
      if (isLost && !triedStacks.has(stack)) {
        // It changes the scope, so the next read makes the runner start again.
        await options.recover?.(stack);
        triedStacks.add(stack);
      }
      return { inbox: await Inbox.load(entity), tile: await Tile.load(entity, options), isLost };
    },

    async apply(state, part, entity) {
      const isRequest = part.estimator !== undefined;
      if (state.isLost && (isRequest || part.step > 0)) {
        throw new RefusedError('the record could not be recovered from release 0.1.0; "--rebuild" sends it again');
      }
      if (isRequest) {
        refuseNewer(part);
        // Of several requests for one turn, only the first finds the tile there.
        const { tile } = state;
        if (tile?.next.revision === part.revision && tile.next.step === part.step) await takeTurn(tile, entity);
        return;
      }
      const event = await state.inbox.add(part);
      if (!event) return;
      const [payload] = event.payloads;
      if (event.step === 0) {
        state.tile = await Tile.begin(entity, options, event, payload);
        state.isLost = false;
      } else state.tile?.record(event, payload);
      // There is no tile where release 0.1.0 had left a revision that a later one has voided.
      if (state.tile) await takeTurn(state.tile, entity);
    },

    async save({ inbox, tile }) {
      inbox.save();
      await tile?.save();
    },

    sizeBytes: ({ tile }) => tile?.sizeBytes ?? 0,
  };
}
