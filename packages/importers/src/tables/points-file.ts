import { InputError } from "@arcwatch/core";
import { LIMITS, quote } from "@arcwatch/formats/toolkit";
import type { Job } from "../job.js";
import { openTable } from "./open-table.js";
import { hasPlace, type PointColumns, pointColumnsOf, type TablePoint } from "./point-columns.js";
import type { Heading } from "./table.js";

/** The table of `--points`, by id. */
export interface PointsFile extends Pick<PointColumns, "crs" | "velocity"> {
  heading: Heading;
  points: Map<string, TablePoint>;
  /** By id in lower case, where that is the id of only one. */
  caseless: Map<string, TablePoint | undefined>;
}

export async function readPointsFile(job: Job, file: string): Promise<PointsFile> {
  const { options } = job;
  const rule = {
    matches: (cells: string[]) => hasPlace(cells, options),
    description: "coordinates (see --lon and --lat)",
  };
  const points = new Map<string, TablePoint>();
  let described: Omit<PointsFile, "points" | "caseless"> | undefined;
  const table = await openTable(job, file);
  await table(rule, async (heading) => {
    const { hasIds, crs, velocity, read } = pointColumnsOf(heading, options);
    if (!hasIds) throw new InputError(`${file} has no column of ids to find the series by; name it with --id-column`);
    described = { heading, crs, velocity };
    return (cells, where, position) => {
      const place = `${where()} of ${file}`;
      const point = read(cells, where, position);
      if (points.has(point.id)) throw new InputError(`${file}, ${where()}: the id ${quote(point.id)} is repeated`);
      if (points.size === LIMITS.points)
        throw new InputError(`${file} has more than ${LIMITS.points} points, which is the limit`);
      points.set(point.id, { ...point, where: () => place });
    };
  });
  if (!described || points.size === 0) throw new InputError(`${file} has no points`);
  const caseless: PointsFile["caseless"] = new Map();
  for (const [id, point] of points) caseless.set(id.toLowerCase(), caseless.has(id.toLowerCase()) ? undefined : point);
  return { ...described, points, caseless };
}
