import { batcher, ConflictError, type Key, type Ledger, pause, type Store } from "@arcwatch/runtime";
import { ClosedIds } from "./closed.js";
import type { Table } from "./records.js";

const QUEUE: Key = ["delivery", "queue"];
/** Changes in one commit. A longer one would seldom get its turn between those of other replicas. */
const CHANGES = 64;

type Writes = Map<string, Uint8Array | null>;

/** Reads the queue's scope, and collects writes to it. Reads see those writes; lists of keys do not. */
export class Transaction {
  constructor(
    private readonly store: Store,
    readonly writes: Writes = new Map(),
  ) {}

  async getMany<Row>(table: Table<Row>, keys: readonly string[]): Promise<(Row | undefined)[]> {
    const names = keys.map((key) => table.prefix + key);
    const { values } = await this.store.read(QUEUE, names);
    return names.map((name, index) => {
      const bytes = this.writes.has(name) ? this.writes.get(name) : values[index];
      return bytes ? table.decode(bytes) : undefined;
    });
  }

  async get<Row>(table: Table<Row>, key: string): Promise<Row | undefined> {
    return (await this.getMany(table, [key]))[0];
  }

  async keys<Row>(table: Table<Row>, start = ""): Promise<string[]> {
    return (await this.store.names(QUEUE, table.prefix + start)).map((name) => name.slice(table.prefix.length));
  }

  /** The rows that exist, of these keys or else of all. */
  async rows<Row>(table: Table<Row>, keys?: readonly string[]): Promise<Map<string, Row>> {
    const wanted = keys ?? (await this.keys(table));
    const rows = await this.getMany(table, wanted);
    return new Map(rows.flatMap((row, index) => (row === undefined ? [] : [[wanted[index], row] as const])));
  }

  put<Row>(table: Table<Row>, key: string, row: Row): void {
    this.writes.set(table.prefix + key, table.encode(row));
  }

  delete<Row>(table: Table<Row>, key: string): void {
    this.writes.set(table.prefix + key, null);
  }
}

/** The queue's storage. All of it is in one scope, so that any change to it is atomic. */
export class Tables {
  readonly #submit = batcher<(writes: Writes) => Promise<Writes>>(CHANGES, (steps) => this.#commit(steps));
  readonly closed: ClosedIds;

  constructor(
    private readonly store: Store,
    ledger: Ledger,
  ) {
    this.closed = new ClosedIds(store, ledger);
  }

  get view(): Pick<Transaction, "get" | "keys" | "rows"> {
    return new Transaction(this.store);
  }

  async version(): Promise<string> {
    return (await this.store.read(QUEUE, [])).version;
  }

  /** Runs `change`, again if another process wrote meanwhile. Changes of this process take turns, and never clash. */
  async change<Result>(change: (transaction: Transaction) => Promise<Result>): Promise<Result> {
    let outcome!: Promise<Result>;
    await this.#submit((earlier) => {
      const transaction = new Transaction(this.store, new Map(earlier));
      outcome = change(transaction);
      // One that throws writes nothing, and fails alone.
      return outcome.then(
        () => transaction.writes,
        () => earlier,
      );
    });
    return outcome;
  }

  async #commit(steps: ((writes: Writes) => Promise<Writes>)[]): Promise<void> {
    for (;;) {
      const version = await this.version();
      let writes: Writes = new Map();
      for (const step of steps) writes = await step(writes);
      try {
        if (writes.size > 0) await this.store.commit(QUEUE, writes, version);
        return;
      } catch (error) {
        if (!(error instanceof ConflictError)) throw error;
        await pause(Math.random() * 10);
      }
    }
  }
}
