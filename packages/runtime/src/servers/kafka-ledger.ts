import type { Bus, Ledger } from "../bus.js";
import { type Key, keyFromText, keyToText } from "../key.js";
import { LEAST_TOMBSTONE_MS, LEDGER_TOPIC } from "./kafka-topics.js";

/** Release 0.1.0 knows a deletion by the header alone. */
const DELETION = { value: new Uint8Array(), isTombstone: true, headers: { deleted: "true" } };

/** Records by the encoded parts of their keys, so that a read costs only what it returns. */
interface Branch {
  value?: Uint8Array;
  children?: Map<string, Branch>;
}

function set(branch: Branch, [part, ...rest]: string[], value: Uint8Array | undefined): void {
  if (part === undefined) {
    branch.value = value;
    return;
  }
  branch.children ??= new Map();
  const child = branch.children.get(part) ?? {};
  set(child, rest, value);
  if (child.value || child.children?.size) branch.children.set(part, child);
  else branch.children.delete(part);
}

function* recordsOf({ value, children }: Branch, parts: string[]): Generator<[keyText: string, value: Uint8Array]> {
  if (value) yield [parts.join("/"), value];
  for (const [part, child] of children ?? []) yield* recordsOf(child, [...parts, part]);
}

/** A copy in memory of a compacted topic with one partition, brought up to date by each read. */
export function kafkaLedger(bus: Bus): Ledger {
  let copy = { root: {} as Branch, next: 0, sinceMs: Date.now() };

  async function catchUp(): Promise<Branch> {
    const startMs = Date.now();
    const [known, knownNext] = [copy, copy.next];
    const [{ end }] = await bus.extents(LEDGER_TOPIC);
    // Kafka drops a tombstone after a while, and a reader that was away so long would keep what it deleted.
    const mayHaveMissed = copy.next < end && Date.now() - copy.sinceMs > LEAST_TOMBSTONE_MS / 2;
    if (mayHaveMissed) copy = { root: {}, next: 0, sinceMs: startMs };
    // The topic has lost its tail, and new records will take those offsets.
    else if (end < knownNext) known.next = 0;
    const mine = copy;
    while (mine.next < end) {
      const batch = await bus.read(LEDGER_TOPIC, new Map([[0, mine.next]]), 100);
      for (const { offset, keyText, value, headers, isTombstone } of batch.messages) {
        // Another read may have got further meanwhile.
        if (offset >= mine.next) set(mine.root, keyText.split("/"), isTombstone || headers.deleted ? undefined : value);
      }
      mine.next = Math.max(mine.next, batch.next.get(0) ?? 0);
    }
    mine.sinceMs = Math.max(mine.sinceMs, startMs);
    return mine.root;
  }

  return {
    write: (key, value) => bus.publish([{ topic: LEDGER_TOPIC, key, ...(value ? { value } : DELETION) }]),
    async read(parent: Key) {
      const root = await catchUp();
      const parts = parent.map((part) => keyToText([part]));
      const branch = parts.reduce((above, part) => above.children?.get(part) ?? {}, root);
      return [...recordsOf(branch, parts)]
        .sort(([a], [b]) => (a < b ? -1 : 1))
        .map(([keyText, value]) => ({ key: keyFromText(keyText), value: Buffer.from(value) }));
    },
  };
}
