import { isUtf8 } from "node:buffer";
import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { resolve } from "node:path";
import { InputError } from "@arcwatch/core";
import { quote, readText } from "@arcwatch/formats/toolkit";
import { damaged } from "../containers/damage.js";
import { type Input, stemOf } from "../inputs.js";
import type { Job } from "../job.js";
import { Attributes, type Position, type Table } from "../tables/table.js";
import { NOT_A_POINT, NOWHERE } from "./geometry.js";

// .shp: a header of 100 bytes, then for each feature a big-endian u32 number and u32 length in 16-bit words, a u32
// type and the shape. A point is x, y, then z; a multipoint is a box, a u32 count, the points, a range of z and the z.
// .dbf: a header of 32 bytes with u32 count, u16 header length and u16 record length; 32 bytes for each field, then
// 0x0d; then records of text, each behind a byte that is "*" where it was deleted.
// The libraries for these take a cut file for a whole one, keep deleted records, or load everything at once.
const KIND = "shapefile";
const [NULL_SHAPE, POINT, MULTIPOINT] = [0, 1, 8];
const [END_OF_FIELDS, DELETED, KEPT] = [0x0d, 0x2a, 0x20];
const BUFFER_BYTES = 1 << 20;

/** Reads a file from its start, piece by piece. */
class Cursor {
  readonly size: number;
  position = 0;
  private readonly descriptor: number;
  private buffer = Buffer.alloc(0);
  private bufferAt = 0;

  constructor(
    readonly name: string,
    path: string,
  ) {
    this.descriptor = openSync(path, "r");
    this.size = fstatSync(this.descriptor).size;
  }

  take(length: number): Buffer {
    if (this.position + length > this.size) throw damaged(this.name, KIND, "it ends too early");
    if (this.position + length > this.bufferAt + this.buffer.length) {
      this.buffer = Buffer.alloc(Math.max(length, Math.min(BUFFER_BYTES, this.size - this.position)));
      this.bufferAt = this.position;
      readSync(this.descriptor, this.buffer, 0, this.buffer.length, this.position);
    }
    this.position += length;
    return this.buffer.subarray(this.position - length - this.bufferAt, this.position - this.bufferAt);
  }

  close(): void {
    closeSync(this.descriptor);
  }
}

function readShape(shp: Cursor, where: () => string): Position {
  const length = 2 * shp.take(8).readUInt32BE(4);
  const notAPoint = (): InputError => new InputError(`${shp.name}, ${where()}: ${NOT_A_POINT}`);
  if (length < 4 || shp.position + length > shp.size)
    throw damaged(shp.name, KIND, `${where()} has an impossible length`);
  if (length > BUFFER_BYTES) throw notAPoint();
  const shape = shp.take(length);
  const type = shape.readUInt32LE(0);
  const count = type % 10 === MULTIPOINT && length >= 40 ? shape.readUInt32LE(36) : undefined;
  if (type === NULL_SHAPE || count === 0) return NOWHERE;
  if (type > 28 || (type % 10 !== POINT && count !== 1)) throw notAPoint();
  const [x, y, z] = count === 1 ? [40, 48, 72] : [4, 12, 20];
  const offsets = Math.floor(type / 10) === 1 ? [x, y, z] : [x, y];
  if (offsets.some((offset) => offset + 8 > length)) throw damaged(shp.name, KIND, `${where()} is too short`);
  return offsets.map((offset) => shape.readDoubleLE(offset));
}

interface Field {
  name: string;
  isNumber: boolean;
  start: number;
  end: number;
}

type Decode = (bytes: Buffer) => string;

