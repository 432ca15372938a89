import { jsonCodec, type Ledger } from "@arcwatch/runtime";
import { z } from "zod";

export const STARTS = "alert-starts";
const codec = jsonCodec("AWST", 1, z.array(z.tuple([z.string(), z.number()])));

/** Keys are hexadecimal. Their first two digits spread them over records that stay far below a message's limit. */
const shardOf = (key: string): string => key.slice(0, 2);

/**
 * The moment in a stack's record at which each watch and each channel began. It is kept in the ledger, so that a replay
 * after the loss of the store starts each where it started before, and arrives at the same alerts with the same ids.
 */
export class Starts {
  private constructor(
    private readonly ledger: Ledger,
    private readonly stack: string,
    private readonly moments: Map<string, number>,
  ) {}

  static async load(ledger: Ledger, stack: string): Promise<Starts> {
    const records = await ledger.read([STARTS, stack]);
    return new Starts(ledger, stack, new Map(records.flatMap(({ value }) => codec.decode(value))));
  }

  /** Starts the keys that are new at `moment`, and forgets those that are gone. */
  async keep(keys: ReadonlySet<string>, moment: number): Promise<void> {
    const added = [...keys].filter((key) => !this.moments.has(key));
    const gone = [...this.moments.keys()].filter((key) => !keys.has(key));
    for (const key of added) this.moments.set(key, moment);
    for (const key of gone) this.moments.delete(key);
    await this.save([...added, ...gone]);
  }

  /** Whatever began after `moment` begins then. */
  async rewind(moment: number): Promise<void> {
    const later = [...this.moments.keys()].filter((key) => !this.begunBy(key, moment));
    for (const key of later) this.moments.set(key, moment);
    await this.save(later);
  }

  begunBy(key: string, moment = Number.MAX_VALUE): boolean {
    return (this.moments.get(key) ?? Infinity) <= moment;
  }

  private async save(changed: readonly string[]): Promise<void> {
    const shards = new Map(changed.map((key): [string, [string, number][]] => [shardOf(key), []]));
    for (const entry of this.moments) shards.get(shardOf(entry[0]))?.push(entry);
    await Promise.all(
      [...shards].map(([shard, entries]) =>
        this.ledger.write([STARTS, this.stack, shard], entries.length > 0 ? codec.encode(entries) : null),
      ),
    );
  }
}
