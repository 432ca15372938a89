import type { Site, StackSettings } from "@arcwatch/core";
import {
  acquisitionSeconds,
  decodePart,
  decodeSite,
  encodeSite,
  Inbox,
  NETWORK_STAGE,
  type Part,
  type WholeEvent,
} from "@arcwatch/events";
import { openSite, planRegions } from "@arcwatch/network";
import { isOutdated, refuseNewer, required, STACK_NAMES } from "@arcwatch/results";
import type { Entity, Metrics, Stage } from "@arcwatch/runtime";
import { Announcer } from "./announcer.js";
import { openState } from "./open-state.js";
import type { ResolverStageOptions } from "./options.js";
import { Routes } from "./routes.js";
import { clearSite, putSavedSite, readSavedSite } from "./stored-site.js";

interface State {
  inbox: Inbox;
  routes: Routes;
  announcer: Announcer;
  /** Opened when an acquisition needs it, so that a new revision or a replay never reads what it replaces. */
  open?: { settings: StackSettings; site: Site };
  /** Whether the site differs from what is stored. Most checkpoints in mid-acquisition need not write it. */
  isChanged: boolean;
  /** Whether it holds the newest acquisition, which the map shows only once it is saved. */
  isCurrent: boolean;
}

async function reopen(entity: Entity, announcer: Announcer): Promise<NonNullable<State["open"]>> {
  const { settings, tiles } = decodeSite(required(await entity.get(STACK_NAMES.site), STACK_NAMES.site));
  const saved = await readSavedSite(entity, [...tiles.keys()], (await announcer.head())?.summary.timesMs.length ?? 0);
  return { settings, site: openSite(settings, tiles, saved) };
}

async function begin(state: State, event: WholeEvent, entity: Entity): Promise<void> {
  const site = encodeSite(event.payloads);
  const { settings, tiles } = decodeSite(site);
  const plan = planRegions(settings, tiles);
  state.open = plan.length === 0 ? { settings, site: openSite(settings, tiles) } : undefined;
  await clearSite(entity);
  state.routes.begin(event, plan, event.payloads);
  if (state.open) state.announcer.begin(event, site);
  else for await (const part of state.inbox.takeEarly()) state.routes.forward(part);
}

/**
 * Gathers every tile's report of an acquisition, turns arcs into points, and keeps the results. Of a stack that is too
 * large for that, it only passes each report on to its regions.
 */
export function networkStage(metrics: Metrics, options: ResolverStageOptions = {}): Stage<Part, State> {
  const seconds = acquisitionSeconds(metrics);
  return {
    ...NETWORK_STAGE,
    decode: decodePart,

    async load(entity) {
      const inbox = await Inbox.load(entity);
      refuseNewer(inbox);
      return {
        inbox,
        routes: await Routes.load(entity),
        announcer: new Announcer(entity, options),
        isChanged: false,
        isCurrent: false,
      };
    },

    async apply(state, part, entity) {
      refuseNewer(part);
      // The arcs stage sends the whole record again in place of an older estimator's reports.
      if (isOutdated(part)) return;
      if (state.routes.regions > 0 && state.inbox.isPastStart(part)) return state.routes.forward(part);
      const event = await state.inbox.add(part);
      if (!event) return;
      state.isChanged = true;
      state.isCurrent = event.backlog === 0;
      if (event.step === 0) return begin(state, event, entity);
      state.open ??= await openState(() => reopen(entity, state.announcer));
      const startedAt = performance.now();
      await state.announcer.add(event, state.open.settings, state.open.site.add(event.payloads));
      seconds.observe({ stage: NETWORK_STAGE.name }, (performance.now() - startedAt) / 1000);
    },

    async save(state, entity) {
      state.inbox.save();
      if (state.open && state.isChanged) await putSavedSite(entity, state.open.site.save(), options);
      state.isChanged = false;
    },

    hurries: ({ isChanged, isCurrent }) => isChanged && isCurrent,
  };
}
