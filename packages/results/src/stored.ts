// What the resolver keeps in the store. The resolver writes these names, and `Results` reads them.
import { blobCodec, FormatError, type RegionDatums } from "@arcwatch/core";
import { ARCS_STAGE, faultSchema, settingsSchema, summarySchema, tileKey } from "@arcwatch/events";
import { entityScope, type Key } from "@arcwatch/runtime";
import { z } from "zod";

const padded = (number: number): string => String(number).padStart(5, "0");

/** In a tile's scope of the arcs stage. */
export const TILE_NAMES = {
  head: "head",
  layout: "layout",
  arcs: "arcs",
  /** Only release 0.1.0 wrote it, so it marks a tile whose record is still to be recovered. */
  newest: "newest",
  epochs: "epoch/",
  epoch: (index: number): string => `epoch/${padded(index)}`,
};

/**
 * In a stack's scope of the network stage. A stack of several regions has only `routes` there: its `site`, `head`,
 * `update` and `datums` are in its scope of the ties stage, and each region has its own `site`, states and rows.
 */
export const STACK_NAMES = {
  head: "head",
  site: "site",
  update: "update",
  routes: "routes",
  datums: "datums",
  states: "state/",
  state: (part: number): string => `state/${padded(part)}`,
  rows: "row/",
  row: (tile: number, index: number): string => `row/${padded(tile)}/${padded(index)}`,
};

export const tileScope = (stack: string, tile: number): Key => entityScope(ARCS_STAGE, tileKey(stack, tile));

const tileHeadSchema = z.object({
  revision: z.uint32(),
  /** In the record, with the time of the last and how many were about to follow it. */
  acquisitions: z.uint32(),
  newestMs: z.number().nullable(),
  backlog: z.uint32(),
  /** Acquisitions recovered from release 0.1.0, in which a mean stands in for the temperature. */
  assumedTemperatures: z.uint32().optional(),
  /** The version that derived `arcs`, and the steps that it has reported: the layout, and then the acquisitions. */
  estimator: z.uint32(),
  reportedSteps: z.uint32(),
});
const tileHeadCodec = blobCodec("AWTH", 1, tileHeadSchema, {});

/** How far a tile's record goes, and how far its arcs have followed it. */
export type TileHead = z.infer<typeof tileHeadSchema>;

export const encodeTileHead = (head: TileHead): Uint8Array => tileHeadCodec.encode(head, {});
export const decodeTileHead = (bytes: Uint8Array): TileHead => tileHeadCodec.decode(bytes).meta;

const headSchema = z.object({
  revision: z.uint32(),
  /** Absent where release 0.1.0 made the results. */
  estimator: z.uint32().optional(),
  backlog: z.uint32(),
  settings: settingsSchema,
  summary: summarySchema,
  /** The processor's, in order of time. */
  faults: z.array(faultSchema).optional(),
});
const headCodec = blobCodec("AWHE", 1, headSchema, {});

/** The small part of a stack's results. It exists from the first acquisition of a revision on. */
export type Head = z.infer<typeof headSchema>;

export const encodeHead = (head: Head): Uint8Array => headCodec.encode(head, {});
export const decodeHead = (bytes: Uint8Array): Head => headCodec.decode(bytes).meta;

const routesCodec = blobCodec("AWRT", 1, z.object({ tilesByRegion: z.array(z.array(z.uint32())) }), {});

/** For each region, the tiles that it holds any points of. */
export const encodeRoutes = (tilesByRegion: number[][]): Uint8Array => routesCodec.encode({ tilesByRegion }, {});
export const decodeRoutes = (bytes: Uint8Array): number[][] => routesCodec.decode(bytes).meta.tilesByRegion;

const datumsCodec = blobCodec("AWRD", 1, z.object({}), { firstTiles: "u32", datumsRad: "f64", heightsM: "f32" });

export const encodeDatums = (datums: RegionDatums): Uint8Array => datumsCodec.encode({}, datums);
export const decodeDatums = (bytes: Uint8Array): RegionDatums => datumsCodec.decode(bytes).arrays;

/** For a value that is committed together with others that were found. */
export function required(value: Uint8Array | undefined, name: string): Uint8Array {
  if (!value) throw new FormatError(`the stored value "${name}" is missing`);
  return value;
}
