import type { StackSettings } from "@arcwatch/core";
import {
  acquisitionSeconds,
  decodeLayout,
  decodePart,
  decodeRegionUpdate,
  encodeSite,
  Inbox,
  type Part,
  splitSite,
  TIES_STAGE,
} from "@arcwatch/events";
import { tieRegions } from "@arcwatch/network";
import { encodeDatums, isOutdated, refuseNewer, required, STACK_NAMES } from "@arcwatch/results";
import type { Entity, Metrics, Stage } from "@arcwatch/runtime";
import { Announcer } from "./announcer.js";
import type { ResolverStageOptions } from "./options.js";
import { clearSite } from "./stored-site.js";

interface State {
  inbox: Inbox;
  announcer: Announcer;
  /** Whether the newest acquisition has come since the last save, before which the map does not show it. */
  hasNews: boolean;
}

async function settingsOf(entity: Entity, announcer: Announcer): Promise<StackSettings> {
  const head = await announcer.head();
  if (head) return head.settings;
  const [first] = splitSite(required(await entity.get(STACK_NAMES.site), STACK_NAMES.site));
  return decodeLayout(first).settings;
}

/** Gathers every region's update of an acquisition, ties their cycles and their reference, and keeps the results. */
export function tiesStage(metrics: Metrics, options: ResolverStageOptions = {}): Stage<Part, State> {
  const seconds = acquisitionSeconds(metrics);
  return {
    ...TIES_STAGE,
    decode: decodePart,

    async load(entity) {
      const inbox = await Inbox.load(entity);
      refuseNewer(inbox);
      return { inbox, announcer: new Announcer(entity, options), hasNews: false };
    },

    async apply(state, part, entity) {
      refuseNewer(part);
      const event = isOutdated(part) ? undefined : await state.inbox.add(part);
      if (!event) return;
      const { announcer } = state;
      if (event.step === 0) {
        await clearSite(entity);
        if (event.payloads[0].length > 0) announcer.begin(event, encodeSite(event.payloads.flatMap(splitSite)));
        return;
      }
      const startedAt = performance.now();
      const settings = await settingsOf(entity, announcer);
      const { datums, ...update } = tieRegions(settings, event.payloads.map(decodeRegionUpdate));
      entity.put(STACK_NAMES.datums, encodeDatums(datums));
      await announcer.add(event, settings, update);
      state.hasNews = event.backlog === 0;
      seconds.observe({ stage: TIES_STAGE.name }, (performance.now() - startedAt) / 1000);
    },

    save(state) {
      state.inbox.save();
      state.hasNews = false;
    },

    hurries: ({ hasNews }) => hasNews,
  };
}
