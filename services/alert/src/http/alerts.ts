import { type Alert, alertSchema, remarkSchema, stackIdSchema } from "@arcwatch/alerting";
import { daySchema } from "@arcwatch/analysis";
import { z } from "zod";
import type { AlertContext } from "../context.js";
import { eventOf } from "../events.js";
import { pageQuerySchema } from "../paging.js";
import { findAlert, listAlerts } from "../records/list.js";
import { acknowledgements, silences } from "../records/marks.js";
import { type Grant, reaches } from "../tokens.js";
import { FOR_SUBSCRIBERS as config } from "./access.js";
import { type App, idParamsSchema as params } from "./app.js";
import { HttpError } from "./errors.js";
import { named, namedPage } from "./openapi.js";
import { endOfSilence, marksChanged, signed, silenceSchema } from "./remarks.js";

const tags = ["alerts"];

export const alertQuerySchema = z.strictObject({
  ...alertSchema.pick({ subscription: true, kind: true, severity: true, state: true }).partial().shape,
  stack: stackIdSchema.optional(),
  points: z.stringbool().default(true).describe("false leaves the lists of point ids empty"),
});

export const withPoints =
  (points: boolean) =>
  (alert: Alert): Alert =>
    points ? alert : { ...alert, points: [] };

const listQuerySchema = alertQuerySchema.extend({
  ...pageQuerySchema.shape,
  from: daySchema.optional().describe("Only those that were firing on this day or later"),
  to: daySchema.optional().describe("Only those that had fired by this day"),
  status: z.enum(["unacknowledged", "acknowledged", "false_alarm", "silenced"]).optional(),
});

function conditionOf({ from, to, status }: z.infer<typeof listQuerySchema>): ((alert: Alert) => boolean) | undefined {
  if (!from && !to && !status) return undefined;
  if (from && to && from > to) throw new HttpError(400, "from: it is after `to`");
  return ({ state, since, date, acknowledged, silenced }) => {
    const has = { unacknowledged: !acknowledged, acknowledged, false_alarm: acknowledged?.false_alarm, silenced };
    return (!from || state === "firing" || date >= from) && (!to || since <= to) && (!status || Boolean(has[status]));
  };
}

const markQuerySchema = z.object({
  event: z.stringbool().default(false).describe("true does the same to every alert about the same event"),
});
const acknowledgementSchema = named(
  "Acknowledgement",
  remarkSchema.extend({ false_alarm: z.boolean().optional().describe("The ground did not do what the alert says") }),
);
const pageOfAlerts = namedPage(alertSchema);
named("Silence", silenceSchema);

interface MarkRequest {
  params: { id: string };
  query: { event: boolean };
  grant: Grant;
}

export function registerAlerts(app: App, context: AlertContext): void {
  const { ledger } = context;
  const one = (operationId: string, summary: string) => ({
    operationId,
    summary,
    tags,
    params,
    response: { 200: alertSchema },
  });
  const marking = (operationId: string, summary: string) => ({
    ...one(operationId, summary),
    querystring: markQuerySchema,
  });

  async function find(id: string, grant: Grant): Promise<Alert> {
    const alert = await findAlert(context, id);
    if (!alert || !reaches(grant, alert.stack)) throw new HttpError(404, `there is no alert ${JSON.stringify(id)}`);
    return alert;
  }

  async function mark({ params, query, grant }: MarkRequest, write: (id: string) => Promise<void>): Promise<Alert> {
    const alert = await find(params.id, grant);
    for (const { id } of query.event ? await eventOf(context, alert) : [alert]) await write(id);
    await marksChanged(context, alert.stack);
    return find(alert.id, grant);
  }

  app.get(
    "/api/v1/alerts",
    {
      schema: {
        operationId: "listAlerts",
        summary: "Alerts as they stand: firing first, then the severest, then the newest",
        tags,
        querystring: listQuerySchema,
        response: { 200: pageOfAlerts },
      },
    },
    async ({ query, grant: { stacks } }) => {
      const { items, next } = await listAlerts(context, {
        ...query,
        stacks,
        withLosses: true,
        where: conditionOf(query),
      });
      return { items: items.map(withPoints(query.points)), next };
    },
  );
  app.get("/api/v1/alerts/:id", { schema: one("getAlert", "One alert") }, ({ params, grant }) =>
    find(params.id, grant),
  );
  app.get(
    "/api/v1/alerts/:id/event",
    {
      schema: {
        ...one("listEventAlerts", "Every alert about the same event, the weightiest first"),
        response: { 200: pageOfAlerts },
      },
    },
    async ({ params, grant }) => ({ items: await eventOf(context, await find(params.id, grant)), next: null }),
  );

  app.post(
    "/api/v1/alerts/:id/acknowledge",
    {
      config,
      schema: {
        ...marking("acknowledgeAlert", "Note that someone has seen an alert"),
        body: acknowledgementSchema.nullish(),
      },
    },
    (request) => {
      const note = signed(request.body ?? {}, request.grant);
      return mark(request, (id) => acknowledgements.write(ledger, id, note));
    },
  );
  app.delete(
    "/api/v1/alerts/:id/acknowledge",
    { config, schema: marking("unacknowledgeAlert", "Take an acknowledgement back") },
    (request) => mark(request, (id) => acknowledgements.write(ledger, id, null)),
  );

  app.post(
    "/api/v1/alerts/:id/silence",
    {
      config,
      schema: { ...marking("silenceAlert", "Hold an alert's notifications back for a time"), body: silenceSchema },
    },
    (request) => {
      const { hours, until, ...remark } = request.body;
      const silence = { ...signed(remark, request.grant), until: endOfSilence(hours, until) };
      return mark(request, (id) => silences.write(ledger, id, silence));
    },
  );
  app.delete("/api/v1/alerts/:id/silence", { config, schema: marking("unsilenceAlert", "End a silence") }, (request) =>
    mark(request, (id) => silences.write(ledger, id, null)),
  );
}
