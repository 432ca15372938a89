import { formatDate } from "@arcwatch/core";
import { REFUSALS } from "@arcwatch/events";
import { type Key, type Ledger, Removals } from "@arcwatch/runtime";
import { z } from "zod";
import type { AlertContext } from "../context.js";
import { firingHeads } from "../records/list.js";
import { readLossAlerts } from "../records/losses.js";
import { STACKS } from "../records/stored.js";
import { AREA_SILENCES } from "../silences/areas.js";
import { ANNOUNCEMENTS } from "../stage/announcements.js";
import { STARTS } from "../stage/starts.js";

/** Ingest's record of what it has sent. This service only looks whether there is one, and whether it changes. */
export const CATALOG = "catalog";
/** The ledger's records whose keys go on with a stack's id, and which go when it is removed. */
export const STACK_RECORDS = [STARTS, ANNOUNCEMENTS, REFUSALS, AREA_SILENCES, CATALOG];
/** In the ledger from the beginning of a restore to its end. */
export const RESTORING: Key = ["restoring"];

export const inventoryItemSchema = z.object({
  id: z.string(),
  state: z
    .enum(["current", "resolving", "pending", "lost"])
    .describe("`resolving` has results and a backlog; `pending` is ingested and has no results yet"),
  point_count: z.int().nullable(),
  acquisition_count: z.int().nullable(),
  newest_date: z.string().nullable(),
  firing_count: z.int(),
});
export type InventoryItem = z.infer<typeof inventoryItemSchema>;

export async function idsUnder(ledger: Ledger, parent: string): Promise<string[]> {
  return (await ledger.read([parent])).map(({ key }) => key[1]);
}

/** Every stack of the deployment, with results or without. */
export async function listInventory({ store, ledger, results }: AlertContext): Promise<InventoryItem[]> {
  const removals = await Removals.read(ledger);
  const losses = await readLossAlerts(ledger);
  const ids = new Set([
    ...(await idsUnder(ledger, CATALOG)),
    ...(await results.stacks()),
    ...(await store.names(STACKS)),
    ...losses.map(({ stack }) => stack),
  ]);
  async function describe(id: string): Promise<InventoryItem> {
    const head = await results.head(id);
    const lost = losses.filter(({ stack }) => stack === id);
    const timesMs = head?.summary.timesMs;
    const progress = head && (head.backlog > 0 ? "resolving" : "current");
    return {
      id,
      state: lost.length > 0 ? "lost" : (progress ?? "pending"),
      point_count: head?.summary.pointCount ?? null,
      acquisition_count: timesMs?.length ?? null,
      newest_date: timesMs ? formatDate(timesMs[timesMs.length - 1]) : null,
      firing_count: (await firingHeads(store, id)).length + lost.length,
    };
  }
  return Promise.all([...ids].filter((id) => !removals.has(id)).map(describe));
}
