import { InputError, RAD_PER_DEGREE } from "@arcwatch/core";
import { findColumn, hasColumns, isMissing, quote, readId, splitUnit } from "@arcwatch/formats/toolkit";
import { azimuthOfHeading, type LengthUnit, type SourcePoint, type TableClues } from "../delivery.js";
import { NOWHERE, parseGeometryCell } from "../layers/geometry.js";
import type { ImportOptions } from "../options.js";
import type { Cells, Heading, Position } from "./table.js";

/** Bare names, the surest first. A shapefile cuts names to ten characters. */
const NAMES = {
  geometry: "wkt geometry geom thegeom wktgeom wkbgeometry geometrywkt shape",
  elevation:
    "elevation elev heightortho heightort topo dem demheight pntdemheight altitude alt height hgt pntheight h hwgs84 heightwgs84 heightellipse z",
  incidence: "incidenceangle incidence incangle inc",
  heading: "trackangle trackangl heading headingangle",
  lookEast: "loseast lose cose",
  lookNorth: "losnorth losn cosn",
  lookUp: "losup losu cosu",
  dispersion: "amplitudedispersion ampdispersion ampdisp dispersion adi da nad pntampdisp",
};
const METRES = new Map(Object.entries({ "": 1, m: 1, "m-nap": 1, ft: 0.3048 }));
const VELOCITY =
  /^(mean|avg|average|linear|los|defo)*(vel|veloc|velocity|rate|v|pntlinear)(los|mean|avg)?((mm|cm|m)(per)?(y|yr|year|a)1?|mm|cm|m)?$/;

export type TablePoint = Omit<SourcePoint, "fill">;

/** Where a table keeps what it knows of each point, other than its series. */
export interface PointColumns {
  hasIds: boolean;
  crs?: string;
  velocity?: TableClues["velocity"];
  /** The id's and the coordinates'. */
  taken: number[];
  read(cells: Cells, where: () => string, position?: Position): TablePoint;
}

function namedColumn(cells: readonly string[], name: string): number {
  return cells.findIndex((cell) => cell.toLowerCase() === name.toLowerCase());
}

function usualColumn(cells: readonly string[], what: keyof typeof NAMES): number | undefined {
  const names = cells.map((cell) => splitUnit(cell).name);
  return NAMES[what]
    .split(" ")
    .map((name) => names.indexOf(name))
    .find((index) => index >= 0);
}

export function hasPlace(cells: readonly string[], { lon }: ImportOptions): boolean {
  if (lon !== undefined) return namedColumn(cells, lon) >= 0;
  return hasColumns(cells, "lon", "lat") || usualColumn(cells, "geometry") !== undefined;
}

function columnOf(
  { file, cells }: Heading,
  name: "id" | "lon" | "lat",
  flag: string,
  given?: string,
): number | undefined {
  if (given === undefined) return findColumn(file, cells, name, `name one with ${flag}`)?.index;
  if (namedColumn(cells, given) < 0) throw new InputError(`${file} has no column ${quote(given)}, which ${flag} names`);
  return namedColumn(cells, given);
}

export function idColumnOf(heading: Heading, options: ImportOptions): number | undefined {
  return columnOf(heading, "id", "--id-column", options.idColumn);
}

export function velocityOf(cells: readonly string[]): { index: number; column: string; unit?: LengthUnit } | undefined {
  const found = cells.flatMap((column, index) => {
    const { name, unit } = splitUnit(column);
    const match = VELOCITY.exec(name);
    const length = /^(mm|cm|m)(?![a-z]{3})/.exec(unit || (match?.[4] ?? "").replace(/(per|y|a).*/, ""))?.[1];
    return match ? [{ index, column, unit: length as LengthUnit | undefined }] : [];
  });
  return found.find(({ unit }) => unit) ?? found[0];
}

interface Place {
  crs?: string;
  taken: number[];
  read(cells: Cells, where: () => string, position?: Position): Position;
}

