import { randomUUID } from "node:crypto";
import { InputError } from "@arcwatch/core";
import type { Environment, Metrics, Runtime } from "@arcwatch/runtime";
import { z } from "zod";
import { CHANNEL_TYPES, type Channel } from "./channel.js";
import { withDeadline } from "./deadline.js";
import { asDeliveryError } from "./failure.js";
import { createGuard, type Guard } from "./guard/guard.js";
import type { Resolve } from "./guard/resolve.js";
import { testNotice } from "./notice.js";
import * as backlog from "./queue/backlog.js";
import type { NeededSince } from "./queue/closed.js";
import type { ChannelsOf, QueueContext } from "./queue/context.js";
import { Dispatcher } from "./queue/dispatcher.js";
import type { Notification } from "./queue/enqueue.js";
import { Intake } from "./queue/intake.js";
import { countAttempts, gaugeQueue } from "./queue/metrics.js";
import { Tables } from "./queue/tables.js";
import { byReceiver } from "./receiver.js";
import { isRedacted, targetOf } from "./redaction.js";
import { secretFault } from "./secrets.js";
import { NO_MAIL_SERVER } from "./senders/email.js";
import { Sender } from "./senders/sender.js";
import { readDeliverySettings } from "./settings.js";

const CHECK_MS = 2000;

export const testResultSchema = z.object({
  type: z.enum(CHANNEL_TYPES),
  target: z.string(),
  ok: z.boolean(),
  error: z.string().optional(),
});
export type TestResult = z.infer<typeof testResultSchema>;

export interface DeliveriesOptions extends Pick<Runtime, "store" | "ledger" | "log" | "metrics"> {
  channelsOf: ChannelsOf;
  env?: Environment;
  resolve?: Resolve;
}

/** The channels and their durable queue. Any number of threads and processes may use one store. */
export class Deliveries {
  readonly #context: QueueContext;
  readonly #guard: Guard;
  readonly #dispatcher: Dispatcher;
  readonly #metrics: Metrics;

  /** Throws `InputError` for a bad setting. */
  constructor(options: DeliveriesOptions) {
    const settings = readDeliverySettings(options.env);
    this.#metrics = options.metrics;
    this.#guard = createGuard(settings.allowedTargets, options.resolve);
    const tables = new Tables(options.store, options.ledger);
    this.#context = {
      settings,
      tables,
      intake: new Intake(tables, options.store, options.ledger),
      sender: new Sender(settings, this.#guard),
      channelsOf: options.channelsOf,
      log: options.log,
      record: countAttempts(options.metrics),
    };
    this.#dispatcher = new Dispatcher(this.#context);
  }

  /**
   * Throws `InputError` for a channel that cannot work. A name that does not resolve now may do so later, and passes.
   * `stored` are the channels that these replace.
   */
  async check(channels: readonly Channel[], stored: readonly Channel[] = []): Promise<void> {
    const faults = await Promise.all(channels.map((channel) => this.#faultOf(channel, stored)));
    const index = faults.findIndex(Boolean);
    if (index >= 0) throw new InputError(`channels[${index}]: ${faults[index]}`);
  }

  /** Stores a delivery for each receiver. One that was ever stored before is left out, so a replay is harmless. */
  enqueue(notifications: readonly Notification[]): Promise<void> {
    return this.#context.intake.add(notifications);
  }

  /** Sends what is due, through outages of the store, until the signal aborts and the attempts in flight have ended. */
  run(signal: AbortSignal): Promise<void> {
    gaugeQueue(this.#metrics, this.#context.tables);
    return this.#dispatcher.run(signal);
  }

  /** For a process about to exit: sends to each receiver until it has nothing left or keeps failing. Gives what remains. */
  async flush(): Promise<backlog.Counts> {
    await this.#dispatcher.flush();
    return backlog.count(this.#context.tables);
  }

  /** Sends a test message to each receiver now, once, past the queue. */
  test(
    subscription: { id: string; name: string; stack?: string; channels: readonly Channel[] },
    link?: string,
  ): Promise<TestResult[]> {
    const { sender, tables } = this.#context;
    return Promise.all(
      [...byReceiver(subscription.channels)].map(async ([receiver, channel]) => {
        const id = `test_${randomUUID()}`;
        const error = await sender.send(channel, {
          id,
          createdMs: Date.now(),
          alert: testNotice(id, subscription, link),
        });
        if (!error) await tables.change((transaction) => backlog.revive(transaction, receiver));
        return { type: channel.type, target: targetOf(channel), ok: !error, ...(error && { error: error.message }) };
      }),
    );
  }

  list(query: backlog.ListQuery): ReturnType<typeof backlog.list> {
    return backlog.list(this.#context.tables, query);
  }

  /** Moves failed deliveries back into the queue, with their ids and in their first order. Gives their number. */
  resend(selection: backlog.Selection): Promise<number> {
    return backlog.resend(this.#context, selection);
  }

  /** Forgets failed deliveries. Gives their number. */
  discard(selection: backlog.Selection): Promise<number> {
    return backlog.discard(this.#context.tables, selection);
  }

  /** Forgets the ids of old deliveries, which would then be sent again if they were enqueued. Gives their number. */
  expireClosed(neededSince: NeededSince): Promise<number> {
    return this.#context.tables.closed.expire(neededSince);
  }

  async #faultOf(channel: Channel, stored: readonly Channel[]): Promise<string | undefined> {
    if (channel.type === "email") return this.#context.settings.mail ? undefined : NO_MAIL_SERVER;
    if (isRedacted(channel)) return "it is a redacted copy: give its URL and secret in full";
    const fault = secretFault(channel, stored);
    if (fault) return fault;
    const error = await withDeadline(CHECK_MS, () => this.#guard(new URL(channel.url))).then(
      () => undefined,
      asDeliveryError,
    );
    return error?.verdict === "rejected" ? error.message : undefined;
  }
}
