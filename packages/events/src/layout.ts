import { type ArrayTypes, blobCodec, FormatError, type StackSettings, type TileLayout } from "@arcwatch/core";
import { z } from "zod";
import { settingsSchema } from "./settings.js";

const headSchema = z.object({
  settings: settingsSchema,
  index: z.uint32(),
  tileCount: z.uint32(),
  firstPoint: z.uint32(),
  ids: z.array(z.string()),
});
const ALWAYS = {
  lonDeg: "f64",
  latDeg: "f64",
  fileRow: "u32",
  amplitudeDispersion: "f32",
  haloPoints: "u32",
  arcFrom: "u16",
  arcTo: "u16",
  arcLengthM: "f32",
} as const;
const codecOf = <const Types extends ArrayTypes>(types: Types) =>
  blobCodec("AWLA", 1, headSchema, types, Object.keys(ALWAYS).length);
const tileCodec = codecOf({ ...ALWAYS, elevationM: "f32" });
/** A layout without elevations keeps the bytes, and so the digest, that release 0.1.0 gave it. */
const plainCodec = codecOf(ALWAYS);
const siteCodec = blobCodec("AWSI", 1, z.object({}), { lengths: "u32", layouts: "u8" });

export function encodeLayout(settings: StackSettings, tile: TileLayout): Uint8Array {
  const { index, tileCount, firstPoint, ids, elevationM } = tile;
  const head = { settings, index, tileCount, firstPoint, ids };
  return elevationM ? tileCodec.encode(head, { ...tile, elevationM }) : plainCodec.encode(head, tile);
}

function faultOf(tile: TileLayout): string | undefined {
  const own = tile.ids.length;
  const all = own + tile.haloPoints.length;
  if (tile.index >= tile.tileCount) return "index must be below tileCount";
  if ([tile.lonDeg, tile.latDeg, tile.fileRow].some(({ length }) => length !== own)) {
    return "lonDeg, latDeg and fileRow must be as long as ids";
  }
  if (tile.elevationM && tile.elevationM.length !== own) return "elevationM must be as long as ids";
  if (tile.amplitudeDispersion.length !== all) return "amplitudeDispersion must cover own points and halo";
  if ([tile.arcTo, tile.arcLengthM].some(({ length }) => length !== tile.arcFrom.length)) {
    return "arcTo and arcLengthM must be as long as arcFrom";
  }
  return tile.arcFrom.some((from, arc) => from >= own || tile.arcTo[arc] >= all) ? "an arc leaves the tile" : undefined;
}

export function decodeLayout(bytes: Uint8Array): { settings: StackSettings; tile: TileLayout } {
  const { meta, arrays } = tileCodec.decode(bytes);
  const { settings, ...head } = meta;
  const { elevationM, ...always } = arrays;
  const tile = { ...head, ...always, ...(elevationM.length > 0 && { elevationM }) };
  const fault = faultOf(tile);
  if (fault) throw new FormatError(`damaged AWLA data: ${fault}`);
  return { settings, tile };
}

/** Bundles the encoded layouts of all of a stack's tiles, given in order. */
export function encodeSite(layouts: readonly Uint8Array[]): Uint8Array {
  return siteCodec.encode(
    {},
    { lengths: Uint32Array.from(layouts, ({ length }) => length), layouts: Buffer.concat(layouts) },
  );
}

/** The inverse of `encodeSite`. */
export function splitSite(bytes: Uint8Array): Uint8Array[] {
  const { lengths, layouts } = siteCodec.decode(bytes).arrays;
  if (lengths.length === 0) throw new FormatError("damaged AWSI data: no tiles");
  let end = 0;
  return Array.from(lengths, (length) => {
    end += length;
    return layouts.subarray(end - length, end);
  });
}

/** `joinTiles` makes the site's geometry of the tiles. */
export const decodeSite = (bytes: Uint8Array): ReturnType<typeof decodeLayouts> => decodeLayouts(splitSite(bytes));

/** All of a stack's tiles, given in order. */
export function decodeLayouts(layouts: readonly Uint8Array[]): { settings: StackSettings; tiles: TileLayout[] } {
  let points = 0;
  const decoded = layouts.map((each, index, all) => {
    const layout = decodeLayout(each);
    const { tile } = layout;
    if (tile.index !== index || tile.tileCount !== all.length || tile.firstPoint !== points) {
      throw new FormatError(`damaged AWSI data: tile ${index} does not follow the one before it`);
    }
    points += tile.ids.length;
    return layout;
  });
  return { settings: decoded[0].settings, tiles: decoded.map(({ tile }) => tile) };
}
