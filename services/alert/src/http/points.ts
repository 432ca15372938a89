import { datesOf, placeSchema, seriesInView, viewSchema } from "@arcwatch/analysis";
import { POINT_STATUSES, type PointField, type SiteGeometry } from "@arcwatch/core";
import { DECIMALS, dateColumns, POINT_MEASURES } from "@arcwatch/formats";
import { placeSeriesSchema, placeSeriesView, rounded } from "@arcwatch/web";
import { z } from "zod";
import type { AlertContext } from "../context.js";
import { readStack, siteOf } from "../map/stored-site.js";
import { BAD_CURSOR, pageQuerySchema } from "../paging.js";
import { STACK_ROUTE } from "./access.js";
import { type App, idParamsSchema as params } from "./app.js";
import { HttpError } from "./errors.js";
import { named, namedPage } from "./openapi.js";

const tags = ["stacks"];
const measure = z.number().nullable();

const pointSchema = named(
  "Point",
  z.object({
    id: z.string(),
    lon: z.number(),
    lat: z.number(),
    ...Object.fromEntries(POINT_MEASURES.map(({ name }) => [name, measure])),
    status: z.enum(POINT_STATUSES),
  }),
);
const pageOfPoints = namedPage(pointSchema);

const pointSeriesSchema = named(
  "PointSeries",
  pointSchema.extend({
    dates: z.array(z.string()),
    displacement_mm: z.array(measure).describe("With the height term removed; null is a gap"),
    unwrapped_rad: z.array(measure).describe("As in unwrapped.csv, whatever the reference"),
  }),
);

const pointsQuerySchema = pageQuerySchema.extend({
  ...viewSchema.shape,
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
  status: z.enum(POINT_STATUSES).optional(),
  cursor: z
    .string()
    .regex(/^\d{1,10}$/, BAD_CURSOR)
    .optional(),
});

const seriesQuerySchema = viewSchema.extend({
  filtered: z.stringbool().default(false).describe("true takes the estimated atmosphere out of the displacements"),
});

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

export function registerPoints(app: App, context: AlertContext): void {
  app.get(
    `${STACK_ROUTE}/points`,
    {
      schema: {
        operationId: "listPoints",
        summary: "A stack's points, as in points.csv, or against another reference and over a period",
        tags,
        params,
        querystring: pointsQuerySchema,
        response: { 200: pageOfPoints },
      },
    },
    ({ params: { id }, query: { bbox, status, cursor = "0", limit, ...view }, grant }) =>
      readStack(context, id, async (stack) => {
        const geometry = await stack.geometry();
        if (Number(cursor) >= geometry.ids.length) throw new HttpError(400, `cursor: ${BAD_CURSOR}`);
        const field = { ...(await stack.field()), ...(await (await siteOf(context, grant, stack)).ratesIn(view)) };
        const found: number[] = [];
        for (let point = Number(cursor); point < geometry.ids.length && found.length <= limit; point++) {
          if (status && POINT_STATUSES[field.status[point]] !== status) continue;
          if (!bbox || isInBox(bbox, geometry.lonDeg[point], geometry.latDeg[point])) found.push(point);
        }
        const items = found.slice(0, limit).map((point) => pointOf(geometry, field, point));
        return { items, next: found.length > limit ? String(found[limit]) : null };
      }),
  );
  app.get(
    `${STACK_ROUTE}/points/:point`,
    {
      schema: {
        operationId: "getPoint",
        summary: "One point and its time series",
        tags,
        params: params.extend({ point: z.string() }),
        querystring: seriesQuerySchema,
        response: { 200: pointSeriesSchema },
      },
    },
    ({ params: { id, point: pointId }, query: { filtered, ...view }, grant }) =>
      readStack(context, id, async (stack) => {
        const point = await stack.indexOf(pointId);
        if (point === undefined) throw new HttpError(404, `the stack has no point ${JSON.stringify(pointId)}`);
        const series = await seriesInView(await siteOf(context, grant, stack), `point:${pointId}`, view, filtered);
        const [{ unwrappedRad }] = await stack.series([point]);
        const dates = datesOf(stack.summary.timesMs, view);
        const field = await stack.field();
        return {
          ...pointOf(await stack.geometry(), field, point),
          rate_mm_yr: rounded(series.rateMmPerYear, DECIMALS.rate),
          rate_sigma_mm_yr: rounded(series.rateSigmaMmPerYear ?? field.rateSigmaMmPerYear[point], DECIMALS.rate),
          recent_rate_mm_yr: rounded(series.recentRateMmPerYear, DECIMALS.rate),
          dates: dateColumns(stack.summary.timesMs).slice(...dates),
          displacement_mm: Array.from(series.displacementMm, (value) => rounded(value, DECIMALS.displacement)),
          unwrapped_rad: Array.from(unwrappedRad.slice(...dates), (value) => rounded(value, DECIMALS.phase)),
        };
      }),
  );
  app.get(
    `${STACK_ROUTE}/series`,
    {
      schema: {
        operationId: "getSeries",
        summary: "The mean time series of an area, a subscription, an alert or the ground around it",
        tags,
        params,
        querystring: seriesQuerySchema.extend({ of: placeSchema }).strict(),
        response: { 200: placeSeriesSchema },
      },
    },
    ({ params: { id }, query: { of, filtered, ...view }, grant }) =>
      readStack(context, id, async (stack) =>
        placeSeriesView(await seriesInView(await siteOf(context, grant, stack), of, view, filtered)),
      ),
  );
}
