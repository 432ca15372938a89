import type { SiteSummary, StackSettings } from "@arcwatch/core";
import { ALERT_STAGE, encodeUpdate, eventParts, type Fault, type Place, type PointUpdate } from "@arcwatch/events";
import { decodeHead, encodeHead, type Head, STACK_NAMES } from "@arcwatch/results";
import type { Entity } from "@arcwatch/runtime";
import { logAcquisition } from "./log.js";
import type { ResolverStageOptions } from "./options.js";

/** An acquisition of zeros says nothing of the ground, so the alert stage must pass over it as over any bad one. */
function withEmptyAsBad(summary: SiteSummary, faults: readonly Fault[]): SiteSummary {
  const empty = faults.filter(({ kind }) => kind === "zero-file").map(({ timeMs }) => summary.timesMs.indexOf(timeMs));
  return { ...summary, badAcquisitions: [...new Set([...summary.badAcquisitions, ...empty])].sort((a, b) => a - b) };
}

/** Stores a whole stack's results where readers find them, and sends them on to the alert stage. */
export class Announcer {
  /** Read when an acquisition needs it, so that a new revision or a replay never reads what it replaces. */
  #head: Head | undefined;

  constructor(
    private readonly entity: Entity,
    private readonly options: ResolverStageOptions,
  ) {}

  async head(): Promise<Head | undefined> {
    const saved = this.#head ? undefined : await this.entity.get(STACK_NAMES.head);
    this.#head ??= saved && decodeHead(saved);
    return this.#head;
  }

  /** Follows `clearSite`. */
  async begin(place: Place, site: Uint8Array): Promise<void> {
    this.#head = undefined;
    this.entity.put(STACK_NAMES.site, site);
    await this.#publish(place, site);
  }

  async add(place: Place, settings: StackSettings, { summary, field }: PointUpdate): Promise<void> {
    const { revision, estimator, backlog } = place;
    const before = await this.head();
    const faults = [...(before?.faults ?? []), ...(place.faults ?? [])];
    const head = { revision, estimator, backlog, settings, summary: withEmptyAsBad(summary, faults), faults };
    const update = encodeUpdate({ summary: head.summary, field });
    logAcquisition(this.entity.log, head, before);
    this.#head = head;
    this.entity.put(STACK_NAMES.head, encodeHead(head));
    this.entity.put(STACK_NAMES.update, update);
    await this.#publish(place, update);
    this.options.onResolved?.(head);
  }

  async #publish(place: Place, payload: Uint8Array): Promise<void> {
    for (const value of eventParts(place, payload)) {
      this.entity.publish(ALERT_STAGE.topic, this.entity.key, value);
      await this.entity.flush();
    }
  }
}
