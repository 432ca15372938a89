import { CURSOR, decodeCursor, FIRST_ESTIMATOR, REGION_STAGE, regionKey } from "@arcwatch/events";
import { entityScope, pause, type Store } from "@arcwatch/runtime";
import { type Head, required, STACK_NAMES } from "./stored.js";

const POLL_MS = 100;
/** An idle stage saves within about a quarter of this. */
const PATIENCE_MS = 60_000;

/**
 * One tile's history as far as `head` goes, from its region; undefined once that has begun a later revision. A region
 * publishes before it saves, so this may have to wait. During a backfill it can also be ahead, and have mended cycles.
 */
export async function readRegionRows(
  store: Store,
  { settings, revision, estimator = FIRST_ESTIMATOR, summary }: Head,
  region: number,
  tile: number,
): Promise<Uint8Array[] | undefined> {
  const scope = entityScope(REGION_STAGE, regionKey(settings.id, region));
  const names = summary.timesMs.map((_, date) => STACK_NAMES.row(tile, date));
  for (let waitedMs = 0; waitedMs < PATIENCE_MS; waitedMs += POLL_MS) {
    const [saved, ...rows] = (await store.read(scope, [CURSOR, ...names])).values;
    const cursor = saved && decodeCursor(saved);
    const lead = cursor ? cursor.revision - revision || (cursor.estimator ?? FIRST_ESTIMATOR) - estimator : -1;
    if (lead === 0 && rows.at(-1)) return rows.map((row, i) => required(row, names[i]));
    await pause(POLL_MS);
    if (lead > 0) return undefined;
  }
  throw new Error(
    `region ${region} of the stack ${JSON.stringify(settings.id)} is not saved yet: is the resolver running?`,
  );
}
