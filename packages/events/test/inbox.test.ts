import { type Entity, RefusedError } from "@arcwatch/runtime";
import fc from "fast-check";
import { expect, test } from "vitest";
import { decodePart, Inbox, type Part, splitEvent } from "../src/index.js";
import { PART_BYTES } from "../src/part.js";

function entityOn(values: Map<string, Uint8Array>) {
  return {
    get: async (name) => values.get(name),
    getMany: async (names) => names.map((name) => values.get(name)),
    names: async (prefix) => [...values.keys()].filter((name) => name.startsWith(prefix)),
    put: (name, value) => void values.set(name, value),
    delete: (name) => void values.delete(name),
  } as Entity;
}

const parts = (revision: number, step: number, source = 0, sources = 1, length = 3): Part[] =>
  splitEvent({ revision, step, backlog: 0 }, new Uint8Array(length).fill(10 * step + source), source, sources).map(
    decodePart,
  );

test("any interleaving of sources, with repeats and reloads, gives each event once, whole and in order", async () => {
  const lengths = [3, PART_BYTES + 1, 0];
  const streams = lengths.map((length, source) => [0, 1, 2].flatMap((step) => parts(1, step, source, 3, length)));
  const move = fc.record({ source: fc.nat(2), back: fc.oneof(fc.constant(0), fc.nat(3)), reload: fc.boolean() });
  const property = fc.asyncProperty(fc.array(move, { maxLength: 40, size: "max" }), async (moves) => {
    const values = new Map<string, Uint8Array>();
    let inbox = await Inbox.load(entityOn(values));
    const next = [0, 0, 0];
    const seen: unknown[] = [];
    const rest = streams.flatMap((stream, source) => stream.map(() => ({ source, back: 0, reload: false })));
    for (const { source, back, reload } of [...moves, ...rest]) {
      next[source] = Math.max(0, next[source] - back);
      if (next[source] === streams[source].length) continue;
      const event = await inbox.add(streams[source][next[source]++]);
      if (event) seen.push([event.step, ...event.payloads.map((payload) => [payload.length, payload.at(-1)])]);
      inbox.save();
      if (reload) inbox = await Inbox.load(entityOn(values));
    }
    expect(seen).toEqual(
      [0, 1, 2].map((step) => [step, [3, 10 * step], [PART_BYTES + 1, 10 * step + 1], [0, undefined]]),
    );
    expect([...values.keys()]).toEqual(["inbox"]);
  });
  await fc.assert(property, { seed: 1, numRuns: 40 });
});

test("a new revision drops what waited, and the old one is ignored from then on", async () => {
  const values = new Map<string, Uint8Array>();
  const inbox = await Inbox.load(entityOn(values));
  for (const step of [0, 1]) await inbox.add(parts(1, step, 0, 2)[0]);
  await inbox.add(parts(2, 0, 1, 2)[0]);
  expect(await inbox.add(parts(1, 0, 1, 2)[0])).toBeUndefined();
  expect(await inbox.add(parts(2, 0, 0, 2)[0])).toMatchObject({ revision: 2, step: 0 });
  expect(values.size).toBe(0);
});

test("what follows a gap is refused, and the missing step is still taken", async () => {
  const inbox = await Inbox.load(entityOn(new Map()));
  await inbox.add(parts(1, 0)[0]);
  for (const [part] of [parts(1, 2), parts(2, 1), parts(1, 1, 0, 2)]) {
    await expect(inbox.add(part)).rejects.toThrow(RefusedError);
  }
  await expect(inbox.add(parts(1, 2)[0])).rejects.toThrow("--rebuild");
  expect(await inbox.add(parts(1, 1)[0])).toMatchObject({ revision: 1, step: 1 });
});

test("a higher estimator starts a revision again, unless release 0.1.0 has read past that start", async () => {
  const by = (estimator: number | undefined, step: number): Part => ({ ...parts(1, step)[0], estimator });
  async function stepsOf(sent: Part[]): Promise<(number | undefined)[]> {
    const inbox = await Inbox.load(entityOn(new Map()));
    const steps = [];
    for (const part of sent) steps.push((await inbox.add(part))?.step);
    return steps;
  }
  const released = [by(undefined, 0), by(undefined, 1)];
  expect(await stepsOf([...released, by(2, 0), by(undefined, 2), by(2, 1)])).toEqual([0, 1, 0, undefined, 1]);
  expect(await stepsOf([...released, by(2, 1), by(2, 2), by(3, 0)])).toEqual([0, 1, undefined, 2, 0]);
});
