import { formatDate, POINT_STATUSES, type PointField, type SiteGeometry } from "@arcwatch/core";
import { FAULT_KINDS, warningsOf } from "@arcwatch/events";
import { DECIMALS, dateColumns, POINT_MEASURES } from "@arcwatch/formats";
import type { Head, StackResults } from "@arcwatch/results";
import { z } from "zod";
import type { AlertContext } from "../context.js";
import { pageQuerySchema, pageSchema, takePage } from "../paging.js";
import { firingHeads } from "../records/list.js";
import { reaches } from "../tokens.js";
import { type App, idParamsSchema as params } from "./app.js";
import { HttpError } from "./errors.js";

const tags = ["stacks"];
const measure = z.number().nullable();

const stackSchema = z.object({
  id: z.string(),
  model: z.string(),
  wavelength_m: z.number(),
  point_count: z.int(),
  trusted_count: z.int(),
  acquisition_count: z.int(),
  first_date: z.string(),
  newest_date: z.string(),
  bad_dates: z.array(z.string()).describe("Acquisitions that were far noisier than the rest"),
  warnings: z
    .array(z.object({ kind: z.enum(FAULT_KINDS), dates: z.array(z.string()), message: z.string() }))
    .describe("The processor's faults, one item for each kind"),
  backlog: z.int().describe("Acquisitions still to be resolved"),
  reference: z.object({ kind: z.enum(["point", "bridged", "median"]), id: z.string().optional() }),
  firing_count: z.int(),
});

const pointSchema = z.object({
  id: z.string(),
  lon: z.number(),
  lat: z.number(),
  ...Object.fromEntries(POINT_MEASURES.map(({ name }) => [name, measure])),
  status: z.enum(POINT_STATUSES),
});

const seriesSchema = pointSchema.extend({
  dates: z.array(z.string()),
  displacement_mm: z.array(measure).describe("With the height term removed; null is a gap"),
  unwrapped_rad: z.array(measure),
});

const pointsQuerySchema = pageQuerySchema.extend({
  bbox: z
    .string()
    .transform((text) =>
      text === "" ? [-180, -90, 180, 90] : text.split(",").map((part) => (part.trim() ? Number(part) : NaN)),
    )
    .refine(
      (sides) => sides.length === 4 && sides.every(Number.isFinite) && sides[1] <= sides[3],
      "expected west,south,east,north in degrees",
    )
    .optional()
    .describe("west,south,east,north in degrees"),
  cursor: z
    .string()
    .regex(/^\d{1,10}$/, "expected `next` of the page before")
    .optional(),
});

const rounded = (value: number, decimals: number): number | null =>
  Number.isFinite(value) ? Number(value.toFixed(decimals)) : null;

function pointOf({ ids, lonDeg, latDeg }: SiteGeometry, field: PointField, point: number): z.infer<typeof pointSchema> {
  return {
    id: ids[point],
    lon: lonDeg[point],
    lat: latDeg[point],
    ...Object.fromEntries(
      POINT_MEASURES.map(({ name, key, decimals }) => [name, rounded(field[key][point], decimals)]),
    ),
    status: POINT_STATUSES[field.status[point]],
  };
}

/** A box whose west is beyond its east crosses the antimeridian. */
function isInBox([west, south, east, north]: number[], lon: number, lat: number): boolean {
  const eastOfWest = (degrees: number): number => degrees - west - 360 * Math.floor((degrees - west) / 360);
  return lat >= south && lat <= north && (east - west >= 360 || eastOfWest(lon) <= eastOfWest(east));
}

export function registerStacks(app: App, { results, store }: AlertContext): void {
  async function describe({
    settings,
    summary,
    backlog,
    faults,
  }: Pick<Head, "settings" | "summary" | "backlog" | "faults">): Promise<z.infer<typeof stackSchema>> {
    const dates = summary.timesMs.map(formatDate);
    return {
      id: settings.id,
      model: settings.model,
      wavelength_m: settings.wavelengthM,
      point_count: summary.pointCount,
      trusted_count: summary.trustedCount,
      acquisition_count: dates.length,
      first_date: dates[0],
      newest_date: dates[dates.length - 1],
      bad_dates: summary.badAcquisitions.map((index) => dates[index]),
      warnings: warningsOf(faults).map(({ kind, timesMs, message }) => ({
        kind,
        dates: timesMs.map(formatDate),
        message,
      })),
      backlog,
      reference: { kind: summary.reference.kind, id: summary.reference.id },
      firing_count: (await firingHeads(store, settings.id)).length,
    };
  }

  async function read<Result>(id: string, work: (stack: StackResults) => Promise<Result>): Promise<Result> {
    const result = await results.read(id, work);
    if (result === undefined) throw new HttpError(404, `there are no results of a stack ${JSON.stringify(id)}`);
    return result;
  }

  app.get(
    "/api/v1/stacks",
    {
      schema: {
        summary: "Stacks that have results, by id",
        tags,
        querystring: pageQuerySchema,
        response: { 200: pageSchema(stackSchema) },
      },
    },
    async ({ query, grant }) => {
      const ids = (await results.stacks()).filter((id) => reaches(grant, id));
      const heads = await Promise.all(ids.map((id) => results.head(id)));
      const { items, next } = takePage(
        heads.filter((head) => head !== undefined),
        ({ settings }) => settings.id,
        query,
      );
      return { items: await Promise.all(items.map(describe)), next };
    },
  );
  app.get(
    "/api/v1/stacks/:id",
    { schema: { summary: "One stack", tags, params, response: { 200: stackSchema } } },
    (request) => read(request.params.id, describe),
  );
  app.get(
    "/api/v1/stacks/:id/points",
    {
      schema: {
        summary: "A stack's points, as in points.csv",
        tags,
        params,
        querystring: pointsQuerySchema,
        response: { 200: pageSchema(pointSchema) },
      },
    },
    ({ params: { id }, query: { bbox, cursor = "0", limit } }) =>
      read(id, async (stack) => {
        const [geometry, field] = [await stack.geometry(), await stack.field()];
        const found: number[] = [];
        for (let point = Number(cursor); point < geometry.ids.length && found.length <= limit; point++) {
          if (!bbox || isInBox(bbox, geometry.lonDeg[point], geometry.latDeg[point])) found.push(point);
        }
        const items = found.slice(0, limit).map((point) => pointOf(geometry, field, point));
        return { items, next: found.length > limit ? String(found[limit]) : null };
      }),
  );
  app.get(
    "/api/v1/stacks/:id/points/:point",
    {
      schema: {
        summary: "One point and its time series",
        tags,
        params: params.extend({ point: z.string() }),
        response: { 200: seriesSchema },
      },
    },
    ({ params: { id, point: pointId } }) =>
      read(id, async (stack) => {
        const point = await stack.indexOf(pointId);
        if (point === undefined) throw new HttpError(404, `the stack has no point ${JSON.stringify(pointId)}`);
        const [{ displacementMm, unwrappedRad }] = await stack.series([point]);
        return {
          ...pointOf(await stack.geometry(), await stack.field(), point),
          dates: dateColumns(stack.summary.timesMs),
          displacement_mm: Array.from(displacementMm, (value) => rounded(value, DECIMALS.displacement)),
          unwrapped_rad: Array.from(unwrappedRad, (value) => rounded(value, DECIMALS.phase)),
        };
      }),
  );
}
