import { InputError } from "@arcwatch/core";
import { hasColumns } from "@arcwatch/formats/toolkit";
import type { Job } from "../job.js";
import { dateColumns, visualizerTimes } from "./date-columns.js";
import { takeDatesInColumns } from "./dates-in-columns.js";
import { beginsWithDates, DatesInRows, hasDatesInRows } from "./dates-in-rows.js";
import { openTable } from "./open-table.js";
import { hasPlace } from "./point-columns.js";
import { readPointsFile } from "./points-file.js";
import type { HeaderRule } from "./table.js";

/** A published series in a text table or a GIS layer, with its dates in columns or in rows. */
export async function readDeliveryTable(job: Job, file: string): Promise<undefined> {
  const { options } = job;
  const apart = options.points === undefined ? undefined : await readPointsFile(job, options.points);
  const hasPoints = (cells: string[]): boolean =>
    apart ? hasColumns(cells, "id") || options.idColumn !== undefined : hasPlace(cells, options);
  const rule: HeaderRule = {
    matches: (cells) =>
      visualizerTimes(cells) !== undefined ||
      (hasPoints(cells) && dateColumns(cells).length > 0) ||
      (hasDatesInRows(cells, apart) && (apart !== undefined || hasPoints(cells))),
    resembles: (cells) =>
      hasPoints(cells) || dateColumns(cells).length > 1 || beginsWithDates(cells) || hasDatesInRows(cells),
    description: apart
      ? `the ids of ${options.points}`
      : "coordinates (see --lon, --lat and --points) and dates such as 20240131",
  };
  let rows: DatesInRows | undefined;
  const table = await openTable(job, file);
  await table(rule, async (heading) => {
    const { cells } = heading;
    const isUndated = dateColumns(cells).length === 0 && !heading.layerKind && !hasPoints(cells);
    if (!hasDatesInRows(cells, apart) && !(isUndated && beginsWithDates(cells))) {
      return takeDatesInColumns(job, heading, apart);
    }
    if (!apart && !hasDatesInRows(cells)) {
      throw new InputError(
        `${file} has dates in rows and no coordinates; give --points with a table of id, lon and lat`,
      );
    }
    rows = new DatesInRows(job, heading, apart);
    return rows.take;
  });
  await rows?.finish();
}
