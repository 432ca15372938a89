import { InputError, NewerFormatError } from "@arcwatch/core";
import { messageOf, UnavailableError } from "../errors.js";

const DEADLINE_SECONDS = 30;

type Reject = (error: unknown) => void;

/** Seconds are counted as ticks, so that time in which this thread was busy computing is not held against the server. */
async function withDeadline<Result>(work: Promise<Result>, waiting: Set<Reject>): Promise<Result> {
  let timer: NodeJS.Timeout | undefined;
  let fail: Reject = () => undefined;
  const expired = new Promise<never>((_, reject) => {
    fail = reject;
    waiting.add(fail);
    let seconds = 0;
    timer = setInterval(() => {
      if (++seconds >= DEADLINE_SECONDS) reject(new Error(`no answer in ${DEADLINE_SECONDS} s`));
    }, 1000);
  });
  try {
    return await Promise.race([work, expired]);
  } finally {
    clearInterval(timer);
    waiting.delete(fail);
  }
}

export interface Connection {
  connect(): Promise<void>;
  /** Also called while `connect` is under way, or after it failed. */
  disconnect(): Promise<void>;
}

/**
 * A connection that is made when needed, and thrown away at its first failure. The clients' own reconnecting is off:
 * they resend commands unseen, and can stay stuck on what they knew of a server before it restarted.
 */
export class Link<Client extends Connection> {
  /** How many connections have been thrown away. */
  generation = 0;
  #current?: { client: Client; ready: Promise<void>; waiting: Set<Reject> };
  #closed = false;

  /** `create` gets a function to call when it sees the connection end. */
  constructor(
    private readonly server: string,
    private readonly create: (lost: () => void) => Client,
  ) {}

  /** Whatever goes wrong is an `UnavailableError`, but for an `InputError` or a `NewerFormatError`. */
  async use<Result>(work: (client: Client) => Promise<Result>): Promise<Result> {
    if (this.#closed) throw new UnavailableError(`${this.server}: the connection is closed`);
    if (!this.#current) {
      const client: Client = this.create(() => this.#drop(client));
      this.#current = { client, ready: client.connect(), waiting: new Set() };
    }
    const { client, ready, waiting } = this.#current;
    try {
      return await withDeadline(
        ready.then(() => work(client)),
        waiting,
      );
    } catch (error) {
      void this.#drop(client, error);
      if (error instanceof NewerFormatError || error instanceof InputError) throw error;
      // No `cause`: a client's error can carry the command that failed, with its password.
      throw new UnavailableError(`${this.server}: ${messageOf(error)}`);
    }
  }

  async close(): Promise<void> {
    this.#closed = true;
    if (this.#current) await this.#drop(this.#current.client);
  }

  async #drop(client: Client, reason: unknown = new Error("the connection has ended")): Promise<void> {
    if (this.#current?.client !== client) return;
    // A client that is cut off can leave its queued commands unanswered for ever.
    for (const fail of this.#current.waiting) fail(reason);
    this.#current = undefined;
    this.generation++;
    await client.disconnect().catch(() => undefined);
  }
}
