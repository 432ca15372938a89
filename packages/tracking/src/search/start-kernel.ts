// The kernel's memory, in f32, each part a whole number of vectors of four:
//   the six sums of `measure`, padded to eight
//   series       columns of dates: phases (NaN in gaps and padding), and four of scratch
//   design       columns of dates: years, and radians per unit of height and of expansion
//   rate table   for each four rates from zero up and each date: four cosines, four sines; zeros beyond the last rate
//   plane table  for each pair of height and expansion: a column of cosines, a column of sines
//   power        a row of nodes for each plane, with rate zero at its middle and zeros at its ends; a vector before and after
//   sums         the nodes' real parts, then their imaginary parts
//   peaks        i32 nodes
import { loadKernel, reserve } from "../kernel.js";
import base64 from "../start-kernel.wasm.js";
import { START_TERMS, type WindowDesign } from "./window-design.js";

const wasm = loadKernel<{
  setSizes(...sizes: number[]): void;
  setAddresses(...addresses: number[]): void;
  readSeries(): number;
  findPeaks(leastShare: number): number;
  measure(offset: number, rate: number, height: number, thermal: number): void;
}>(base64);

/** The kernel whose tables are in the memory. */
let resident: StartKernel | undefined;

const padded = (count: number): number => 4 * Math.ceil(count / 4);
const SERIES_AT = 8;

/** The values of each term on a search's grid. Rates lie evenly about zero, which is one of them. */
export interface Axes {
  rates: number[];
  heights: number[];
  thermals: number[];
}

/** Drives assembly/start-kernel.ts for one design. The views are valid from `readSeries` until another kernel's. */
export class StartKernel {
  /** Nodes in a row, padding included. */
  readonly row: number;
  /** After `measure`: the residuals' pull on each term, their squares, and their cosines. */
  measured = new Float32Array(0);
  /** After `findPeaks`, by node. */
  power = new Float32Array(0);
  real = new Float32Array(0);
  imaginary = new Float32Array(0);
  peaks = new Int32Array(0);
  private series = new Float32Array(0);
  private readonly column: number;
  private readonly planes: number;
  private readonly tables: Float32Array;

  constructor(
    private readonly design: WindowDesign,
    private readonly axes: Axes,
  ) {
    const { dates, rows } = design;
    const { heights, thermals } = axes;
    const rates = axes.rates.slice(axes.rates.length >> 1);
    const column = padded(dates);
    this.column = column;
    this.row = 2 * padded(rates.length);
    this.planes = heights.length * thermals.length;
    const planesAt = 3 * column + this.row * dates;
    const tables = new Float32Array(planesAt + 2 * column * this.planes);
    const putPhasor = (at: number, apart: number, rad: number): void => {
      tables[at] = Math.cos(rad);
      tables[at + apart] = Math.sin(rad);
    };
    for (let t = 0; t < dates; t++) {
      const [, years, perHeight, perThermal] = rows.subarray(t * START_TERMS);
      [tables[t], tables[column + t], tables[2 * column + t]] = [years, perHeight, perThermal];
      for (let k = 0; k < rates.length; k++)
        putPhasor(3 * column + 8 * ((k >> 2) * dates + t) + (k & 3), 4, rates[k] * years);
      for (let plane = 0; plane < this.planes; plane++) {
        const rad =
          heights[plane % heights.length] * perHeight + thermals[Math.floor(plane / heights.length)] * perThermal;
        putPhasor(planesAt + 2 * column * plane + t, column, rad);
      }
    }
    this.tables = tables;
  }

  /** Takes one phase for each date, NaN in a gap, and returns how many are known. */
  readSeries(phasesRad: Float64Array): number {
    if (resident !== this) this.moveIn();
    const { series } = this;
    for (let t = 0; t < phasesRad.length; t++) series[t] = phasesRad[t];
    return wasm.readSeries();
  }

  /** Lists in `peaks` the periodogram's local maxima that reach this share of its highest, and returns their number. */
  findPeaks(leastShare: number): number {
    return wasm.findPeaks(leastShare);
  }

  /** Fills `measured` for the terms that begin at `terms[at]`. */
  measure(terms: Float64Array, at: number): void {
    wasm.measure(terms[at], terms[at + 1], terms[at + 2], terms[at + 3]);
  }

  private moveIn(): void {
    const { column, row, planes, tables } = this;
    const { dates } = this.design;
    const nodes = row * planes;
    const designAt = SERIES_AT + 5 * column;
    const ratesAt = designAt + 3 * column;
    const powerAt = designAt + tables.length + 4;
    const sumsAt = powerAt + nodes + 4;
    const peaksAt = sumsAt + 2 * nodes;
    reserve(wasm.memory, 4 * (peaksAt + nodes));
    const floats = new Float32Array(wasm.memory.buffer).fill(0, 0, sumsAt);
    floats.set(tables, designAt);
    wasm.setSizes(dates, 4 * column, 2 * row, this.axes.heights.length, planes);
    wasm.setAddresses(
      ...[SERIES_AT, designAt, ratesAt, ratesAt + row * dates, powerAt, sumsAt, peaksAt].map((at) => 4 * at),
    );
    this.measured = floats.subarray(0, SERIES_AT);
    this.series = floats.subarray(SERIES_AT, SERIES_AT + column).fill(Number.NaN);
    this.power = floats.subarray(powerAt, powerAt + nodes);
    this.real = floats.subarray(sumsAt, sumsAt + nodes);
    this.imaginary = floats.subarray(sumsAt + nodes, peaksAt);
    this.peaks = new Int32Array(floats.buffer, 4 * peaksAt, nodes);
    resident = this;
  }
}
