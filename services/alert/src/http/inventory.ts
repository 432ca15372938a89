import { z } from "zod";
import type { AlertContext } from "../context.js";
import { pageQuerySchema, takePage } from "../paging.js";
import { inventoryItemSchema, listInventory } from "../stacks/inventory.js";
import { removeStack } from "../stacks/removal.js";
import { reaches } from "../tokens.js";
import { STACK_ROUTE } from "./access.js";
import { type App, idParamsSchema as params } from "./app.js";
import { named, namedPage } from "./openapi.js";

const tags = ["stacks"];
const pageOfItems = namedPage(named("InventoryItem", inventoryItemSchema));

export function registerInventory(app: App, context: AlertContext): void {
  app.get(
    "/api/v1/inventory",
    {
      schema: {
        operationId: "listInventory",
        summary: "Every stack, with results or without, by id",
        tags,
        querystring: pageQuerySchema.extend({ state: inventoryItemSchema.shape.state.optional() }),
        response: { 200: pageOfItems },
      },
    },
    async ({ query, grant }) => {
      const items = (await listInventory(context)).filter(
        ({ id, state }) => reaches(grant, id) && (query.state ?? state) === state,
      );
      return takePage(items, ({ id }) => id, query);
    },
  );
  app.delete(
    STACK_ROUTE,
    {
      schema: {
        operationId: "removeStack",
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
