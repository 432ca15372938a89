// The payloads of `region-reports` and `region-updates` that are not those of `arc-reports`. Only the resolver reads them.
import { blobCodec, type RegionShare, type RegionUpdate } from "@arcwatch/core";
import { z } from "zod";
import { decodeUpdate, encodeUpdate } from "./update.js";

/** Step 0 from one tile to one region. */
export interface RegionSource extends RegionShare {
  region: number;
  regions: number;
  /** The tile's own step 0. */
  layout: Uint8Array;
}

const count = z.uint32();
const sourceCodec = blobCodec("AWRS", 1, z.object({ region: count, regions: count, tile: count, isOwn: z.boolean() }), {
  kept: "u16",
  tiePoints: "u16",
  layout: "u8",
});
const updateCodec = blobCodec(
  "AWRU",
  1,
  z.object({ firstPoint: count, points: count, firstTile: count, tiles: count }),
  {
    update: "u8",
    heightsM: "f32",
    tieSiteIndexes: "u32",
    tieIndexes: "u32",
    tieCycles: "i16",
  },
);

export const encodeRegionSource = ({ kept, tiePoints, layout, ...meta }: RegionSource): Uint8Array =>
  sourceCodec.encode(meta, { kept, tiePoints, layout });

export function decodeRegionSource(bytes: Uint8Array): RegionSource {
  const { meta, arrays } = sourceCodec.decode(bytes);
  return { ...meta, ...arrays };
}

export const encodeRegionUpdate = (update: RegionUpdate): Uint8Array =>
  updateCodec.encode(update.own, { ...update, update: encodeUpdate(update) });

export function decodeRegionUpdate(bytes: Uint8Array): RegionUpdate {
  const { meta, arrays } = updateCodec.decode(bytes);
  const { update, ...rest } = arrays;
  return { ...decodeUpdate(update), ...rest, own: meta };
}
