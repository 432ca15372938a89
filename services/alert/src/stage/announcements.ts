import { MS_PER_DAY } from "@arcwatch/core";
import { jsonCodec, type Key, type Ledger } from "@arcwatch/runtime";
import { z } from "zod";

export const ANNOUNCEMENTS = "alert-announcements";
const codec = jsonCodec("AWAN", 1, z.array(z.object({ moment: z.number(), atMs: z.number() })));
const KEPT = 5000;
/** Longer than a delivery is tried by default: what was announced before that cannot have been lost in the queue. */
const SETTLED_MS = 2 * MS_PER_DAY;

/** By stack, when its subscribers were notified of its newest acquisition. */
export async function lastAnnouncedMs(ledger: Ledger): Promise<Map<string, number>> {
  const records = await ledger.read([ANNOUNCEMENTS]);
  return new Map(records.map(({ key, value }) => [key[1], codec.decode(value).at(-1)?.atMs ?? Infinity]));
}

/**
 * The acquisitions at which a stack was up to date and its subscribers were notified. They are kept in the ledger, so
 * that a replay after the loss of the store knows again who has heard of what, even when it comes as one backfill.
 */
export class Announcements {
  private unsaved = false;

  private constructor(
    private readonly ledger: Ledger,
    private readonly key: Key,
    private made: ReturnType<typeof codec.decode>,
  ) {}

  static async load(ledger: Ledger, stack: string): Promise<Announcements> {
    const key = [ANNOUNCEMENTS, stack];
    const [record] = await ledger.read(key);
    return new Announcements(ledger, key, record ? codec.decode(record.value) : []);
  }

  get newest(): number {
    return this.made.at(-1)?.moment ?? -Infinity;
  }

  has(moment: number): boolean {
    return this.made.some((each) => each.moment === moment);
  }

  /**
   * Whether what happened at `moment` went out long ago. The queue drops a repeat by its id, but a replay of corrected
   * data, or by a newer arcwatch, can give old alerts other ids.
   */
  isOldNews(moment: number): boolean {
    const next = this.made.find((each) => each.moment >= moment);
    return next !== undefined && moment < this.newest && Date.now() - next.atMs > SETTLED_MS;
  }

  add(moment: number): void {
    if (moment <= this.newest) return;
    this.made.push({ moment, atMs: Date.now() });
    this.unsaved = true;
  }

  /** Saved at once: a later moment that outlived a crash would make everything before it old news. */
  async forgetAfter(moment: number): Promise<void> {
    this.made = this.made.filter((each) => each.moment <= moment);
    this.unsaved = true;
    await this.save();
  }

  async save(): Promise<void> {
    if (this.unsaved) await this.ledger.write(this.key, codec.encode(this.made.slice(-KEPT)));
    this.unsaved = false;
  }
}
