import { InputError } from "@arcwatch/core";
import { quote, readId } from "@arcwatch/formats/toolkit";
import type { Delivery } from "../delivery.js";
import { readDates, readGivenDates } from "../given-dates.js";
import type { Job } from "../job.js";
import { dateColumns, serialColumns, visualizerTimes } from "./date-columns.js";
import { idColumnOf, type PointColumns, pointColumnsOf, type TablePoint } from "./point-columns.js";
import type { PointsFile } from "./points-file.js";
import { describeTable } from "./publisher.js";
import type { Cells, Heading, Position, TakeRow } from "./table.js";
import { checkWidth, readValue } from "./values.js";

/** StaMPS's reference is an area, and the export has its centre but not its radius. */
const REFERENCE_RADIUS_M = 100;

interface Layout {
  delivery: Delivery;
  dates: number[];
  /** Undefined for a row that is left out. */
  read(cells: Cells, where: () => string, position?: Position): TablePoint | undefined;
}

function visualizerLayout(cells: readonly string[], timesMs: number[]): Layout {
  const [lon, lat] = cells.slice(0, 2).map((cell) => Number(cell.replace(",", ".")));
  let count = 0;
  return {
    delivery: {
      format: "StaMPS-Visualizer table",
      dateCount: timesMs.length,
      timesMs,
      usualUnit: "mm",
      sign: 1,
      clues: {},
      hasIds: false,
      // Where StaMPS was given no reference, it writes 0, 0.
      reference: lon || lat ? { lon, lat, radiusM: REFERENCE_RADIUS_M } : undefined,
    },
    dates: timesMs.map((_, i) => 3 + i),
    read: (row, where) => ({ id: String(++count), x: row.number(0), y: row.number(1), where }),
  };
}

type Places = Omit<PointColumns, "read"> & Pick<Layout, "read">;

function placesApart({ options, warnings }: Job, heading: Heading, apart: PointsFile): Places {
  const id = idColumnOf(heading, options);
  if (id === undefined)
    throw new InputError(`${heading.file} has no column of ids to find the points by; name it with --id-column`);
  const read: Layout["read"] = (row, where) => {
    const point = apart.points.get(readId(row, id));
    if (!point) warnings.add(`series left out for an id that is not in ${apart.heading.file}`, where());
    return point && { ...point, where };
  };
  return { hasIds: true, crs: apart.crs, velocity: apart.velocity, taken: [id], read };
}

async function layoutOf(job: Job, heading: Heading, apart?: PointsFile): Promise<Layout> {
  const { options, warnings } = job;
  const { file, cells } = heading;
  const timesMs = heading.layerKind ? undefined : visualizerTimes(cells);
  if (timesMs) return visualizerLayout(cells, timesMs);
  const spelled = dateColumns(cells);
  const dated = spelled.length > 0 ? spelled : serialColumns(cells);
  const units = [...new Set(dated.map(({ unit }) => unit))];
  if (units.length > 1) throw new InputError(`${file}: its date columns do not all have the same unit`);
  const { saysAway, ...described } = describeTable(job, heading, units[0], apart?.heading);
  const { hasIds, crs, velocity, taken, read } = apart
    ? placesApart(job, heading, apart)
    : pointColumnsOf(heading, options);
  let dates = dated.map(({ index }) => index);
  if (dated.length === 0) {
    const count = options.dates ? (await readGivenDates(options.dates, options.dateOrder)).length : Infinity;
    dates = [...cells.keys()].slice(-count);
    if (count > cells.length || taken.some((index) => dates.includes(index))) {
      throw new InputError(
        `${file} has no columns named by dates such as 20240131; give --dates, with a date for each of its last columns`,
      );
    }
  }
  const isDate = new Set(dates);
  cells.forEach((cell, index) => {
    if (isDate.has(index) || !/^(d_?)?\p{Nd}(.*\p{Nd}){4}/iu.test(cell.slice(0, 30))) return;
    warnings.add("columns left out for a name that is nearly a date", quote(cell));
  });
  const texts = dated.map(({ text }) => text);
  const delivery: Delivery = {
    ...described,
    dateCount: dates.length,
    timesMs: options.dates ? undefined : readDates(file, texts, options.dateOrder),
    clues: { velocity, saysAway },
    hasIds,
    crs,
  };
  return { delivery, dates, read };
}

/** A row for each point and a column for each date. */
export async function takeDatesInColumns(job: Job, heading: Heading, apart?: PointsFile): Promise<TakeRow> {
  const { delivery, dates, read } = await layoutOf(job, heading, apart);
  await job.intake.begin(delivery);
  const width = dates[dates.length - 1] + 1;
  return (row, where, position) => {
    if (job.isWatched) checkWidth(job, row, width, where);
    const point = read(row, where, position);
    if (!point) return;
    const fill = (values: Float32Array): void => {
      checkWidth(job, row, width, where);
      for (let date = 0; date < dates.length; date++) values[date] = readValue(job, row, dates[date], where);
    };
    job.intake.add(Object.assign(point, { fill }));
  };
}
