import { InputError } from "@arcwatch/core";
import { REDACTED } from "@arcwatch/delivery";
import { messageOf, type Runtime } from "@arcwatch/runtime";
import { z } from "zod";
import { createContext } from "./context.js";
import { guardApi } from "./http/access.js";
import { createApp } from "./http/app.js";
import { registerInventory } from "./http/inventory.js";
import { registerSubscriptions, SUBSCRIPTIONS_PATH, testReportSchema } from "./http/subscriptions.js";
import { LIMITS } from "./limits.js";
import { pageSchema } from "./paging.js";
import { readAlertSettings } from "./settings.js";
import { type InventoryItem, inventoryItemSchema } from "./stacks/inventory.js";
import {
  type SubscriptionReport,
  type SubscriptionView,
  subscriptionReportSchema,
  subscriptionViewSchema,
} from "./subscriptions/manager.js";

export { readJsonFile, readSubscriptions } from "./subscriptions/file.js";
export type { InventoryItem, SubscriptionView };

type Method = "GET" | "POST" | "PUT" | "DELETE";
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

const pathOf = (id: string): string => `${SUBSCRIPTIONS_PATH}/${encodeURIComponent(id)}`;

/** The routes for the command line: those of a running service, or the same ones over a runtime. */
export class ApiClient {
  private constructor(
    private readonly transport: Transport,
    /** Sends what waits in the delivery queue, where no service is there to do it. Gives how much is left. */
    readonly flush: () => Promise<number> = async () => 0,
  ) {}

  static overHttp(url: string): ApiClient {
    const base = URL.parse(url);
    if (!base || !/^https?:$/.test(base.protocol)) throw new InputError("--url must begin with http:// or https://");
    if (base.username || base.password) throw new InputError("--url takes no password: set ARCWATCH_TOKEN");
    const { token } = readAlertSettings();
    const headers = { ...JSON_TYPE, ...(token && { authorization: `Bearer ${token}` }) };
    return new ApiClient(async (method, path, body) => {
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

  static async overRuntime(runtime: Runtime): Promise<ApiClient> {
    const app = await createApp(runtime.log);
    const context = createContext(runtime);
    guardApi(app, {});
    registerSubscriptions(app, context);
    registerInventory(app, context);
    const transport: Transport = async (method, url, body) => {
      const response = await app.inject({ method, url, body, headers: JSON_TYPE });
      return { status: response.statusCode, text: response.body };
    };
    return new ApiClient(transport, async () => {
      const { pending, failed } = await context.deliveries.flush();
      return pending + failed;
    });
  }

  add(subscription: unknown): Promise<SubscriptionReport> {
    return this.ask(subscriptionReportSchema, "POST", SUBSCRIPTIONS_PATH, JSON.stringify(subscription));
  }

  list(stack?: string): Promise<SubscriptionView[]> {
    return this.askAll(subscriptionViewSchema, SUBSCRIPTIONS_PATH, stack ? { stack } : {});
  }

  /** Gives every webhook a new secret beside its present one, or with none drops the older. Gives their number. */
  async rotate(id: string, secret?: string): Promise<number> {
    const subscription = await this.ask(subscriptionReportSchema, "GET", pathOf(id));
    const hooks = subscription.channels.filter((channel) => channel.type === "webhook");
    for (const hook of hooks) {
      hook.previous_secret = secret && hook.secret && REDACTED;
      hook.secret = secret ?? hook.secret;
    }
    await this.ask(subscriptionReportSchema, "PUT", pathOf(id), JSON.stringify(subscription));
    return hooks.length;
  }

  stacks(): Promise<InventoryItem[]> {
    return this.askAll(inventoryItemSchema, "/api/v1/inventory", {});
  }

  async removeStack(id: string): Promise<void> {
    await this.ask(z.null(), "DELETE", `/api/v1/stacks/${encodeURIComponent(id)}`);
  }

  async remove(id: string): Promise<void> {
    await this.ask(z.null(), "DELETE", pathOf(id));
  }

  test(id: string): Promise<z.infer<typeof testReportSchema>> {
    return this.ask(testReportSchema, "POST", `${pathOf(id)}/test`);
  }

  private async askAll<Item>(item: z.ZodType<Item>, path: string, filter: Record<string, string>): Promise<Item[]> {
    const all: Item[] = [];
    const query = new URLSearchParams({ limit: String(LIMITS.pageItems), ...filter });
    for (;;) {
      const { items, next } = await this.ask(pageSchema(item), "GET", `${path}?${query}`);
      all.push(...items);
      if (next === null) return all;
      query.set("cursor", next);
    }
  }

  private async ask<Answer>(schema: z.ZodType<Answer>, method: Method, path: string, body?: string): Promise<Answer> {
    const { status, text } = await this.transport(method, path, body);
    const answer = status < 300 ? parsed(schema, text || "null") : undefined;
    if (answer !== undefined) return answer;
    const message = parsed(refusalSchema, text)?.message ?? `the answer (status ${status}) is not one of arcwatch`;
    throw status < 500
      ? new InputError(status === 401 ? "the service needs its token: set ARCWATCH_TOKEN" : message)
      : new Error(message);
  }
}
