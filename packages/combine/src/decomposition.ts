import type { Look } from "@arcwatch/formats";

/** Under this, a line of sight is too steep, or too nearly north–south, to tell east from up. */
const LEAST_EAST = 0.1;

export const COMPONENTS = ["up", "east"] as const;
export type Component = (typeof COMPONENTS)[number];

export interface Observation {
  look: Look;
  /** Along the line of sight, toward the satellite. */
  value: number;
  sigma: number;
}

export const seesBothSides = (seen: readonly { look: Look }[]): boolean =>
  seen.some(({ look }) => look.east >= LEAST_EAST) && seen.some(({ look }) => look.east <= -LEAST_EAST);

/** Weighted least squares on value = look.up · up + look.east · east, with no motion to the north. */
export function decompose(observations: readonly Observation[]): Record<Component, { value: number; sigma: number }> {
  let [uu, ue, ee, uy, ey] = [0, 0, 0, 0, 0];
  for (const { look, value, sigma } of observations) {
    const weight = 1 / sigma ** 2;
    uu += weight * look.up * look.up;
    ue += weight * look.up * look.east;
    ee += weight * look.east * look.east;
    uy += weight * look.up * value;
    ey += weight * look.east * value;
  }
  const determinant = uu * ee - ue * ue;
  return {
    up: { value: (ee * uy - ue * ey) / determinant, sigma: Math.sqrt(ee / determinant) },
    east: { value: (uu * ey - ue * uy) / determinant, sigma: Math.sqrt(uu / determinant) },
  };
}

/** What a unit of motion to the north adds to each component. */
export function northLeakage(tracks: readonly { look: Look }[]): Record<Component, number> {
  const { up, east } = decompose(tracks.map(({ look }) => ({ look, value: look.north, sigma: 1 })));
  return { up: up.value, east: east.value };
}
