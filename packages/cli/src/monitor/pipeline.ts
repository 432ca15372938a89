import { type AlertService, type AlertServiceOptions, startAlertService } from "@arcwatch/alert";
import type { Catalog } from "@arcwatch/ingest";
import { covers, type ResolverOptions, runResolver, shortfall, waitUntilResolved } from "@arcwatch/resolver";
import { Results } from "@arcwatch/results";
import type { Runtime } from "@arcwatch/runtime";
import { watchDeadLetters } from "./dead-letters.js";

/** The resolver and the alert service, in this process. */
export class Pipeline {
  readonly #stopping = new AbortController();
  readonly #resolver: Promise<void>;
  #stopped: ReturnType<AlertService["stop"]> | undefined;

  private constructor(
    private readonly runtime: Runtime,
    private readonly checkDeadLetters: () => Promise<void>,
    private readonly alerts: AlertService,
    options: ResolverOptions,
    onFault: (error: unknown) => void,
  ) {
    this.#resolver = runResolver(runtime, { ...options, defersReplays: true }, this.#stopping.signal).catch(onFault);
    alerts.ended.catch(onFault);
  }

  /** `onFault` hears of a part that has ended for good. */
  static async start(
    runtime: Runtime,
    options: ResolverOptions & AlertServiceOptions,
    onFault: (error: unknown) => void,
  ): Promise<Pipeline> {
    const checkDeadLetters = await watchDeadLetters(runtime.bus);
    return new Pipeline(runtime, checkDeadLetters, await startAlertService(runtime, options), options, onFault);
  }

  get url(): string | undefined {
    return this.alerts.url;
  }

  /** Waits until all that was published is resolved or replayed, alerted on and saved. False if `signal` aborts first. */
  drain(signal: AbortSignal): Promise<boolean> {
    return waitUntilResolved(this.runtime, { signal });
  }

  /** After `drain`, throws if a stage has set part of the record aside. */
  async verify(catalog: Catalog): Promise<void> {
    await this.checkDeadLetters();
    const head = await new Results(this.runtime.store).head(catalog.settings.id);
    if (!covers(head, catalog)) throw shortfall(head, catalog);
  }

  /** Saves and stops, and says how many notifications are left. It can be called again. */
  stop(): ReturnType<AlertService["stop"]> {
    this.#stopping.abort();
    this.#stopped ??= this.#resolver.then(() => this.alerts.stop());
    return this.#stopped;
  }
}
