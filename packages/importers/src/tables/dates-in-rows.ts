import { join } from "node:path";
import { InputError } from "@arcwatch/core";
import { hasColumns, LIMITS, quote, readId, splitUnit } from "@arcwatch/formats/toolkit";
import type { Unit } from "../delivery.js";
import { readDates } from "../given-dates.js";
import type { Job } from "../job.js";
import { checkDateCount } from "../understand.js";
import { dateColumns, serialColumns } from "./date-columns.js";
import { Pivot } from "./pivot.js";
import { hasPlace, idColumnOf, type PointColumns, pointColumnsOf, type TablePoint } from "./point-columns.js";
import type { PointsFile } from "./points-file.js";
import { describeTable } from "./publisher.js";
import type { Heading, TakeRow } from "./table.js";
import { checkWidth, readValue } from "./values.js";

const DATE =
  /^(acq|acquisition|image)?(date|dates|datetime|time|timestamp|epoch|day|datum|fecha|data)(utc)?$|^acquisition$/;
const VALUE = /^(los|cum|cumulative)*(displacement|disp|deformation|defo|def|value|phase|los|d)(los)?$/;

function unitOf(cell: string): Unit | undefined {
  const unit = splitUnit(cell).unit.replace("radians", "rad");
  return (["mm", "cm", "m", "rad"] as const).find((known) => known === unit);
}

function columnNamed(cells: readonly string[], name: RegExp): number {
  return cells.findIndex((cell) => name.test(splitUnit(cell).name));
}

/** The point that a column is named after, perhaps in another case, with a unit, or with R's "X" before a number. */
function pointNamed(cell: string, { points, caseless }: PointsFile): TablePoint | undefined {
  const id = readId({ text: () => cell }, 0);
  const bare = id.replace(/[ _]*[([](mm|cm|m|rad)[)\]]$|_(mm|cm|m|rad)$/, "");
  return (
    points.get(id) ?? points.get(bare) ?? points.get(bare.replace(/^X(?=\d)/, "")) ?? caseless.get(bare.toLowerCase())
  );
}

const isLong = (cells: readonly string[]): boolean => columnNamed(cells, DATE) >= 0 && columnNamed(cells, VALUE) >= 0;

/** Whether a header is that of a row for each date, or for each point and date. */
export function hasDatesInRows(cells: readonly string[], apart?: PointsFile): boolean {
  const named = apart ? cells.slice(1).filter((cell) => pointNamed(cell, apart)).length : 0;
  if (apart && named >= Math.min(apart.points.size, Math.max(1, (cells.length - 1) / 2))) return true;
  return isLong(cells) && dateColumns(cells).length === 0;
}

export function beginsWithDates(cells: readonly string[]): boolean {
  return columnNamed(cells.slice(0, 1), DATE) === 0;
}

/** Takes the rows, and gives the points to the intake once `finish` is called. */
export class DatesInRows {
  private readonly pivot: Pivot;
  private readonly dateColumn: number;
  private readonly dates = new Map<string, number>();
  private readonly points: TablePoint[] = [];
  private source: Pick<PointColumns, "crs" | "velocity" | "hasIds">;
  private unit?: Unit;
  readonly take: TakeRow;

  constructor(
    private readonly job: Job,
    private readonly heading: Heading,
    private readonly apart?: PointsFile,
  ) {
    const { cells } = heading;
    this.pivot = new Pivot(join(job.scratchDir, "pivot"));
    this.dateColumn = Math.max(0, columnNamed(cells, DATE));
    this.source = { ...apart, hasIds: true };
    const isWide = apart && !(isLong(cells) && (hasColumns(cells, "id") || job.options.idColumn));
    this.take = isWide ? this.columnForEachPoint(apart) : this.rowForEachValue();
  }

