import { type Acquisition, InputError, RAD_PER_DEGREE, TAU } from "@arcwatch/core";
import { type Column, type ColumnName, findColumn, hasColumns, requireColumn } from "../table/columns.js";
import { readTable } from "../table/read-table.js";
import type { ByteSource } from "../table/source.js";
import { quote, type Warning, WarningCounter } from "../warnings.js";
import { type PointsFile, readId } from "./points.js";

/** The difference of two wrapped phases spans two cycles; anything wider is not wrapped radians. */
const WIDEST_SPAN_RAD = 2 * TAU + 0.1;

type Quantity = Extract<ColumnName, "phase" | "bperp" | "temperature" | "published">;
type Conversion = [units: RegExp, scale: number, offset: number];

const UNITS: Record<Quantity, Conversion[]> = {
  phase: [
    [/^(|rad|radians?)$/, 1, 0],
    [/^(°|deg|degrees?)$/, RAD_PER_DEGREE, 0],
    [/^cycles?$/, TAU, 0],
  ],
  bperp: [
    [/^(|m|met(re|er)s?)$/, 1, 0],
    [/^km$/, 1000, 0],
  ],
  temperature: [
    [/^(|(°|deg ?)?c|celsius|deg)$/, 1, 0],
    [/^k$/, 1, -273.15],
    [/^(°|deg ?)?f$/, 5 / 9, -160 / 9],
  ],
  published: [[/^(|cycles)$/, 1, 0]],
};
const PLAUSIBLE: Record<Quantity, number> = { phase: 1e6, bperp: 1e5, temperature: 150, published: 1e6 };

export interface EpochContent {
  acquisition: Acquisition;
  /** The whole cycles that a publisher added to each phase, where the file gives them. */
  publishedCycles?: Float32Array;
  warnings: Warning[];
}

interface Field {
  name: Quantity;
  index: number;
  scale: number;
  offset: number;
  limit: number;
  values: Float32Array;
}

function fieldOf(file: string, name: Quantity, column: Column, count: number): Field {
  const conversion = UNITS[name].find(([units]) => units.test(column.unit));
  if (!conversion) throw new InputError(`${file}: ${quote(column.unit)} is not a known unit of ${name}`);
  const [, scale, offset] = conversion;
  const values = new Float32Array(count).fill(Number.NaN);
  return { name, index: column.index, scale, offset, limit: PLAUSIBLE[name], values };
}

function checkWrapped(file: string, phaseRad: Float32Array): void {
  let [low, high] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (let i = 0; i < phaseRad.length; i++) {
    if (phaseRad[i] < low) low = phaseRad[i];
    if (phaseRad[i] > high) high = phaseRad[i];
  }
  if (!(high - low > WIDEST_SPAN_RAD)) return;
  const fix =
    low >= -360 && high <= 360
      ? 'if they are degrees, name the column "phase_deg"; if they are unwrapped, wrap them'
      : "wrap them, and leave a missing phase empty";
  throw new InputError(
    `${file}: phases run from ${low.toFixed(2)} to ${high.toFixed(2)}, so they are not wrapped radians; ${fix}`,
  );
}

/** Baseline and temperature hardly vary across a site, so the file's mean can stand in for a missing one. */
function complete(
  field: Field | undefined,
  phaseRad: Float32Array,
  warnings: WarningCounter,
): Float32Array | undefined {
  if (!field) return undefined;
  const { values } = field;
  let [sum, given, filled] = [0, 0, 0];
  for (let i = 0; i < values.length; i++) {
    if (Number.isNaN(values[i])) continue;
    sum += values[i];
    given++;
  }
  if (given === 0) return undefined;
  for (let i = 0; i < values.length; i++) {
    if (!Number.isNaN(values[i])) continue;
    values[i] = sum / given;
    if (!Number.isNaN(phaseRad[i])) filled++;
  }
  warnings.add(`rows with no ${field.name}, which were given the file's mean`, undefined, filled);
  return values;
}

export async function readEpoch(
  source: ByteSource,
  timeMs: number,
  { points: { ids }, indexOf, leftOut }: PointsFile,
  encoding?: string,
): Promise<EpochContent> {
  const file = source.name;
  const warnings = new WarningCounter(file);
  const header = {
    matches: (cells: string[]) => hasColumns(cells, "id", "phase"),
    description: "the columns id and phase",
  };
  const lineOf = new Uint32Array(ids.length);
  let fields: Field[] = [];
  let next = 0;
  let stranger: string | undefined;
  await readTable(source, { header, warnings, encoding }, (cells) => {
    const idColumn = requireColumn(file, cells, "id").index;
    fields = (["phase", "bperp", "temperature", "published"] as const).flatMap((name) => {
      const column = findColumn(file, cells, name);
      return column ? [fieldOf(file, name, column, ids.length)] : [];
    });
    return (row) => {
      // Rows usually come in the order of points.csv, which spares a string and a look-up.
      const point = next < ids.length && row.spells(idColumn, ids[next]) ? next : indexOf.get(readId(row, idColumn));
      if (point === undefined) {
        const id = readId(row, idColumn);
        if (leftOut.has(id)) return;
        stranger ??= `line ${row.line}, ${quote(id)}`;
        warnings.add("rows left out for an id that is not in points.csv", stranger);
        return;
      }
      if (lineOf[point] > 0) throw row.error(`the id ${quote(ids[point])} is repeated from line ${lineOf[point]}`);
      lineOf[point] = row.line;
      next = point + 1;
      for (let f = 0; f < fields.length; f++) {
        const field = fields[f];
        const value = row.number(field.index) * field.scale + field.offset;
        if (Math.abs(value) > field.limit) {
          throw row.error(`${row.text(field.index)} is no plausible ${field.name}; check the column's unit`);
        }
        field.values[point] = value;
      }
    };
  });
  if (next === 0) {
    throw new InputError(stranger ? `${file}: none of its ids is in points.csv (${stranger})` : `${file} has no rows`);
  }
  const phaseRad = fields[0].values;
  checkWrapped(file, phaseRad);
  const [bperpM, temperatureC] = (["bperp", "temperature"] as const).map((name) =>
    complete(
      fields.find((field) => field.name === name),
      phaseRad,
      warnings,
    ),
  );
  const acquisition = { timeMs, phaseRad, ...(bperpM && { bperpM }), ...(temperatureC && { temperatureC }) };
  const publishedCycles = fields.find((field) => field.name === "published")?.values;
  return { acquisition, ...(publishedCycles && { publishedCycles }), warnings: warnings.list() };
}
