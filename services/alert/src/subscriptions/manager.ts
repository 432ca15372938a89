import { randomBytes } from "node:crypto";
import { Locator, type Subscription, subscriptionSchema } from "@arcwatch/alerting";
import type { PointSet, SiteGeometry } from "@arcwatch/core";
import { type Deliveries, redactChannel, restoreSecrets } from "@arcwatch/delivery";
import type { Results } from "@arcwatch/results";
import type { Store } from "@arcwatch/runtime";
import { z } from "zod";
import { HttpError } from "../http/errors.js";
import { LIMITS } from "../limits.js";
import { STACKS } from "../records/stored.js";
import { type Grant, reaches } from "../tokens.js";
import { covers, type Registration, type Registry, sourceSchema } from "./registry.js";
import { reviewAreas, unchecked } from "./review.js";

export const subscriptionViewSchema = subscriptionSchema.extend({ source: sourceSchema });
export type SubscriptionView = z.infer<typeof subscriptionViewSchema>;

export const subscriptionReportSchema = subscriptionViewSchema.extend({
  point_count: z.int().nullable().describe("Points in the area; null until the stack has results"),
  warnings: z.array(z.string()),
});
export type SubscriptionReport = z.infer<typeof subscriptionReportSchema>;

type Draft = Omit<Subscription, "id"> & { id?: string };

export interface OnlyStack {
  id: string;
  points: PointSet;
}

export interface ManagerContext {
  store: Store;
  registry: Registry;
  deliveries: Pick<Deliveries, "check">;
  results: Results;
  /** Called once a change is stored. */
  changed(): Promise<void>;
}

export const viewOf = ({ subscription, source }: Registration): SubscriptionView => ({
  ...subscription,
  channels: subscription.channels.map(redactChannel),
  source,
});

function checkReach({ stack }: Draft, grant: Grant): void {
  if (reaches(grant, stack)) return;
  throw new HttpError(
    403,
    `stack: this token can subscribe only to ${grant.stacks?.map((id) => JSON.stringify(id)).join(", ")}`,
  );
}

/** Makes, changes and removes subscriptions, and says what their areas hold. */
export class SubscriptionManager {
  private readonly locators = new WeakMap<SiteGeometry, Locator>();

  constructor(private readonly context: ManagerContext) {}

  /** One that the grant does not reach is as good as absent. */
  async find(id: string, grant: Grant): Promise<Registration> {
    const found = await this.context.registry.get(id);
    if (!found || !reaches(grant, found.subscription.stack))
      throw new HttpError(404, `there is no subscription ${JSON.stringify(id)}`);
    return found;
  }

  async create(draft: Draft, grant: Grant): Promise<SubscriptionReport> {
    checkReach(draft, grant);
    const id = draft.id ?? randomBytes(8).toString("hex");
    const { registry } = this.context;
    if (await registry.get(id)) {
      throw new HttpError(409, `subscription "${id}" exists already: replace it, or choose another id`);
    }
    if ((await registry.count()) >= LIMITS.subscriptions) {
      throw new HttpError(409, `there are ${LIMITS.subscriptions} subscriptions, which is the limit`);
    }
    return this.store({ ...draft, id, channels: restoreSecrets(draft.channels, []) }, grant);
  }

  async replace(id: string, draft: Draft, grant: Grant): Promise<SubscriptionReport> {
    if ((draft.id ?? id) !== id) throw new HttpError(400, `id: "${draft.id}" is not the id in the path`);
    const { channels } = await this.editable(id, grant);
    checkReach(draft, grant);
    return this.store({ ...draft, id, channels: restoreSecrets(draft.channels, channels) }, grant, channels);
  }

  async remove(id: string, grant: Grant): Promise<void> {
    await this.editable(id, grant);
    await this.context.registry.remove(id);
    await this.context.changed();
  }

  async report(registration: Registration, grant: Grant): Promise<SubscriptionReport> {
    const { subscription } = registration;
    const known = (await this.context.store.names(STACKS)).filter((stack) => reaches(grant, stack));
    const locators = await this.locatorsOf(subscription.stack === undefined ? known : [subscription.stack]);
    return { ...viewOf(registration), ...reviewAreas(subscription, locators, known) };
  }

  /** Warnings for a whole file. With `only`, no other stack will come, and its points are known before its results. */
  async review(subscriptions: readonly Subscription[], only?: OnlyStack): Promise<string[]> {
    const known = only ? [only.id] : await this.context.store.names(STACKS);
    const warnings: string[] = [];
    for (const stack of new Set(subscriptions.map((each) => each.stack))) {
      const group = subscriptions.filter((each) => each.stack === stack);
      const stacks = known.filter((id) => covers(group[0], id));
      const locators = only ? stacks.map(() => new Locator(only.points)) : await this.locatorsOf(stacks);
      if (locators.length > 0) {
        for (const each of group) {
          warnings.push(...reviewAreas(each, locators, known).warnings.map((text) => `${each.name}: ${text}`));
        }
      } else if (stack !== undefined) {
        const names = group[0].name + (group.length > 1 ? ` and ${group.length - 1} more` : "");
        const unwatched = only && `Stack "${stack}" is not this run's, which is "${only.id}", so nothing is watched.`;
        warnings.push(`${names}: ${unwatched ?? unchecked(stack, known)}`);
      }
    }
    return warnings;
  }

  private async editable(id: string, grant: Grant): Promise<Subscription> {
    const { subscription, source } = await this.find(id, grant);
    if (source === "file") {
      throw new HttpError(409, `subscription "${id}" comes from the subscriptions file: edit that, and start again`);
    }
    return subscription;
  }

  private async store(
    subscription: Subscription,
    grant: Grant,
    replaced: Subscription["channels"] = [],
  ): Promise<SubscriptionReport> {
    const registration: Registration = { source: "api", subscription };
    await this.context.deliveries.check(subscription.channels, replaced);
    // Whatever can fail comes first, so that a client which tries again after an error makes no second copy.
    const report = await this.report(registration, grant);
    await this.context.registry.put(registration);
    await this.context.changed();
    return report;
  }

  private async locatorsOf(stacks: readonly string[]): Promise<Locator[]> {
    const locators: Locator[] = [];
    for (const stack of stacks) {
      const geometry = await this.context.results.read(stack, (results) => results.geometry());
      if (!geometry) continue;
      const locator = this.locators.get(geometry) ?? new Locator(geometry);
      this.locators.set(geometry, locator);
      locators.push(locator);
    }
    return locators;
  }
}
