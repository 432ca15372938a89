import { z } from "zod";
import type { AlertContext } from "../context.js";
import { pageQuerySchema, pageSchema, takePage } from "../paging.js";
import { inventoryItemSchema, listInventory } from "../stacks/inventory.js";
import { removeStack } from "../stacks/removal.js";
import { reaches } from "../tokens.js";
import { STACK_ROUTE } from "./access.js";
import { type App, idParamsSchema as params } from "./app.js";

const tags = ["stacks"];

export function registerInventory(app: App, context: AlertContext): void {
  app.get(
    "/api/v1/inventory",
    {
      schema: {
        summary: "Every stack, with results or without, by id",
        tags,
        querystring: pageQuerySchema,
        response: { 200: pageSchema(inventoryItemSchema) },
      },
    },
    async ({ query, grant }) => {
      const items = (await listInventory(context)).filter(({ id }) => reaches(grant, id));
      return takePage(items, ({ id }) => id, query);
    },
  );
  app.delete(
    STACK_ROUTE,
    {
      schema: {
        summary: "Remove a stack for good, and resolve its alerts",
        tags,
        params,
        response: { 204: z.null().describe("Removed") },
      },
    },
    async (request, reply) => {
      await removeStack(context, request.params.id);
      return reply.code(204).send(null);
    },
  );
}
