import { randomBytes } from "node:crypto";
import { areaSchema } from "@arcwatch/alerting";
import { z } from "zod";
import type { AlertContext } from "../context.js";
import { LIMITS } from "../limits.js";
import { locatorOf, readStack } from "../map/stored-site.js";
import { pageQuerySchema, takePage } from "../paging.js";
import {
  type AreaSilence,
  areaSilenceSchema,
  hasEnded,
  readAreaSilences,
  removeAreaSilence,
  writeAreaSilence,
} from "../silences/areas.js";
import { FOR_SUBSCRIBERS as config, STACK_ROUTE } from "./access.js";
import { type App, idParamsSchema as params } from "./app.js";
import { HttpError } from "./errors.js";
import { named, namedPage } from "./openapi.js";
import { endOfSilence, marksChanged, signed, silenceSchema, timeSchema } from "./remarks.js";

const PATH = `${STACK_ROUTE}/silences`;
const tags = ["alerts"];

const pageOfSilences = namedPage(named("AreaSilence", areaSilenceSchema));
const newSilenceSchema = named(
  "NewAreaSilence",
  silenceSchema.safeExtend({ area: areaSchema, from: timeSchema.optional().describe("Default: now") }),
);

export function registerSilences(app: App, context: AlertContext): void {
  const { ledger } = context;
  const silencesOf = async (stack: string): Promise<AreaSilence[]> =>
    (await readAreaSilences(ledger, stack)).map(({ silence }) => silence);

  app.get(
    PATH,
    {
      schema: {
        operationId: "listAreaSilences",
        summary: "The areas that are silenced now or later, by their beginning",
        tags,
        params,
        querystring: pageQuerySchema,
        response: { 200: pageOfSilences },
      },
    },
    async ({ params, query }) =>
      takePage(
        (await silencesOf(params.id)).filter((each) => !hasEnded(each)),
        ({ from, id }) => from + id,
        query,
      ),
  );
  app.post(
    PATH,
    {
      config,
      schema: {
        operationId: "silenceArea",
        summary: "Hold back the notifications of the alerts in an area for a time, except those of a runaway",
        tags,
        params,
        body: newSilenceSchema,
        response: { 201: areaSilenceSchema },
      },
    },
    async ({ params: { id: stack }, body: { hours, until, from, ...rest }, grant }, reply) => {
      const fromMs = from === undefined ? Date.now() : Date.parse(from);
      const period = { from: new Date(fromMs).toISOString(), until: endOfSilence(hours, until, fromMs) };
      const geometry = await readStack(context, stack, (results) => results.geometry());
      const points = Array.from(locatorOf(geometry).pointsIn(rest.area), (point) => geometry.ids[point]);
      if (points.length === 0)
        throw new HttpError(400, "area: it holds none of the stack's points. Longitude comes first");
      const known = await silencesOf(stack);
      for (const ended of known.filter(hasEnded)) await removeAreaSilence(ledger, ended);
      if (known.filter((each) => !hasEnded(each)).length >= LIMITS.areaSilences) {
        throw new HttpError(409, `the stack has ${LIMITS.areaSilences} silenced areas, which is the limit`);
      }
      const id = randomBytes(8).toString("hex");
      const silence = { id, stack, ...signed(rest, grant), ...period, point_count: points.length };
      await writeAreaSilence(ledger, { silence, points });
      await marksChanged(context, stack);
      return reply.code(201).send(silence);
    },
  );
  app.delete(
    `${PATH}/:silence`,
    {
      config,
      schema: {
        operationId: "unsilenceArea",
        summary: "End an area's silence, and send what it held back",
        tags,
        params: params.extend({ silence: z.string() }),
        response: { 204: z.null().describe("Ended") },
      },
    },
    async ({ params }, reply) => {
      const silence = (await silencesOf(params.id)).find(({ id }) => id === params.silence);
      if (!silence) throw new HttpError(404, `the stack has no silence ${JSON.stringify(params.silence)}`);
      await removeAreaSilence(ledger, silence);
      await marksChanged(context, params.id);
      return reply.code(204).send(null);
    },
  );
}
