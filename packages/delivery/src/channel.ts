import { z } from "zod";

/** Stands for a secret in what the API returns. */
export const REDACTED = "REDACTED";

const urlSchema = z.url({ protocol: /^https?$/, error: "expected an http:// or https:// URL" }).max(2048);

const signingSecretSchema = z
  .string()
  .max(256)
  .regex(
    new RegExp(`^(${REDACTED}|whsec_(?=.)([A-Za-z0-9+/]{4})*([A-Za-z0-9+/]{2}(==)?|[A-Za-z0-9+/]{3}=?)?)$`),
    'expected "whsec_" and a key in base64, as from: echo whsec_$(openssl rand -base64 32)',
  );

// The HTML standard's pattern: it has no room for a display name, a second address or a line break.
const addressSchema = z.email({ pattern: z.regexes.html5Email, error: "expected one e-mail address" }).max(254);

export const channelSchema = z.discriminatedUnion("type", [
  z.strictObject({
    type: z.literal("webhook"),
    url: urlSchema,
    secret: signingSecretSchema.optional().describe("Signs each request as Standard Webhooks describes"),
    previous_secret: signingSecretSchema.optional().describe("Signs too, while the receiver changes to `secret`"),
  }),
  z.strictObject({
    type: z.literal("slack"),
    url: urlSchema.describe("An incoming webhook of Slack, Mattermost or Rocket.Chat"),
  }),
  z.strictObject({
    type: z.literal("email"),
    to: z.union([addressSchema, z.array(addressSchema).min(1).max(20)], {
      error: "expected an e-mail address, or a list of up to 20",
    }),
  }),
  z.strictObject({
    type: z.literal("alertmanager"),
    url: urlSchema.describe("Alertmanager's base URL"),
  }),
]);
export type Channel = z.infer<typeof channelSchema>;
export type ChannelOf<Type extends Channel["type"]> = Extract<Channel, { type: Type }>;

export const CHANNEL_TYPES = channelSchema.options.map(({ shape }) => shape.type.value);
