import { deliveryViewSchema } from "@arcwatch/delivery";
import { z } from "zod";
import type { AlertContext } from "../context.js";
import { pageQuerySchema, pageSchema } from "../paging.js";
import { type App, idParamsSchema as params } from "./app.js";
import { HttpError } from "./errors.js";

const tags = ["deliveries"];
const selection = z.strictObject({ subscription: z.string().optional() });
const response = { 200: z.object({ count: z.int() }) };

function exactlyOne(id: string, count: number): { count: number } {
  if (count === 0) throw new HttpError(404, `there is no failed delivery ${JSON.stringify(id)}`);
  return { count };
}

export function registerDeliveries(app: App, { deliveries }: AlertContext): void {
  app.get(
    "/api/v1/deliveries",
    {
      schema: {
        summary: "Deliveries that have failed, or are still being tried",
        tags,
        querystring: pageQuerySchema.extend({
          ...selection.shape,
          state: deliveryViewSchema.shape.state.default("failed"),
        }),
        response: { 200: pageSchema(deliveryViewSchema) },
      },
    },
    ({ query, grant: { stacks } }) => deliveries.list({ ...query, stacks }),
  );
  app.post(
    "/api/v1/deliveries/resend",
    { schema: { summary: "Send the failed deliveries again, in order", tags, querystring: selection, response } },
    async ({ query, grant: { stacks } }) => ({ count: await deliveries.resend({ ...query, stacks }) }),
  );
  app.post(
    "/api/v1/deliveries/:id/resend",
    { schema: { summary: "Send one failed delivery again", tags, params, response } },
    async ({ params: { id }, grant: { stacks } }) => exactlyOne(id, await deliveries.resend({ id, stacks })),
  );
  app.delete(
    "/api/v1/deliveries/:id",
    { schema: { summary: "Forget one failed delivery", tags, params, response } },
    async ({ params: { id }, grant: { stacks } }) => exactlyOne(id, await deliveries.discard({ id, stacks })),
  );
}
