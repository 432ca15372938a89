import { InputError } from "@arcwatch/core";
import { messageOf, type Runtime } from "@arcwatch/runtime";
import { z } from "zod";
import { createContext } from "../context.js";
import { createApp } from "../http/app.js";
import { registerSubscriptions, SUBSCRIPTIONS_PATH, testReportSchema } from "../http/subscriptions.js";
import { LIMITS } from "../limits.js";
import { pageSchema } from "../paging.js";
import { readAlertSettings } from "../settings.js";
import {
  type SubscriptionReport,
  type SubscriptionView,
  subscriptionReportSchema,
  subscriptionViewSchema,
} from "./manager.js";

export { readJsonFile, readSubscriptions } from "./file.js";
export type { SubscriptionView };

type Method = "GET" | "POST" | "DELETE";
type Transport = (method: Method, path: string, body?: string) => Promise<{ status: number; text: string }>;

const ANSWER_MS = 120_000;
const JSON_TYPE = { "content-type": "application/json" };
const refusalSchema = z.object({ message: z.string() });

function parsed<Value>(schema: z.ZodType<Value>, text: string): Value | undefined {
  try {
    return schema.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
}

const pathOf = (id: string): string => `/${encodeURIComponent(id)}`;

/** The subscription routes for the command line: those of a running service, or the same ones over a runtime. */
export class SubscriptionClient {
  private constructor(private readonly transport: Transport) {}

  static overHttp(url: string): SubscriptionClient {
    const base = URL.parse(url);
    if (!base || !/^https?:$/.test(base.protocol)) throw new InputError("--url must begin with http:// or https://");
    if (base.username || base.password) throw new InputError("--url takes no password: set ARCWATCH_TOKEN");
    const { token } = readAlertSettings();
    const headers = { ...JSON_TYPE, ...(token && { authorization: `Bearer ${token}` }) };
    return new SubscriptionClient(async (method, path, body) => {
      try {
        const target = base.origin + base.pathname.replace(/\/+$/, "") + path;
        const signal = AbortSignal.timeout(ANSWER_MS);
        const response = await fetch(target, { method, headers, body, signal, redirect: "error" });
        return { status: response.status, text: await response.text() };
      } catch (error) {
        throw new Error(
          `${base.origin} does not answer: ${messageOf((error instanceof Error && error.cause) || error)}`,
        );
      }
    });
  }

  static async overRuntime(runtime: Runtime): Promise<SubscriptionClient> {
    const app = await createApp(runtime.log);
    registerSubscriptions(app, createContext(runtime));
    return new SubscriptionClient(async (method, url, body) => {
      const response = await app.inject({ method, url, body, headers: JSON_TYPE });
      return { status: response.statusCode, text: response.body };
    });
  }

  add(subscription: unknown): Promise<SubscriptionReport> {
    return this.ask(subscriptionReportSchema, "POST", "", JSON.stringify(subscription));
  }

  async list(stack?: string): Promise<SubscriptionView[]> {
    const all: SubscriptionView[] = [];
    const query = new URLSearchParams({ limit: String(LIMITS.pageItems), ...(stack && { stack }) });
    for (;;) {
      const { items, next } = await this.ask(pageSchema(subscriptionViewSchema), "GET", `?${query}`);
      all.push(...items);
      if (next === null) return all;
      query.set("cursor", next);
    }
  }

  async remove(id: string): Promise<void> {
    await this.ask(z.null(), "DELETE", pathOf(id));
  }

  test(id: string): Promise<z.infer<typeof testReportSchema>> {
    return this.ask(testReportSchema, "POST", `${pathOf(id)}/test`);
  }

  private async ask<Answer>(schema: z.ZodType<Answer>, method: Method, path: string, body?: string): Promise<Answer> {
    const { status, text } = await this.transport(method, SUBSCRIPTIONS_PATH + path, body);
    const answer = status < 300 ? parsed(schema, text || "null") : undefined;
    if (answer !== undefined) return answer;
    const message = parsed(refusalSchema, text)?.message ?? `the answer (status ${status}) is not one of arcwatch`;
    throw status < 500
      ? new InputError(status === 401 ? "the service needs its token: set ARCWATCH_TOKEN" : message)
      : new Error(message);
  }
}
