import { InputError } from "@arcwatch/core";
import { isMissing, quote, type Row, type readTable } from "@arcwatch/formats/toolkit";

export type Cells = Pick<Row, "length" | "text" | "number" | "tryNumber">;
export type HeaderRule = Parameters<typeof readTable>[1]["header"];
/** x, y and perhaps z. NaN for a feature with no geometry. */
export type Position = readonly number[];

export interface Heading {
  file: string;
  cells: string[];
  /** The lines above a text table's header. */
  titles: string[];
  /** For a GIS layer, whose rows come with a position: "shapefile", for example. */
  layerKind?: string;
  /** Where the file has several. */
  layer?: string;
  crs?: string;
}

/** The cells are valid until it returns. */
export type TakeRow = (cells: Cells, where: () => string, position?: Position) => void;

/** Streams a text table or a GIS layer. `rule` finds a text table's header. */
export type Table = (rule: HeaderRule, begin: (heading: Heading) => Promise<TakeRow>) => Promise<void>;

/** A GIS feature's attributes. Numbers are often stored as text. */
export class Attributes implements Cells {
  readonly length: number;

  constructor(
    private readonly heading: Pick<Heading, "file" | "cells">,
    private readonly where: () => string,
    private readonly value: (column: number) => unknown,
  ) {
    this.length = heading.cells.length;
  }

  text(column: number): string {
    const value = this.value(column) ?? "";
    return (typeof value === "object" ? JSON.stringify(value) : String(value)).trim();
  }

  tryNumber(column: number): number | undefined {
    const value = this.value(column);
    if (typeof value === "number") return value;
    const text = this.text(column);
    if (/^[-+]?(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d+)?$/i.test(text)) return Number(text.replace(",", "."));
    return isMissing(text) ? Number.NaN : undefined;
  }

  number(column: number): number {
    const value = this.tryNumber(column);
    if (value !== undefined) return value;
    const { file, cells } = this.heading;
    throw new InputError(
      `${file}, ${this.where()}: ${quote(this.text(column))} in field ${quote(cells[column])} is not a number`,
    );
  }
}
