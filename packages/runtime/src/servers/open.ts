import { messageOf, UnavailableError } from "../errors.js";
import { createBasics, type Runtime, type RuntimeOptions } from "../runtime.js";
import { KafkaBus } from "./kafka-bus.js";
import { kafkaLedger } from "./kafka-ledger.js";
import { LEDGER_TOPIC } from "./kafka-topics.js";
import { checkOrigin } from "./origin.js";
import { watchMemory } from "./redis-memory.js";
import { RedisStore } from "./redis-store.js";
import { asRefusal } from "./refusal.js";
import { readServerSettings } from "./settings.js";

export interface ServerOptions extends RuntimeOptions {
  /**
   * For a command that should end rather than wait: throw `UnavailableError` unless both servers answer now. Otherwise
   * an absent server is logged, /readyz fails, and it is connected to when it comes.
   */
  mustAnswer?: boolean;
  /**
   * For a service's main thread: the topics to create or check at the start, besides the ledger. It then also watches
   * the memory of Redis. Any other topic is checked at its first use.
   */
  serviceTopics?: readonly string[];
}

export async function open(options: ServerOptions): Promise<Runtime> {
  const basics = createBasics(options);
  const { kafka, redis } = readServerSettings(options.env);
  const { serviceTopics } = options;
  const bus = new KafkaBus({ ...kafka, checksRetention: serviceTopics !== undefined }, basics.log);
  const store = new RedisStore(redis);
  basics.readiness
    .set("kafka", () => bus.ping())
    .set("redis", () => store.checkRoom())
    .set("origin", () => checkOrigin(bus, store));
  const closing = new AbortController();
  async function close(): Promise<void> {
    closing.abort();
    await Promise.all([bus.close(), store.close()]);
  }

  const failures: unknown[] = [];
  const note = (failure: unknown): number => failures.push(failure);
  async function checkTopics(): Promise<void> {
    for (const topic of [LEDGER_TOPIC, ...(serviceTopics ?? [])]) await bus.extents(topic);
  }
  await Promise.all([checkTopics().catch(note), store.ping().catch(note)]);
  if (failures.length === 0) await checkOrigin(bus, store).catch(note);
  const errors = failures.map(asRefusal);
  const fatal = errors.find((error) => !(error instanceof UnavailableError)) ?? (options.mustAnswer && errors[0]);
  if (fatal) {
    await close();
    throw fatal;
  }
  for (const error of errors) basics.log.warn({ reason: messageOf(error) }, "waiting for a server");
  if (serviceTopics) void watchMemory(store, basics, closing.signal);
  return { ...basics, bus, store, ledger: kafkaLedger(bus), close };
}
