// The alert stage stores a delivery only once. If Redis then loses the queue's last writes but keeps the stage's, as a
// Cluster can, nothing would bring it back. So the ledger keeps a copy of each batch until all of it is done with.
import { randomUUID } from "node:crypto";
import { type Ledger, MAX_MESSAGE_BYTES, type Store } from "@arcwatch/runtime";
import { enqueue, type Notification, toParcels } from "./enqueue.js";
import { COPIES, type Parcel } from "./records.js";
import type { Tables } from "./tables.js";

/** A commit must be short enough to get its turn between those of other replicas. */
const BATCH = 200;
const CHECK_MS = 60_000;

function* batchesOf(parcels: readonly Parcel[]): Generator<Parcel[]> {
  let batch: Parcel[] = [];
  let bytes = 0;
  for (const parcel of parcels) {
    const size = COPIES.encode([parcel]).length;
    if (batch.length === BATCH || (batch.length > 0 && bytes + size > MAX_MESSAGE_BYTES)) {
      yield batch;
      [batch, bytes] = [[], 0];
    }
    batch.push(parcel);
    bytes += size;
  }
  if (batch.length > 0) yield batch;
}

/** The way into the queue. */
export class Intake {
  #checked?: { generation: number; atMs: number };
  #stamp = 0;

  constructor(
    private readonly tables: Tables,
    private readonly store: Pick<Store, "generation">,
    private readonly ledger: Ledger,
  ) {}

  async add(notifications: readonly Notification[]): Promise<void> {
    for (const batch of batchesOf(toParcels(notifications))) {
      // What was lost is older, and goes first.
      await this.recover();
      const parcels = await this.#notClosed(batch);
      if (parcels.length === 0) continue;
      this.#stamp = Math.max(this.#stamp + 1, Date.now());
      await this.ledger.write([COPIES.prefix, `${this.#stamp}-${randomUUID()}`], COPIES.encode(parcels));
      await enqueue(this.tables, parcels);
    }
  }

  /** Puts back what the store has lost, and drops the copies of what is done. It costs nothing while none can be lost. */
  async recover(): Promise<void> {
    const now = { generation: this.store.generation, atMs: Date.now() };
    if (this.#checked?.generation === now.generation && now.atMs - this.#checked.atMs < CHECK_MS) return;
    for (const { key, value } of await this.ledger.read([COPIES.prefix])) {
      const parcels = await this.#notClosed(COPIES.decode(value));
      if (parcels.length > 0) await enqueue(this.tables, parcels);
      else await this.ledger.write(key, null);
    }
    this.#checked = now;
  }

  async #notClosed(parcels: readonly Parcel[]): Promise<Parcel[]> {
    const closed = await this.tables.closed.inStore(parcels.map(({ id }) => id));
    return parcels.filter((_, index) => !closed[index]);
  }
}
