import { InputError } from "@arcwatch/core";
import { quote } from "../warnings.js";

/** Each column's names, without case, spaces or punctuation, in groups from the surest to the vaguest. */
const SYNONYMS = {
  id: ["id", "pid pointid pntid psid idpoint", "code point pointname name identifier station", "fid objectid"],
  lon: ["lon long lng longitude pntlon lonwgs84 longitudewgs84", "x pointx xcoord", "easting east"],
  lat: ["lat latitude pntlat latwgs84 latitudewgs84", "y pointy ycoord", "northing north"],
  amplitudeDispersion: ["amplitudedispersion ampdispersion ampdisp dispersion adi da nad pntampdisp"],
  phase: ["phase wrappedphase phasewrapped", "ph phi"],
  bperp: ["bperp perpendicularbaseline perpbaseline normalbaseline", "baseline bn"],
  temperature: ["temperature temp"],
  published: ["published publishedcycles"],
} as const;
export type ColumnName = keyof typeof SYNONYMS;

const UNIT =
  /^(.*?[^\s_])[\s_]*(?:[([]([^()[\]]*)[)\]]|[\s_](rad|radians|deg|degrees|dd|cycles|km|m|cm|mm|ft|°?[cfk]|celsius))$/;

export interface Column {
  index: number;
  /** In lower case, as the header gives it: "deg" of "Phase (deg)" or "phase_deg". Empty without one. */
  unit: string;
}

/** A header cell as its bare name and its unit. */
export function splitUnit(cell: string): { name: string; unit: string } {
  const text = cell.slice(0, 100).normalize("NFKC").toLowerCase();
  const match = UNIT.exec(text);
  const name = (match?.[1] ?? text).replace(/[^\p{L}\p{N}]/gu, "");
  return { name, unit: (match?.[2] ?? match?.[3] ?? "").trim() };
}

function candidates(header: readonly string[], name: ColumnName): Column[] {
  const cells = header.map((cell, index) => ({ index, ...splitUnit(cell) }));
  for (const group of SYNONYMS[name]) {
    const names = group.split(" ");
    const found = cells.filter((cell) => names.includes(cell.name));
    if (found.length > 0) return found;
  }
  return [];
}

export function hasColumns(header: readonly string[], ...names: ColumnName[]): boolean {
  return names.every((name) => candidates(header, name).length > 0);
}

export function findColumn(
  file: string,
  header: readonly string[],
  name: ColumnName,
  fix = "rename or remove one",
): Column | undefined {
  const found = candidates(header, name);
  if (found.length < 2) return found[0];
  const [a, b] = found.map(({ index }) => quote(header[index]));
  throw new InputError(`${file}: columns ${a} and ${b} could both be the ${name}; ${fix}`);
}

export function requireColumn(file: string, header: readonly string[], name: ColumnName): Column {
  const column = findColumn(file, header, name);
  if (!column) throw new InputError(`${file} has no column "${name}"`);
  return column;
}
