import { InputError } from "@arcwatch/core";
import { quote } from "../warnings.js";
import type { NumberReader } from "./numbers.js";

const [MINUS, ZERO] = [0x2d, 0x30];
/** Up to 15 digits over a power of ten are both exact, so their quotient is the double that `Number` gives. */
const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));
const INVISIBLE_ENDS = /^[\s\u200b-\u200f\u2060]+|(?<![\s\u200b-\u200f\u2060])[\s\u200b-\u200f\u2060]+$/g;

export function trimCell(text: string): string {
  return text.replace(INVISIBLE_ENDS, "");
}

/** The current row of a table, as spans of bytes. It is reused, so keep its values and not the row. */
export class Row {
  line = 0;
  length = 0;
  bytes: Buffer = Buffer.alloc(0);
  readonly starts: number[] = [];
  readonly ends: number[] = [];

  constructor(
    private readonly file: string,
    private readonly header: readonly string[],
    private readonly numbers: NumberReader,
  ) {}

  setCells(cells: readonly string[]): void {
    this.bytes = Buffer.from(cells.join(""));
    this.length = cells.length;
    for (let i = 0, at = 0; i < cells.length; i++) {
      this.starts[i] = at;
      at += Buffer.byteLength(cells[i]);
      this.ends[i] = at;
    }
  }

  /** Trimmed; empty beyond the row's end. */
  text(column: number): string {
    if (column >= this.length) return "";
    const { bytes } = this;
    const [start, end] = [this.starts[column], this.ends[column]];
    const text = bytes.toString("utf8", start, end);
    return isVisibleAscii(bytes[start]) && isVisibleAscii(bytes[end - 1]) ? text : trimCell(text);
  }

  /** A quick test that makes no string. It may miss an equal text that is padded or not ASCII. */
  spells(column: number, text: string): boolean {
    const start = this.starts[column];
    if (column >= this.length || this.ends[column] - start !== text.length) return false;
    for (let i = 0; i < text.length; i++) {
      const byte = this.bytes[start + i];
      if (byte > 0x7f || byte !== text.charCodeAt(i)) return false;
    }
    return true;
  }

  /** NaN for a missing value. Throws for what is not a number. */
  number(column: number): number {
    const value = this.tryNumber(column);
    if (value !== undefined) return value;
    const name = this.header[column] ?? String(column + 1);
    throw this.error(`${quote(this.text(column))} in column ${quote(name)} is not a number`);
  }

  /** NaN for a missing value, and undefined for what is not a number. */
  tryNumber(column: number): number | undefined {
    if (column >= this.length) return Number.NaN;
    const { bytes } = this;
    const end = this.ends[column];
    let at = this.starts[column];
    if (at === end) return Number.NaN;
    const negative = bytes[at] === MINUS;
    if (negative) at++;
    let digits = end - at;
    let whole = 0;
    let decimals = -1;
    for (; at < end; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >= 0 && digit <= 9) whole = whole * 10 + digit;
      else if (decimals < 0 && bytes[at] === this.numbers.provenMark && bytes[at] !== 0) {
        decimals = end - at - 1;
        digits--;
      } else return this.parse(column);
    }
    if (digits === 0 || digits > 15) return this.parse(column);
    const value = decimals > 0 ? whole / POWERS_OF_TEN[decimals] : whole;
    return negative ? -value : value;
  }

  /** Whether the cells from `from` on are all empty. */
  isBlank(from = 0): boolean {
    for (let i = from; i < this.length; i++) {
      if (this.starts[i] < this.ends[i] && (isVisibleAscii(this.bytes[this.starts[i]]) || this.text(i))) return false;
    }
    return true;
  }

  error(cause: string): InputError {
    return new InputError(`${this.file}, line ${this.line}: ${cause}`);
  }

  private parse(column: number): number | undefined {
    return this.numbers.parse(this.text(column), this.line);
  }
}

function isVisibleAscii(byte: number): boolean {
  return byte > 0x20 && byte < 0x7f;
}
