// What the network, regions and ties stages share: each gathers whole events, which are derived from the record.
import { acquisitionSeconds, decodePart, Inbox, type Part, type WholeEvent } from "@arcwatch/events";
import { isOutdated, refuseNewer } from "@arcwatch/results";
import type { Entity, Metrics, Stage, StageAddress } from "@arcwatch/runtime";

/** One stack's or one region's work. */
export interface EventHandler {
  /** Step 0, which voids all before it. */
  begin(event: WholeEvent): Promise<void>;
  /** An acquisition. */
  add(event: WholeEvent): Promise<void>;
  /** Takes a part in place of the inbox, and says whether it did. */
  intercept?(part: Part): boolean;
  /** Called only after an event: most checkpoints in mid-acquisition need not write the results. */
  save?(): Promise<void>;
  sizeBytes(): number;
}

export interface EventState {
  inbox: Inbox;
  handler: EventHandler;
  /** The `backlog` of the newest event, until that is saved. */
  unsavedBacklog?: number;
}

export function eventStage(
  address: StageAddress,
  metrics: Metrics,
  open: (entity: Entity, inbox: Inbox) => EventHandler | Promise<EventHandler>,
): Stage<Part, EventState> {
  const seconds = acquisitionSeconds(metrics);
  return {
    ...address,
    decode: decodePart,

    async load(entity) {
      const inbox = await Inbox.load(entity);
      refuseNewer(inbox);
      return { inbox, handler: await open(entity, inbox) };
    },

    async apply(state, part) {
      refuseNewer(part);
      // The arcs stage sends the whole record again in place of an older estimator's reports.
      if (isOutdated(part) || state.handler.intercept?.(part)) return;
      const event = await state.inbox.add(part);
      if (!event) return;
      state.unsavedBacklog = event.backlog;
      if (event.step === 0) return state.handler.begin(event);
      const startedAt = performance.now();
      await state.handler.add(event);
      seconds.observe({ stage: address.name }, (performance.now() - startedAt) / 1000);
    },

    async save(state) {
      state.inbox.save();
      if (state.unsavedBacklog !== undefined) await state.handler.save?.();
      state.unsavedBacklog = undefined;
    },

    sizeBytes: ({ handler }) => handler.sizeBytes(),
    // The map shows the newest acquisition only once it is saved.
    hurries: ({ unsavedBacklog }) => unsavedBacklog === 0,
  };
}
