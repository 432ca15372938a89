import { ALERT_STAGE, acquisitionSeconds, decodePart, Inbox, type Part } from "@arcwatch/events";
import type { Metrics, Stage } from "@arcwatch/runtime";
import { STACKS } from "../records/stored.js";
import { collect } from "../stream/feed.js";
import { Monitor, type StageContext } from "./monitor.js";
import { decodeRecheck, type Recheck } from "./recheck.js";

interface State {
  inbox: Inbox;
  monitor: Monitor;
  listed: boolean;
}

export function alertStage(context: StageContext, metrics: Metrics): Stage<Part | Recheck, State> {
  const seconds = acquisitionSeconds(metrics);
  return {
    ...ALERT_STAGE,
    decode: (value) => decodeRecheck(value) ?? decodePart(value),
    load: async (entity) => ({
      inbox: await Inbox.load(entity),
      monitor: await Monitor.load(context, entity),
      listed: false,
    }),
    async apply({ inbox, monitor }, message) {
      if (!("step" in message)) return monitor.recheck(message);
      const event = await inbox.add(message);
      if (!event) return;
      const startedAt = performance.now();
      await monitor.add(event);
      if (event.step > 0) seconds.observe({ stage: ALERT_STAGE.name }, (performance.now() - startedAt) / 1000);
    },
    async save(state, { key: [stack] }) {
      if (!state.listed) await context.store.commit(STACKS, [[stack, Uint8Array.of(1)]]);
      state.listed = true;
      state.inbox.save();
      await state.monitor.save();
    },
    hurries: ({ monitor }) => monitor.hasNews,
    async saved({ monitor }, { key: [stack] }) {
      await collect(context.store, stack);
      await monitor.saved();
    },
  };
}
