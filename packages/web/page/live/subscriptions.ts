import { areaSchema } from "@arcwatch/alerting/area";
import { z } from "zod";
import { call, callJson, callList } from "./http.js";

// Loose, so that an edit sends back whatever the form has no field for.
const subscriptionSchema = z.looseObject({
  id: z.string(),
  name: z.string(),
  stack: z.string().optional(),
  area: areaSchema.optional(),
  rules: z.array(z.looseObject({ kind: z.string(), severity: z.string().optional() })),
  channels: z.array(
    z.looseObject({
      type: z.string(),
      url: z.string().optional(),
      secret: z.string().optional(),
      to: z.union([z.string(), z.array(z.string())]).optional(),
    }),
  ),
  source: z.string(),
});
export type Subscription = z.infer<typeof subscriptionSchema>;
export type Rule = Subscription["rules"][number];
export type Channel = Subscription["channels"][number];

const testSchema = z.object({
  channels: z.array(z.object({ type: z.string(), target: z.string(), ok: z.boolean(), error: z.string().optional() })),
});
export type TestResults = z.infer<typeof testSchema>["channels"];

const pathOf = (id: string): string => `subscriptions/${encodeURIComponent(id)}`;

export async function listSubscriptions(stack: string): Promise<Subscription[]> {
  const all = await callList(subscriptionSchema, "subscriptions", { limit: 1000 });
  return all.filter((each) => (each.stack ?? stack) === stack);
}

/** Replaces the one with that id, or makes a new one. Returns the service's warnings. */
export async function saveSubscription(body: Partial<Subscription>): Promise<string[]> {
  const answer = z.object({ warnings: z.array(z.string()).default([]) });
  const [path, method] = body.id ? ([pathOf(body.id), "PUT"] as const) : (["subscriptions", "POST"] as const);
  return (await callJson(answer, path, { method, body })).warnings;
}

export async function unsubscribe(id: string): Promise<void> {
  await call(pathOf(id), { method: "DELETE" });
}

export async function testChannels(id: string): Promise<TestResults> {
  return (await callJson(testSchema, `${pathOf(id)}/test`, { method: "POST" })).channels;
}

export async function resendFailed(subscription: string): Promise<void> {
  await call(`deliveries/resend?${new URLSearchParams({ subscription })}`, { method: "POST" });
}
