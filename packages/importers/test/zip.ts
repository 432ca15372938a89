import { crc32, deflateRawSync } from "node:zlib";

/** A zip archive. `claimedBytes` gives its entries another unpacked size, as Zip64 spells it. */
export function zip(files: Record<string, string | Uint8Array>, claimedBytes?: number): Buffer {
  const words = (...values: number[]) => Buffer.from(Uint16Array.from(values).buffer);
  const longs = (...values: number[]) => Buffer.from(Uint32Array.from(values).buffer);
  let [body, directory] = [Buffer.alloc(0), Buffer.alloc(0)];
  for (const [path, text] of Object.entries(files)) {
    const [name, data] = [Buffer.from(path), deflateRawSync(text)];
    const extra = claimedBytes ? Buffer.concat([words(1, 8), longs(claimedBytes, claimedBytes / 2 ** 32)]) : words();
    const sizes = longs(crc32(text), data.length, claimedBytes ? 0xffffffff : Buffer.byteLength(text));
    const common = Buffer.concat([words(20, 0, 8, 0, 33), sizes, words(name.length, extra.length)]);
    const place = [words(0, 0, 0), longs(0, body.length)];
    directory = Buffer.concat([directory, longs(0x02014b50), words(20), common, ...place, name, extra]);
    body = Buffer.concat([body, longs(0x04034b50), common, name, extra, data]);
  }
  const count = Object.keys(files).length;
  const end = [longs(0x06054b50), words(0, 0, count, count), longs(directory.length, body.length), words(0)];
  return Buffer.concat([body, directory, ...end]);
}
