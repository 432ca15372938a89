import { Deliveries } from "@arcwatch/delivery";
import { Results } from "@arcwatch/results";
import type { Environment, Runtime } from "@arcwatch/runtime";
import { type MapSettings, readMapSettings } from "./map/settings.js";
import { Notifier } from "./notifier.js";
import type { AlertSource } from "./records/list.js";
import { Scheduler } from "./scheduler.js";
import { type AlertSettings, readAlertSettings } from "./settings.js";
import { SubscriptionManager } from "./subscriptions/manager.js";
import { Registry } from "./subscriptions/registry.js";

/** The parts that the stage, the routes and the command line share. Making them starts nothing. */
export interface AlertContext extends AlertSource, AlertSettings, Pick<Runtime, "log"> {
  map: MapSettings;
  registry: Registry;
  deliveries: Deliveries;
  notifier: Notifier;
  results: Results;
  scheduler: Scheduler;
  subscriptions: SubscriptionManager;
}

export function createContext(runtime: Runtime, env?: Environment): AlertContext {
  const { store, ledger, log, metrics } = runtime;
  const registry = new Registry(runtime);
  const channelsOf = async (id: string) => (await registry.get(id))?.subscription.channels ?? [];
  const deliveries = new Deliveries({ store, ledger, log, metrics, channelsOf, env });
  const results = new Results(store);
  const scheduler = new Scheduler(runtime, registry);
  const subscriptions = new SubscriptionManager({
    store,
    registry,
    deliveries,
    results,
    changed: () => scheduler.subscriptionsChanged(),
  });
  return {
    ...readAlertSettings(env),
    map: readMapSettings(env),
    store,
    ledger,
    log,
    registry,
    deliveries,
    notifier: new Notifier(runtime, registry, deliveries),
    results,
    scheduler,
    subscriptions,
  };
}
