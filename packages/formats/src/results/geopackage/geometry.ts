type Position = readonly [lonDeg: number, latDeg: number];

/** A polygon is one closed ring. */
export type Geometry = { point: Position } | { ring: readonly Position[] };

/** "GP", version 0, little-endian with no envelope, EPSG:4326, and the first byte of little-endian well-known binary. */
const HEADER = Buffer.from("47500001e610000001", "hex");

export const positionsOf = (geometry: Geometry): readonly Position[] =>
  "point" in geometry ? [geometry.point] : geometry.ring;

export function encodeGeometry(geometry: Geometry): Buffer {
  const positions = positionsOf(geometry);
  // The type, and for a polygon the number of its rings and of their positions.
  const counts = "point" in geometry ? [1] : [3, 1, positions.length];
  const bytes = Buffer.allocUnsafe(HEADER.length + 4 * counts.length + 16 * positions.length);
  let at = HEADER.copy(bytes);
  for (const count of counts) at = bytes.writeUInt32LE(count, at);
  for (const [lonDeg, latDeg] of positions) at = bytes.writeDoubleLE(latDeg, bytes.writeDoubleLE(lonDeg, at));
  return bytes;
}
