// The kernel's memory, in f32, each part a whole number of vectors of four:
//   series       columns of dates: phases (NaN in gaps and padding), and four of scratch
//   rate table   for each four rates from zero up and each date: four cosines, four sines; zeros beyond the last rate
//   plane table  for each pair of height and expansion: a column of cosines, a column of sines
//   power        a row of nodes for each plane, with rate zero at its middle and zeros at its ends; a vector before and after
//   sums         the nodes' real parts, then their imaginary parts
//   peaks        i32 nodes

import { TERMS } from "@arcwatch/ambiguity/streaming";
import base64 from "../grid-kernel.wasm.js";
import { loadKernel, reserve } from "../kernel.js";
import type { Design } from "./design.js";

const wasm = loadKernel<{
  setSizes(...sizes: number[]): void;
  setAddresses(...addresses: number[]): void;
  readSeries(): number;
  findPeaks(leastShare: number): number;
}>(base64);

/** The kernel whose tables are in the memory. */
let resident: GridKernel | undefined;

const padded = (count: number): number => 4 * Math.ceil(count / 4);

/** The values of each term on a search's grid. Rates lie evenly about zero, which is one of them. */
export interface Axes {
  rates: number[];
  heights: number[];
  thermals: number[];
}

/** Drives assembly/grid-kernel.ts for one design. The views are valid from `readSeries` until another kernel's. */
export class GridKernel {
  /** Nodes in a row, padding included. */
  readonly row: number;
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
    private readonly design: Design,
    private readonly axes: Axes,
  ) {
    const { dates, rows } = design;
    const { heights, thermals } = axes;
    const rates = axes.rates.slice(axes.rates.length >> 1);
    const column = padded(dates);
    this.column = column;
    this.row = 2 * padded(rates.length);
    this.planes = heights.length * thermals.length;
    const planesAt = this.row * dates;
    const tables = new Float32Array(planesAt + 2 * column * this.planes);
    const putPhasor = (at: number, apart: number, rad: number): void => {
      tables[at] = Math.cos(rad);
      tables[at + apart] = Math.sin(rad);
    };
    for (let t = 0; t < dates; t++) {
      const [, years, perHeight, perThermal] = rows.subarray(t * TERMS);
      for (let k = 0; k < rates.length; k++) putPhasor(8 * ((k >> 2) * dates + t) + (k & 3), 4, rates[k] * years);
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

  private moveIn(): void {
    const { column, row, planes, tables } = this;
    const { dates } = this.design;
    const nodes = row * planes;
    const ratesAt = 5 * column;
    const powerAt = ratesAt + tables.length + 4;
    const sumsAt = powerAt + nodes + 4;
    const peaksAt = sumsAt + 2 * nodes;
    reserve(wasm.memory, 4 * (peaksAt + nodes));
    const floats = new Float32Array(wasm.memory.buffer).fill(0, 0, sumsAt);
    floats.set(tables, ratesAt);
    wasm.setSizes(dates, 4 * column, 2 * row, this.axes.heights.length, planes);
    wasm.setAddresses(...[0, ratesAt, ratesAt + row * dates, powerAt, sumsAt, peaksAt].map((at) => 4 * at));
    this.series = floats.subarray(0, column).fill(Number.NaN);
    this.power = floats.subarray(powerAt, powerAt + nodes);
    this.real = floats.subarray(sumsAt, sumsAt + nodes);
    this.imaginary = floats.subarray(sumsAt + nodes, peaksAt);
    this.peaks = new Int32Array(floats.buffer, 4 * peaksAt, nodes);
    resident = this;
  }
}
