import type { Region } from "@arcwatch/core";
import {
  decodeLayout,
  decodeRegionSource,
  encodeRegionUpdate,
  encodeSite,
  type Part,
  type Place,
  REGION_STAGE,
  splitEvent,
  splitSite,
  TIES_STAGE,
  type WholeEvent,
} from "@arcwatch/events";
import { openRegion } from "@arcwatch/network";
import { pack, required, STACK_NAMES, unpack } from "@arcwatch/results";
import type { Entity, Metrics, Stage } from "@arcwatch/runtime";
import { type EventHandler, type EventState, eventStage } from "./event-stage.js";
import { openState } from "./open-state.js";
import type { ResolverStageOptions } from "./options.js";
import { clearSite, openSiteBytes, putSavedSite, readSavedSite } from "./stored-site.js";

interface OpenRegion {
  region: Region;
  index: number;
  count: number;
}

async function reopen(entity: Entity, dates: number): Promise<OpenRegion> {
  const site = unpack(required(await entity.get(STACK_NAMES.site), STACK_NAMES.site));
  const sources = splitSite(site).map(decodeRegionSource);
  const layouts = sources.map(({ layout }) => decodeLayout(layout));
  const tiles = layouts.map(({ tile }) => tile);
  const indexes = tiles.map(({ index }) => index);
  const saved = dates > 0 ? await readSavedSite(entity, indexes, dates) : undefined;
  const region = openRegion(layouts[0].settings, sources, tiles, saved);
  return { region, index: sources[0].region, count: sources[0].regions };
}

function publish(entity: Entity, place: Place, payload: Uint8Array, index: number, count: number): void {
  for (const value of splitEvent(place, payload, index, count))
    entity.publish(TIES_STAGE.topic, [entity.key[0]], value);
}

async function begin(entity: Entity, event: WholeEvent, { packState }: ResolverStageOptions): Promise<void> {
  await clearSite(entity);
  if (event.payloads[0].length === 0) {
    // Without its first region, a stack has none.
    if (entity.key[1] === "0") publish(entity, event, new Uint8Array(), 0, 1);
    return;
  }
  const sources = event.payloads.map(decodeRegionSource);
  const site = encodeSite(event.payloads);
  entity.put(STACK_NAMES.site, packState ? await pack(site) : site);
  const own = sources.filter(({ isOwn }) => isOwn).map(({ layout }) => layout);
  publish(entity, event, encodeSite(own), sources[0].region, sources[0].regions);
}

function handleRegion(entity: Entity, options: ResolverStageOptions): EventHandler {
  /** As in the network stage. */
  let open: OpenRegion | undefined;
  let sizeBytes = 0;
  return {
    begin(event) {
      [open, sizeBytes] = [undefined, 0];
      return begin(entity, event, options);
    },

    async add(event) {
      open ??= await openState(() => reopen(entity, event.step - 1));
      const update = open.region.add(event.payloads);
      sizeBytes = openSiteBytes(update.summary);
      publish(entity, event, encodeRegionUpdate(update), open.index, open.count);
    },

    async save() {
      if (open) await putSavedSite(entity, open.region.save(), options);
    },

    sizeBytes: () => sizeBytes,
  };
}

/** Turns arcs into points for one region of a large stack, and keeps that region's history. */
export const regionStage = (metrics: Metrics, options: ResolverStageOptions = {}): Stage<Part, EventState> =>
  eventStage(REGION_STAGE, metrics, (entity) => handleRegion(entity, options));