  async finish(): Promise<void> {
    const { job, heading, points } = this;
    const { file } = heading;
    const spelled = [...this.dates.keys()];
    checkDateCount(file, spelled.length);
    const texts = spelled.map((text) => (dateColumns([text])[0] ?? serialColumns([text])[0])?.text ?? text);
    const { saysAway, ...described } = describeTable(job, heading, this.unit, this.apart?.heading);
    const { crs, velocity, hasIds } = this.source;
    await job.intake.begin({
      ...described,
      format: described.format.replace("wide table", "table with dates in rows"),
      dateCount: texts.length,
      timesMs: job.options.dates ? undefined : readDates(file, texts, job.options.dateOrder),
      clues: { velocity, saysAway },
      hasIds,
      crs,
    });
    const repeated = (point: number, date: number): Error =>
      new InputError(`${file}: the point ${quote(points[point].id)} has two values for ${quote(spelled[date])}`);
    let next = 0;
    for await (const series of this.pivot.series(points.length, texts.length, repeated)) {
      job.intake.add({ ...points[next++], fill: (values) => values.set(series) });
      if (next % 10_000 === 0) await job.advance(1);
    }
  }

  private dateOf(text: string, where: () => string): number {
    const known = this.dates.get(text);
    if (known !== undefined) return known;
    if (dateColumns([text]).length + serialColumns([text]).length === 0 && !this.job.options.dates) {
      throw new InputError(`${this.heading.file}, ${where()}: ${quote(text)} is not a date such as 2024-01-31`);
    }
    checkDateCount(this.heading.file, this.dates.size + 1);
    return this.dates.set(text, this.dates.size).size - 1;
  }

  private columnForEachPoint(apart: PointsFile): TakeRow {
    const { job, heading } = this;
    const columns: number[] = [];
    const units = new Set<Unit | undefined>();
    for (const [column, cell] of heading.cells.entries()) {
      if (column === this.dateColumn || cell === "") continue;
      const point = pointNamed(cell, apart);
      if (!point) {
        job.warnings.add(`columns left out for a name that is not in ${apart.heading.file}`, quote(cell));
        continue;
      }
      units.add(apart.points.has(cell) ? undefined : unitOf(cell));
      this.points.push({ ...point, where: () => `column ${quote(cell)}` });
      columns.push(column);
    }
    if (columns.length === 0)
      throw new InputError(`${heading.file} has no column named after a point of ${apart.heading.file}`);
    if (units.size > 1) throw new InputError(`${heading.file}: its columns do not all have the same unit`);
    [this.unit] = units;
    job.warnings.add(
      `points of ${apart.heading.file} that have no column`,
      undefined,
      apart.points.size - columns.length,
    );
    return (row, where) => {
      checkWidth(job, row, columns[columns.length - 1] + 1, where);
      const date = this.dateOf(row.text(this.dateColumn), where);
      for (let i = 0; i < columns.length; i++) this.pivot.add(i, date, readValue(job, row, columns[i], where));
    };
  }

  private rowForEachValue(): TakeRow {
    const { job, heading, apart } = this;
    const { file, cells } = heading;
    const value = columnNamed(cells, VALUE);
    const id = idColumnOf(heading, job.options);
    if (!apart && !heading.layerKind && !hasPlace(cells, job.options)) {
      throw new InputError(
        `${file} has dates in rows and no coordinates; give --points with a table of id, lon and lat`,
      );
    }
    const inline = apart ? undefined : pointColumnsOf(heading, job.options);
    this.source = inline ?? this.source;
    this.unit = unitOf(cells[value]) ?? (/phase/i.test(cells[value]) ? "rad" : undefined);
    const indexOf = new Map<string, number>();
    return (row, where, position) => {
      checkWidth(job, row, Math.max(value, this.dateColumn) + 1, where);
      const placed = id === undefined ? inline?.read(row, where, position) : undefined;
      const key = id === undefined ? `${placed?.x} ${placed?.y}` : readId(row, id);
      let index = indexOf.get(key);
      if (index === undefined) {
        const point = placed ?? inline?.read(row, where, position) ?? apart?.points.get(key);
        if (!point) return job.warnings.add(`rows left out for an id that is not in ${apart?.heading.file}`, where());
        if (indexOf.size === LIMITS.points)
          throw new InputError(`${file} has more than ${LIMITS.points} points, which is the limit`);
        const first = where();
        index = this.points.push({ ...point, id: placed ? String(indexOf.size + 1) : key, where: () => first }) - 1;
        indexOf.set(key, index);
      }
      this.pivot.add(index, this.dateOf(row.text(this.dateColumn), where), readValue(job, row, value, where));
    };
  }
}
