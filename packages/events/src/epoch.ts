import { blobCodec, type TileEpoch } from "@arcwatch/core";
import { z } from "zod";
import { type Fault, faultSchema } from "./faults.js";

type Epoch = Omit<TileEpoch, "index">;

const MAGIC = "AWEP";
/** JSON has no NaN, and writes it as null. */
const numberOrNaN = z.union([z.number(), z.null().transform(() => Number.NaN)]);
const schema = z.object({
  timeMs: z.int(),
  bperpM: numberOrNaN,
  temperatureC: numberOrNaN,
  givenBperpM: numberOrNaN.optional(),
  faults: z.array(faultSchema).optional(),
});
// An acquisition that needs no remedy keeps the bytes that release 0.1.0 gave it, and so its digest.
const plainCodec = blobCodec(MAGIC, 1, schema, { phase: "u16" });
const codec = blobCodec(MAGIC, 1, schema, { phase: "u16", given: "u16" }, 1);

/** The index is left out: the event's step gives it, and a late acquisition changes it. */
export function encodeEpoch({ timeMs, bperpM, temperatureC, phase }: Epoch): Uint8Array {
  return plainCodec.encode({ timeMs, bperpM, temperatureC }, { phase });
}

/** Keeps what the processor gave beside it, since a later revision can judge it otherwise. */
export function encodeRemediedEpoch(
  { timeMs, bperpM, temperatureC, phase }: Epoch,
  given: Epoch,
  faults: Fault[],
): Uint8Array {
  return codec.encode(
    { timeMs, bperpM, temperatureC, givenBperpM: given.bperpM, faults },
    { phase, given: given.phase },
  );
}

/** What is to be resolved. */
export function decodeEpoch(bytes: Uint8Array, index: number): TileEpoch {
  const { meta, arrays } = codec.decode(bytes);
  return { index, timeMs: meta.timeMs, bperpM: meta.bperpM, temperatureC: meta.temperatureC, phase: arrays.phase };
}

export const faultsOf = (epoch: Uint8Array): Fault[] | undefined => codec.decode(epoch).meta.faults;

/** The payload as it was before any remedy. */
export function asGiven(epoch: Uint8Array): Uint8Array {
  const { meta, arrays } = codec.decode(epoch);
  if (arrays.given.length === 0) return epoch;
  return encodeEpoch({ ...meta, bperpM: meta.givenBperpM ?? meta.bperpM, phase: arrays.given });
}
