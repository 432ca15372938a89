import { subscriptionInputSchema } from "@arcwatch/alerting";
import { testResultSchema } from "@arcwatch/delivery";
import { z } from "zod";
import type { AlertContext } from "../context.js";
import { pageQuerySchema, takePage } from "../paging.js";
import { subscriptionReportSchema, subscriptionViewSchema, viewOf } from "../subscriptions/manager.js";
import { covers } from "../subscriptions/registry.js";
import { reaches } from "../tokens.js";
import { FOR_SUBSCRIBERS as config } from "./access.js";
import { type App, idParamsSchema as params } from "./app.js";
import { named, namedPage } from "./openapi.js";

export const SUBSCRIPTIONS_PATH = "/api/v1/subscriptions";
const ONE = `${SUBSCRIPTIONS_PATH}/:id`;
const tags = ["subscriptions"];

export const testReportSchema = z.object({ ok: z.boolean(), channels: z.array(testResultSchema) });

/** What a GET gave can be sent back as it is. */
const replacementSchema = subscriptionInputSchema.extend({
  source: z.unknown().optional().describe("Ignored"),
  point_count: z.unknown().optional().describe("Ignored"),
  warnings: z.unknown().optional().describe("Ignored"),
});

named("TestReport", testReportSchema);
named("ChangedSubscription", replacementSchema);
named("SubscriptionReport", subscriptionReportSchema);
const pageOfSubscriptions = namedPage(named("Subscription", subscriptionViewSchema));

export function registerSubscriptions(app: App, context: AlertContext): void {
  const { subscriptions, registry, deliveries } = context;
  const report = { 200: subscriptionReportSchema };

  app.get(
    SUBSCRIPTIONS_PATH,
    {
      schema: {
        operationId: "listSubscriptions",
        summary: "Subscriptions, by id",
        tags,
        querystring: pageQuerySchema.extend({ stack: z.string().optional() }),
        response: { 200: pageOfSubscriptions },
      },
    },
    async ({ query, grant }) => {
      const { stack } = query;
      const all = (await registry.all()).filter(
        ({ subscription }) =>
          reaches(grant, subscription.stack) && (stack === undefined || covers(subscription, stack)),
      );
      const { items, next } = takePage(all, ({ subscription }) => subscription.id, query);
      return { items: items.map(viewOf), next };
    },
  );
  app.post(
    SUBSCRIPTIONS_PATH,
    {
      config,
      schema: {
        operationId: "createSubscription",
        summary: "Subscribe",
        tags,
        body: subscriptionInputSchema,
        response: { 201: subscriptionReportSchema },
      },
    },
    async ({ body, grant }, reply) => {
      const created = await subscriptions.create(body, grant);
      return reply.code(201).header("location", `${SUBSCRIPTIONS_PATH}/${created.id}`).send(created);
    },
  );
  app.get(
    ONE,
    { schema: { operationId: "getSubscription", summary: "One subscription", tags, params, response: report } },
    async ({ params: { id }, grant }) => subscriptions.report(await subscriptions.find(id, grant), grant),
  );
  app.put(
    ONE,
    {
      config,
      schema: {
        operationId: "replaceSubscription",
        summary: "Replace a subscription",
        tags,
        params,
        body: replacementSchema,
        response: report,
      },
    },
    ({ params: { id }, body: { source, point_count, warnings, ...draft }, grant }) =>
      subscriptions.replace(id, draft, grant),
  );
  app.delete(
    ONE,
    {
      config,
      schema: {
        operationId: "removeSubscription",
        summary: "Remove a subscription",
        tags,
        params,
        response: { 204: z.null().describe("Removed") },
      },
    },
    async (request, reply) => {
      await subscriptions.remove(request.params.id, request.grant);
      return reply.code(204).send(null);
    },
  );
  app.post(
    `${ONE}/test`,
    {
      config,
      schema: {
        operationId: "testSubscription",
        summary: "Send a test message to each channel now",
        tags,
        params,
        response: { 200: testReportSchema },
      },
    },
    async (request) => {
      const channels = await deliveries.test(
        (await subscriptions.find(request.params.id, request.grant)).subscription,
        context.publicUrl,
      );
      return { ok: channels.every(({ ok }) => ok), channels };
    },
  );
}
