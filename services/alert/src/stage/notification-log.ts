import type { EventReference, Head, LogEntry } from "../records/stored.js";

export interface Audience {
  /** False during a backfill, when only the ends of alerts that were told of go out. */
  caughtUp: boolean;
  receiversOf(subscription: string): string[];
  isSilenced(id: string): boolean;
}

export interface Due extends EventReference {
  receivers: string[];
}

/** Who is still to hear of what. Each receiver hears once that an alert fires, and then once that it is resolved. */
export class NotificationLog {
  private readonly byId: Map<string, LogEntry>;

  constructor(entries: readonly LogEntry[]) {
    this.byId = new Map(entries.map((entry) => [entry.id, entry]));
  }

  all(): LogEntry[] {
    return [...this.byId.values()];
  }

  note({ id, subscription, kind, severity, state, date }: Head): void {
    const told = this.byId.get(id)?.told ?? [];
    // Entering it anew keeps the map in the order of events.
    this.byId.delete(id);
    if (state === "firing" || told.length > 0)
      this.byId.set(id, { id, subscription, kind, severity, state, date, told });
  }

  /** Marks as told what is `due`. `held` are the alerts that only a silence keeps back. */
  settle(audience: Audience): { due: Due[]; held: string[] } {
    const due: Due[] = [];
    const held: string[] = [];
    for (const entry of this.byId.values()) {
      const { id, state, told } = entry;
      if (state === "firing" && !audience.caughtUp) continue;
      const receivers =
        state === "resolved" ? told : audience.receiversOf(entry.subscription).filter((each) => !told.includes(each));
      if (receivers.length === 0) continue;
      if (audience.isSilenced(id)) {
        held.push(id);
        continue;
      }
      due.push({ id, state, receivers });
      if (state === "resolved") this.byId.delete(id);
      else entry.told = [...told, ...receivers];
    }
    return { due, held };
  }
}
