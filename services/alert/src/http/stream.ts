import { z } from "zod";
import { LIMITS } from "../limits.js";
import type { Streams } from "../stream/streams.js";
import { alertQuerySchema, withPoints } from "./alerts.js";
import type { App } from "./app.js";
import { HttpError } from "./errors.js";

const schema = {
  operationId: "streamAlerts",
  summary: "Server-sent events: each alert as it fires and as it resolves",
  tags: ["alerts"],
  querystring: alertQuerySchema.extend({
    changes: z.stringbool().default(false).describe("Adds `change` events, whenever a stack's alerts may have changed"),
  }),
  headers: z.looseObject({
    "last-event-id": z
      .string()
      .regex(/^\d{0,16}$/, "expected the id of an event, or 0")
      .optional()
      .describe("Resumes after this event. 0 gives all that are kept"),
  }),
  produces: ["text/event-stream"],
  response: { 200: z.string().describe("The data of each event is an alert") },
};

export function registerStream(app: App, streams: Streams): void {
  app.get(
    "/api/v1/alerts/stream",
    { schema, exposeHeadRoute: false },
    async ({ query, headers, grant, isStillGranted }, reply) => {
      if (streams.count >= LIMITS.openStreams) {
        reply.header("retry-after", 10);
        throw new HttpError(429, `${LIMITS.openStreams} streams are open, which is the limit`);
      }
      const after = headers["last-event-id"] ? Number(headers["last-event-id"]) : undefined;
      const filter = { ...query, stacks: grant.stacks };
      const request = { filter, after, changes: query.changes, shape: withPoints(query.points), isStillGranted };
      await streams.add(request, () =>
        reply.hijack().raw.writeHead(200, {
          "content-type": "text/event-stream",
          "cache-control": "no-store",
          // Without it, nginx holds the events back.
          "x-accel-buffering": "no",
        }),
      );
    },
  );
}
