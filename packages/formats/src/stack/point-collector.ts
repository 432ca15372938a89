import { InputError, type PointSet } from "@arcwatch/core";
import { LIMITS } from "../limits.js";
import { quote } from "../warnings.js";

/** Why a pair of numbers is no position in degrees, if it is not. */
export function coordinateFault(lon: number, lat: number): string | undefined {
  if (lon >= -180 && lon <= 360 && Math.abs(lat) <= 90) return undefined;
  return Math.abs(lon) <= 90 && Math.abs(lat) <= 180
    ? `latitude ${lat} is beyond 90°; are longitude and latitude swapped?`
    : `${lon}, ${lat} is not a longitude and latitude in degrees, and looks like projected coordinates`;
}

/** False for what no ground has, such as a DEM's -32768 for no data. */
export function isElevation(metres: number): boolean {
  return metres >= -900 && metres <= 9000;
}

/** Gathers points one by one, and refuses what no stack may hold. */
export class PointCollector {
  readonly indexOf = new Map<string, number>();
  private readonly values: Record<"lon" | "lat" | "dispersion" | "elevation", number[]> = {
    lon: [],
    lat: [],
    dispersion: [],
    elevation: [],
  };

  constructor(private readonly file: string) {}

  /** Returns why the point cannot be added, if it cannot. */
  add(id: string, lonDeg: number, latDeg: number, amplitudeDispersion: number, elevationM: number): string | undefined {
    if (id === "") return "the id is empty";
    if (id.length > LIMITS.idLength) return `the id ${quote(id)} has more than ${LIMITS.idLength} characters`;
    if (this.indexOf.has(id)) return `the id ${quote(id)} is repeated; each point needs its own`;
    if (this.indexOf.size === LIMITS.points) return `more than ${LIMITS.points} points, which is the limit`;
    const fault = coordinateFault(lonDeg, latDeg);
    if (fault) return fault;
    this.indexOf.set(id, this.indexOf.size);
    this.values.lon.push(lonDeg > 180 ? lonDeg - 360 : lonDeg);
    this.values.lat.push(latDeg);
    this.values.dispersion.push(amplitudeDispersion >= 0 ? amplitudeDispersion : Number.NaN);
    this.values.elevation.push(isElevation(elevationM) ? elevationM : Number.NaN);
    return undefined;
  }

  /** Undefined where no point has one. */
  elevationsM(): Float32Array | undefined {
    return this.values.elevation.every(Number.isNaN) ? undefined : Float32Array.from(this.values.elevation);
  }

  finish(): PointSet {
    if (this.indexOf.size === 0) throw new InputError(`${this.file} has no point with coordinates`);
    return {
      ids: [...this.indexOf.keys()],
      lonDeg: Float64Array.from(this.values.lon),
      latDeg: Float64Array.from(this.values.lat),
      amplitudeDispersion: Float32Array.from(this.values.dispersion),
    };
  }
}