function placeOf(heading: Heading, options: ImportOptions): Place {
  const { file, cells, layerKind, crs } = heading;
  if (layerKind && options.lon === undefined) return { crs, taken: [], read: (_, __, position) => position ?? NOWHERE };
  const [x, y] = [columnOf(heading, "lon", "--lon", options.lon), columnOf(heading, "lat", "--lat", options.lat)];
  if (x !== undefined && y !== undefined) {
    // A layer that is saved as a table may keep columns in degrees beside its own system.
    const isDegrees = /lo?ng|lon/i.test(cells[x]);
    return { crs: isDegrees ? undefined : crs, taken: [x, y], read: (row) => [row.number(x), row.number(y)] };
  }
  const geometry = usualColumn(cells, "geometry");
  if (geometry === undefined) {
    throw new InputError(
      `${file} has no columns known as coordinates; name them with --lon and --lat, or a table of them with --points`,
    );
  }
  const read = (row: Cells, where: () => string): Position => {
    const text = row.text(geometry);
    const located = isMissing(text) ? { position: NOWHERE } : parseGeometryCell(text);
    if (!located)
      throw new InputError(`${file}, ${where()}: ${quote(text)} is not one point, such as "POINT (4.4 52.0)"`);
    if (!located.srid || located.srid === 4326 || (options.crs ?? crs)) return located.position;
    throw new InputError(`${file}, ${where()}: its geometry is not in WGS 84; give --crs EPSG:${located.srid}`);
  };
  return { crs, taken: [geometry], read };
}

export function pointColumnsOf(heading: Heading, options: ImportOptions): PointColumns {
  const { cells } = heading;
  const id = idColumnOf(heading, options);
  const place = placeOf(heading, options);
  const velocity = velocityOf(cells);
  // These add to a series but are not needed for it, so a word in one is passed over.
  const optional = (index: number | undefined, scale = 1): ((row: Cells) => number) =>
    index === undefined ? () => Number.NaN : (row) => (row.tryNumber(index) ?? Number.NaN) * scale;
  const usual = (what: keyof typeof NAMES) => optional(usualColumn(cells, what));
  const unitOf = (index?: number): string => splitUnit(cells[index ?? -1] ?? "").unit;
  const angle = (what: keyof typeof NAMES, index = usualColumn(cells, what)) =>
    optional(index, unitOf(index).startsWith("rad") ? 1 / RAD_PER_DEGREE : 1);
  // In arcwatch's own results, height_m is what is left over the DEM.
  const height = usualColumn(
    cells.includes("rate_sigma_mm_yr") ? cells.map((cell) => cell.replace("height_m", "")) : cells,
    "elevation",
  );
  const elevation = optional(height, METRES.get(unitOf(height)) ?? Number.NaN);
  const [east, north, up, dispersion] = (["lookEast", "lookNorth", "lookUp", "dispersion"] as const).map(usual);
  const [incidence, headingDeg, rate] = [angle("incidence"), angle("heading"), optional(velocity?.index)];
  let count = 0;
  return {
    hasIds: id !== undefined,
    crs: place.crs,
    velocity,
    taken: id === undefined ? place.taken : [id, ...place.taken],
    read(row, where, position) {
      count++;
      const [x, y, z] = place.read(row, where, position);
      return {
        id: id === undefined ? String(count) : readId(row, id),
        x,
        y,
        where,
        amplitudeDispersion: dispersion(row),
        velocity: rate(row),
        facts: {
          // A geometry that has no heights is often stored with zeros.
          elevationM: height === undefined ? z || Number.NaN : elevation(row),
          incidenceDeg: incidence(row),
          azimuthDeg: azimuthOfHeading(headingDeg(row)),
          lookEast: east(row),
          lookNorth: north(row),
          lookUp: up(row) || undefined,
        },
      };
    },
  };
}
