import { InputError } from "@arcwatch/core";
import { signal } from "@preact/signals";
import { z } from "zod";
import { tryStorage } from "../storage.js";

const TOKEN_KEY = "arcwatch-token";
const refusalSchema = z.object({ message: z.string() });

export const token = signal(
  tryStorage(() => sessionStorage.getItem(TOKEN_KEY) ?? localStorage.getItem(TOKEN_KEY)) ?? "",
);
export const access = signal<"open" | "needed" | "refused">("open");

export function signIn(given: string, remember: boolean): void {
  tryStorage(() => (remember ? localStorage : sessionStorage).setItem(TOKEN_KEY, given));
  token.value = given;
  access.value = "open";
}

export function forgetToken(): void {
  tryStorage(() => sessionStorage.removeItem(TOKEN_KEY));
  tryStorage(() => localStorage.removeItem(TOKEN_KEY));
  token.value = "";
}

interface Call {
  method?: "POST" | "PUT" | "DELETE";
  body?: object;
  headers?: Record<string, string>;
  signal?: AbortSignal;
}

/** Calls a path under /api/v1. A refusal is thrown with the service's own words, as an `InputError` if it is of the request. */
export async function call(path: string, { body, headers, ...rest }: Call = {}): Promise<Response> {
  const sent = token.peek();
  const response = await fetch(`api/v1/${path}`, {
    ...rest,
    cache: "no-store",
    body: body && JSON.stringify(body),
    headers: {
      ...headers,
      ...(body && { "content-type": "application/json" }),
      ...(sent && { authorization: `Bearer ${sent}` }),
    },
  }).catch(() => {
    throw new Error("The service does not answer.");
  });
  if (response.ok || response.status === 304) return response;
  if (response.status === 401 && sent === token.peek() && access.peek() === "open") {
    access.value = sent ? "refused" : "needed";
    forgetToken();
  }
  const refusal = refusalSchema.safeParse(await response.json().catch(() => undefined));
  const message = refusal.data?.message ?? `The service answered with status ${response.status}.`;
  throw [400, 404].includes(response.status) ? new InputError(message) : new Error(message);
}

export async function callJson<Body>(schema: z.ZodType<Body>, path: string, options?: Call): Promise<Body> {
  return schema.parse(await (await call(path, options)).json());
}

/** Without the fields that are undefined. */
export const queryOf = (fields: object): URLSearchParams =>
  new URLSearchParams(Object.entries(fields).filter(([, value]) => value !== undefined));

/** Every page of a list. */
export async function callList<Item>(item: z.ZodType<Item>, path: string, query: object = {}): Promise<Item[]> {
  const schema = z.object({ items: z.array(item), next: z.string().nullish() });
  const items: Item[] = [];
  let cursor: string | undefined;
  do {
    const page = await callJson(schema, `${path}?${queryOf({ ...query, cursor })}`);
    items.push(...page.items);
    cursor = page.next ?? undefined;
  } while (cursor);
  return items;
}
