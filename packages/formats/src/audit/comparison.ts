import { TAU } from "@arcwatch/core";
import { Tally } from "./differences.js";

const STEPS = 16;
const STEPS_PER_RAD = STEPS / TAU;
const GAP = -0x8000;
const toInt16 = (value: number): number => (value << 16) >> 16;

/**
 * arcwatch's phases less a publisher's, for every point and date. Two bytes a cell, in sixteenths of a cycle, are
 * enough to count whole cycles, and differences stay right where the phases themselves overflow.
 */
export class Comparison {
  private readonly dates: (Int16Array | undefined)[] = [];
  private readonly dateConstants: number[] = [];

  isEmpty(): boolean {
    return this.dates.length === 0;
  }

  setPublished(date: number, phaseRad: Float32Array, cycles: Float32Array): void {
    const steps = new Int16Array(phaseRad.length);
    for (let point = 0; point < steps.length; point++) {
      const value = Math.round(phaseRad[point] * STEPS_PER_RAD + cycles[point] * STEPS);
      steps[point] = Number.isNaN(value) ? GAP : toInt16(value);
    }
    this.dates[date] = steps;
  }

  setUnwrapped(point: number, unwrappedRad: Float64Array): void {
    for (let date = 0; date < this.dates.length; date++) {
      const steps = this.dates[date];
      if (!steps || steps[point] === GAP) continue;
      const value = Math.round(unwrappedRad[date] * STEPS_PER_RAD);
      steps[point] = Number.isNaN(value) ? GAP : toInt16(value - steps[point]);
    }
  }

  /** Each side has its own constant on each date: it is the one that keeps most of `points` as they were before. */
  settleDates(points: readonly number[]): void {
    const before = new Float64Array(points.length).fill(Number.NaN);
    this.dates.forEach((steps, date) => {
      if (!steps) return;
      const seen = points.find((point) => steps[point] !== GAP);
      this.dateConstants[date] = seen === undefined ? 0 : steps[seen];
      const change = new Tally();
      points.forEach((point, i) => {
        const cycles = this.cyclesAt(point, date) - before[i];
        if (!Number.isNaN(cycles)) change.add(cycles);
      });
      this.dateConstants[date] += change.mode * STEPS;
      points.forEach((point, i) => {
        if (steps[point] !== GAP) before[i] = this.cyclesAt(point, date);
      });
    });
  }

  /** NaN for a gap, and where the two are not whole cycles apart, as when a file was corrected after the run. */
  cyclesAt(point: number, date: number): number {
    const steps = this.dates[date]?.[point] ?? GAP;
    if (steps === GAP) return Number.NaN;
    const cycles = toInt16(steps - this.dateConstants[date]) / STEPS;
    return Math.abs(cycles - Math.round(cycles)) <= 2 / STEPS ? Math.round(cycles) : Number.NaN;
  }
}
