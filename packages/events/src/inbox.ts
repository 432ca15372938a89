import { type Entity, RefusedError, WAITING } from "@arcwatch/runtime";
import { CURSOR, type Cursor, decodeCursor, encodeCursor } from "./cursor.js";
import { decodePart, FIRST_ESTIMATOR, type Part, type Place } from "./part.js";

export interface WholeEvent extends Place {
  /** One for each source, in order. */
  payloads: Uint8Array[];
}

/** A reply from the store is in memory several times over while it is parsed. */
const PARTS_AT_ONCE = 32;
const nameOf = (step: number, source: number, part: number): string => `${WAITING}${step}/${source}/${part}`;

const cursorAtStart = ({ revision, estimator, sources }: Pick<Part, "revision" | "estimator" | "sources">): Cursor => ({
  revision,
  estimator,
  step: 0,
  steps: new Uint32Array(sources),
  parts: new Uint32Array(sources),
});

/**
 * Turns messages that come at least once into whole events that come once and in order. Parts that wait for others are
 * values of the entity, so they leave memory at a checkpoint however far one source runs ahead.
 */
export class Inbox {
  private constructor(
    private readonly entity: Entity,
    private cursor: Cursor,
  ) {}

  static async load(entity: Entity): Promise<Inbox> {
    const saved = await entity.get(CURSOR);
    return new Inbox(entity, saved ? decodeCursor(saved) : cursorAtStart({ revision: 0, sources: 0 }));
  }

  /** The version that derived the events so far. */
  get estimator(): number {
    return this.cursor.estimator ?? FIRST_ESTIMATOR;
  }

  /** Returns the event that this part completes, if any. Ignores a repeat, and refuses what follows a gap. */
  async add(part: Part): Promise<WholeEvent | undefined> {
    const { revision, estimator, step, backlog, faults, source } = part;
    // Release 0.1.0 took a replay for repeats. Where it has passed the start of one, the rest are repeats here too.
    if (revision === this.cursor.revision && step + part.part > 0) this.cursor.estimator ??= estimator;
    const lead = revision - this.cursor.revision || (estimator ?? FIRST_ESTIMATOR) - this.estimator;
    if (lead < 0 || !this.#isDue(part, lead > 0 ? cursorAtStart(part) : this.cursor)) return undefined;
    if (lead > 0) await this.#begin(part);
    const { cursor } = this;
    const isLast = this.#advance(part);
    this.entity.put(nameOf(step, source, part.part), part.bytes);
    if (!isLast || step > cursor.step || cursor.steps.includes(step)) return undefined;
    cursor.step++;
    const payloads: Uint8Array[] = [];
    for (const each of cursor.steps.keys()) payloads.push(await this.#join(step, each));
    return { revision, estimator, step, backlog, faults, payloads };
  }

  /** Whether a part is of an acquisition of the present revision, whose step 0 is whole. */
  isPastStart({ revision, estimator = FIRST_ESTIMATOR, step }: Place): boolean {
    return step > 0 && this.cursor.step > 0 && revision === this.cursor.revision && estimator === this.estimator;
  }

  /** Counts such a part without keeping it, for a stage that passes it on. False for a repeat. */
  pass(part: Part): boolean {
    if (!this.#isDue(part, this.cursor)) return false;
    this.#advance(part);
    return true;
  }

  /** Gives up the parts that wait for other sources, in order, to a stage that passes them on from now on. */
  async *takeEarly(): AsyncGenerator<Part> {
    const names = (await this.entity.names(WAITING)).sort(new Intl.Collator("en", { numeric: true }).compare);
    for (let at = 0; at < names.length; at += PARTS_AT_ONCE)
      yield* await this.#take(names.slice(at, at + PARTS_AT_ONCE));
  }

  /** Call it from the stage's `save`. */
  save(): void {
    this.entity.put(CURSOR, encodeCursor(this.cursor));
  }

  #isDue({ revision, step, source, sources, part }: Part, { steps, parts }: Cursor): boolean {
    if (sources !== steps.length) {
      throw new RefusedError(`revision ${revision} has ${steps.length} sources, not ${sources}`);
    }
    const ahead = step - steps[source] || part - parts[source];
    if (ahead <= 0) return ahead === 0;
    throw new RefusedError(
      `step ${step} of revision ${revision} came while part ${parts[source]} of step ${steps[source]} is missing; "arcwatch ingest STACK --rebuild" sends the stack again`,
    );
  }

  /** Returns whether the part is the last of its source's event. */
  #advance({ source, part, parts }: Part): boolean {
    const isLast = part + 1 === parts;
    this.cursor.parts[source] = isLast ? 0 : part + 1;
    if (isLast) this.cursor.steps[source]++;
    return isLast;
  }

  async #begin(part: Part): Promise<void> {
    for (const name of await this.entity.names(WAITING)) this.entity.delete(name);
    this.cursor = cursorAtStart(part);
  }

  async #take(names: string[]): Promise<Part[]> {
    const values: (Uint8Array | undefined)[] = [];
    for (let at = 0; at < names.length; at += PARTS_AT_ONCE) {
      values.push(...(await this.entity.getMany(names.slice(at, at + PARTS_AT_ONCE))));
    }
    return values.map((bytes, i) => {
      if (!bytes) throw new Error(`the parts of an event disagree on their number: ${names[i]} is missing`);
      this.entity.delete(names[i]);
      return decodePart(bytes);
    });
  }

  async #join(step: number, source: number): Promise<Uint8Array> {
    const [{ parts, payload }] = await this.#take([nameOf(step, source, 0)]);
    if (parts === 1) return payload;
    const rest = await this.#take(Array.from({ length: parts - 1 }, (_, i) => nameOf(step, source, i + 1)));
    return Buffer.concat([payload, ...rest.map((part) => part.payload)]);
  }
}
