import { type Rates, seriesInView, viewSchema } from "@arcwatch/analysis";
import type { SiteGeometry } from "@arcwatch/core";
import type { StackResults } from "@arcwatch/results";
import {
  alertViewSchema,
  arcsCodec,
  patchViewSchema,
  placeSeriesView,
  pointViewSchema,
  positionsCodec,
  rounded,
  valuesCodec,
} from "@arcwatch/web";
import { z } from "zod";
import type { AlertContext } from "../context.js";
import { type App, idParamsSchema as params } from "../http/app.js";
import { HttpError } from "../http/errors.js";
import { findAlert } from "../records/list.js";
import { alertViews } from "./alerts.js";
import { arcsNear } from "./arcs.js";
import { BINARY, Body } from "./body.js";
import { figuresOf } from "./figures.js";
import { memo } from "./memo.js";
import { membersOf, patchOf } from "./patches.js";
import { positionsOf, valuesOf } from "./points.js";
import { readStack, siteOf } from "./stored-site.js";

const PATH = "/api/v1/stacks/:id/map";

const described = (operationId: string, summary: string) => ({ operationId, summary, tags: ["map"], params });
const binary = (id: string, summary: string) => ({
  ...described(id, summary),
  produces: [BINARY],
  response: { 200: z.unknown() },
});

const nearSchema = z.object({ lon: z.coerce.number().min(-720).max(720), lat: z.coerce.number().min(-90).max(90) });
const pointKeySchema = z
  .object({
    id: z.string().optional(),
    index: z.coerce.number().int().min(0).optional(),
    layout: z.string().optional(),
  })
  .refine(
    ({ id, index, layout }) => id !== undefined || (index !== undefined && layout !== undefined),
    "expected `id`, or `index` with the `layout` of the positions",
  );

const positionsBody = memo((geometry: SiteGeometry) => {
  const { meta, arrays } = positionsOf(geometry);
  return new Body(BINARY, positionsCodec.encode(meta, arrays));
});
const valuesBodies = new WeakMap<Rates, Body>();

async function valuesBody(stack: StackResults, rates: Rates): Promise<Body> {
  const known = valuesBodies.get(rates);
  if (known) return known;
  const { meta, arrays } = await valuesOf(stack, rates);
  const body = new Body(BINARY, valuesCodec.encode(meta, arrays));
  valuesBodies.set(rates, body);
  return body;
}

async function findPoint(stack: StackResults, { id, index, layout }: z.infer<typeof pointKeySchema>): Promise<number> {
  const geometry = await stack.geometry();
  if (id === undefined && layout !== positionsOf(geometry).meta.layout) {
    throw new HttpError(409, "the stack's points have changed: choose the point again");
  }
  const point = id === undefined ? index : await stack.indexOf(id);
  if (point !== undefined && point < geometry.ids.length) return point;
  throw new HttpError(404, `the stack has no point ${JSON.stringify(id ?? index)}`);
}

export function registerMapData(app: App, context: AlertContext): void {
  const read = <Result>(id: string, work: (stack: StackResults) => Promise<Result>) => readStack(context, id, work);

  app.get(
    `${PATH}/positions`,
    { schema: binary("getMapPositions", "Every point's position, in binary") },
    async (request, reply) => {
      const geometry = await read(request.params.id, (stack) => stack.geometry());
      return positionsBody(geometry).send(request, reply);
    },
  );

  app.get(
    `${PATH}/values`,
    { schema: { ...binary("getMapValues", "Every point's rates and confidence, in binary"), querystring: viewSchema } },
    async (request, reply) => {
      const { params, query, grant } = request;
      const body = await read(params.id, async (stack) =>
        valuesBody(stack, await (await siteOf(context, grant, stack)).ratesIn(query)),
      );
      return body.send(request, reply);
    },
  );

  app.get(
    `${PATH}/arcs`,
    { schema: { ...binary("getMapArcs", "The arcs near a position, in binary"), querystring: nearSchema } },
    async (request, reply) => {
      const { lon, lat } = request.query;
      const { meta, arrays } = await read(request.params.id, (stack) => arcsNear(stack, [lon, lat]));
      return new Body(BINARY, arcsCodec.encode(meta, arrays)).send(request, reply);
    },
  );

  app.get(
    `${PATH}/alerts`,
    {
      schema: {
        ...described("listMapAlerts", "The firing and the lately resolved alerts, with their outlines"),
        querystring: z.object({ also: z.string().optional().describe("An alert to include, however old") }),
        response: { 200: z.array(alertViewSchema) },
      },
    },
    async ({ params, query }) => {
      const also = query.also === undefined ? undefined : await findAlert(context, query.also);
      return read(params.id, (stack) => alertViews(context, stack, also?.stack === params.id ? also : undefined));
    },
  );

  app.get(
    `${PATH}/point`,
    {
      schema: {
        ...described("getMapPoint", "One point and its series"),
        querystring: pointKeySchema,
        response: { 200: pointViewSchema },
      },
    },
    ({ params, query }) =>
      read(params.id, async (stack) => {
        const point = await findPoint(stack, query);
        const [{ displacementMm }] = await stack.series([point]);
        const { timesMs } = stack.summary;
        return {
          ...figuresOf(await stack.geometry(), await stack.field(), timesMs, point),
          times_ms: timesMs,
          displacement_mm: Array.from(displacementMm, (mm) => rounded(mm)),
        };
      }),
  );

  app.get(
    `${PATH}/patch`,
    {
      schema: {
        ...described("getMapPatch", "The mean series of an alert's points"),
        querystring: z.object({ alert: z.string() }),
        response: { 200: patchViewSchema },
      },
    },
    async ({ params, query, grant }) => {
      const alert = await findAlert(context, query.alert);
      if (alert?.stack !== params.id) throw new HttpError(404, `the stack has no alert ${JSON.stringify(query.alert)}`);
      return read(params.id, async (stack) => {
        const series = await seriesInView(await siteOf(context, grant, stack), `alert:${alert.id}`, {}, false);
        const { times_ms, displacement_mm } = placeSeriesView(series);
        return { ...(await patchOf(stack, await membersOf(stack, alert))), times_ms, displacement_mm };
      });
    },
  );
}
