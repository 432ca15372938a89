import { BUILT_IN_SUBSCRIPTION, type Subscription, type Watch, watchesOf } from "@arcwatch/alerting";
import type { Channel } from "@arcwatch/delivery";
import { receiversOf } from "./receivers.js";
import type { Starts } from "./starts.js";

/** The subscriptions of one stack, and which of their watches and channels have begun. */
export class Roster {
  private readonly byId: Map<string, Subscription>;

  private constructor(
    readonly subscriptions: readonly Subscription[],
    private readonly starts: Starts,
  ) {
    this.byId = new Map(subscriptions.map((subscription) => [subscription.id, subscription]));
  }

  /**
   * Whatever is new begins at `moment`. The built-in subscription stands in for none at all. Once it has begun it
   * yields only to one for the whole stack, so that drawing an area does not leave the rest of the ground unwatched.
   */
  static async draw(given: readonly Subscription[], starts: Starts, moment: number): Promise<Roster> {
    const begun = starts.begunBy(watchesOf(BUILT_IN_SUBSCRIPTION)[0].key);
    const builtIn = given.length === 0 || (begun && given.every(({ area }) => area));
    const subscriptions = builtIn ? [BUILT_IN_SUBSCRIPTION, ...given] : given;
    const keys = new Set<string>();
    for (const subscription of subscriptions) {
      for (const { key } of watchesOf(subscription)) keys.add(key);
      for (const key of receiversOf(subscription).keys()) keys.add(key);
    }
    await starts.keep(keys, moment);
    return new Roster(subscriptions, starts);
  }

  watches(moment: number): Watch[] {
    return this.subscriptions.flatMap(watchesOf).filter(({ key }) => this.starts.begunBy(key, moment));
  }

  remindOf(id: string): Subscription["remind"] {
    return this.byId.get(id)?.remind;
  }

  /** By receiver. */
  channels(id: string, moment: number): Map<string, Channel> {
    const subscription = this.byId.get(id);
    return new Map(
      [...(subscription ? receiversOf(subscription) : [])].filter(([key]) => this.starts.begunBy(key, moment)),
    );
  }
}
