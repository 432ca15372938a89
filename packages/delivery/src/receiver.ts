import type { Channel } from "./channel.js";
import { digest } from "./digest.js";
import type { Notice } from "./notice.js";

/** Names where a channel leads. Subscriptions with one URL share a receiver, and a new signing secret keeps it. */
export const receiverOf = (channel: Channel): string =>
  digest(channel.type, ...(channel.type === "email" ? [channel.to].flat() : [new URL(channel.url).href]));

/** Names the server behind a receiver. All mail goes through one. */
export const serverOf = (channel: Channel): string =>
  channel.type === "email" ? channel.type : digest(new URL(channel.url).origin);

/** One channel for each receiver: every mailbox is tried, and fails, by itself. */
export function byReceiver(channels: readonly Channel[]): Map<string, Channel> {
  const single = channels.flatMap((channel): Channel[] =>
    channel.type === "email" ? [channel.to].flat().map((to) => ({ ...channel, to })) : [channel],
  );
  return new Map(single.map((channel) => [receiverOf(channel), channel]));
}

export const alertKey = ({ stack, subscription, id, stack_generation }: Notice): string =>
  digest(stack, subscription, id, ...(stack_generation ? [String(stack_generation)] : []));

export const deliveryId = (alert: Notice, receiver: string): string =>
  `msg_${digest(alertKey(alert), alert.state, receiver, ...(alert.reminder ? [alert.reminder.occasion] : []))}`;
