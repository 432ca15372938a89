import { createHash } from "node:crypto";
import { type Subscription, subscriptionSchema } from "@arcwatch/alerting";
import { InputError, NewerFormatError, NewerStateError } from "@arcwatch/core";
import { jsonCodec, MAX_MESSAGE_BYTES, messageOf, type Runtime } from "@arcwatch/runtime";
import { z } from "zod";

const PARENT = "subscription";
export const sourceSchema = z.enum(["api", "file"]);
const recordSchema = z.object({ source: sourceSchema, subscription: subscriptionSchema });
const codec = jsonCodec("AWSU", 1, recordSchema);

export type Registration = z.infer<typeof recordSchema>;

/** One stack's subscriptions, by id, and a token that differs whenever any of them does. */
export interface Coverage {
  subscriptions: Subscription[];
  token: string;
}

interface Cached {
  bytes: Uint8Array;
  hash: string;
  /** Absent when the bytes cannot be read. */
  registration?: Registration;
}

export function encodeRegistration(registration: Registration): Uint8Array {
  // Parsing puts the fields in one order, so that equal subscriptions have equal bytes.
  const bytes = codec.encode(recordSchema.parse(registration));
  if (bytes.length > MAX_MESSAGE_BYTES) {
    throw new InputError(
      `the subscription takes ${bytes.length} bytes, over the limit of ${MAX_MESSAGE_BYTES}: simplify its areas`,
    );
  }
  return bytes;
}

export const covers = ({ stack }: Subscription, id: string): boolean => stack === undefined || stack === id;

/**
 * The subscriptions. They live in the ledger, since no replay could bring them back. An unchanged one stays the same
 * object from read to read, which is what keeps its points and watches cached.
 */
export class Registry {
  private cache?: Map<string, Cached>;

  constructor(private readonly runtime: Pick<Runtime, "ledger" | "log">) {}

  async all(): Promise<Registration[]> {
    return (await this.read()).flatMap(({ registration }) => registration ?? []);
  }

  /** As of the last full read and the writes made here since, so that adding thousands does not read all for each. */
  async count(): Promise<number> {
    return this.cache?.size ?? (await this.read()).length;
  }

  async get(id: string): Promise<Registration | undefined> {
    const [record] = await this.runtime.ledger.read([PARENT, id]);
    return record && this.open(id, record.value).registration;
  }

  /** One read, from which any stack's coverage can be taken. */
  async coverage(): Promise<(stack: string) => Coverage> {
    const records = await this.read();
    return (stack) => {
      const hash = createHash("sha256");
      const subscriptions: Subscription[] = [];
      for (const record of records) {
        if (!record.registration || !covers(record.registration.subscription, stack)) continue;
        hash.update(record.hash);
        subscriptions.push(record.registration.subscription);
      }
      return { subscriptions, token: hash.digest("hex") };
    };
  }

  async put(registration: Registration): Promise<void> {
    const { id } = registration.subscription;
    const bytes = encodeRegistration(registration);
    await this.runtime.ledger.write([PARENT, id], bytes);
    this.cache?.set(id, this.open(id, bytes));
  }

  async remove(id: string): Promise<void> {
    await this.runtime.ledger.write([PARENT, id], null);
    this.cache?.delete(id);
  }

  private async read(): Promise<Cached[]> {
    const records = await this.runtime.ledger.read([PARENT]);
    this.cache = new Map(records.map(({ key: [, id], value }) => [id, this.open(id, value)]));
    return [...this.cache.values()];
  }

  private open(id: string, bytes: Uint8Array): Cached {
    const cached = this.cache?.get(id);
    if (cached && Buffer.compare(cached.bytes, bytes) === 0) return cached;
    const hash = createHash("sha256").update(bytes).digest("hex");
    try {
      return { bytes, hash, registration: codec.decode(bytes) };
    } catch (error) {
      // Leaving it out would withdraw its alerts, when all it needs is the newer arcwatch.
      if (error instanceof NewerFormatError) throw new NewerStateError(`subscription ${id}: ${error.message}`);
      this.runtime.log.error(
        { subscription: id, reason: messageOf(error) },
        "a subscription cannot be read, and is left out",
      );
      return { bytes, hash };
    }
  }
}
