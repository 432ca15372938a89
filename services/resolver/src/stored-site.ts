// The filters and the history of a small stack, or of one region of a large one.
import type { SavedSite, SiteSummary } from "@arcwatch/core";
import { pack, required, STACK_NAMES, unpack } from "@arcwatch/results";
import type { Entity } from "@arcwatch/runtime";
import type { ResolverStageOptions } from "./options.js";

/** An estimate, for about four arcs to a point. */
const OPEN_BYTES = { point: 1800, cell: 4 };

/** About how much memory a site or a region takes while it is open. */
export const openSiteBytes = ({ pointCount, timesMs }: SiteSummary): number =>
  pointCount * (OPEN_BYTES.point + OPEN_BYTES.cell * timesMs.length);

export async function readSavedSite(entity: Entity, tiles: readonly number[], dates: number): Promise<SavedSite> {
  const names = await entity.names(STACK_NAMES.states);
  const parts = (await entity.getMany(names)).map((bytes, i) => unpack(required(bytes, names[i])));
  const rows: SavedSite["rows"] = [];
  for (const tile of tiles) {
    const rowNames = Array.from({ length: dates }, (_, index) => STACK_NAMES.row(tile, index));
    for (const [index, bytes] of (await entity.getMany(rowNames)).entries()) {
      rows.push({ tile, index, bytes: required(bytes, rowNames[index]) });
    }
  }
  return { parts, rows };
}

export async function putSavedSite(
  entity: Entity,
  { parts, rows }: SavedSite,
  { packState }: ResolverStageOptions,
): Promise<void> {
  for (const { tile, index, bytes } of rows) entity.put(STACK_NAMES.row(tile, index), bytes);
  for (const [part, bytes] of parts.entries())
    entity.put(STACK_NAMES.state(part), packState ? await pack(bytes) : bytes);
}

/** Deletes all that the revision before has left. */
export async function clearSite(entity: Entity): Promise<void> {
  const { head, site, update, datums, routes, rows, states } = STACK_NAMES;
  for (const name of [
    ...(await entity.names(rows)),
    ...(await entity.names(states)),
    head,
    site,
    update,
    datums,
    routes,
  ])
    entity.delete(name);
}
