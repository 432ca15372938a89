import { daySchema } from "@arcwatch/analysis";
import { deliveryViewSchema } from "@arcwatch/delivery";
import { z } from "zod";
import type { AlertContext } from "../context.js";
import { cursorOf, keyOfCursor, pageQuerySchema } from "../paging.js";
import { type App, idParamsSchema as params } from "./app.js";
import { HttpError } from "./errors.js";
import { named, namedPage } from "./openapi.js";

const tags = ["deliveries"];
const selection = z.strictObject({ subscription: z.string().optional() });
const response = { 200: named("Count", z.object({ count: z.int() })) };
const pageOfDeliveries = namedPage(deliveryViewSchema);

function exactlyOne(id: string, count: number): { count: number } {
  if (count === 0) throw new HttpError(404, `there is no failed delivery ${JSON.stringify(id)}`);
  return { count };
}

export function registerDeliveries(app: App, { deliveries }: AlertContext): void {
  app.get(
    "/api/v1/deliveries",
    {
      schema: {
        operationId: "listDeliveries",
        summary: "Deliveries that have failed, or are still being tried",
        tags,
        querystring: pageQuerySchema.extend({
          ...selection.shape,
          state: deliveryViewSchema.shape.state.default("failed"),
          from: daySchema.optional().describe("Only those that were made on this day or later"),
          to: daySchema.optional().describe("Only those that were made by this day"),
        }),
        response: { 200: pageOfDeliveries },
      },
    },
    async ({ query, grant: { stacks } }) => {
      const { items, next } = await deliveries.list({ ...query, cursor: keyOfCursor(query.cursor), stacks });
      return { items, next: next && cursorOf(next) };
    },
  );
  app.post(
    "/api/v1/deliveries/resend",
    {
      schema: {
        operationId: "resendDeliveries",
        summary: "Send the failed deliveries again, in order",
        tags,
        querystring: selection,
        response,
      },
    },
    async ({ query, grant: { stacks } }) => ({ count: await deliveries.resend({ ...query, stacks }) }),
  );
  app.post(
    "/api/v1/deliveries/:id/resend",
    { schema: { operationId: "resendDelivery", summary: "Send one failed delivery again", tags, params, response } },
    async ({ params: { id }, grant: { stacks } }) => exactlyOne(id, await deliveries.resend({ id, stacks })),
  );
  app.delete(
    "/api/v1/deliveries/:id",
    { schema: { operationId: "forgetDelivery", summary: "Forget one failed delivery", tags, params, response } },
    async ({ params: { id }, grant: { stacks } }) => exactlyOne(id, await deliveries.discard({ id, stacks })),
  );
}
