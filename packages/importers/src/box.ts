import { METRES_PER_DEGREE, RAD_PER_DEGREE } from "@arcwatch/core";

/** Degrees. A west beyond the east crosses the antimeridian. */
export type Box = [west: number, south: number, east: number, north: number];

export const WHOLE_EARTH: Box = [-180, -90, 180, 90];

export function boxContains([west, south, east, north]: Box, lon: number, lat: number): boolean {
  return lat >= south && lat <= north && (west <= east ? lon >= west && lon <= east : lon >= west || lon <= east);
}

/** `plain` does not cross the antimeridian. */
export function boxesMeet([west, south, east, north]: Box, plain: Box): boolean {
  if (plain[1] > north || plain[3] < south) return false;
  return west <= east ? plain[0] <= east && plain[2] >= west : plain[0] <= east || plain[2] >= west;
}

/** Between two places that are near each other. */
export function distanceM(lonA: number, latA: number, lonB: number, latB: number): number {
  const east = (((lonA - lonB + 540) % 360) - 180) * Math.cos(latB * RAD_PER_DEGREE);
  return METRES_PER_DEGREE * Math.hypot(east, latA - latB);
}
