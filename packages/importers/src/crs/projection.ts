import { InputError, WGS_84_AXIS_M } from "@arcwatch/core";
import { quote, type WarningCounter } from "@arcwatch/formats/toolkit";
import type proj4Library from "proj4";
import { type EpsgEntry, findGeographic, loadEpsg } from "./epsg.js";

type Proj4 = typeof proj4Library;
type System = InstanceType<Proj4["Proj"]>;
type Datum = System["datum"] & { datum_params?: number[] };
type Transform = (x: number, y: number) => [number, number];

export interface Projection {
  name: string;
  isProjected: boolean;
  /** To longitude and latitude on WGS 84. */
  toDegrees: Transform;
  fromDegrees: Transform;
}

const same: Transform = (x, y) => [x, y];
const DEGREES: Projection = { name: "longitude and latitude", isProjected: false, toDegrees: same, fromDegrees: same };
/** Datums that lie within about two metres of WGS 84, by the start of their names. */
const MODERN =
  /DATUM\s*\[\s*"(D_)?(WGS.?(19)?84|World.Geodetic.System.1984|ETRS|European.Terrestrial|North.American.(Datum.)?1983)/i;

/** The parameters of a datum's shift to WGS 84. Undefined where it is unknown, or under two metres. */
function shiftOf(proj4: Proj4, geographic: EpsgEntry): Datum | undefined {
  const listed = /\+towgs84=\S+/.exec(geographic.proj4 ?? "")?.[0] ?? "";
  // proj4's table comes first: the index has some rotations in the wrong unit, such as Amersfoort's.
  return [`+datum=EPSG_${geographic.code}`, listed]
    .map((datum): Datum => new proj4.Proj(`+proj=longlat ${datum}`).datum)
    .find((datum) => datum.datum_params?.slice(0, 3).some((metres) => Math.abs(metres) > 2));
}

/** Gives a system the shift of its datum. proj4 would take an unknown datum for WGS 84, hundreds of metres off. */
async function settleDatum(
  file: string,
  proj4: Proj4,
  system: System,
  text: string,
  entry: EpsgEntry | undefined,
  warnings?: WarningCounter,
): Promise<void> {
  const datum: Datum = system.datum;
  const statesShift = !entry && /towgs84|\+datum=|\+nadgrids=@null/i.test(text) && !/nad27/i.test(text);
  if ((statesShift && datum.datum_params) || /\+nadgrids=@null/.test(text) || MODERN.test(entry?.wkt ?? text)) return;
  const name = /GEOGCR?S\s*\[\s*"([^"]*)"/.exec(entry?.wkt ?? text)?.[1] ?? entry?.name.split(" / ")[0];
  const geographic = name === undefined ? undefined : await findGeographic(name);
  const shift = geographic && shiftOf(proj4, geographic);
  if (geographic && shift) {
    Object.assign(datum, { datum_type: shift.datum_type, datum_params: shift.datum_params });
    warnings?.note(
      `coordinates were shifted from the datum ${geographic.name} by one set of parameters for all its area; expect errors of metres, or of tens of metres at its edges`,
    );
  } else if (Math.abs(datum.a - WGS_84_AXIS_M) > 0.5) {
    throw new InputError(
      `${file}: the shift from the datum of ${quote(name ?? text)} to WGS 84 is not known, and may be hundreds of metres; give --crs an EPSG code or a PROJ string with +towgs84, or convert the coordinates`,
    );
  } else if (name && !geographic) warnings?.note(`the datum ${quote(name)} is not known, and was taken for WGS 84`);
}

/** `text` is an EPSG code, a PROJ string or WKT. `file` is for messages. */
export async function openProjection(
  file: string,
  text: string | undefined,
  warnings?: WarningCounter,
): Promise<Projection> {
  const code = /^(?:epsg:)?(\d+)$/i.exec(text ?? "")?.[1];
  if (text === undefined || code === "4326") return DEGREES;
  const { default: proj4 } = await import("proj4");
  const isCarried = code !== undefined && /^(32[67]\d\d|3857)$/.test(code) && proj4.defs(`EPSG:${code}`) !== undefined;
  const entry = code === undefined || isCarried ? undefined : (await loadEpsg())[code];
  let system: System;
  try {
    system = new proj4.Proj(
      entry?.proj4?.replace(/ \+(nadgrids=[^@]|geoidgrids=|towgs84=)\S+/g, "") ?? (code ? `EPSG:${code}` : text),
    );
  } catch {
    throw new InputError(
      `${file}: the coordinate system ${quote(text)} is not known; give --crs an EPSG code, a PROJ string or a .prj file`,
    );
  }
  if (!isCarried) await settleDatum(file, proj4, system, entry?.proj4 ?? text, entry, warnings);
  // South Africa's and the old Czechoslovak grids count westward and southward.
  if (/South_Orientated/.test(text)) system.axis = "wsu";
  const isTurned = /^(ws|sw)/.test(system.axis);
  const converter = proj4(system, proj4.WGS84);
  const guarded =
    (direction: "forward" | "inverse"): Transform =>
    (x, y) => {
      try {
        const point = converter[direction]([x, y], isTurned);
        return [point[0], point[1]];
      } catch {
        // proj4 throws, or returns nothing, for a place that the projection does not have.
        return [Number.NaN, Number.NaN];
      }
    };
  return {
    name: code ? `EPSG:${code}${entry ? `, ${entry.name}` : ""}` : (/"([^"]+)"/.exec(text)?.[1] ?? text),
    isProjected: !system.names.includes("longlat"),
    toDegrees: guarded("forward"),
    fromDegrees: guarded("inverse"),
  };
}
