import { medianInPlace } from "@arcwatch/core";
import type { Ground } from "../ground.js";
import { PARAMETERS } from "../parameters.js";
import { buildScales, type Scales, startOf } from "./scales.js";

const P = PARAMETERS.screen;

/** For each disc: its residual, a slow and a quick mean of that, and the usual squares of three statistics. */
const [RESIDUAL, SLOW, QUICK, SQUARES, FLOATS] = [0, 1, 2, 3, 6];
/** The median of the square of a normal variate. */
const MEDIAN_SQUARE = 0.455;

/** Ground that is worth a second look. */
export interface Nominee {
  sigmas: number;
  points(): number[];
}

export type Nominees = Record<"discs" | "lone", Nominee[]>;

const clearestFirst = (a: Nominee, b: Nominee): number => b.sigmas - a.sigmas;

/**
 * Watches every point, and discs of ground at every scale, against their surroundings. It is cheap and lenient: it only
 * says where to look.
 */
export class Screen {
  private readonly layout: Scales;

  constructor(private readonly ground: Ground) {
    this.layout = buildScales(ground.geometry);
  }

  /** Points first, and then the discs of each scale. */
  newState(): Float32Array {
    return new Float32Array(FLOATS * this.layout.scales.reduce((sum, { cells }) => sum + cells, this.ground.count));
  }

  /** Which of a date's noise factors suits a patch of so many points. */
  scaleFor(points: number): number {
    const { count } = this.ground;
    return this.layout.scales.filter(({ cells, inner }) => (inner * count) / cells <= 2 * points).length;
  }

  /** `dates` counts the acquisitions before this one. Returns the nominees, and the date's noise at each scale. */
  add(
    state: Float32Array,
    shiftRad: Float32Array,
    weights: Float32Array,
    dates: number,
  ): { nominees: Nominees; noise: number[]; largestRad: number[] } {
    const { count, graph } = this.ground;
    const { order, scales } = this.layout;
    const nominees: Nominee[] = [];
    const apartRad = new Float32Array(count);
    for (let point = 0; point < count; point++) {
      let sum = 0;
      let total = 0;
      for (let at = graph.first[point]; at < graph.first[point + 1]; at++) {
        sum += weights[graph.other[at]] * shiftRad[graph.other[at]];
        total += weights[graph.other[at]];
      }
      apartRad[point] = weights[point] > 0 ? shiftRad[point] - sum / total : Number.NaN;
    }
    const lone: Nominee[] = [];
    const judged = [
      this.judge(state, apartRad, dates, 1, P.pointSigmas, (point, sigmas) =>
        lone.push({ sigmas, points: () => [point] }),
      ),
    ];

    let [sums, totals] = [new Float64Array(count), new Float64Array(count)];
    for (let at = 0; at < count; at++) {
      totals[at] = weights[order[at]];
      sums[at] = totals[at] * shiftRad[order[at]];
    }
    let first = count;
    for (const { cells, nearest, width, inner } of scales) {
      [sums, totals] = [pool(sums, cells), pool(totals, cells)];
      const meanOf = (from: number, to: number): number => {
        let sum = 0;
        let total = 0;
        for (let at = from; at < to; at++) {
          sum += sums[nearest[at]];
          total += totals[nearest[at]];
        }
        return sum / total;
      };
      const discRad = apartRad.subarray(0, cells);
      for (let cell = 0, at = 0; cell < cells; cell++, at += width) {
        discRad[cell] = meanOf(at, at + inner) - meanOf(at + inner, at + width);
      }
      const pointsOf = (cell: number): number[] => {
        const points: number[] = [];
        for (let k = cell * width; k < cell * width + inner; k++) {
          const end = startOf(nearest[k] + 1, cells, count);
          for (let at = startOf(nearest[k], cells, count); at < end; at++) points.push(order[at]);
        }
        return points;
      };
      const nominate = (cell: number, sigmas: number) => nominees.push({ sigmas, points: () => pointsOf(cell) });
      judged.push(
        this.judge(
          state.subarray(FLOATS * first),
          discRad,
          dates,
          judged[judged.length - 1].noise,
          P.discSigmas + P.sigmasPerLog * Math.log(Math.min(cells, P.manyDiscs) / P.manyDiscs),
          nominate,
        ),
      );
      first += cells;
    }
    return {
      nominees: { discs: nominees.sort(clearestFirst), lone: lone.sort(clearestFirst) },
      noise: judged.map((each) => each.noise),
      largestRad: judged.map((each) => each.largestRad),
    };
  }

  /** Takes one scale's shifts. Returns the date's noise, or `finerNoise` where the discs are too few to tell it. */
  private judge(
    state: Float32Array,
    shiftsRad: Float32Array,
    dates: number,
    finerNoise: number,
    leastSigmas: number,
    nominate: (disc: number, sigmas: number) => void,
  ): { noise: number; largestRad: number } {
    const ratios = new Float32Array(shiftsRad.length);
    const growth = Math.exp(P.learningGain / Math.min(P.memoryDates, Math.max(1, dates)));
    let measured = 0;
    let largestRad = 0;
    for (let disc = 0; disc < shiftsRad.length; disc++) {
      if (Number.isNaN(shiftsRad[disc])) continue;
      const at = FLOATS * disc;
      const residualRad = P.residualDecay * state[at + RESIDUAL] + shiftsRad[disc];
      const jumpRad = residualRad - state[at + SLOW];
      largestRad = Math.max(largestRad, Math.abs(jumpRad));
      state[at + RESIDUAL] = residualRad;
      state[at + SLOW] += P.slowGain * jumpRad;
      state[at + QUICK] += P.quickGain * (residualRad - state[at + QUICK]);
      let most = 0;
      for (let statistic = 0; statistic < 3; statistic++) {
        const square = (statistic === 0 ? jumpRad : state[at + statistic]) ** 2;
        const usual = state[at + SQUARES + statistic];
        const isKnown = dates >= P.settledDates && usual > 0;
        if (isKnown && statistic === 0) ratios[measured++] = square / usual;
        if (isKnown) most = Math.max(most, square / usual);
        // A running median, which neither an event nor a wild start can carry far.
        const factor = square > MEDIAN_SQUARE * usual ? growth : 1 / growth;
        state[at + SQUARES + statistic] = usual > 0 && dates > 3 ? usual * factor : Math.max(usual, square);
      }
      if (most >= leastSigmas ** 2) nominate(disc, Math.sqrt(most) / leastSigmas);
    }
    if (measured < P.leastDiscs) return { noise: finerNoise, largestRad };
    return {
      noise: Math.min(P.mostNoise, Math.max(P.leastNoise, medianInPlace(ratios, measured) / MEDIAN_SQUARE)),
      largestRad,
    };
  }
}

function pool(values: Float64Array, cells: number): Float64Array<ArrayBuffer> {
  const pooled = new Float64Array(cells);
  for (let cell = 0, at = 0; cell < cells; cell++) {
    for (const end = startOf(cell + 1, cells, values.length); at < end; at++) pooled[cell] += values[at];
  }
  return pooled;
}
