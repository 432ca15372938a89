import { RAD_PER_DEGREE, WGS_84_AXIS_M } from "@arcwatch/core";
import { z } from "zod";

const vector = z.tuple([z.number(), z.number(), z.number()]);
/** Earth-centred and earth-fixed, in metres. */
export type Vector = z.infer<typeof vector>;

/** A place in the scene, and where the satellite passed it on the date that the baselines are against. */
export const referenceOrbitSchema = z.object({ lon: z.number(), lat: z.number(), satellite: vector });
export type ReferenceOrbit = z.infer<typeof referenceOrbitSchema>;

export interface StateVector {
  timeS: number;
  position: Vector;
  velocity: Vector;
}

const ECCENTRICITY_SQUARED = 6.69437999014e-3;
const each = (part: (axis: number) => number): Vector => [part(0), part(1), part(2)];
const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const less = (a: Vector, b: Vector): Vector => each((axis) => a[axis] - b[axis]);
const unit = (a: Vector): Vector => each((axis) => a[axis] / Math.hypot(...a));

/** A place on the WGS 84 ellipsoid, and its local axes. */
function frameAt(lonDeg: number, latDeg: number): Record<"ground" | "east" | "north" | "up", Vector> {
  const [lon, lat] = [lonDeg * RAD_PER_DEGREE, latDeg * RAD_PER_DEGREE];
  const up: Vector = [Math.cos(lat) * Math.cos(lon), Math.cos(lat) * Math.sin(lon), Math.sin(lat)];
  const radiusM = WGS_84_AXIS_M / Math.sqrt(1 - ECCENTRICITY_SQUARED * up[2] ** 2);
  return {
    ground: [radiusM * up[0], radiusM * up[1], radiusM * (1 - ECCENTRICITY_SQUARED) * up[2]],
    east: [-Math.sin(lon), Math.cos(lon), 0],
    north: [-Math.sin(lat) * Math.cos(lon), -Math.sin(lat) * Math.sin(lon), Math.cos(lat)],
    up,
  };
}

/** Where the satellite is at zero Doppler, by cubic Hermite interpolation. Undefined where the orbit does not pass. */
export function closestApproach(orbit: readonly StateVector[], lon: number, lat: number): Vector | undefined {
  const { ground } = frameAt(lon, lat);
  const next = orbit.findIndex(({ position, velocity }) => dot(less(position, ground), velocity) > 0);
  if (next < 1) return undefined;
  const [a, b] = [orbit[next - 1], orbit[next]];
  const spanS = b.timeS - a.timeS;
  const at = (s: number): Vector =>
    each(
      (axis) =>
        a.position[axis] +
        s * s * (3 - 2 * s) * (b.position[axis] - a.position[axis]) +
        spanS * s * (1 - s) * ((1 - s) * a.velocity[axis] - s * b.velocity[axis]),
    );
  let [early, late] = [0, 1];
  while (late - early > 1e-9) {
    const s = (early + late) / 2;
    const velocity = each((axis) => (1 - s) * a.velocity[axis] + s * b.velocity[axis]);
    if (dot(less(at(s), ground), velocity) > 0) late = s;
    else early = s;
  }
  const position = at(early);
  return position.every(Number.isFinite) ? position : undefined;
}

/** Positive where the satellite is above the reference's line of sight, so that a point's height adds to its phase. */
export function perpendicularBaselineM(reference: ReferenceOrbit, satellite: Vector): number {
  const { ground, up } = frameAt(reference.lon, reference.lat);
  const look = unit(less(reference.satellite, ground));
  const across = unit(each((axis) => up[axis] - dot(up, look) * look[axis]));
  return dot(less(satellite, reference.satellite), across);
}

export function lineOfSight({
  lon,
  lat,
  satellite,
}: ReferenceOrbit): Record<"lookEast" | "lookNorth" | "lookUp" | "slantRangeM", number> {
  const { ground, east, north, up } = frameAt(lon, lat);
  const line = less(satellite, ground);
  const [lookEast, lookNorth, lookUp] = [east, north, up].map((axis) => dot(unit(line), axis));
  return { lookEast, lookNorth, lookUp, slantRangeM: Math.hypot(...line) };
}
