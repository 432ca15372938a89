import { createHash } from "node:crypto";
import { type AlertEvent, alertLink, BUILT_IN_SUBSCRIPTION, digest, type Subscription } from "@arcwatch/alerting";
import { formatDate } from "@arcwatch/core";
import { STAGES } from "@arcwatch/events";
import { isDrained, Removals, type Runtime } from "@arcwatch/runtime";
import type { AlertContext } from "../context.js";
import { readLossAlerts, writeLossAlerts } from "../records/losses.js";
import { GROUND, stackScope } from "../records/stored.js";
import { STARTS } from "../stage/starts.js";
import { CATALOG, idsUnder, RESTORING } from "./inventory.js";

/** Ingest records a stack a moment before it publishes, and a new revision deletes the results before it has new ones. */
const GRACE_MS = 10_000;
const MOST_NAMED = 10;

function lossAlert(stack: string, evidence: string, { id, name }: Subscription): AlertEvent {
  const date = formatDate(Date.now());
  return {
    // Replicas that notice together must agree on it.
    id: digest("lost", stack, id, evidence, date),
    stack,
    subscription: id,
    kind: "stale",
    state: "firing",
    date,
    points: [],
    summary:
      "The monitor has no results of this stack, although it was ingested. Motion is unseen, and alerts that were firing will not be resolved, until the operator rebuilds or restores it.",
    subscription_name: name,
    severity: "critical",
    since: date,
    scope: "stack",
    centre: null,
    bbox: null,
  };
}

const recovered = (alert: AlertEvent): AlertEvent => ({
  ...alert,
  state: "resolved",
  date: formatDate(Date.now()),
  summary: "The stack has results again.",
  resolution: "cleared",
});

/** Finds the stacks that were ingested, have no results, and have nothing on the bus that would bring any. */
export class LossDetector {
  /** Since when each stack has looked lost without a break. */
  #suspects = new Map<string, { evidence: string; sinceMs: number }>();
  /** Of every known stack, whether it is lost. Absent until the first look. */
  #verdicts?: Map<string, boolean>;
  #isRestoring = false;

  constructor(
    private readonly runtime: Runtime,
    private readonly context: AlertContext,
  ) {
    const gauge = runtime.metrics.gauge("arcwatch_stack_lost", "1 while an ingested stack has no results", ["stack"]);
    runtime.metrics.onScrape(() => {
      gauge.reset();
      for (const [stack, isLost] of this.#verdicts ?? []) gauge.set({ stack }, Number(isLost));
    });
    runtime.readiness.set("stacks", () => this.#checkReady());
  }

  async look(): Promise<void> {
    const { ledger } = this.runtime;
    this.#isRestoring = (await ledger.read(RESTORING)).length > 0;
    if (this.#isRestoring) return;
    const removals = await Removals.read(ledger);
    const catalogs = new Map((await ledger.read([CATALOG])).map(({ key, value }) => [key[1], value]));
    const alerts = await readLossAlerts(ledger);
    const stacks = [...new Set([...catalogs.keys(), ...(await idsUnder(ledger, STARTS))])].filter(
      (stack) => !removals.has(stack),
    );
    const missing = new Map<string, string>();
    for (const stack of stacks) {
      const catalog = catalogs.get(stack);
      if (await this.#isWhole(stack, catalog !== undefined)) continue;
      missing.set(stack, catalog ? createHash("sha256").update(catalog).digest("hex") : "");
    }
    const confirmed = await this.#confirm(missing);
    const firingOf = (stack: string): AlertEvent[] => alerts.filter((alert) => alert.stack === stack);
    // Before anyone is told, which a full store can prevent.
    const verdicts = new Map(
      stacks.map((stack) => [stack, confirmed.has(stack) || (missing.has(stack) && firingOf(stack).length > 0)]),
    );
    this.#verdicts = verdicts;
    for (const [stack, isLost] of verdicts) {
      const firing = firingOf(stack);
      await this.#tell(
        stack,
        isLost ? await this.#untold(stack, missing.get(stack) ?? "", firing) : firing.map(recovered),
      );
    }
  }

  #checkReady(): void {
    if (this.#isRestoring) throw new Error('a restore is under way; if it was cut short, run "arcwatch restore" again');
    if (!this.#verdicts) throw new Error("not looked at yet");
    const lost = [...this.#verdicts].flatMap(([stack, isLost]) => (isLost ? [JSON.stringify(stack)] : []));
    if (lost.length === 0) return;
    const names = lost.slice(0, MOST_NAMED).join(", ");
    throw new Error(`ingested, but without results: ${names}. See "Recovery" in docs/operations.md`);
  }

  /** Another producer's stack has no catalog, and is known only by having been evaluated. */
  async #isWhole(stack: string, isCatalogued: boolean): Promise<boolean> {
    const { store } = this.runtime;
    if (!(await store.read(stackScope(stack), [GROUND.name])).values[0]) return false;
    return !isCatalogued || (await this.context.results.head(stack)) !== undefined;
  }

  /** Those that have stayed so, with the stages idle and ingest too, for the whole of the grace. */
  async #confirm(missing: ReadonlyMap<string, string>): Promise<Set<string>> {
    const before = this.#suspects;
    this.#suspects = new Map();
    if (missing.size === 0 || !(await isDrained(this.runtime, STAGES))) return new Set();
    const nowMs = Date.now();
    for (const [stack, evidence] of missing) {
      const known = before.get(stack);
      this.#suspects.set(stack, known?.evidence === evidence ? known : { evidence, sinceMs: nowMs });
    }
    return new Set([...this.#suspects].flatMap(([stack, { sinceMs }]) => (nowMs - sinceMs >= GRACE_MS ? [stack] : [])));
  }

  /** An alert for each subscription that has none yet, whatever its rules. */
  async #untold(stack: string, evidence: string, firing: readonly AlertEvent[]): Promise<AlertEvent[]> {
    const { subscriptions } = (await this.context.registry.coverage())(stack);
    const told = new Set(firing.map(({ subscription }) => subscription));
    if (firing.length === 0) this.runtime.log.error({ stack }, "the stack was ingested and has no results");
    return (subscriptions.length > 0 ? subscriptions : [BUILT_IN_SUBSCRIPTION])
      .filter(({ id }) => !told.has(id))
      .map((subscription) => lossAlert(stack, evidence, subscription));
  }

  async #tell(stack: string, events: readonly AlertEvent[]): Promise<void> {
    const { notifier, publicUrl, ledger } = this.context;
    const linkOf = publicUrl ? (event: AlertEvent) => alertLink(publicUrl, event) : undefined;
    await notifier.tell(
      stack,
      events.map((event) => ({ event })),
      linkOf,
    );
    await writeLossAlerts(ledger, events);
  }
}
