import { request as requestPlain } from "node:http";
import { request as requestSecure } from "node:https";
import { isIP, type LookupFunction } from "node:net";
import { DeliveryError } from "../failure.js";
import type { Guard } from "../guard/guard.js";

export interface Post {
  url: URL;
  /** JSON. */
  body: string;
  headers?: Record<string, string>;
  /** A webhook's receiver commonly answers 400 to a signature that it cannot verify yet. */
  retries400?: boolean;
}

/** The receiver has read this very message and will not have it. Any other refusal may be mended at its end. */
const REJECTIONS = [400, 413, 415, 422];

function retryAfterMs(header = ""): number {
  const ms = /^\d+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now();
  return Math.max(ms || 0, 0);
}

function failureOf(status: number, retries400: boolean, retryAfter?: string): DeliveryError {
  const message = `HTTP ${status}${status >= 300 && status < 400 ? " (redirects are not followed)" : ""}`;
  if (status === 410) return new DeliveryError(message, "gone");
  if (REJECTIONS.includes(status) && !(retries400 && status === 400)) return new DeliveryError(message, "rejected");
  return new DeliveryError(message, "retry", retryAfterMs(retryAfter));
}

/** Connects only to addresses that the guard has just given. The answer's body is never read. */
export async function post(
  { url, body, headers, retries400 = false }: Post,
  guard: Guard,
  signal: AbortSignal,
): Promise<void> {
  const addresses = (await guard(url)).map((address) => ({ address, family: isIP(address) }));
  signal.throwIfAborted();
  const lookup: LookupFunction = (_host, { all }, answer) =>
    setImmediate(() => (all ? answer(null, addresses) : answer(null, addresses[0].address, addresses[0].family)));
  const options = {
    method: "POST",
    headers: { "content-type": "application/json", "user-agent": "arcwatch", ...headers },
    // A pooled connection or a proxy would not be one that the guard has seen.
    agent: false,
    lookup,
    signal,
  };
  await new Promise<void>((resolve, reject) => {
    (url.protocol === "https:" ? requestSecure : requestPlain)(url, options, (response) => {
      const status = response.statusCode ?? 0;
      response.destroy();
      if (status >= 200 && status < 300) resolve();
      else reject(failureOf(status, retries400, response.headers["retry-after"]));
    })
      .on("error", reject)
      .end(body);
  });
}
