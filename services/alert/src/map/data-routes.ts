import type { PointField, SiteGeometry } from "@arcwatch/core";
import type { StackResults } from "@arcwatch/results";
import {
  alertViewSchema,
  arcsCodec,
  patchViewSchema,
  pointViewSchema,
  positionsCodec,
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
import { figuresOf, rounded } from "./figures.js";
import { memo } from "./memo.js";
import { membersOf, patchOf, sampleOf } from "./patches.js";
import { positionsOf, valuesOf } from "./points.js";

const PATH = "/api/v1/stacks/:id/map";

const described = (summary: string) => ({ summary, tags: ["map"], params });
const binary = (summary: string) => ({ ...described(summary), produces: [BINARY], response: { 200: z.unknown() } });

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
const valuesBodies = new WeakMap<PointField, Body>();

async function valuesBody(stack: StackResults): Promise<Body> {
  const field = await stack.field();
  const known = valuesBodies.get(field);
  if (known) return known;
  const { meta, arrays } = await valuesOf(stack);
  const body = new Body(BINARY, valuesCodec.encode(meta, arrays));
  valuesBodies.set(field, body);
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
  async function read<Result>(id: string, work: (stack: StackResults) => Promise<Result>): Promise<Result> {
    const result = await context.results.read(id, work);
    if (result === undefined) throw new HttpError(404, `there is no stack ${JSON.stringify(id)}`);
    return result;
  }

  app.get(`${PATH}/positions`, { schema: binary("Every point's position, in binary") }, async (request, reply) => {
    const geometry = await read(request.params.id, (stack) => stack.geometry());
    return positionsBody(geometry).send(request, reply);
  });

  app.get(
    `${PATH}/values`,
    { schema: binary("Every point's rates and confidence, in binary") },
    async (request, reply) => (await read(request.params.id, valuesBody)).send(request, reply),
  );

  app.get(
    `${PATH}/arcs`,
    { schema: { ...binary("The arcs near a position, in binary"), querystring: nearSchema } },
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
        ...described("The firing and the lately resolved alerts, with their outlines"),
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
        ...described("One point and its series"),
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
        ...described("The median series of an alert's points"),
        querystring: z.object({ alert: z.string() }),
        response: { 200: patchViewSchema },
      },
    },
    async ({ params, query }) => {
      const alert = await findAlert(context, query.alert);
      if (alert?.stack !== params.id) throw new HttpError(404, `the stack has no alert ${JSON.stringify(query.alert)}`);
      return read(params.id, async (stack) => {
        const members = await membersOf(stack, alert);
        return patchOf(stack, members, await stack.series(sampleOf(members)));
      });
    },
  );
}
