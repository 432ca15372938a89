import { ARCS_STAGE, CURSOR, decodeEpoch, decodePart, NETWORK_STAGE, type Part } from "@arcwatch/events";
import { type Bus, type Incoming, keyToText, type Runtime } from "@arcwatch/runtime";
import { resultsScope } from "../results.js";
import { readReport, type Share } from "./blobs.js";

async function* retained(bus: Bus, topic: string): AsyncGenerator<Incoming> {
  const extents = await bus.extents(topic);
  const offsets = new Map(extents.map(({ start }, partition) => [partition, start]));
  for (;;) {
    for (const [partition, offset] of offsets) if (offset >= extents[partition].end) offsets.delete(partition);
    if (offsets.size === 0) return;
    const { messages, next } = await bus.read(topic, offsets, 100);
    yield* messages;
    for (const [partition, offset] of next) offsets.set(partition, offset);
  }
}

function partOf(bytes: Uint8Array | undefined): Part | undefined {
  try {
    return bytes && decodePart(bytes);
  } catch {
    // The stage sets it aside when it comes to it.
    return undefined;
  }
}

/** One revision's events that a stage had not saved when release 0.1.0 stopped: on the bus, or waiting for other tiles. */
export class InFlight {
  /** By topic, tile, step and part. */
  readonly #parts = new Map<string, Part>();

  /** It reads all that two topics retain, and keeps the steps that `isWanted`. */
  static async read(
    { bus, store }: Pick<Runtime, "bus" | "store">,
    stack: string,
    revision: number,
    isWanted: (step: number) => boolean,
  ): Promise<InFlight> {
    const events = new InFlight();
    const keep = (topic: string, bytes: Uint8Array | undefined, tile?: string): void => {
      const part = partOf(bytes);
      if (part?.revision !== revision || part.estimator !== undefined || !isWanted(part.step)) return;
      events.#parts.set(`${topic} ${tile ?? part.source} ${part.step} ${part.part}`, part);
    };
    const scope = resultsScope(stack);
    for (const name of await store.names(scope, `${CURSOR}/`)) {
      keep(NETWORK_STAGE.topic, (await store.read(scope, [name])).values[0]);
    }
    for (const { topic } of [ARCS_STAGE, NETWORK_STAGE]) {
      for await (const { keyText, value } of retained(bus, topic)) {
        const [stackText, tile] = keyText.split("/");
        if (stackText === keyToText([stack])) keep(topic, value, tile);
      }
    }
    return events;
  }

  layout(tile: number): Uint8Array | undefined {
    return this.#payload(ARCS_STAGE.topic, tile, 0);
  }

  share(tile: number, index: number): Share | undefined {
    const epoch = this.#payload(ARCS_STAGE.topic, tile, index + 1);
    if (epoch) return decodeEpoch(epoch, index);
    const report = this.#payload(NETWORK_STAGE.topic, tile, index + 1);
    return report && readReport(report);
  }

  #payload(topic: string, tile: number, step: number): Uint8Array | undefined {
    const at = (part: number): Part | undefined => this.#parts.get(`${topic} ${tile} ${step} ${part}`);
    const payloads = Array.from({ length: at(0)?.parts ?? 1 }, (_, part) => at(part)?.payload);
    return payloads.every((payload) => payload !== undefined) ? Buffer.concat(payloads) : undefined;
  }
}
