// A stage resumes from positions in the store, not from Kafka's offsets, which stay ahead when Redis loses writes.
import { z } from "zod";
import { jsonCodec } from "../json-codec.js";
import { keyFromText } from "../key.js";
import type { Removals } from "../removals.js";
import { ABSENT, type Store, type Version } from "../store.js";
import { entityScope, type StageAddress } from "./stage.js";

/** The name, in an entity's scope, of the offset after the last message that its checkpoint covers. */
export const appliedName = (partition: number): string => `$applied/${partition}`;
export const encodeApplied = (offset: number): Uint8Array => Buffer.from(String(offset));
export const decodeApplied = (bytes: Uint8Array | undefined): number => Number(Buffer.from(bytes ?? []).toString());

/** How far a stage has saved one partition. */
export interface Position {
  version: Version;
  /** Checkpoints cover every message before this offset. */
  next: number;
  /** Each entity's applied offset, by key. In a Cluster, one node can lose an entity while another keeps this. */
  applied: Map<string, number>;
}

export const POSITIONS = "position";
const NAME = "position";
const codec = jsonCodec("AWPO", 1, z.object({ next: z.int(), applied: z.array(z.tuple([z.string(), z.int()])) }));
const scopeOf = (stage: StageAddress, partition: number): string[] => [POSITIONS, stage.name, String(partition)];

export async function readPosition(store: Store, stage: StageAddress, partition: number): Promise<Position> {
  const { version, values } = await store.read(scopeOf(stage, partition), [NAME]);
  if (!values[0]) return { version: ABSENT, next: 0, applied: new Map() };
  const { next, applied } = codec.decode(values[0]);
  return { version, next, applied: new Map(applied) };
}

export async function writePosition(
  store: Store,
  stage: StageAddress,
  partition: number,
  { version, next, applied }: Position,
): Promise<Version> {
  return store.commit(scopeOf(stage, partition), [[NAME, codec.encode({ next, applied: [...applied] })]], version);
}

/** A removed stack's entities are gone on purpose. */
export function forgetRemoved({ applied }: Position, stage: StageAddress, partition: number, removals: Removals): void {
  for (const [keyText, next] of applied) {
    if (removals.drops(keyFromText(keyText), stage.topic, partition, next - 1)) applied.delete(keyText);
  }
}

/** The stored position, moved back to before whatever its entities have lost. */
export async function verifiedPosition(
  store: Store,
  stage: StageAddress,
  partition: number,
  removals: Removals,
): Promise<Position> {
  const position = await readPosition(store, stage, partition);
  forgetRemoved(position, stage, partition, removals);
  await Promise.all(
    [...position.applied].map(async ([keyText, expected]) => {
      const { values } = await store.read(entityScope(stage, keyFromText(keyText)), [appliedName(partition)]);
      const found = decodeApplied(values[0]);
      if (found >= expected) return;
      position.applied.set(keyText, found);
      position.next = Math.min(position.next, found);
    }),
  );
  return position;
}
