import type { EmbeddedOptions } from "./embedded/open.js";
import type { Runtime } from "./runtime.js";
import type { ServerOptions } from "./servers/open.js";

export { batcher } from "./batcher.js";
export { type Bus, type Incoming, type Ledger, MAX_MESSAGE_BYTES, type Outgoing } from "./bus.js";
export { ConflictError, messageOf, RefusedError, StoreFullError, UnavailableError } from "./errors.js";
export { type JsonCodec, jsonCodec } from "./json-codec.js";
export { type Key, keyFromText, keyToText } from "./key.js";
export { createLogger, type Logger } from "./logger.js";
export * from "./metrics.js";
export { operationsRoutes, serveOperations } from "./operations.js";
export { isPortableName, isPortableRecord, isPortableScope } from "./portable.js";
export { markRemoved, Removals, readmit } from "./removals.js";
export { isTransient, retry } from "./retry.js";
export type { Runtime, RuntimeOptions } from "./runtime.js";
export { type Environment, readEnvironment, type Settings } from "./settings.js";
export { DEAD_LETTER_TOPIC } from "./stage/dead-letter.js";
export { isDrained, stageLag, unsavedMessages, waitUntilDrained } from "./stage/progress.js";
export { runStage } from "./stage/run.js";
export * from "./stage/stage.js";
export * from "./store.js";
export { pause } from "./wait.js";
export type { EmbeddedOptions, ServerOptions };

/**
 * A bus and a store in one folder, durable whenever the process is killed. Throws `InputError` if another process has
 * the folder, and `NewerFormatError` if a newer arcwatch wrote it.
 * Open it in the main thread first; then each worker thread opens it for
 * itself, runs its stages, and closes it before it ends.
 */
export async function openEmbedded(folder: string, options: EmbeddedOptions): Promise<Runtime> {
  return (await import("./embedded/open.js")).open(folder, options);
}

/** Kafka and Redis, as the environment describes them. Throws `InputError` for a bad setting or password. */
export async function openServers(options: ServerOptions): Promise<Runtime> {
  return (await import("./servers/open.js")).open(options);
}
