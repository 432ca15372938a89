import type { AddressInfo } from "node:net";
import { InputError } from "@arcwatch/core";
import { messageOf, operationsRoutes, type Runtime } from "@arcwatch/runtime";
import type { AlertContext } from "../context.js";
import { registerMap } from "../map/index.js";
import { Streams } from "../stream/streams.js";
import { Tokens } from "../tokens.js";
import { guardApi, isLoopback } from "./access.js";
import { registerAlerts } from "./alerts.js";
import { type App, createApp } from "./app.js";
import { registerDeliveries } from "./deliveries.js";
import { registerInventory } from "./inventory.js";
import { registerPoints } from "./points.js";
import { registerSilences } from "./silences.js";
import { registerStacks } from "./stacks.js";
import { registerStream } from "./stream.js";
import { registerSubscriptions } from "./subscriptions.js";

function registerOperations(app: App, runtime: Runtime, streams: Streams): void {
  const { metrics } = runtime;
  const requests = metrics.counter("arcwatch_http_requests_total", "Requests answered", ["route", "status"]);
  app.addHook("onResponse", async (request, reply) => {
    requests.inc({ route: request.routeOptions.url ?? "none", status: String(reply.statusCode) });
  });
  const open = metrics.gauge("arcwatch_open_streams", "Open streams of server-sent events");
  metrics.onScrape(() => open.set({}, streams.count));
  for (const [path, answer] of operationsRoutes(runtime)) {
    app.get(path, async (_, reply) => {
      const { status, contentType, body } = await answer();
      return reply.code(status).type(contentType).send(body);
    });
  }
}

export async function serve(
  runtime: Runtime,
  context: AlertContext,
  port: number,
): Promise<{ url: string; close(): Promise<void> }> {
  const { host } = runtime.settings;
  const tokens = await Tokens.open(context, runtime.log);
  if (!tokens && !isLoopback(host)) {
    throw new InputError(
      `listening on ${host}, beyond loopback, needs a token: set ARCWATCH_TOKEN or ARCWATCH_TOKENS_FILE`,
    );
  }
  const streams = new Streams(context);
  const app = await createApp(runtime.log);
  guardApi(app, context, tokens);
  registerOperations(app, runtime, streams);
  registerStacks(app, context);
  registerPoints(app, context);
  registerSilences(app, context);
  registerInventory(app, context);
  registerAlerts(app, context);
  registerStream(app, streams);
  registerSubscriptions(app, context);
  registerDeliveries(app, context);
  registerMap(app, context, tokens !== undefined);
  app.get("/api/v1/openapi.json", { schema: { operationId: "getDescription", summary: "This description" } }, () =>
    app.swagger(),
  );
  await app.ready();

  try {
    await app.listen({ host, port });
  } catch (error) {
    throw new InputError(`cannot listen on ${host} port ${port}: ${messageOf(error)}`);
  }
  const bound = (app.server.address() as AddressInfo).port;
  runtime.log.info({ host, port: bound }, "listening");
  const stopping = new AbortController();
  const streaming = streams.run(stopping.signal);
  const name = host === "0.0.0.0" || host === "::" ? "localhost" : host;
  return {
    url: `http://${name.includes(":") ? `[${name}]` : name}:${bound}`,
    async close() {
      stopping.abort();
      await Promise.all([app.close(), streaming]);
    },
  };
}
