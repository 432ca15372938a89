import { RAD_PER_DEGREE, TAU } from "@arcwatch/core";

/** Longitude and latitude in degrees. */
export type LonLat = [lon: number, lat: number];

const MAX_LAT_DEG = 85.051129;
const EQUATOR_M = 40_075_017;

function southOfEquator(latDeg: number): number {
  const shown = Math.max(-MAX_LAT_DEG, Math.min(MAX_LAT_DEG, latDeg));
  return -Math.atanh(Math.sin(shown * RAD_PER_DEGREE)) / TAU;
}

/**
 * Web Mercator about a site's origin: x east and y south, in widths of the world. Such small numbers keep millimetres
 * in 32 bits, and a site on the antimeridian stays in one piece.
 */
export class Frame {
  readonly originX: number;
  readonly originY: number;
  readonly metresPerUnit: number;

  constructor([lon, lat]: LonLat) {
    this.originX = 0.5 + lon / 360;
    this.originY = 0.5 + southOfEquator(lat);
    this.metresPerUnit = EQUATOR_M * Math.cos(lat * RAD_PER_DEGREE);
  }

  x(lonDeg: number): number {
    const x = 0.5 + lonDeg / 360 - this.originX;
    return x - Math.round(x);
  }

  y(latDeg: number): number {
    return 0.5 + southOfEquator(latDeg) - this.originY;
  }

  lonLat(x: number, y: number): LonLat {
    const latRad = Math.atan(Math.sinh((0.5 - this.originY - y) * TAU));
    return [(this.originX + x - 0.5) * 360, latRad / RAD_PER_DEGREE];
  }
}
