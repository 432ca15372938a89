import { InputError } from "@arcwatch/core";
import { parse } from "csv-parse/sync";
import { quote } from "../warnings.js";
import { trimCell } from "./row.js";

const DELIMITERS = [",", ";", "\t", "|", " "];
const MAX_TITLE_LINES = 200;

export interface Header {
  cells: string[];
  /** A space stands for any run of blanks. */
  delimiter: string;
  line: number;
  /** The lines above it. */
  titles: string[];
  /** Where the next line starts. */
  endByte: number;
}

export interface HeaderRule {
  matches(cells: string[]): boolean;
  /** Tried where no line matches, so that the reader can say what the header lacks. */
  resembles?(cells: string[]): boolean;
  /** Ends "no header row with …". */
  description: string;
}

/** The CSV library's settings for a delimiter. */
export function dialect(delimiter: string): {
  delimiter: string;
  record_delimiter: string[];
  relax_quotes: true;
  relax_column_count: true;
  trim: true;
} {
  return {
    delimiter,
    record_delimiter: ["\r\n", "\n", "\r"],
    relax_quotes: true,
    relax_column_count: true,
    trim: true,
  };
}

function splitLine(line: string, delimiter: string): string[] {
  if (delimiter === " ") return line.match(/"[^"]*"|\S+/g)?.map((cell) => cell.replaceAll('"', "")) ?? [];
  if (!line.includes('"')) return line.split(delimiter).map(trimCell);
  try {
    return (parse(line, dialect(delimiter))[0] ?? []).map(trimCell);
  } catch {
    // Quotes that make no sense with this delimiter: the line is a title, or has another delimiter.
    return [];
  }
}

/** Finds the header among a file's first lines, and with it the delimiter. */
export function findHeader(file: string, start: Buffer, rule: HeaderRule): Header {
  if (start.subarray(0, 1024).includes(0)) {
    const hint = start.toString("latin1", 0, 2) === "PK" ? "a workbook or zip archive" : "binary data";
    throw new InputError(`${file} is not a text table but ${hint}; save it as CSV`);
  }
  const lines = /([^\r\n]*)(?:\r\n|\r|\n)/y;
  const bytesAsText = start.toString("latin1");
  let widest = { text: "", cells: 0 };
  let resembling: Header | undefined;
  const above: string[] = [];
  for (let line = 1; line <= MAX_TITLE_LINES; line++) {
    const match = lines.exec(bytesAsText);
    if (!match) break;
    const text = start.toString("utf8", match.index, match.index + match[1].length).replace(/^\s*[#%]\s*(?=\w)/, "");
    for (const delimiter of DELIMITERS) {
      const cells = splitLine(text, delimiter);
      // A title such as "Phase by id" is no header, so blanks count only where the next row has as many cells.
      if (delimiter === " " && !hasCells(bytesAsText, lines.lastIndex, cells.length)) continue;
      const header = { cells, delimiter, line, titles: [...above], endByte: lines.lastIndex };
      if (cells.length > 1 && rule.matches(cells)) return header;
      if (cells.length > (resembling?.cells.length ?? 1) && rule.resembles?.(cells)) resembling = header;
      if (cells.length > widest.cells) widest = { text, cells: cells.length };
    }
    above.push(text);
  }
  if (resembling) return resembling;
  if (widest.text.trim() === "") throw new InputError(`${file} is empty`);
  throw new InputError(`${file} has no header row with ${rule.description}; it has ${quote(widest.text)}`);
}

function hasCells(text: string, from: number, count: number): boolean {
  const nextRow = /\S[^\r\n]*/g;
  nextRow.lastIndex = from;
  const row = nextRow.exec(text)?.[0] ?? "";
  return splitLine(row, " ").length === count && /(^|\s)[-+]?\d[-+\d.,e]*(\s|$)/i.test(row);
}
