import { createWriteStream } from "node:fs";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { promisify } from "node:util";
import { crc32 } from "node:zlib";
import { InputError } from "@arcwatch/core";
import { LIMITS } from "@arcwatch/formats/toolkit";
import yauzl from "yauzl";
import { blaming, damaged, explainDamage } from "./damage.js";

const KIND = "zip archive";
const CHUNK_BYTES = 1 << 20;
/** Folders, and what macOS and editors leave behind. */
const UNREMARKABLE = /\/$|(^|\/)(\.[^./]|__MACOSX\/)/;

export interface ZipMember {
  /** With its folders. */
  name: string;
  bytes: number;
  /** Throws at the end where the checksum does not match. */
  read(): AsyncGenerator<Buffer>;
}

export function checkUnpackedSize(file: string, bytes: number): void {
  if (bytes <= LIMITS.unpackedBytes) return;
  throw new InputError(`${file} unpacks to more than ${LIMITS.unpackedBytes} bytes, which is the limit`);
}

/** In large pieces, and with the library's errors explained. */
export async function* unpacked(file: string, kind: string, stream: Readable): AsyncGenerator<Buffer> {
  let pieces: Buffer[] = [];
  let [held, total] = [0, 0];
  try {
    for await (const piece of stream) {
      pieces.push(piece);
      held += piece.length;
      total += piece.length;
      checkUnpackedSize(file, total);
      if (held < CHUNK_BYTES) continue;
      yield Buffer.concat(pieces);
      [pieces, held] = [[], 0];
    }
  } catch (error) {
    throw explainDamage(file, kind, error);
  }
  yield Buffer.concat(pieces);
}

function openZip(file: string): Promise<yauzl.ZipFile> {
  const open = promisify<string, yauzl.Options, yauzl.ZipFile>(yauzl.open);
  return blaming(file, KIND, () => open(file, { lazyEntries: true, autoClose: false }));
}

function listEntries(zip: yauzl.ZipFile): Promise<yauzl.Entry[]> {
  return new Promise((resolve, reject) => {
    const entries: yauzl.Entry[] = [];
    zip.on("entry", (entry: yauzl.Entry) => {
      entries.push(entry);
      zip.readEntry();
    });
    zip.on("end", () => resolve(entries));
    zip.on("error", reject);
    zip.readEntry();
  });
}

async function* readEntry(file: string, entry: yauzl.Entry): AsyncGenerator<Buffer> {
  checkUnpackedSize(file, entry.uncompressedSize);
  if (entry.isEncrypted()) throw new InputError(`${file} needs a password; unpack it first`);
  const zip = await openZip(file);
  try {
    const openEntry = promisify<yauzl.Entry, Readable>(zip.openReadStream.bind(zip));
    let checksum = 0;
    for await (const chunk of unpacked(file, KIND, await blaming(file, KIND, () => openEntry(entry)))) {
      checksum = crc32(chunk, checksum);
      yield chunk;
    }
    if (checksum !== entry.crc32) throw damaged(file, KIND, "its checksum does not match; download it again");
  } finally {
    zip.close();
  }
}

export async function listZip(file: string): Promise<ZipMember[]> {
  const zip = await openZip(file);
  const entries = await blaming(file, KIND, () => listEntries(zip)).finally(() => zip.close());
  return entries
    .filter(({ fileName }) => !UNREMARKABLE.test(fileName))
    .map((entry) => ({ name: entry.fileName, bytes: entry.uncompressedSize, read: () => readEntry(file, entry) }));
}

export async function extract(member: ZipMember, path: string): Promise<void> {
  await pipeline(Readable.from(member.read()), createWriteStream(path));
}
