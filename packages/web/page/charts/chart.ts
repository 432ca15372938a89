/** A value for each of a chart's x. Null is a gap. */
export type Column = (number | null)[];

export interface Trace {
  /** Without one, it has no entry in the key. */
  label?: string;
  values: Column;
  style: "dots" | "hollow" | "line" | "joined";
  colour: string;
  /** Of a place that is only there for comparison. */
  place?: string;
}

export interface Mark {
  x: number;
  label: string;
  colour: string;
  side: "top" | "bottom";
}

/** What is plotted, for the screen, the image and the CSV file alike. */
export interface Chart {
  title: string;
  /** What the values are of, and what they are relative to. */
  notes: string[];
  /** Times in milliseconds, or distances in metres. */
  x: number[];
  xUnit: "ms" | "m";
  /** The first is on top. */
  traces: Trace[];
  band?: [upper: Column, lower: Column];
  marks?: Mark[];
  /** A shaded range of x. */
  span?: [from: number, to: number];
  fromZero?: boolean;
  /** The values at one x, or without it the newest, in words. */
  reading(index?: number): string;
  /** The columns of the CSV file, by name. */
  table: [name: string, cells: (string | number | null)[]][];
}

export const COLOUR = {
  value: "#14212e",
  fit: "#1d6fb8",
  band: "#1d6fb833",
  cycle: "#98a2ad",
  onset: "#b3261e",
  span: "#b3261e22",
  grid: "#e9ecef",
  text: "#55616d",
  around: "#00897b",
};

/** From Okabe and Ito's set, which stays apart under colour blindness. */
export const COMPARED_COLOURS = ["#d55e00", "#cc79a7", "#56b4e9", "#e69f00", "#7a7a00"];
export const MOST_COMPARED = COMPARED_COLOURS.length;

export const columnOf = (values: ArrayLike<number>): Column =>
  Array.from(values, (value) => (Number.isFinite(value) ? value : null));

export const numbersOf = (column: Column): Float64Array => Float64Array.from(column, (value) => value ?? Number.NaN);

export const toHundredths = (column: Column): (string | null)[] => column.map((value) => value?.toFixed(2) ?? null);
