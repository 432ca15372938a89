import { basename } from "node:path";
import { InputError } from "@arcwatch/core";
import { quote, splitUnit } from "@arcwatch/formats/toolkit";
import { type Delivery, SENTINEL_1_WAVELENGTH_M, type Unit } from "../delivery.js";
import type { Job } from "../job.js";
import type { Heading } from "./table.js";

/** Starts of bare names, since a shapefile cuts names to ten characters. */
const EGMS_L2 = ["mptype", "losup", "trackangl", "incidence"];
const EGMS_L3 = ["pid", "meanveloc", "accelerati", "seasonalit"];
const SAYS_AWAY = /(?<![a-z])away(?![a-z])|range[ _]?(change|increase)/i;
const PROJECTED = /^(vel|velocity|rate)(v|u|e|up|vert|vertical|ew|east)$|^(vertical|up|east|ew)(vel|velocity|rate)$/;
const STATED_UNIT =
  /(?:units?\W+|(?:displacements?|deformations?|values|series|los)\W+(?:are )?(?:in )?\(?)(mm|cm|m|rad|[a-z]*met(?:er|re)s|radians)(?![a-z/])/i;

type Publisher = Pick<Delivery, "format" | "usualUnit" | "sign" | "wavelengthM">;

function publisherOf(file: string, cells: readonly string[]): Publisher {
  const names = cells.map((cell) => splitUnit(cell).name);
  const has = (start: string): boolean => names.some((name) => name.startsWith(start));
  if (names.includes("pid") && EGMS_L2.some(has)) {
    return { format: "EGMS", usualUnit: "mm", sign: 1, wavelengthM: SENTINEL_1_WAVELENGTH_M };
  }
  const isGridded = ["pid", "easting", "northing", "meanveloc"].every(has) && !has("latitude");
  if (isGridded || (EGMS_L3.every(has) && !has("temporalc")) || /^EGMS_L3_/i.test(basename(file))) {
    throw new InputError(`${file} is an EGMS L3 product, whose motion is not along the line of sight; take L2a or L2b`);
  }
  if (has("pntlat") && names.some((name) => /^d\d{8}$/.test(name)))
    return { format: "DePSI table", usualUnit: "m", sign: 1 };
  if (["xrd", "stc", "azimuth", "range"].filter((name) => names.includes(name)).length >= 3) {
    return { format: "DePSI export", usualUnit: "rad", sign: -1 };
  }
  if (["coer", "cose", "cosu"].every((name) => names.includes(name)))
    return { format: "P-SBAS", usualUnit: "cm", sign: 1 };
  return { format: "wide table", sign: 1 };
}

/** As in "Displacement in cm", "# unit: rad" or "Deformation (metres)". */
function unitOfTitles(titles: readonly string[]): Unit | undefined {
  const word = titles.map((title) => STATED_UNIT.exec(title.slice(0, 500))?.[1].toLowerCase()).find(Boolean);
  if (word === undefined) return undefined;
  return /^(mm|milli)/.test(word) ? "mm" : word.startsWith("c") ? "cm" : word.startsWith("r") ? "rad" : "m";
}

/**
 * What a table's header and titles say of its publisher, unit and sign. `valueUnit` is that in the names of its columns
 * of values, and `apart` the heading of the table that has its points.
 */
export function describeTable(
  { options, warnings }: Job,
  heading: Heading,
  valueUnit: Unit | undefined,
  apart?: Heading,
): Publisher & Pick<Delivery, "unit" | "source" | "layer"> & { saysAway?: string } {
  const { file, titles, layerKind, layer } = heading;
  const cells = [...heading.cells, ...(apart?.cells ?? [])];
  const titled = unitOfTitles(titles);
  if (titled && valueUnit && titled !== valueUnit && !options.units) {
    throw new InputError(`${file}: its title says ${titled} and its header ${valueUnit}; give --units`);
  }
  const projected = cells.find((cell) => PROJECTED.test(splitUnit(cell).name));
  if (projected) {
    warnings.note(
      `its column ${quote(projected)} suggests vertical or eastward motion, but the series must be along the line of sight`,
    );
  }
  return {
    ...publisherOf(file, cells),
    unit: valueUnit ?? titled,
    saysAway: [...titles, ...cells].find((text) => SAYS_AWAY.test(text) && !/toward|negative/i.test(text)),
    source: layerKind && `a ${layerKind}${layer ? `, ${quote(layer)}` : ""}`,
    layer,
  };
}
