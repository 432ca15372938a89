import type { Channel } from "./channel.js";

/** Standard Webhooks asks for 24 to 64 bytes. */
const LEAST_KEY_BYTES = 24;

export const keyOf = (secret: string): Buffer => Buffer.from(secret.slice("whsec_".length), "base64");

/** Those that sign a channel's requests, the newest first. */
export const secretsOf = (channel: Channel): string[] =>
  channel.type === "webhook" ? [channel.secret, channel.previous_secret].filter((each) => each !== undefined) : [];

/** A short secret that is already stored stays in use, since its receiver knows no other. */
export function secretFault(channel: Channel, stored: readonly Channel[]): string | undefined {
  if (channel.type === "webhook" && channel.previous_secret && !channel.secret) return "previous_secret needs a secret";
  const isNew = (secret: string): boolean => !stored.some((each) => secretsOf(each).includes(secret));
  return secretsOf(channel).some((secret) => keyOf(secret).length < LEAST_KEY_BYTES && isNew(secret))
    ? `a new secret needs at least ${LEAST_KEY_BYTES} bytes, as from: echo whsec_$(openssl rand -base64 32)`
    : undefined;
}
