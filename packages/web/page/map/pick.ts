import { isTrusted } from "@arcwatch/core";
import { polygonContains } from "d3-polygon";
import { type AlertView, type LonLat, unpackProbability } from "../../src/wire/index.js";
import type { Scene } from "../state.js";

/** MapLibre's world is 512 pixels wide at zoom 0. */
const worldPx = (zoom: number): number => 512 * 2 ** zoom;

/** Points grow with the gaps between them, from a size that suits their number. */
export function pointSizePx({ positions, frame }: Scene, zoom: number): number {
  const points = positions.arrays.xy.length / 2;
  const spacingPx = (positions.meta.spacing_m / frame.metresPerUnit) * worldPx(zoom);
  const leastPx = points > 200_000 ? 2 : points > 20_000 || innerWidth < 760 ? 3 : 5;
  return Math.max(leastPx, Math.min(15, 4.5 * Math.sqrt(spacingPx / 3), 1.3 * spacingPx));
}

const trustedAt = ({ values }: Scene, point: number): boolean =>
  isTrusted(unpackProbability(values.arrays.confidence[point]));

/** The nearest point within reach, with any others at the very same position. A scan of a million takes milliseconds. */
export function pointsAt(
  scene: Scene,
  [lon, lat]: LonLat,
  zoom: number,
  reachPx: number,
  untrusted: boolean,
): number[] {
  const { xy } = scene.positions.arrays;
  const [x, y] = [scene.frame.x(lon), scene.frame.y(lat)];
  let least = ((pointSizePx(scene, zoom) / 2 + reachPx) / worldPx(zoom)) ** 2;
  let found: number[] = [];
  for (let point = 0; 2 * point < xy.length; point++) {
    const distance = (xy[2 * point] - x) ** 2 + (xy[2 * point + 1] - y) ** 2;
    if (distance > least || !(untrusted || trustedAt(scene, point))) continue;
    if (distance < least) found = [];
    least = distance;
    found.push(point);
  }
  return found;
}

const inFrame = ({ frame }: Scene, ring: LonLat[]): [number, number][] =>
  ring.map(([lon, lat]) => [frame.x(lon), frame.y(lat)]);

/** The smallest firing patch that holds the position. */
export function alertAt(scene: Scene, alerts: readonly AlertView[], position: LonLat): AlertView | undefined {
  const [at] = inFrame(scene, [position]);
  return alerts
    .filter(
      ({ state, outline }) => state === "firing" && outline.length && polygonContains(inFrame(scene, outline), at),
    )
    .sort((a, b) => a.point_count - b.point_count)[0];
}

export function cornersOfSite({ positions, frame }: Scene): LonLat[] {
  const { xy } = positions.arrays;
  const [low, high] = [
    [xy[0], xy[1]],
    [xy[0], xy[1]],
  ];
  for (let i = 0; i < xy.length; i++) {
    low[i & 1] = Math.min(low[i & 1], xy[i]);
    high[i & 1] = Math.max(high[i & 1], xy[i]);
  }
  return [frame.lonLat(low[0], low[1]), frame.lonLat(high[0], high[1])];
}
