import { Frame, type LonLat } from "../../src/wire/index.js";
import type { Scene } from "../state.js";

export interface ProfilePoint {
  point: number;
  alongM: number;
  /** Positive to the right of the line. */
  offsetM: number;
}

/** Wide enough to hold a few points abreast. */
export const usualWidthM = ({ positions }: Scene): number => Number((4 * positions.meta.spacing_m).toPrecision(1));

/** The points in a strip along a line, in their order along it. */
export function pointsAlong(
  { positions, frame }: Scene,
  line: LonLat[],
  widthM: number,
): { points: ProfilePoint[]; lengthM: number } {
  const { xy } = positions.arrays;
  // Mercator's scale is that of the line's latitude, which on a wide site is not the origin's.
  const scale = new Frame(line[0]).metresPerUnit;
  const corners = line.map(([lon, lat]) => [frame.x(lon) * scale, frame.y(lat) * scale]);
  const nearest = new Map<number, ProfilePoint>();
  let lengthM = 0;
  for (const [i, [endX, endY]] of corners.slice(1).entries()) {
    const [startX, startY] = corners[i];
    const legM = Math.hypot(endX - startX, endY - startY);
    const [alongX, alongY] = [(endX - startX) / legM, (endY - startY) / legM];
    for (let point = 0; 2 * point < xy.length; point++) {
      const [x, y] = [xy[2 * point] * scale - startX, xy[2 * point + 1] * scale - startY];
      const [alongM, offsetM] = [x * alongX + y * alongY, y * alongX - x * alongY];
      if (!(alongM >= 0 && alongM <= legM && Math.abs(offsetM) <= widthM / 2)) continue;
      if (Math.abs(offsetM) >= Math.abs(nearest.get(point)?.offsetM ?? Infinity)) continue;
      nearest.set(point, { point, alongM: lengthM + alongM, offsetM });
    }
    lengthM += legM;
  }
  return { points: [...nearest.values()].sort((a, b) => a.alongM - b.alongM), lengthM };
}
