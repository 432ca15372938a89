import type { ReferenceOrbit } from "./orbit.js";

export type LengthUnit = "mm" | "cm" | "m";
/** `rad` is unwrapped phase. All but `wrapped` hold a publisher's whole cycles. */
export type Unit = LengthUnit | "rad" | "wrapped";

export const SENTINEL_1_WAVELENGTH_M = 0.05546576;

/** What a source may know of a point's ground, and of the line from it to the satellite. NaN is unknown. */
export interface Facts {
  elevationM?: number;
  incidenceDeg?: number;
  slantRangeM?: number;
  /** Toward the satellite, anticlockwise from north, as in ISCE. */
  azimuthDeg?: number;
  lookEast?: number;
  lookNorth?: number;
  lookUp?: number;
}

/** A point by its id, or the nearest to a place in degrees. */
export type NamedReference = { id: string } | { lon: number; lat: number; radiusM: number };

/** What a table shows of its unit and sign, beside its values. */
export interface TableClues {
  /** The column whose values are the points' `velocity`. */
  velocity?: { column: string; unit?: LengthUnit };
  /** A header or a title that says that positive is away from the satellite. */
  saysAway?: string;
}

/** What a file says of itself, before its points are read. */
export interface Delivery {
  format: string;
  /** Which part was read, or what holds it, such as "shapefile". */
  source?: string;
  /** The part of several that was read. Later deliveries are read at the same. */
  layer?: string;
  dateCount: number;
  /** In the order of the file's values. Absent where the file has no dates. */
  timesMs?: number[];
  /** As the file states it. */
  unit?: Unit;
  /** The format's, for a file that states none. With neither, it is mm unless the clues show another. */
  usualUnit?: Unit;
  /** 1 where the values rise with motion toward the satellite. */
  sign: 1 | -1;
  clues?: TableClues;
  /** Whether the ids are the source's own, rather than places in the file. */
  hasIds: boolean;
  /** Whether its points are pixels, which the import chooses once for a stack. */
  isRaster?: boolean;
  /** `per-height`: baseline over slant range and the sine of incidence. */
  baselines?: "metres" | "per-height";
  /** What the baselines are against, where they come from orbits. */
  orbit?: ReferenceOrbit;
  /** Whether the values go on from the stack's as they are, as those of one burst's SLCs do. */
  needsNoTie?: boolean;
  wavelengthM?: number;
  /** Absent for longitude and latitude. */
  crs?: string;
  reference?: NamedReference;
  /** For the whole scene, where the points have none. */
  facts?: Facts;
}

export interface SourcePoint {
  id: string;
  x: number;
  y: number;
  /** For messages, such as "line 12". */
  where(): string;
  amplitudeDispersion?: number;
  /** As published, in a unit that may be unknown. */
  velocity?: number;
  facts?: Facts;
  /** Called only for a point that is wanted. Sets a value for each date, NaN for a gap. */
  fill(values: Float32Array, baselines: Float32Array): void;
}

/** How many points to read at once, so that a block holds a few million values. */
export function pointsPerBlock(dateCount: number): number {
  return Math.max(1, Math.floor(2 ** 22 / dateCount));
}

/** The angle of a complex value. Zero has none, and is how processors mark no data. */
export function phaseOf(real: number, imaginary: number): number {
  return real === 0 && imaginary === 0 ? Number.NaN : Math.atan2(imaginary, real);
}

/** From the flight direction, clockwise from north, of a radar that looks to its right. */
export function azimuthOfHeading(headingDeg: number): number {
  return 90 - headingDeg;
}

/** Metres of motion for a value of 1. */
export function metresPer(unit: Unit, wavelengthM: number): number {
  const perRad = wavelengthM / (4 * Math.PI);
  return { mm: 0.001, cm: 0.01, m: 1, rad: perRad, wrapped: perRad }[unit];
}
