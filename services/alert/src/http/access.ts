import { BlockList, isIP } from "node:net";
import { isDeepStrictEqual } from "node:util";
import type { FastifyRequest } from "fastify";
import type { AlertSettings } from "../settings.js";
import { FULL_GRANT, type Grant, ROLES, type Role, reaches, type Tokens } from "../tokens.js";
import type { App } from "./app.js";
import { HttpError } from "./errors.js";

declare module "fastify" {
  interface FastifyRequest {
    grant: Grant;
    /** For an answer that goes on for long. */
    isStillGranted(): Promise<boolean>;
  }
  interface FastifyContextConfig {
    /** Default: `read` for a GET, and else `admin`. */
    role?: Role;
  }
}

export const FOR_SUBSCRIBERS = { role: "subscribe" } as const;
/** Every route that begins so is closed to a token for other stacks. */
export const STACK_ROUTE = "/api/v1/stacks/:id";

const LOOPBACK = new BlockList();
LOOPBACK.addSubnet("127.0.0.0", 8);
LOOPBACK.addAddress("::1", "ipv6");

export function isLoopback(host: string): boolean {
  const bare = host.replace(/^\[(.*)\]$/, "$1").toLowerCase();
  const family = isIP(bare);
  return family === 0 ? bare === "localhost" : LOOPBACK.check(bare, family === 4 ? "ipv4" : "ipv6");
}

/** With no token, a page on another site must not reach the API through the user's browser, by name or by form. */
function checkOwnSite({ hostname, host, method, headers: { origin } }: FastifyRequest, publicUrl?: string): void {
  const published = publicUrl === undefined ? undefined : new URL(publicUrl);
  if (!isLoopback(hostname) && hostname !== published?.hostname) {
    throw new HttpError(403, "to use the API under this host name, set ARCWATCH_TOKEN or ARCWATCH_PUBLIC_URL");
  }
  if (method !== "GET" && origin !== undefined && origin !== `http://${host}` && origin !== published?.origin) {
    throw new HttpError(403, "a page on another site cannot use the API");
  }
}

function checkGrant({ grant, method, params, routeOptions: { url, config } }: FastifyRequest): void {
  if (url === undefined) return;
  const needed = config.role ?? (method === "GET" || method === "HEAD" ? "read" : "admin");
  if (ROLES.indexOf(grant.role) < ROLES.indexOf(needed)) {
    throw new HttpError(403, `this needs a token with the role "${needed}", and yours has "${grant.role}"`);
  }
  if (url.startsWith(STACK_ROUTE) && !reaches(grant, (params as { id: string }).id)) {
    throw new HttpError(403, "this token is for other stacks");
  }
}

/** Without `tokens`, whoever reaches the API may do everything. */
export function guardApi(app: App, settings: Pick<AlertSettings, "publicUrl">, tokens?: Tokens): void {
  app.decorateRequest("grant").decorateRequest("isStillGranted");
  app.addHook("onRequest", async (request, reply) => {
    reply.header("x-content-type-options", "nosniff");
    // The matched route counts, and not the URL as it was spelt.
    if (!(request.routeOptions.url ?? request.url).startsWith("/api")) return;
    reply.header("cache-control", "no-store");
    if (!tokens) checkOwnSite(request, settings.publicUrl);
    const given = /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? "")?.[1];
    const grantNow = async (): Promise<Grant | undefined> => {
      if (!tokens) return FULL_GRANT;
      return given === undefined ? undefined : tokens.grantOf(given);
    };
    const grant = await grantNow();
    if (!grant) {
      reply.header("www-authenticate", "Bearer");
      throw new HttpError(401, "send the header Authorization: Bearer, with ARCWATCH_TOKEN or a named token");
    }
    request.grant = grant;
    request.isStillGranted = async () => isDeepStrictEqual(await grantNow(), grant);
    checkGrant(request);
  });
}
