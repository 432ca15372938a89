// A new revision sends every acquisition again, and takes those whose files are archived from the resolver's record.
// The same revision replaces that record, so ingest first sets a copy aside, and keeps it until all is on the bus.
import { ARCS_STAGE, asGiven, encodeSite, INGEST_COPIES, splitSite } from "@arcwatch/events";
import { RecordChangedError, readRecord, recoverRecords, type StackRecord } from "@arcwatch/results";
import { entityScope, type Key, pause, type Runtime, retry, stageLag } from "@arcwatch/runtime";
import { type Catalog, digestOf } from "./catalog.js";
import type { Cut } from "./cutter.js";

const COPY = "payloads";
const POLL_MS = 200;
const ROUNDS_UNTOLD = 25;
/** A resolver that is running saves every few seconds. */
const PATIENCE_MS = 15_000;

/** An acquisition as the processor gave it, with the layout by which it is cut. */
export interface Archived {
  layouts: Uint8Array[];
  payloads: Uint8Array[];
  /** Release 0.1.0 had not kept its temperature. */
  isTemperatureAssumed?: boolean;
}

/** The acquisitions that one stack has sent, without their files. */
export class Archive {
  #record: StackRecord | undefined;
  /** The resolver's lag, and since when it has been that. */
  #seen: { lag: number; sinceMs: number } | undefined;
  #layout: { digest: string; payloads: Uint8Array[] } | undefined;

  constructor(
    private readonly runtime: Runtime,
    private readonly stack: string,
    private readonly signal: AbortSignal,
  ) {}

  /** An entry of the catalog, if the store has it now. */
  async find(catalog: Catalog, index: number): Promise<Archived | undefined> {
    const payloads = await this.#copy(catalog.entries[index].digest);
    if (payloads && this.#layout?.digest !== catalog.layoutDigest) {
      const layouts = await this.#copy(catalog.layoutDigest);
      this.#layout = layouts && { digest: catalog.layoutDigest, payloads: layouts };
    }
    // An ingest that was killed while it made the copies has left the record as it was.
    return payloads && this.#layout ? { layouts: this.#layout.payloads, payloads } : this.#recorded(catalog, index);
  }

  /**
   * The same, but it waits through outages, and for a resolver that has more to read: for good if the acquisition
   * `isNeeded`, and else for as long as the resolver seems to be running.
   */
  async waitFor(catalog: Catalog, index: number, isNeeded: boolean): Promise<Archived | undefined> {
    const { runtime, signal, stack } = this;
    const patiently = <Result>(work: () => Promise<Result>): Promise<Result> => retry(runtime.log, work, signal);
    let found = await patiently(() => this.find(catalog, index));
    if (found) return found;
    await patiently(() => recoverRecords(runtime, stack));
    for (let round = 0; ; round++) {
      const lag = await patiently(() => stageLag(runtime, ARCS_STAGE));
      if (lag !== this.#seen?.lag) this.#seen = { lag, sinceMs: performance.now() };
      found = await patiently(() => this.find(catalog, index));
      if (found || lag === 0) return found;
      if (!isNeeded && performance.now() - this.#seen.sinceMs > PATIENCE_MS) return undefined;
      if (round === ROUNDS_UNTOLD)
        runtime.log.warn({ stack }, "waiting for the resolver to record an acquisition whose file is gone");
      await pause(POLL_MS, signal);
      signal.throwIfAborted();
    }
  }

  /** A copy is named by its digest, so no other can be taken for it. */
  async setAside({ digest, payloads }: Cut): Promise<void> {
    const values = [[COPY, encodeSite(payloads)]] as const;
    await retry(this.runtime.log, () => this.runtime.store.commit(this.#scope(digest), values), this.signal);
  }

  async dropCopies(): Promise<void> {
    const { store, log } = this.runtime;
    const drop = async (): Promise<void> => {
      for (const scope of await store.scopes(this.#scope())) await store.clear(scope);
    };
    await retry(log, drop, this.signal);
  }

  #scope(...digest: string[]): Key {
    return entityScope(INGEST_COPIES, [this.stack, ...digest]);
  }

  async #copy(digest: string): Promise<Uint8Array[] | undefined> {
    const [copy] = (await this.runtime.store.read(this.#scope(digest), [COPY])).values;
    return copy && splitSite(copy);
  }

  async #recorded({ revision, entries }: Catalog, index: number): Promise<Archived | undefined> {
    try {
      if (this.#record?.revision !== revision || index >= this.#record.acquisitions) {
        this.#record = await readRecord(this.runtime.store, this.stack);
      }
      const record = this.#record;
      if (!record || index >= record.acquisitions) return undefined;
      const payloads = (await record.step(index + 1)).map(asGiven);
      if (record.revision !== revision && digestOf(payloads) !== entries[index].digest) return undefined;
      return { layouts: record.layouts, payloads, isTemperatureAssumed: index < record.assumedTemperatures };
    } catch (error) {
      if (!(error instanceof RecordChangedError)) throw error;
      this.#record = undefined;
      return undefined;
    }
  }
}
