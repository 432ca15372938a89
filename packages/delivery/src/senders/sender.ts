import type { Channel, ChannelOf } from "../channel.js";
import { type Extend, withDeadline } from "../deadline.js";
import { asDeliveryError, type DeliveryError } from "../failure.js";
import type { Guard } from "../guard/guard.js";
import type { Message, Notice } from "../notice.js";
import type { DeliverySettings } from "../settings.js";
import { alertmanagerPost } from "./alertmanager.js";
import { sendMail } from "./email.js";
import { post } from "./post.js";
import { slackPost } from "./slack.js";
import { webhookPost } from "./webhook.js";

/** Makes single attempts. Each gives its failure, or nothing when the receiver took the message. */
export class Sender {
  constructor(
    private readonly settings: DeliverySettings,
    private readonly guard: Guard,
  ) {}

  send(channel: Channel, message: Message): Promise<DeliveryError | undefined> {
    return this.#attempt((signal, extend) => {
      switch (channel.type) {
        case "webhook":
          return post(webhookPost(channel, message), this.guard, signal);
        case "slack":
          return post(slackPost(channel, message), this.guard, signal);
        case "alertmanager":
          return post(alertmanagerPost(channel, [message.alert]), this.guard, signal);
        case "email":
          return sendMail(channel, message, this.settings.mail, signal, extend);
      }
    });
  }

  repeat(channel: ChannelOf<"alertmanager">, alerts: readonly Notice[]): Promise<DeliveryError | undefined> {
    return this.#attempt((signal) => post(alertmanagerPost(channel, alerts), this.guard, signal));
  }

  #attempt(work: (signal: AbortSignal, extend: Extend) => Promise<void>): Promise<DeliveryError | undefined> {
    return withDeadline(this.settings.timeoutMs, work).then(() => undefined, asDeliveryError);
  }
}
