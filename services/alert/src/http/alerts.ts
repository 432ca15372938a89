import { type Alert, alertSchema, remarkSchema, stackIdSchema } from "@arcwatch/alerting";
import { MS_PER_DAY } from "@arcwatch/core";
import { z } from "zod";
import type { AlertContext } from "../context.js";
import { LIMITS } from "../limits.js";
import { pageQuerySchema, pageSchema } from "../paging.js";
import { findAlert, listAlerts } from "../records/list.js";
import { acknowledgements, silences } from "../records/marks.js";
import { collect } from "../stream/feed.js";
import { type Grant, reaches } from "../tokens.js";
import { FOR_SUBSCRIBERS as config } from "./access.js";
import { type App, idParamsSchema } from "./app.js";
import { HttpError } from "./errors.js";

export const alertQuerySchema = z.strictObject({
  ...alertSchema.pick({ subscription: true, kind: true, severity: true, state: true }).partial().shape,
  stack: stackIdSchema.optional(),
  points: z.stringbool().default(true).describe("false leaves the lists of point ids empty"),
});

export const withPoints =
  (points: boolean) =>
  (alert: Alert): Alert =>
    points ? alert : { ...alert, points: [] };

const silenceSchema = remarkSchema
  .extend({ hours: z.number().positive().optional(), until: z.iso.datetime({ offset: true }).optional() })
  .refine(({ hours, until }) => (hours === undefined) !== (until === undefined), "give either hours or until");

type Remark = z.infer<typeof remarkSchema>;

/** A token's name comes first, so that nobody signs as another. */
function signed(remark: Remark, { name }: Grant): Remark {
  if (name === undefined) return remark;
  const by = remark.by && remark.by !== name ? `${name} (${remark.by})` : name;
  return { ...remark, by: by.slice(0, remarkSchema.shape.by.unwrap().maxLength ?? undefined) };
}

export function registerAlerts(app: App, context: AlertContext): void {
  const { store, ledger } = context;
  const one = (summary: string) => ({
    summary,
    tags: ["alerts"],
    params: idParamsSchema,
    response: { 200: alertSchema },
  });

  async function find(id: string, grant: Grant): Promise<Alert> {
    const alert = await findAlert(context, id);
    if (!alert || !reaches(grant, alert.stack)) throw new HttpError(404, `there is no alert ${JSON.stringify(id)}`);
    return alert;
  }

  async function mark(id: string, grant: Grant, write: () => Promise<void>): Promise<Alert> {
    const { stack } = await find(id, grant);
    await write();
    await collect(store, stack, true);
    // A silence that was lifted or shortened may have held something back.
    await context.scheduler.recheck([stack]);
    return find(id, grant);
  }

  app.get(
    "/api/v1/alerts",
    {
      schema: {
        summary: "Alerts as they stand: firing first, then the severest, then the newest",
        tags: ["alerts"],
        querystring: alertQuerySchema.extend(pageQuerySchema.shape),
        response: { 200: pageSchema(alertSchema) },
      },
    },
    async ({ query, grant: { stacks } }) => {
      const { items, next } = await listAlerts(context, { ...query, stacks, withLosses: true });
      return { items: items.map(withPoints(query.points)), next };
    },
  );
  app.get("/api/v1/alerts/:id", { schema: one("One alert") }, ({ params, grant }) => find(params.id, grant));

  app.post(
    "/api/v1/alerts/:id/acknowledge",
    { config, schema: { ...one("Note that someone has seen an alert"), body: remarkSchema.nullish() } },
    ({ params: { id }, body, grant }) =>
      mark(id, grant, () =>
        acknowledgements.write(ledger, id, { ...signed(body ?? {}, grant), at: new Date().toISOString() }),
      ),
  );
  app.delete(
    "/api/v1/alerts/:id/acknowledge",
    { config, schema: one("Take an acknowledgement back") },
    ({ params: { id }, grant }) => mark(id, grant, () => acknowledgements.write(ledger, id, null)),
  );

  app.post(
    "/api/v1/alerts/:id/silence",
    { config, schema: { ...one("Hold an alert's notifications back for a time"), body: silenceSchema } },
    ({ params: { id }, body: { hours = 0, until, ...remark }, grant }) => {
      const nowMs = Date.now();
      const untilMs = until === undefined ? nowMs + (hours / 24) * MS_PER_DAY : Date.parse(until);
      if (untilMs <= nowMs || untilMs > nowMs + LIMITS.silenceDays * MS_PER_DAY) {
        throw new HttpError(400, `a silence must end within the next ${LIMITS.silenceDays} days`);
      }
      const silence = {
        ...signed(remark, grant),
        at: new Date(nowMs).toISOString(),
        until: new Date(untilMs).toISOString(),
      };
      return mark(id, grant, () => silences.write(ledger, id, silence));
    },
  );
  app.delete("/api/v1/alerts/:id/silence", { config, schema: one("End a silence") }, ({ params: { id }, grant }) =>
    mark(id, grant, () => silences.write(ledger, id, null)),
  );
}
