import { pipeline } from "node:stream/promises";
import { InputError } from "@arcwatch/core";
import { CsvError, parse } from "csv-parse";
import { LIMITS } from "../limits.js";
import type { WarningCounter } from "../warnings.js";
import { utf8Chunks } from "./encoding.js";
import { dialect, findHeader, type Header, type HeaderRule } from "./header.js";
import { NumberReader } from "./numbers.js";
import { Row } from "./row.js";
import { endOfWholeLines, scanLine } from "./scan.js";
import type { ByteSource } from "./source.js";

const HEADER_SEARCH_BYTES = 1 << 18;
const HASH = 0x23;

type TakeRow = (row: Row) => void;

export interface TableOptions {
  header: HeaderRule;
  warnings: WarningCounter;
  /** For text that is not Unicode. */
  encoding?: string;
}

function tooLong(file: string): InputError {
  return new InputError(`${file} has a line of more than ${LIMITS.lineBytes} bytes, which is the limit`);
}

/** Blocks of whole lines, each ending with a line break. The first is long enough to hold the header. */
async function* lineBlocks(source: ByteSource, options: TableOptions): AsyncGenerator<Buffer> {
  let rest: Buffer = Buffer.alloc(0);
  let least = HEADER_SEARCH_BYTES;
  const onAssumed = (encoding: string): void =>
    options.warnings.note(
      `not UTF-8, so read as ${encoding}; if ids look wrong, set "encoding" in stack.json, or import with --encoding`,
    );
  for await (const chunk of utf8Chunks(source, options.encoding, onAssumed)) {
    rest = rest.length > 0 ? Buffer.concat([rest, chunk]) : chunk;
    const end = endOfWholeLines(rest);
    if (rest.length - end > LIMITS.lineBytes) throw tooLong(source.name);
    if (end < least) continue;
    least = 1;
    yield rest.subarray(0, end);
    rest = rest.subarray(end);
  }
  // Old Windows programs end a file with Ctrl-Z.
  yield Buffer.concat([rest.at(-1) === 0x1a ? rest.subarray(0, -1) : rest, Buffer.from("\n")]);
}

async function readWithLibrary(
  file: string,
  blocks: AsyncIterable<Buffer>,
  header: Header,
  row: Row,
  take: () => void,
): Promise<void> {
  const firstLine = row.line;
  const parser = parse({
    ...dialect(header.delimiter),
    max_record_size: LIMITS.lineBytes,
    on_record(cells, { lines }) {
      row.line = firstLine + lines - 1;
      row.setCells(cells);
      take();
      row.line++;
      return null;
    },
  });
  try {
    await pipeline(blocks, parser.resume());
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new InputError(`${file}, line ${row.line}: a quote is not closed, or text follows a closing quote`);
  }
}

/**
 * Streams a table however it was saved. `begin` gets the header's cells and the titles above it, and returns what takes
 * each row. Empty rows, comments and repeats of the header are passed over.
 */
export async function readTable(
  source: ByteSource,
  options: TableOptions,
  begin: (header: string[], titles: string[]) => TakeRow | Promise<TakeRow>,
): Promise<void> {
  const blocks = lineBlocks(source, options);
  try {
    const start: Buffer = (await blocks.next()).value;
    const header = findHeader(source.name, start, options.header);
    const numbers = new NumberReader(header.delimiter);
    const row = new Row(source.name, header.cells, numbers);
    const onRow = await begin(header.cells, header.titles);
    const width = header.cells.length;
    const probe = header.cells.findIndex((cell) => cell !== "");
    const take = (): void => {
      if (row.isBlank() || isComment(row)) return;
      if (row.spells(probe, header.cells[probe]) && header.cells.every((cell, i) => row.text(i) === cell)) return;
      if (row.length > width && !row.isBlank(width)) {
        const hint = header.delimiter === "," ? "; with decimal commas, separate cells by semicolons" : "";
        throw row.error(`${row.length} cells under a header of ${width}${hint}`);
      }
      onRow(row);
    };

    const delimiter = header.delimiter.charCodeAt(0);
    row.line = header.line + 1;
    /** Returns what the fast path could not read. */
    const scanBlock = (block: Buffer): Buffer | undefined => {
      for (let at = 0; at < block.length; row.line++) {
        const next = scanLine(block, at, delimiter, row);
        if (next < 0) return block.subarray(at);
        if (next - at > LIMITS.lineBytes) throw tooLong(source.name);
        take();
        at = next;
      }
      return undefined;
    };
    let unread = scanBlock(start.subarray(header.endByte));
    while (!unread) {
      const block = await blocks.next();
      if (block.done) break;
      unread = scanBlock(block.value);
    }
    if (unread) await readWithLibrary(source.name, prepend(unread, blocks), header, row, take);

    const ambiguity = numbers.ambiguity();
    if (ambiguity) throw new InputError(`${source.name}, line ${ambiguity.line}: ${ambiguity.cause}`);
  } finally {
    await blocks.return(undefined);
  }
}

/** "#12,0.5" is a point called "#12"; a comment has a space after its sign, or nothing in its other cells. */
function isComment(row: Row): boolean {
  const start = row.starts[0];
  return row.bytes[start] === HASH && (row.length === 1 || row.bytes[start + 1] === 0x20);
}

async function* prepend(first: Buffer, rest: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  yield first;
  yield* rest;
}
