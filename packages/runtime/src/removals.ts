// A log cannot forget one key, so a removed stack's messages stay on the bus. The ledger says which to pass over:
//   removed/STACK           that it was removed, and how often it has been ingested anew since
//   removed/STACK/offsets   where each topic ended when it was last ingested anew
import { z } from "zod";
import type { Ledger } from "./bus.js";
import { jsonCodec } from "./json-codec.js";
import type { Key } from "./key.js";
import type { Runtime } from "./runtime.js";

const PARENT = "removed";
const OFFSETS = "offsets";
const removalSchema = z.object({ removedMs: z.number(), isRemoved: z.boolean(), generation: z.int() });
const removalCodec = jsonCodec("AWRM", 1, removalSchema);
const offsetsCodec = jsonCodec("AWRO", 1, z.record(z.string(), z.array(z.int())));

/** Offsets mean nothing on another bus. */
export const isRemovalOffsets = ([parent, , kind]: Key): boolean => parent === PARENT && kind === OFFSETS;

/** The stacks that were ever removed, as of one read. Every message key begins with a stack's id. */
export class Removals {
  readonly #byStack = new Map<string, z.infer<typeof removalSchema>>();
  readonly #offsets = new Map<string, Record<string, number[]>>();

  static async read(ledger: Ledger): Promise<Removals> {
    const removals = new Removals();
    for (const { key, value } of await ledger.read([PARENT])) {
      if (isRemovalOffsets(key)) removals.#offsets.set(key[1], offsetsCodec.decode(value));
      else removals.#byStack.set(key[1], removalCodec.decode(value));
    }
    return removals;
  }

  get stacks(): string[] {
    return [...this.#byStack.keys()].filter((stack) => this.has(stack));
  }

  has(stack: string): boolean {
    return this.#byStack.get(stack)?.isRemoved ?? false;
  }

  removedMs(stack: string): number | undefined {
    return this.has(stack) ? this.#byStack.get(stack)?.removedMs : undefined;
  }

  /** How often the id has been ingested anew after a removal. */
  generation(stack: string): number {
    return this.#byStack.get(stack)?.generation ?? 0;
  }

  /** Whether a message is of a removed stack, or of an earlier one with the same id. */
  drops([stack]: Key, topic: string, partition: number, offset: number): boolean {
    return this.has(stack) || offset < (this.#offsets.get(stack)?.[topic]?.[partition] ?? 0);
  }
}

/** From now on, every stage passes over the stack's messages. */
export async function markRemoved(ledger: Ledger, stack: string): Promise<void> {
  const generation = (await Removals.read(ledger)).generation(stack);
  await ledger.write([PARENT, stack], removalCodec.encode({ removedMs: Date.now(), isRemoved: true, generation }));
}

/** Lets a new stack take a removed one's id. Call it when the old one's state is gone, with every stage's topic. */
export async function readmit(
  { bus, ledger }: Pick<Runtime, "bus" | "ledger">,
  stack: string,
  topics: readonly string[],
): Promise<void> {
  const removals = await Removals.read(ledger);
  const removedMs = removals.removedMs(stack);
  if (removedMs === undefined) return;
  const ends = await Promise.all(
    topics.map(async (topic) => [topic, (await bus.extents(topic)).map(({ end }) => end)]),
  );
  await ledger.write([PARENT, stack, OFFSETS], offsetsCodec.encode(Object.fromEntries(ends)));
  const generation = removals.generation(stack) + 1;
  await ledger.write([PARENT, stack], removalCodec.encode({ removedMs, isRemoved: false, generation }));
}
