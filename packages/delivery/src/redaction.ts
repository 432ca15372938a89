import { isDeepStrictEqual } from "node:util";
import { InputError } from "@arcwatch/core";
import { type Channel, REDACTED } from "./channel.js";
import { digest } from "./digest.js";
import { secretsOf } from "./secrets.js";

/** Services that authenticate by URL put a token of at least this length in the path. */
const TOKEN_LENGTH = 16;

/** Four digits tell two tokens on one host apart, and are of no use in guessing either. */
const hideToken = (token: string): string => `${REDACTED}-${digest(token).slice(0, 4)}`;

function redactUrl(channel: Extract<Channel, { url: string }>): string {
  const url = new URL(channel.url);
  const whole = url.href;
  if (url.username || url.password) Object.assign(url, { username: REDACTED, password: "" });
  if (url.search) url.search = REDACTED;
  if (url.hash) url.hash = REDACTED;
  url.pathname =
    channel.type === "slack"
      ? hideToken(url.pathname)
      : url.pathname.replace(/[^/]+/g, (part) => (part.length < TOKEN_LENGTH ? part : hideToken(part)));
  return url.href === whole ? channel.url : url.href;
}

/** A channel as it may be shown or logged. It still fits `channelSchema`. */
export function redactChannel(channel: Channel): Channel {
  if (channel.type === "email") return channel;
  const shown = { ...channel, url: redactUrl(channel) };
  if (shown.type === "webhook" && shown.secret) shown.secret = REDACTED;
  if (shown.type === "webhook" && shown.previous_secret) shown.previous_secret = REDACTED;
  return shown;
}

export const isRedacted = (channel: Channel): boolean =>
  channel.type !== "email" && (channel.url.includes(REDACTED) || secretsOf(channel).includes(REDACTED));

/** Where a channel leads, without its secrets. */
export const targetOf = (channel: Channel): string =>
  channel.type === "email" ? [channel.to].flat().join(", ") : redactUrl(channel);

/**
 * Puts the stored secrets back into channels that came from `redactChannel`. A URL's secrets return only to the very
 * same URL, so an edit cannot send them elsewhere. Throws `InputError` where no one stored secret is meant.
 */
export function restoreSecrets(channels: readonly Channel[], stored: readonly Channel[]): Channel[] {
  return channels.map((channel, index) => {
    if (channel.type === "email") return channel;
    // Channels that differ only in their secrets look alike. While none of them is removed, they keep their order.
    const twins = stored.filter((peer) => isDeepStrictEqual(redactChannel(peer), channel));
    const given = channels.flatMap((peer, at) => (isDeepStrictEqual(peer, channel) ? [at] : []));
    if (isRedacted(channel) && twins.length === given.length) return twins[given.indexOf(index)];

    const only = (field: string, candidates: (string | undefined)[]): string => {
      const [value, ...others] = new Set(candidates);
      if (value !== undefined && others.length === 0) return value;
      throw new InputError(`channels[${index}].${field} is redacted and matches no one stored value: give it in full`);
    };
    const peers = stored.filter((peer): peer is typeof channel => peer.type === channel.type);
    const urls = peers.filter((peer) => redactUrl(peer) === channel.url).map((peer) => peer.url);
    const url = channel.url.includes(REDACTED) ? only("url", urls) : channel.url;
    if (channel.type !== "webhook") return { ...channel, url };

    const hooks = stored.filter((peer) => peer.type === "webhook");
    const unmoved = hooks.filter((hook) => hook.url === url);
    const meant = unmoved.length > 0 ? unmoved : hooks;
    const restored = { ...channel, url };
    if (channel.secret === REDACTED)
      restored.secret = only(
        "secret",
        meant.map((hook) => hook.secret),
      );
    if (channel.previous_secret === REDACTED) {
      // Beside a new secret, it stands for the one that this replaces.
      const earlier = meant.map(({ secret, previous_secret = secret }) =>
        secret === restored.secret ? previous_secret : secret,
      );
      restored.previous_secret = only("previous_secret", earlier);
    }
    return restored;
  });
}
