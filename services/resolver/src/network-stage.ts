import type { SavedSite, Site, SiteSummary, StackSettings } from "@arcwatch/core";
import {
  ALERT_STAGE,
  acquisitionSeconds,
  decodePart,
  decodeSite,
  encodeSite,
  encodeUpdate,
  type Fault,
  Inbox,
  NETWORK_STAGE,
  type Part,
  splitEvent,
  type WholeEvent,
} from "@arcwatch/events";
import { openSite } from "@arcwatch/network";
import {
  decodeHead,
  encodeHead,
  type Head,
  isOutdated,
  pack,
  refuseNewer,
  required,
  STACK_NAMES,
  unpack,
} from "@arcwatch/results";
import type { Entity, Metrics, Stage } from "@arcwatch/runtime";
import { logAcquisition } from "./log.js";
import { openState } from "./open-state.js";
import type { ResolverStageOptions } from "./options.js";

interface OpenStack {
  settings: StackSettings;
  site: Site;
  head?: Head;
}

interface State {
  inbox: Inbox;
  /** Opened when an acquisition needs it, so that a new revision or a replay never reads what it replaces. */
  open?: OpenStack;
  /** Whether the site differs from what is stored. Most checkpoints in mid-acquisition need not write it. */
  isChanged: boolean;
}

function openStack(bytes: Uint8Array, saved?: SavedSite): OpenStack {
  const { settings, tiles } = decodeSite(bytes);
  return { settings, site: openSite(settings, tiles, saved) };
}

async function reopen(entity: Entity): Promise<OpenStack> {
  const [site, head] = await entity.getMany([STACK_NAMES.site, STACK_NAMES.head]);
  const names = await entity.names(STACK_NAMES.states);
  const parts = (await entity.getMany(names)).map((bytes, i) => unpack(required(bytes, names[i])));
  const rows: SavedSite["rows"] = [];
  const dates = head ? decodeHead(head).summary.timesMs : [];
  for (let tile = 0; tile < parts.length - 1; tile++) {
    const rowNames = dates.map((_, index) => STACK_NAMES.row(tile, index));
    for (const [index, bytes] of (await entity.getMany(rowNames)).entries()) {
      rows.push({ tile, index, bytes: required(bytes, rowNames[index]) });
    }
  }
  return { ...openStack(required(site, STACK_NAMES.site), { parts, rows }), head: head && decodeHead(head) };
}

async function begin(site: Uint8Array, entity: Entity): Promise<OpenStack> {
  const open = openStack(site);
  const stale = [...(await entity.names(STACK_NAMES.rows)), ...(await entity.names(STACK_NAMES.states))];
  for (const name of [...stale, STACK_NAMES.head, STACK_NAMES.update]) entity.delete(name);
  entity.put(STACK_NAMES.site, site);
  return open;
}

/** An acquisition of zeros says nothing of the ground, so the alert stage must pass over it as over any bad one. */
function withEmptyAsBad(summary: SiteSummary, faults: readonly Fault[]): SiteSummary {
  const empty = faults.filter(({ kind }) => kind === "zero-file").map(({ timeMs }) => summary.timesMs.indexOf(timeMs));
  return { ...summary, badAcquisitions: [...new Set([...summary.badAcquisitions, ...empty])].sort((a, b) => a - b) };
}

function resolve(open: OpenStack, event: WholeEvent, entity: Entity): Uint8Array {
  const { revision, estimator, backlog, payloads } = event;
  const faults = [...(open.head?.faults ?? []), ...(event.faults ?? [])];
  const resolved = open.site.add(payloads);
  const [summary, field] = [withEmptyAsBad(resolved.summary, faults), resolved.field];
  const head = { revision, estimator, backlog, settings: open.settings, summary, faults };
  logAcquisition(entity.log, head, open.head);
  open.head = head;
  const update = encodeUpdate({ summary, field });
  entity.put(STACK_NAMES.update, update);
  return update;
}

/** Gathers every tile's report of an acquisition, turns arcs into points, and keeps the results. */
export function networkStage(
  metrics: Metrics,
  { packState, onResolved }: ResolverStageOptions & { onResolved?(head: Head): void } = {},
): Stage<Part, State> {
  const seconds = acquisitionSeconds(metrics);
  return {
    ...NETWORK_STAGE,
    decode: decodePart,

    async load(entity) {
      const inbox = await Inbox.load(entity);
      refuseNewer(inbox);
      return { inbox, isChanged: false };
    },

    async apply(state, part, entity) {
      refuseNewer(part);
      // The arcs stage sends the whole record again in place of an older estimator's reports.
      if (isOutdated(part)) return;
      const event = await state.inbox.add(part);
      if (!event) return;
      state.isChanged = true;
      let payload: Uint8Array;
      if (event.step === 0) {
        payload = encodeSite(event.payloads);
        state.open = await begin(payload, entity);
      } else {
        state.open ??= await openState(() => reopen(entity));
        const startedAt = performance.now();
        payload = resolve(state.open, event, entity);
        seconds.observe({ stage: NETWORK_STAGE.name }, (performance.now() - startedAt) / 1000);
      }
      for (const value of splitEvent(event, payload)) entity.publish(ALERT_STAGE.topic, entity.key, value);
      if (state.open.head) onResolved?.(state.open.head);
    },

    async save(state, entity) {
      const { inbox, open, isChanged } = state;
      inbox.save();
      if (!open || !isChanged) return;
      const { parts, rows } = open.site.save();
      for (const { tile, index, bytes } of rows) entity.put(STACK_NAMES.row(tile, index), bytes);
      for (const [part, bytes] of parts.entries()) {
        entity.put(STACK_NAMES.state(part), packState ? await pack(bytes) : bytes);
      }
      if (open.head) entity.put(STACK_NAMES.head, encodeHead(open.head));
      state.isChanged = false;
    },
  };
}
