import { formatDate } from "@arcwatch/core";
import { FAULT_KINDS, REFUSALS, warningsOf } from "@arcwatch/events";
import type { Head } from "@arcwatch/results";
import { problemSchema } from "@arcwatch/web";
import { z } from "zod";
import type { AlertContext } from "../context.js";
import { readStack } from "../map/stored-site.js";
import { pageQuerySchema, takePage } from "../paging.js";
import { problemsOf } from "../problems.js";
import { firingHeads } from "../records/list.js";
import { idsUnder, listInventory } from "../stacks/inventory.js";
import { reaches } from "../tokens.js";
import { type App, idParamsSchema as params } from "./app.js";
import { named, namedPage } from "./openapi.js";

const tags = ["stacks"];

const stackSchema = z.object({
  id: z.string(),
  model: z.string(),
  wavelength_m: z.number(),
  point_count: z.int(),
  trusted_count: z.int(),
  acquisition_count: z.int(),
  first_date: z.string(),
  newest_date: z.string(),
  bad_dates: z.array(z.string()).describe("Acquisitions that were far noisier than the rest"),
  warnings: z
    .array(z.object({ kind: z.enum(FAULT_KINDS), dates: z.array(z.string()), message: z.string() }))
    .describe("The processor's faults, one item for each kind"),
  backlog: z.int().describe("Acquisitions still to be resolved"),
  reference: z.object({ kind: z.enum(["point", "bridged", "median"]), id: z.string().optional() }),
  firing_count: z.int(),
});

const pageOfStacks = namedPage(named("Stack", stackSchema));
const problemsSchema = namedPage(problemSchema);

export function registerStacks(app: App, context: AlertContext): void {
  const { results, store } = context;
  async function describe({
    settings,
    summary,
    backlog,
    faults,
  }: Pick<Head, "settings" | "summary" | "backlog" | "faults">): Promise<z.infer<typeof stackSchema>> {
    const dates = summary.timesMs.map(formatDate);
    return {
      id: settings.id,
      model: settings.model,
      wavelength_m: settings.wavelengthM,
      point_count: summary.pointCount,
      trusted_count: summary.trustedCount,
      acquisition_count: dates.length,
      first_date: dates[0],
      newest_date: dates[dates.length - 1],
      bad_dates: summary.badAcquisitions.map((index) => dates[index]),
      warnings: warningsOf(faults).map(({ kind, timesMs, message }) => ({
        kind,
        dates: timesMs.map(formatDate),
        message,
      })),
      backlog,
      reference: { kind: summary.reference.kind, id: summary.reference.id },
      firing_count: (await firingHeads(store, settings.id)).length,
    };
  }

  app.get(
    "/api/v1/stacks",
    {
      schema: {
        operationId: "listStacks",
        summary: "Stacks that have results, by id",
        tags,
        querystring: pageQuerySchema,
        response: { 200: pageOfStacks },
      },
    },
    async ({ query, grant }) => {
      const ids = (await results.stacks()).filter((id) => reaches(grant, id));
      const heads = await Promise.all(ids.map((id) => results.head(id)));
      const { items, next } = takePage(
        heads.filter((head) => head !== undefined),
        ({ settings }) => settings.id,
        query,
      );
      return { items: await Promise.all(items.map(describe)), next };
    },
  );
  app.get(
    "/api/v1/stacks/:id",
    { schema: { operationId: "getStack", summary: "One stack", tags, params, response: { 200: stackSchema } } },
    (request) => readStack(context, request.params.id, describe),
  );
  app.get(
    "/api/v1/problems",
    {
      schema: {
        operationId: "listProblems",
        summary: "What stands in the way of monitoring now: refused files, failing deliveries, old data, lost results",
        tags,
        querystring: z.strictObject({ stack: z.string().max(200).optional() }),
        response: { 200: problemsSchema },
      },
    },
    async ({ query: { stack }, grant }) => {
      const everyStack = async (): Promise<Set<string>> =>
        new Set([...(await listInventory(context)).map(({ id }) => id), ...(await idsUnder(context.ledger, REFUSALS))]);
      const ids = [...(stack ? [stack] : await everyStack())].filter((id) => reaches(grant, id)).sort();
      return { items: (await Promise.all(ids.map((id) => problemsOf(context, id)))).flat(), next: null };
    },
  );
}
