// Redis holds everything in memory, so working state goes there packed: an AWPK blob around a raw deflate stream of the
// value's bytes 0, 4, 8, …, then 1, 5, 9, … and so on. That order puts the exponents of its floats side by side.
import { promisify } from "node:util";
import { constants, deflateRaw, inflateRawSync } from "node:zlib";
import { blobCodec, FormatError } from "@arcwatch/core";
import { z } from "zod";

const MAGIC = "AWPK";
const CHUNK_BYTES = 2 ** 20;
const codec = blobCodec(MAGIC, 1, z.object({ length: z.uint32().min(1) }), { stream: "u8" });

/** Where planes 1, 2 and 3 begin. */
function planeStarts(length: number): [number, number, number] {
  const [first, second, third] = [3, 2, 1].map((extra) => (length + extra) >>> 2);
  return [first, first + second, first + second + third];
}

export async function pack(bytes: Uint8Array): Promise<Uint8Array> {
  const { length } = bytes;
  const planes = new Uint8Array(length);
  const [second, third, fourth] = planeStarts(length);
  for (let from = 0, at = 0; from < length; from += 4, at++) {
    planes[at] = bytes[from];
    if (from + 1 < length) planes[second + at] = bytes[from + 1];
    if (from + 2 < length) planes[third + at] = bytes[from + 2];
    if (from + 3 < length) planes[fourth + at] = bytes[from + 3];
  }
  // Looking only for runs takes half the time, for a tenth more room.
  const stream = await promisify(deflateRaw)(planes, { strategy: constants.Z_RLE, chunkSize: CHUNK_BYTES });
  return codec.encode({ length }, { stream });
}

function inflate(stream: Uint8Array, length: number): Uint8Array | undefined {
  try {
    return inflateRawSync(stream, { maxOutputLength: length, chunkSize: CHUNK_BYTES });
  } catch {
    return undefined;
  }
}

/** A value that is not packed is returned as it is. */
export function unpack(stored: Uint8Array): Uint8Array {
  if (String.fromCharCode(...stored.subarray(0, MAGIC.length)) !== MAGIC) return stored;
  const { meta, arrays } = codec.decode(stored);
  const planes = inflate(arrays.stream, meta.length);
  if (planes?.length !== meta.length) throw new FormatError(`damaged ${MAGIC} data: it does not unpack`);
  const bytes = new Uint8Array(planes.length);
  const [second, third, fourth] = planeStarts(bytes.length);
  // A typed array ignores the last word's writes beyond its end.
  for (let to = 0, at = 0; to < bytes.length; to += 4, at++) {
    bytes[to] = planes[at];
    bytes[to + 1] = planes[second + at];
    bytes[to + 2] = planes[third + at];
    bytes[to + 3] = planes[fourth + at];
  }
  return bytes;
}
