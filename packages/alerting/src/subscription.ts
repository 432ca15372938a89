import { channelSchema } from "@arcwatch/delivery";
import { z } from "zod";
import { areaSchema } from "./area.js";
import { ruleSchema } from "./rule.js";

const BUILT_IN_ID = "default";

const subscriptionIdSchema = z
  .string()
  .regex(/^[A-Za-z0-9][\w.-]{0,63}$/, "expected up to 64 letters, digits, '.', '_' or '-'")
  .refine((id) => id !== BUILT_IN_ID, `"${BUILT_IN_ID}" is the built-in subscription`);

export const stackIdSchema = z
  .string()
  .min(1)
  .max(200)
  .regex(/^\P{Cs}*$/u, "expected well-formed Unicode");

const STANDARD_RULES = ["rate", "confidence", "change"].map((kind) => ruleSchema.parse({ kind }));

const remindSchema = z.strictObject({
  doubled: z.boolean().optional().describe("When an alert's size has doubled since it was last told"),
  forecast: z.boolean().optional().describe("When its forecast of failure appears or moves"),
  unacknowledged_hours: z
    .number()
    .positive()
    .max(8784)
    .optional()
    .describe("Each time that this long passes with no acknowledgement"),
});
export type Remind = z.infer<typeof remindSchema>;

export const subscriptionInputSchema = z.strictObject({
  id: subscriptionIdSchema.optional(),
  name: z.string().trim().min(1).max(200),
  stack: stackIdSchema.optional().describe("Default: every stack"),
  area: areaSchema.optional().describe("Default: the whole stack"),
  rules: z.array(ruleSchema).min(1).max(16).default(STANDARD_RULES),
  channels: z.array(channelSchema).max(16).default([]),
  remind: remindSchema.optional().describe("When the channels hear again of a firing alert. Default: never"),
});
export type SubscriptionInput = z.input<typeof subscriptionInputSchema>;

export const subscriptionSchema = subscriptionInputSchema.extend({ id: subscriptionIdSchema });
export type Subscription = z.infer<typeof subscriptionSchema>;

export const BUILT_IN_SUBSCRIPTION: Subscription = {
  id: BUILT_IN_ID,
  name: "Whole stack",
  rules: STANDARD_RULES,
  channels: [],
};
