import { type Environment, readEnvironment } from "@arcwatch/runtime";
import { z } from "zod";

export const tokenTextSchema = z.string().regex(/^[!-~]+$/, "expected printable ASCII without spaces");

const variables = z.object({
  ARCWATCH_TOKEN: tokenTextSchema.optional(),
  ARCWATCH_TOKENS_FILE: z.string().optional(),
  ARCWATCH_PUBLIC_URL: z.url({ protocol: /^https?$/, error: "expected an http:// or https:// URL" }).optional(),
});

export interface AlertSettings {
  token?: string;
  tokensFile?: string;
  /** Where people reach the page, for the links in alerts. */
  publicUrl?: string;
}

export function readAlertSettings(env?: Environment): AlertSettings {
  const read = readEnvironment(variables, env);
  return { token: read.ARCWATCH_TOKEN, tokensFile: read.ARCWATCH_TOKENS_FILE, publicUrl: read.ARCWATCH_PUBLIC_URL };
}