function readFields(dbf: Cursor, decode: Decode): { fields: Field[]; count: number; recordBytes: number } {
  const head = dbf.take(32);
  const [count, headerBytes, recordBytes] = [head.readUInt32LE(4), head.readUInt16LE(8), head.readUInt16LE(10)];
  const list = dbf.take(Math.max(0, headerBytes - 32));
  const fields: Field[] = [];
  let start = 1;
  for (let at = 0; at + 32 <= list.length && list[at] !== END_OF_FIELDS; at += 32) {
    const name = decode(list.subarray(at, at + 11))
      .split("\0")[0]
      .trim();
    const type = String.fromCharCode(list[at + 11]);
    if (!"CNFDLM".includes(type)) throw damaged(dbf.name, KIND, `its field ${quote(name)} has the type ${quote(type)}`);
    fields.push({ name, isNumber: type === "N" || type === "F", start, end: start + list[at + 16] });
    start += list[at + 16];
  }
  if (start !== recordBytes) throw damaged(dbf.name, KIND, "its fields do not fill its records");
  if (dbf.position + count * recordBytes > dbf.size) throw damaged(dbf.name, KIND, "it ends too early");
  return { fields, count, recordBytes };
}

/** The `.cpg` file has a code page's name or number. Without a known one, text is UTF-8 where it can be. */
function decoderOf(codePage = ""): Decode {
  const label = codePage
    .trim()
    .replace(/^(?:ansi ?)?(125\d)$/i, "windows-$1")
    .replace(/^8859-?/, "iso-8859-");
  try {
    const decoder = new TextDecoder(label);
    return (bytes) => decoder.decode(bytes);
  } catch {
    const western = new TextDecoder("windows-1252");
    return (bytes) => (isUtf8(bytes) ? bytes.toString() : western.decode(bytes));
  }
}

function cellOf(record: Buffer, { isNumber, start, end }: Field, decode: Decode): unknown {
  if (!isNumber) return decode(record.subarray(start, end)).replaceAll("\0", "");
  // Asterisks stand for no value. Digits stay text, since an id may have more of them than a double.
  return record
    .toString("latin1", start, end)
    .trim()
    .replace(/^[*\0]+$|\.0+$/, "");
}

/** `named` is any of a shapefile's files, and `siblings` has the others. */
export async function shapefileTable(job: Job, named: Input, siblings: Input[]): Promise<Table> {
  const base = resolve(named.name)
    .replace(/\.[^./]*$/, "")
    .toLowerCase();
  const part = (extension: string): Input | undefined =>
    siblings.find(({ name }) => resolve(name).toLowerCase() === `${base}.${extension}`);
  const textOf = async (input?: Input): Promise<string | undefined> => input && readText(await input.path());
  const [shapes, records] = [part("shp"), part("dbf")];
  if (!shapes || !records) {
    const lacking = `${stemOf(named.name)}.${shapes ? "dbf, which has the series," : "shp"}`;
    throw new InputError(`${named.name} is a part of a shapefile, and needs ${lacking} beside it`);
  }
  const decode = decoderOf(job.options.encoding ?? (await textOf(part("cpg"))));
  const crs = (await textOf(part("prj")))?.trim() || undefined;
  return async (_, begin) => {
    const opened: Cursor[] = [];
    try {
      for (const input of [shapes, records]) opened.push(new Cursor(input.name, await input.path()));
      const [shp, dbf] = opened;
      const head = shp.take(100);
      const shapeBytes = 2 * head.readUInt32BE(24);
      if (head.readUInt32BE(0) !== 9994) throw damaged(shp.name, KIND, "it does not begin as one");
      if (shapeBytes > shp.size) throw damaged(shp.name, KIND, "it ends too early");
      const { fields, count, recordBytes } = readFields(dbf, decode);
      const heading = { file: shp.name, cells: fields.map(({ name }) => name), titles: [], layerKind: KIND, crs };
      const take = await begin(heading);
      for (let feature = 1; feature <= count; feature++) {
        const where = (): string => `feature ${feature}`;
        if (shp.position >= shapeBytes) throw damaged(shp.name, KIND, `it has fewer shapes than its ${count} records`);
        const [position, record] = [readShape(shp, where), dbf.take(recordBytes)];
        if (record[0] === DELETED) continue;
        if (record[0] !== KEPT && record[0] !== 0) throw damaged(dbf.name, KIND, `${where()} is out of place`);
        take(new Attributes(heading, where, (column) => cellOf(record, fields[column], decode)), where, position);
        if (feature % 1000 === 0) await job.advance(feature / count);
      }
      if (shp.position < shapeBytes) throw damaged(shp.name, KIND, `it has more shapes than its ${count} records`);
    } finally {
      for (const cursor of opened) cursor.close();
    }
  };
}
