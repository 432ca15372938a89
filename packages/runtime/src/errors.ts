/** A scope is no longer at the expected version: another writer came first, or the store lost writes. */
export class ConflictError extends Error {
  override readonly name: string = "ConflictError";
}

/** The bus or the store did not answer. The operation may or may not have happened, and can be tried again. */
export class UnavailableError extends Error {
  override readonly name: string = "UnavailableError";
}

/** The store answers but takes no writes, as when it is full. Nothing was written, and nothing is lost. */
export class StoreFullError extends UnavailableError {
  override readonly name: string = "StoreFullError";
}

/** Thrown by a stage, before it changes or publishes anything, to send a message to the dead-letter topic. */
export class RefusedError extends Error {
  override readonly name: string = "RefusedError";
}

/** An error that stands for several, as Node's and kafkajs's aggregates do, has its causes in `errors`. */
export function messageOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const causes = "errors" in error && Array.isArray(error.errors) ? error.errors.map(messageOf).join("; ") : "";
  return [error.message, causes].filter(Boolean).join(": ");
}
