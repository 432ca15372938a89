import { batcher } from "../batcher.js";
import type { Ledger } from "../bus.js";
import { isWithin, keyFromText, keyToText } from "../key.js";
import type { Store } from "../store.js";

export const LEDGER_SCOPE = ["ledger"];
const WRITES_IN_A_COMMIT = 1000;

/** The embedded store loses nothing apart from its bus, so there the ledger is just a scope. */
export function embeddedLedger(store: Store): Ledger {
  const commit = batcher<[string, Uint8Array | null]>(WRITES_IN_A_COMMIT, async (changes) => {
    await store.commit(LEDGER_SCOPE, changes);
  });
  return {
    write: async (key, value) => commit([keyToText(key), value]),
    async read(parent) {
      const names = (await store.names(LEDGER_SCOPE, keyToText(parent))).filter((name) => isWithin(name, parent));
      const { values } = await store.read(LEDGER_SCOPE, names);
      return values.flatMap((value, i) => (value ? [{ key: keyFromText(names[i]), value }] : []));
    },
  };
}
