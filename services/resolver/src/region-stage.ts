import type { Region, SavedSite } from "@arcwatch/core";
import {
  acquisitionSeconds,
  decodeLayout,
  decodePart,
  decodeRegionSource,
  encodeRegionUpdate,
  encodeSite,
  Inbox,
  type Part,
  type Place,
  REGION_STAGE,
  type RegionSource,
  splitEvent,
  splitSite,
  TIES_STAGE,
  type WholeEvent,
} from "@arcwatch/events";
import { openRegion } from "@arcwatch/network";
import { isOutdated, pack, refuseNewer, required, STACK_NAMES, unpack } from "@arcwatch/results";
import type { Entity, Metrics, Stage } from "@arcwatch/runtime";
import { openState } from "./open-state.js";
import type { ResolverStageOptions } from "./options.js";
import { clearSite, putSavedSite, readSavedSite } from "./stored-site.js";

interface OpenRegion {
  region: Region;
  index: number;
  count: number;
}

interface State {
  inbox: Inbox;
  /** As in the network stage. */
  open?: OpenRegion;
  isChanged: boolean;
  /** Whether it holds the newest acquisition, for whose history a reader may be waiting. */
  isCurrent: boolean;
}

function open(sources: readonly RegionSource[], saved?: SavedSite): OpenRegion {
  const layouts = sources.map(({ layout }) => decodeLayout(layout));
  const tiles = layouts.map(({ tile }) => tile);
  const region = openRegion(layouts[0].settings, sources, tiles, saved);
  return { region, index: sources[0].region, count: sources[0].regions };
}

async function reopen(entity: Entity, dates: number): Promise<OpenRegion> {
  const site = unpack(required(await entity.get(STACK_NAMES.site), STACK_NAMES.site));
  const sources = splitSite(site).map(decodeRegionSource);
  const tiles = sources.map(({ tile }) => tile);
  return open(sources, dates > 0 ? await readSavedSite(entity, tiles, dates) : undefined);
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

/** Turns arcs into points for one region of a large stack, and keeps that region's history. */
export function regionStage(metrics: Metrics, options: ResolverStageOptions = {}): Stage<Part, State> {
  const seconds = acquisitionSeconds(metrics);
  return {
    ...REGION_STAGE,
    decode: decodePart,

    async load(entity) {
      const inbox = await Inbox.load(entity);
      refuseNewer(inbox);
      return { inbox, isChanged: false, isCurrent: false };
    },

    async apply(state, part, entity) {
      refuseNewer(part);
      const event = isOutdated(part) ? undefined : await state.inbox.add(part);
      if (!event) return;
      if (event.step === 0) {
        state.open = undefined;
        return begin(entity, event, options);
      }
      state.open ??= await openState(() => reopen(entity, event.step - 1));
      const { region, index, count } = state.open;
      const startedAt = performance.now();
      state.isChanged = true;
      state.isCurrent = event.backlog === 0;
      publish(entity, event, encodeRegionUpdate(region.add(event.payloads)), index, count);
      seconds.observe({ stage: REGION_STAGE.name }, (performance.now() - startedAt) / 1000);
    },

    async save(state, entity) {
      state.inbox.save();
      if (state.open && state.isChanged) await putSavedSite(entity, state.open.region.save(), options);
      state.isChanged = false;
    },

    hurries: ({ isChanged, isCurrent }) => isChanged && isCurrent,
  };
}
