import { batcher, jsonCodec, type Key, type Ledger, type Store } from "@arcwatch/runtime";
import { z } from "zod";
import { COPIES, type Parcel } from "./records.js";

/** Apart from the queue's scope, whose names are often listed. */
const SCOPE: Key = ["delivery", "closed"];
const PARENT = "delivered";
const MARK = Uint8Array.of(1);
const codec = jsonCodec("AWDD", 1, z.object({ atMs: z.number(), stack: z.string().optional() }));
const LISTS_IN_A_COMMIT = 64;
const AT_ONCE = 200;

/** The earliest time from which a stack's closed ids are still needed. Without a stack: for any of them. */
export type NeededSince = (stack?: string) => number;

/** The ids of deliveries that were made or discarded: in the store for speed, and in the ledger to outlive it. */
export class ClosedIds {
  readonly #mark = batcher<readonly string[]>(LISTS_IN_A_COMMIT, async (lists) => {
    await this.store.commit(
      SCOPE,
      lists.flat().map((id) => [id, MARK]),
    );
  });

  constructor(
    private readonly store: Store,
    private readonly ledger: Ledger,
  ) {}

  async inStore(ids: readonly string[]): Promise<boolean[]> {
    return (await this.store.read(SCOPE, ids)).values.map((value) => value !== undefined);
  }

  /** After Redis is lost, old deliveries are enqueued again, and only the ledger knows them. */
  async inLedger(id: string): Promise<boolean> {
    return (await this.ledger.read([PARENT, id])).length > 0;
  }

  /** Call it before the deliveries leave the queue, so that at no moment they look new. */
  async add(parcels: readonly Parcel[]): Promise<void> {
    if (parcels.length === 0) return;
    const atMs = Date.now();
    await Promise.all(
      parcels.map(({ id, alert: { stack } }) => this.ledger.write([PARENT, id], codec.encode({ atMs, stack }))),
    );
    await this.#mark(parcels.map(({ id }) => id));
  }

  /** Deletes the ids that no replay can bring again, and gives their number. */
  async expire(neededSince: NeededSince): Promise<number> {
    // A batch's copy is enqueued again, less its closed ids, for as long as one of its deliveries is open.
    const copies = await this.ledger.read([COPIES.prefix]);
    const copied = new Set(copies.flatMap(({ value }) => COPIES.decode(value).map(({ id }) => id)));
    const [undated, expired]: string[][] = [[], []];
    for (const { key, value } of await this.ledger.read([PARENT])) {
      // Release 0.1.0 kept only a mark. Its time counts from now.
      const mark = value.length > MARK.length ? codec.decode(value) : undefined;
      if (!mark) undated.push(key[1]);
      else if (mark.atMs < neededSince(mark.stack) && !copied.has(key[1])) expired.push(key[1]);
    }
    await this.#write(undated, codec.encode({ atMs: Date.now() }));
    if (expired.length > 0) {
      await this.store.commit(
        SCOPE,
        expired.map((id) => [id, null]),
      );
    }
    await this.#write(expired, null);
    return expired.length;
  }

  async #write(ids: readonly string[], value: Uint8Array | null): Promise<void> {
    for (let at = 0; at < ids.length; at += AT_ONCE) {
      await Promise.all(ids.slice(at, at + AT_ONCE).map((id) => this.ledger.write([PARENT, id], value)));
    }
  }
}
