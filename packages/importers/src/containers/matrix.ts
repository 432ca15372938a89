import type { Slab } from "./slab.js";

/** A numeric MATLAB variable of two dimensions. */
export interface Matrix {
  rows: number;
  columns: number;
  isComplex: boolean;
  /** Some rows of every column, column by column. */
  readRows(first: number, count: number): Slab;
}

export interface MatFile {
  /** Undefined where there is no such variable. */
  matrix(name: string): Promise<Matrix | undefined>;
  close(): void;
}
