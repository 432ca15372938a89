import { ConflictError, UnavailableError } from "./errors.js";
import type { Key } from "./key.js";
import { pause } from "./wait.js";

/** A token that is new after every commit to a scope. Only equality has meaning. */
export type Version = string;
/** The version of a scope that holds no value. */
export const ABSENT: Version = "";

/** Starts the names of messages that wait for others. Any number can pile up, so Redis keeps each in a key of its own. */
export const WAITING = "inbox/";

/** Values to write by name; `null` deletes. A Map, `Object.entries(…)` or an array of pairs. */
export type Changes = Iterable<readonly [name: string, value: Uint8Array | null]>;

export interface Snapshot {
  version: Version;
  /** In the order of the names asked for. They are the caller's own copies. */
  values: (Uint8Array | undefined)[];
}

/**
 * Named binary values, grouped in scopes. A scope is the unit of atomicity, and in Redis lies under one Cluster
 * hash tag. Any method can throw `UnavailableError`.
 */
export interface Store {
  /** Reads values and the scope's version at one instant. With no names it is a cheap check for change. */
  read(scope: Key, names: readonly string[]): Promise<Snapshot>;
  /** The names in a scope that start with `prefix`, sorted as text: pad numbers with zeros. */
  names(scope: Key, prefix?: string): Promise<string[]>;
  /** The scopes that extend `parent` by one or more parts, sorted. It scans Redis, so keep it off hot paths. */
  scopes(parent: Key): Promise<Key[]>;
  /**
   * Applies all the changes or none, and returns the new version. With `expected`, throws `ConflictError` unless the
   * scope is still at that version. A scope whose last value is deleted is `ABSENT` again.
   */
  commit(scope: Key, changes: Changes, expected?: Version): Promise<Version>;
  /** Deletes a whole scope, which works in a full store too. */
  clear(scope: Key): Promise<void>;
  /** Rises whenever acknowledged writes may have been lost, as on a lost connection: drop what was cached before. */
  readonly generation: number;
}

/** Reads, changes and commits, and starts again when another writer came first. `change` returns nothing to leave it. */
export async function updateScope(
  store: Store,
  scope: Key,
  names: readonly string[],
  change: (values: Snapshot["values"]) => Changes | undefined | Promise<Changes | undefined>,
): Promise<void> {
  for (;;) {
    const { version, values } = await store.read(scope, names);
    const changes = await change(values);
    try {
      if (changes) await store.commit(scope, changes, version);
      return;
    } catch (error) {
      if (!(error instanceof ConflictError)) throw error;
    }
  }
}

/** Yields a scope's version at once and then after each change, by polling, through outages, until `signal` aborts. */
export async function* watchScope(
  store: Store,
  scope: Key,
  signal: AbortSignal,
  intervalMs = 250,
): AsyncGenerator<Version> {
  let seen: Version | undefined;
  while (!signal.aborted) {
    try {
      const { version } = await store.read(scope, []);
      if (version !== seen) yield version;
      seen = version;
    } catch (error) {
      if (!(error instanceof UnavailableError)) throw error;
    }
    await pause(intervalMs, signal);
  }
}
