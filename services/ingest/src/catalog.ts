// What ingest has sent of a stack. It is in the ledger, so the loss of Redis cannot make a revision's number repeat.
import { createHash } from "node:crypto";
import { blobCodec, type StackSettings } from "@arcwatch/core";
import { settingsSchema } from "@arcwatch/events";
import type { Look } from "@arcwatch/formats";
import type { Ledger } from "@arcwatch/runtime";
import { z } from "zod";
import { type Findings, findingsSchema } from "./checks/findings.js";

export interface Entry {
  timeMs: number;
  /** Of what is published, before any remedy, so a file that is only saved another way keeps it. */
  digest: string;
  /** Of the file's size and times. While it stays the same, the file is not read again. */
  stamp: string;
}

export interface Catalog {
  revision: number;
  settings: StackSettings;
  /** Only the result files need it, so it can change without a rebuild. */
  look?: Look;
  /** The version that laid out the arcs. Release 0.1.0 wrote neither this, nor `pointCount`, nor `findings`. */
  estimator?: number;
  pointCount?: number;
  pointsDigest: string;
  layoutDigest: string;
  /** In order of time. Each is recorded before any of it is published, so no step is ever sent with two contents. */
  entries: Entry[];
  /** Steps that are surely on the bus: the layout, and then the entries. */
  publishedSteps: number;
  /** The processor's faults in those steps. */
  findings?: Findings;
}

const PARENT = "catalog";
const DIGEST_BYTES = 12;
/** No file has it. */
export const NO_STAMP = "00".repeat(DIGEST_BYTES);
const codec = blobCodec(
  "AWCA",
  1,
  z.object({
    revision: z.uint32(),
    settings: settingsSchema,
    look: z.object({ east: z.number(), north: z.number(), up: z.number() }).optional(),
    estimator: z.uint32().optional(),
    pointCount: z.uint32().optional(),
    pointsDigest: z.string(),
    layoutDigest: z.string(),
    publishedSteps: z.uint32(),
    findings: findingsSchema.optional(),
  }),
  { timesMs: "f64", digests: "u8", stamps: "u8" },
);

export function digestOf(parts: readonly (string | NodeJS.ArrayBufferView)[]): string {
  const hash = createHash("sha256");
  for (const part of parts) hash.update(part);
  return hash.digest().toString("hex", 0, DIGEST_BYTES);
}

export async function readCatalog(ledger: Ledger, stack: string): Promise<Catalog | undefined> {
  const [record] = await ledger.read([PARENT, stack]);
  if (!record) return undefined;
  const { meta, arrays } = codec.decode(record.value);
  const hexAt = (bytes: Uint8Array, i: number): string =>
    Buffer.from(bytes.subarray(i * DIGEST_BYTES, (i + 1) * DIGEST_BYTES)).toString("hex");
  const entries = Array.from(arrays.timesMs, (timeMs, i) => ({
    timeMs,
    digest: hexAt(arrays.digests, i),
    stamp: hexAt(arrays.stamps, i),
  }));
  return { ...meta, entries };
}

export function writeCatalog(ledger: Ledger, { entries, ...meta }: Catalog): Promise<void> {
  const bytes = codec.encode(meta, {
    timesMs: Float64Array.from(entries, ({ timeMs }) => timeMs),
    digests: Buffer.from(entries.map(({ digest }) => digest).join(""), "hex"),
    stamps: Buffer.from(entries.map(({ stamp }) => stamp).join(""), "hex"),
  });
  return ledger.write([PARENT, meta.settings.id], bytes);
}
