import { type IncomingMessage, type Server, type ServerResponse, STATUS_CODES } from "node:http";
import { InputError } from "@arcwatch/core";
import { isTransient, type Logger, StoreFullError } from "@arcwatch/runtime";
import swagger from "@fastify/swagger";
import fastify, { type FastifyBaseLogger, type FastifyError, type FastifyInstance, type FastifyReply } from "fastify";
import type { ZodTypeProvider } from "fastify-type-provider-zod";
import { z } from "zod";
import { explainIssues } from "../issues.js";
import { LIMITS } from "../limits.js";
import { HttpError } from "./errors.js";
import { describeApi } from "./openapi.js";

export type App = FastifyInstance<Server, IncomingMessage, ServerResponse, FastifyBaseLogger, ZodTypeProvider>;

export const idParamsSchema = z.object({ id: z.string().max(200) });

const REQUEST_MS = 60_000;
/** Ids of stacks and points are the user's own, and may be long. */
const PARAMETER_CHARACTERS = 2000;

export function refuse(reply: FastifyReply, status: number, message: string): FastifyReply {
  return reply.code(status).type("application/json").send({ error: STATUS_CODES[status], message });
}

/** A fastify whose routes are checked, and described, by their zod schemas. */
export async function createApp(log: Logger): Promise<App> {
  const app = fastify({
    bodyLimit: LIMITS.bodyBytes,
    requestTimeout: REQUEST_MS,
    forceCloseConnections: true,
    routerOptions: { maxParamLength: PARAMETER_CHARACTERS },
  }).withTypeProvider<ZodTypeProvider>();

  app.setValidatorCompiler<z.ZodType>(({ schema }) => (data) => {
    const parsed = schema.safeParse(data);
    return parsed.success ? { value: parsed.data } : { error: new HttpError(400, explainIssues(parsed.error.issues)) };
  });
  app.setSerializerCompiler(() => JSON.stringify);
  // Many clients name a content type on every request, with a body or without.
  const parseJson = app.getDefaultJsonParser("error", "error");
  app.removeAllContentTypeParsers();
  app.addContentTypeParser<string>("application/json", { parseAs: "string" }, (request, body, done) =>
    body === "" ? done(null, undefined) : parseJson(request, body, done),
  );

  app.setNotFoundHandler((request, reply) =>
    refuse(reply, 404, `there is no route ${request.method} ${request.url.split("?")[0]}`),
  );
  app.setErrorHandler<FastifyError>((error, request, reply) => {
    const status = error.statusCode ?? (error instanceof InputError ? 400 : 500);
    const { message } = error;
    if (error instanceof StoreFullError)
      return refuse(reply.header("retry-after", 10), 503, "the store is full, or takes no writes");
    if (isTransient(error)) return refuse(reply.header("retry-after", 2), 503, "the store or the bus does not answer");
    if (status === 413) return refuse(reply, 413, `a body has at most ${LIMITS.bodyBytes} bytes`);
    if (status === 415) return refuse(reply, 415, "send the body with Content-Type: application/json");
    if (status < 500) return refuse(reply, status, message);
    log.error({ err: error, route: request.routeOptions.url }, "a request failed");
    return refuse(reply, 500, "the service's log has the cause");
  });

  await app.register(swagger, describeApi());
  return app;
}
