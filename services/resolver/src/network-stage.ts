import type { Site, StackSettings } from "@arcwatch/core";
import { decodeLayouts, decodeSite, encodeSite, type Inbox, NETWORK_STAGE, type Part } from "@arcwatch/events";
import { openSite, planRegions } from "@arcwatch/network";
import { required, STACK_NAMES } from "@arcwatch/results";
import type { Entity, Metrics, Stage } from "@arcwatch/runtime";
import { Announcer } from "./announcer.js";
import { type EventHandler, type EventState, eventStage } from "./event-stage.js";
import { openState } from "./open-state.js";
import type { ResolverStageOptions } from "./options.js";
import { Routes } from "./routes.js";
import { clearSite, openSiteBytes, putSavedSite, readSavedSite } from "./stored-site.js";

interface OpenSite {
  settings: StackSettings;
  site: Site;
}

async function reopen(entity: Entity, announcer: Announcer): Promise<OpenSite> {
  const { settings, tiles } = decodeSite(required(await entity.get(STACK_NAMES.site), STACK_NAMES.site));
  const saved = await readSavedSite(entity, [...tiles.keys()], (await announcer.head())?.summary.timesMs.length ?? 0);
  return { settings, site: openSite(settings, tiles, saved) };
}

async function openStack(entity: Entity, inbox: Inbox, options: ResolverStageOptions): Promise<EventHandler> {
  const routes = await Routes.load(entity);
  const announcer = new Announcer(entity, options);
  /** Opened when an acquisition needs it, so that a new revision or a replay never reads what it replaces. */
  let open: OpenSite | undefined;
  let sizeBytes = 0;
  return {
    intercept(part) {
      if (routes.regions === 0 || !inbox.isPastStart(part)) return false;
      if (inbox.pass(part)) routes.forward(part);
      return true;
    },

    async begin(event) {
      const { settings, tiles } = decodeLayouts(event.payloads);
      const plan = planRegions(settings, tiles);
      open = plan.length === 0 ? { settings, site: openSite(settings, tiles) } : undefined;
      sizeBytes = 0;
      await clearSite(entity);
      await routes.begin(event, plan, event.payloads);
      if (open) return announcer.begin(event, encodeSite(event.payloads));
      for await (const part of inbox.takeEarly()) {
        routes.forward(part);
        await entity.flush();
      }
    },

    async add(event) {
      open ??= await openState(() => reopen(entity, announcer));
      const update = open.site.add(event.payloads);
      sizeBytes = openSiteBytes(update.summary);
      await announcer.add(event, open.settings, update);
    },

    async save() {
      if (open) await putSavedSite(entity, open.site.save(), options);
    },

    sizeBytes: () => sizeBytes,
  };
}

/**
 * Gathers every tile's report of an acquisition, turns arcs into points, and keeps the results. Of a stack that is too
 * large for that, it only passes each report on to its regions.
 */
export const networkStage = (metrics: Metrics, options: ResolverStageOptions = {}): Stage<Part, EventState> =>
  eventStage(NETWORK_STAGE, metrics, (entity, inbox) => openStack(entity, inbox, options));
