import { MS_PER_YEAR } from "@arcwatch/core";
import type { SiteRecord } from "../site-state.js";
import type { Residuals } from "./residuals.js";

/** A step, or a change of rate, that shows in the last `dates` acquisitions. */
export interface Shape {
  isStep: boolean;
  dates: number;
  /** Its value on each of them, the newest first: 1 for a step, years since the onset for a rate. */
  values: number[];
  /** For each scale: those values times the dates' weights, and the sum of their products. */
  weighted: number[][];
  norms: number[];
}

/** Every shape that ends at `index` and has at least two dates. */
export function shapesAt({ timesMs, residualScales }: SiteRecord, index: number): Shape[] {
  const shapes: Shape[] = [];
  for (let dates = 2; dates <= Math.min(residualScales.length, index); dates++) {
    for (const isStep of [true, false]) {
      const values = Array.from({ length: dates }, (_, back) =>
        isStep ? 1 : (timesMs[index - back] - timesMs[index - dates]) / MS_PER_YEAR,
      );
      const weighted = residualScales[0].map((_, scale) =>
        values.map((value, back) => value / residualScales[residualScales.length - 1 - back][scale]),
      );
      const norms = weighted.map((row) => row.reduce((sum, value, back) => sum + value * values[back], 0));
      shapes.push({ isStep, dates, values, weighted, norms });
    }
  }
  return shapes;
}

/** Fits shapes to one point's residuals at one scale. The results are fields, so that nothing is allocated. */
export class ShapeFit {
  /** In radians for a step, radians a year for a rate. */
  size = 0;
  /** The size in sigmas. */
  sigmas = 0;

  private readonly recentRad: number[] = [];
  private scale = 0;
  private noiseRad2 = 1;

  load(residuals: Residuals, point: number, scale: number, index: number, dates: number): void {
    for (let back = 0; back < dates; back++) this.recentRad[back] = residuals.rad(point, scale, index - back);
    this.scale = scale;
    this.noiseRad2 = residuals.noiseRad2(point, scale);
  }

  fit({ weighted, norms, dates }: Shape): void {
    const row = weighted[this.scale];
    let sum = 0;
    for (let back = 0; back < dates; back++) sum += row[back] * this.recentRad[back];
    this.size = sum / norms[this.scale];
    this.sigmas = sum / Math.sqrt(norms[this.scale] * this.noiseRad2);
  }

  /** Fits the likeliest of the shapes, and returns it. */
  fitBest(shapes: readonly Shape[], largestStepRad: number): Shape {
    let best = shapes[0];
    let most = 0;
    for (const shape of shapes) {
      this.fit(shape);
      if (Math.abs(this.sigmas) <= most || (shape.isStep && Math.abs(this.size) > largestStepRad)) continue;
      most = Math.abs(this.sigmas);
      best = shape;
    }
    this.fit(best);
    return best;
  }

  /** The sigmas that a shape of this size would have. */
  sigmasOf({ norms }: Shape, size: number): number {
    return size * Math.sqrt(norms[this.scale] / this.noiseRad2);
  }

  /** The mean square, in sigmas, of what the fitted shape leaves unexplained. */
  misfit({ weighted, values, dates }: Shape): number {
    const row = weighted[this.scale];
    let squares = 0;
    for (let back = 0; back < dates; back++) squares += (row[back] / values[back]) * this.recentRad[back] ** 2;
    return (squares / this.noiseRad2 - this.sigmas * this.sigmas) / (dates - 1);
  }

  /** The sigmas that remain without the date that gives most: one day's weather cannot make this large. */
  sigmasWithoutPeak({ weighted, norms, values, dates }: Shape): number {
    const row = weighted[this.scale];
    const sum = this.size * norms[this.scale];
    let least = Number.POSITIVE_INFINITY;
    for (let back = 0; back < dates; back++) {
      const norm = norms[this.scale] - row[back] * values[back];
      least = Math.min(
        least,
        (Math.sign(sum) * (sum - row[back] * this.recentRad[back])) / Math.sqrt(norm * this.noiseRad2),
      );
    }
    return least;
  }
}
