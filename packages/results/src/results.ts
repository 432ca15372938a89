import { NETWORK_STAGE, TIES_STAGE } from "@arcwatch/events";
import { entityScope, type Key, type Store } from "@arcwatch/runtime";
import { MovedOnError, type StackCache, StackResults } from "./stack-results.js";
import { decodeHead, type Head, STACK_NAMES } from "./stored.js";

const CACHED_STACKS = 8;

/** Where the results of a stack are that is resolved whole. */
export const resultsScope = (stack: string): Key => entityScope(NETWORK_STAGE, [stack]);

/** Reads what the resolver has saved. Keep one: it caches the geometry and field of the stacks read last. */
export class Results {
  readonly #caches = new Map<string, StackCache>();

  constructor(private readonly store: Store) {}

  /** Sorted. A stack whose first acquisition is still on its way is listed, and has no `head` yet. */
  async stacks(): Promise<string[]> {
    return (await this.store.scopes(entityScope(NETWORK_STAGE, []))).map((scope) => scope[scope.length - 1]);
  }

  async head(stack: string): Promise<Head | undefined> {
    return (await this.#find(stack))?.head;
  }

  /**
   * Runs `work` on the results of one acquisition, and again from its start if the resolver replaces them meanwhile.
   * Returns undefined for a stack that has none.
   */
  async read<Result>(
    stack: string,
    work: (results: StackResults) => Result | Promise<Result>,
  ): Promise<Result | undefined> {
    for (;;) {
      const found = await this.#find(stack);
      if (!found) return undefined;
      try {
        return await work(new StackResults(this.store, found.scope, found.head, this.#cacheOf(stack)));
      } catch (error) {
        if (!(error instanceof MovedOnError)) throw error;
      }
    }
  }

  /** Where a rebuild has changed the number of regions, the later revision's. */
  async #find(stack: string): Promise<{ scope: Key; head: Head } | undefined> {
    const found = await Promise.all(
      [resultsScope(stack), entityScope(TIES_STAGE, [stack])].map(async (scope) => {
        const [bytes] = (await this.store.read(scope, [STACK_NAMES.head])).values;
        return bytes ? [{ scope, head: decodeHead(bytes) }] : [];
      }),
    );
    return found
      .flat()
      .sort((a, b) => b.head.revision - a.head.revision || (b.head.estimator ?? 0) - (a.head.estimator ?? 0))[0];
  }

  #cacheOf(stack: string): StackCache {
    const cache = this.#caches.get(stack) ?? new Map();
    this.#caches.delete(stack);
    this.#caches.set(stack, cache);
    if (this.#caches.size > CACHED_STACKS) this.#caches.delete([...this.#caches.keys()][0]);
    return cache;
  }
}
