import type { AlertEvent } from "@arcwatch/alerting";
import type { Channel, Deliveries, Notification } from "@arcwatch/delivery";
import { Removals, type Runtime } from "@arcwatch/runtime";
import { receiversOf, STREAM } from "./stage/receivers.js";
import { feedWhole } from "./stream/feed.js";
import type { Registry } from "./subscriptions/registry.js";

/** An event, and the receivers that are to hear it. Without them, all of its subscription's are. */
export interface Telling {
  event: AlertEvent;
  receivers?: readonly string[];
}

/** The way to the delivery queue, which knows of removed stacks. */
export class Notifier {
  constructor(
    private readonly runtime: Pick<Runtime, "store" | "ledger">,
    private readonly registry: Registry,
    private readonly deliveries: Pick<Deliveries, "enqueue">,
  ) {}

  /** A stack that takes a removed one's id can repeat its alerts' ids, which the queue would take for sent. */
  async enqueue(notifications: readonly Notification[]): Promise<void> {
    if (notifications.length === 0) return;
    const removals = await Removals.read(this.runtime.ledger);
    await this.deliveries.enqueue(
      notifications
        .filter(({ alert }) => alert.state === "resolved" || !removals.has(alert.stack))
        .map(({ alert, channels }) => ({
          alert: { ...alert, stack_generation: removals.generation(alert.stack) || undefined },
          channels,
        })),
    );
  }

  /** Tells of one stack's events that its stage did not make. Telling the same ones again sends nothing. */
  async tell(stack: string, tellings: readonly Telling[], linkOf?: (event: AlertEvent) => string): Promise<void> {
    if (tellings.length === 0) return;
    const { subscriptions } = (await this.registry.coverage())(stack);
    const byId = new Map(subscriptions.map((subscription) => [subscription.id, receiversOf(subscription)]));
    const channelsOf = ({ event, receivers }: Telling): Channel[] =>
      [...(byId.get(event.subscription) ?? [])].flatMap(([key, channel]) =>
        receivers?.includes(key) === false ? [] : [channel],
      );
    await this.enqueue(
      tellings.map((each) => ({ alert: { ...each.event, link: linkOf?.(each.event) }, channels: channelsOf(each) })),
    );
    const streamed = tellings.filter(({ receivers }) => receivers?.includes(STREAM) ?? true);
    await feedWhole(
      this.runtime.store,
      stack,
      streamed.map(({ event }) => event),
    );
  }
}
