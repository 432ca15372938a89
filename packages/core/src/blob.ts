// Layout of a blob, little-endian:
//   0  4 bytes  magic, in ASCII
//   4  u16      format version
//   6  u16      0
//   8  u32      length of the header
//  12  header   UTF-8 JSON: { "meta": …, "arrays": [[name, type, length], …] }
//      arrays   in the header's order, each starting at a multiple of 8 bytes
import { z } from "zod";
import { FormatError, NewerFormatError } from "./errors.js";

const ARRAY_TYPES = {
  u8: Uint8Array,
  i8: Int8Array,
  u16: Uint16Array,
  i16: Int16Array,
  u32: Uint32Array,
  i32: Int32Array,
  f32: Float32Array,
  f64: Float64Array,
} as const;

interface ArrayOfType {
  u8: Uint8Array;
  i8: Int8Array;
  u16: Uint16Array;
  i16: Int16Array;
  u32: Uint32Array;
  i32: Int32Array;
  f32: Float32Array;
  f64: Float64Array;
}

export type ArrayTypes = Record<string, keyof ArrayOfType>;
export type ArraysOf<Types extends ArrayTypes> = { [Name in keyof Types]: ArrayOfType[Types[Name]] };

export interface BlobCodec<Meta, Types extends ArrayTypes> {
  encode(meta: Meta, arrays: ArraysOf<Types>): Uint8Array;
  /** The arrays are views of `bytes` where those are aligned: copy one before changing it. Throws `FormatError`. */
  decode(bytes: Uint8Array): { meta: Meta; arrays: ArraysOf<Types> };
}

const PREFIX_BYTES = 12;
const align = (offset: number): number => Math.ceil(offset / 8) * 8;
const headerSchema = z.object({
  meta: z.unknown(),
  arrays: z.array(z.tuple([z.string(), z.string(), z.int().min(0)])),
});

/**
 * A versioned binary format: a little checked JSON, and named typed arrays. Arrays can be added at the end of a released
 * format: every blob has the first `fewestArrays`, and later ones that it lacks are read as empty.
 */
export function blobCodec<Meta, const Types extends ArrayTypes>(
  magic: string,
  version: number,
  metaSchema: z.ZodType<Meta>,
  types: Types,
  fewestArrays: number = Object.keys(types).length,
): BlobCodec<Meta, Types> {
  const names = Object.keys(types);
  const damaged = (cause: string): FormatError => new FormatError(`damaged ${magic} data: ${cause}`);

  function encode(meta: Meta, arrays: ArraysOf<Types>): Uint8Array {
    const header = new TextEncoder().encode(
      JSON.stringify({ meta, arrays: names.map((name) => [name, types[name], arrays[name].length]) }),
    );
    const size = names.reduce((end, name) => align(end) + arrays[name].byteLength, PREFIX_BYTES + header.length);
    const bytes = new Uint8Array(size);
    const prefix = new DataView(bytes.buffer);
    new TextEncoder().encodeInto(magic, bytes.subarray(0, 4));
    prefix.setUint16(4, version, true);
    prefix.setUint32(8, header.length, true);
    bytes.set(header, PREFIX_BYTES);
    let end = PREFIX_BYTES + header.length;
    for (const name of names) {
      const { buffer, byteOffset, byteLength } = arrays[name];
      bytes.set(new Uint8Array(buffer, byteOffset, byteLength), align(end));
      end = align(end) + byteLength;
    }
    return bytes;
  }

  function readHeader(bytes: Uint8Array): { header: z.infer<typeof headerSchema>; end: number } {
    const text = (start: number, end: number): string => new TextDecoder().decode(bytes.subarray(start, end));
    if (bytes.length < PREFIX_BYTES || text(0, 4) !== magic) throw damaged("wrong magic number");
    const prefix = new DataView(bytes.buffer, bytes.byteOffset, PREFIX_BYTES);
    const found = prefix.getUint16(4, true);
    if (found > version) {
      throw new NewerFormatError(
        `${magic} data has format version ${found}, and this arcwatch reads up to ${version}: upgrade arcwatch`,
      );
    }
    if (found !== version) throw damaged(`unknown format version ${found}`);
    const end = PREFIX_BYTES + prefix.getUint32(8, true);
    try {
      return { header: headerSchema.parse(JSON.parse(text(PREFIX_BYTES, end))), end };
    } catch {
      throw damaged("unreadable header");
    }
  }

  function decode(given: Uint8Array): { meta: Meta; arrays: ArraysOf<Types> } {
    const bytes = given.byteOffset % 8 === 0 ? given : new Uint8Array(given);
    let { header, end } = readHeader(bytes);
    const meta = metaSchema.safeParse(header.meta);
    if (!meta.success) throw damaged(z.prettifyError(meta.error));
    if (header.arrays.length < fewestArrays || header.arrays.length > names.length)
      throw damaged(`${header.arrays.length} arrays instead of ${names.length}`);
    const arrays: Record<string, unknown> = {};
    header.arrays.forEach(([name, type, length], i) => {
      if (name !== names[i] || type !== types[name])
        throw damaged(`array ${i} is not ${names[i]} of ${types[names[i]]}`);
      const Type = ARRAY_TYPES[types[name]];
      const start = align(end);
      end = start + length * Type.BYTES_PER_ELEMENT;
      if (end > bytes.length) throw damaged(`cut short in ${name}`);
      arrays[name] = new Type(bytes.buffer as ArrayBuffer, bytes.byteOffset + start, length);
    });
    for (const name of names.slice(header.arrays.length)) arrays[name] = new ARRAY_TYPES[types[name]](0);
    if (end !== bytes.length) throw damaged(`${bytes.length} bytes instead of ${end}`);
    return { meta: meta.data, arrays: arrays as ArraysOf<Types> };
  }

  return { encode, decode };
}
