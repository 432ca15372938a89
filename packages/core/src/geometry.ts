import { RAD_PER_DEGREE } from "./circle.js";
import type { SiteGeometry, SitePoints, TileLayout } from "./tiles.js";

const EARTH_RADIUS_M = 6_371_000;
export const WGS_84_AXIS_M = 6_378_137;
/** Along a meridian. */
export const METRES_PER_DEGREE = EARTH_RADIUS_M * RAD_PER_DEGREE;

/** Stereographic projection about the points' centre: conformal, and sound at the poles and the antimeridian. */
export function projectToMetres(
  lonDeg: Float64Array,
  latDeg: Float64Array,
): { eastM: Float64Array; northM: Float64Array } {
  let [x, y, z] = [0, 0, 0];
  for (let i = 0; i < lonDeg.length; i++) {
    const cosLat = Math.cos(latDeg[i] * RAD_PER_DEGREE);
    x += cosLat * Math.cos(lonDeg[i] * RAD_PER_DEGREE);
    y += cosLat * Math.sin(lonDeg[i] * RAD_PER_DEGREE);
    z += Math.sin(latDeg[i] * RAD_PER_DEGREE);
  }
  const centreLon = Math.atan2(y, x);
  const centreLat = Math.atan2(z, Math.hypot(x, y));
  const [sinCentre, cosCentre] = [Math.sin(centreLat), Math.cos(centreLat)];
  const eastM = new Float64Array(lonDeg.length);
  const northM = new Float64Array(lonDeg.length);
  for (let i = 0; i < lonDeg.length; i++) {
    const lon = lonDeg[i] * RAD_PER_DEGREE - centreLon;
    const sinLat = Math.sin(latDeg[i] * RAD_PER_DEGREE);
    const cosLat = Math.cos(latDeg[i] * RAD_PER_DEGREE);
    const meridional = cosLat * Math.cos(lon);
    const scale = (2 * EARTH_RADIUS_M) / Math.max(1e-6, 1 + sinCentre * sinLat + cosCentre * meridional);
    eastM[i] = scale * cosLat * Math.sin(lon);
    northM[i] = scale * (cosCentre * sinLat - sinCentre * meridional);
  }
  return { eastM, northM };
}

/** The site index of a tile's local point. */
export function siteIndex(tile: TileLayout, local: number): number {
  return local < tile.ids.length ? tile.firstPoint + local : tile.haloPoints[local - tile.ids.length];
}

/** The arcs of all of a stack's tiles, given in order. */
export function joinArcs(tiles: readonly TileLayout[]): Pick<SiteGeometry, "arcFrom" | "arcTo" | "arcLengthM"> {
  const arcCount = tiles.reduce((sum, tile) => sum + tile.arcFrom.length, 0);
  const arcFrom = new Uint32Array(arcCount);
  const arcTo = new Uint32Array(arcCount);
  const arcLengthM = new Float32Array(arcCount);
  let arc = 0;
  for (const tile of tiles) {
    arcLengthM.set(tile.arcLengthM, arc);
    for (let a = 0; a < tile.arcFrom.length; a++, arc++) {
      arcFrom[arc] = siteIndex(tile, tile.arcFrom[a]);
      arcTo[arc] = siteIndex(tile, tile.arcTo[a]);
    }
  }
  return { arcFrom, arcTo, arcLengthM };
}

/** Their points. */
export function joinPoints(tiles: readonly TileLayout[]): SitePoints {
  const ids = tiles.flatMap((tile) => tile.ids);
  const lonDeg = new Float64Array(ids.length);
  const latDeg = new Float64Array(ids.length);
  const fileRow = new Uint32Array(ids.length);
  for (const tile of tiles) {
    lonDeg.set(tile.lonDeg, tile.firstPoint);
    latDeg.set(tile.latDeg, tile.firstPoint);
    fileRow.set(tile.fileRow, tile.firstPoint);
  }
  const { eastM, northM } = projectToMetres(lonDeg, latDeg);
  return {
    ids,
    lonDeg,
    latDeg,
    fileRow,
    eastM: new Float32Array(eastM),
    northM: new Float32Array(northM),
  };
}

export const joinTiles = (tiles: readonly TileLayout[]): SiteGeometry => ({ ...joinPoints(tiles), ...joinArcs(tiles) });
