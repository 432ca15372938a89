import type { StackSettings } from "@arcwatch/core";
import { decodeLayout, decodeRegionUpdate, encodeSite, type Part, splitSite, TIES_STAGE } from "@arcwatch/events";
import { tieRegions } from "@arcwatch/network";
import { encodeDatums, required, STACK_NAMES } from "@arcwatch/results";
import type { Entity, Metrics, Stage } from "@arcwatch/runtime";
import { Announcer } from "./announcer.js";
import { type EventHandler, type EventState, eventStage } from "./event-stage.js";
import type { ResolverStageOptions } from "./options.js";
import { clearSite } from "./stored-site.js";

async function settingsOf(entity: Entity, announcer: Announcer): Promise<StackSettings> {
  const head = await announcer.head();
  if (head) return head.settings;
  const [first] = splitSite(required(await entity.get(STACK_NAMES.site), STACK_NAMES.site));
  return decodeLayout(first).settings;
}

function handleTies(entity: Entity, options: ResolverStageOptions): EventHandler {
  const announcer = new Announcer(entity, options);
  return {
    async begin(event) {
      await clearSite(entity);
      if (event.payloads[0].length > 0) await announcer.begin(event, encodeSite(event.payloads.flatMap(splitSite)));
    },

    async add(event) {
      const settings = await settingsOf(entity, announcer);
      const { datums, ...update } = tieRegions(settings, event.payloads.splice(0).map(decodeRegionUpdate));
      entity.put(STACK_NAMES.datums, encodeDatums(datums));
      await announcer.add(event, settings, update);
    },

    // It keeps no points from one acquisition to the next.
    sizeBytes: () => 0,
  };
}

/** Gathers every region's update of an acquisition, ties their cycles and their reference, and keeps the results. */
export const tiesStage = (metrics: Metrics, options: ResolverStageOptions = {}): Stage<Part, EventState> =>
  eventStage(TIES_STAGE, metrics, (entity) => handleTies(entity, options));
