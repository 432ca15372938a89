import type { Neighbours } from "../layout/graph.js";

/** Two points this far apart differ by one rad² of atmosphere on an ordinary date. It only sets relative weights. */
export const ATMOSPHERE_M_PER_RAD2 = 1000;
const OUTLIER_RAD2 = 2;

/** Weighted means over each point's neighbours, never including the point itself. */
export class Neighbourhood {
  /** Set for each point before `reweigh`: its probability of being coherent, and its noise. */
  readonly coherence: Float32Array;
  readonly noiseRad2: Float32Array;
  /** For each entry of `neighbours`. */
  private readonly weights: Float32Array;

  constructor(
    private readonly neighbours: Neighbours,
    points: number,
  ) {
    this.coherence = new Float32Array(points);
    this.noiseRad2 = new Float32Array(points);
    this.weights = new Float32Array(neighbours.points.length);
  }

  reweigh(): void {
    const { coherence, noiseRad2, weights } = this;
    const { points, distanceM } = this.neighbours;
    for (let at = 0; at < weights.length; at++) {
      const atmosphere = distanceM[at] * (1 / ATMOSPHERE_M_PER_RAD2);
      weights[at] = (coherence[points[at]] + 1e-3) / (noiseRad2[points[at]] + 0.05 + atmosphere * (1 + atmosphere));
    }
  }

  /** NaN where no neighbour has a value. */
  mean(point: number, field: Float64Array | Float32Array): number {
    const { weights } = this;
    const { count, points } = this.neighbours;
    let sum = 0;
    let total = 0;
    for (let at = point * count, end = at + count; at < end; at++) {
      const value = field[points[at]];
      if (Number.isNaN(value)) continue;
      sum += weights[at] * value;
      total += weights[at];
    }
    return sum / total;
  }

  /** The same for phases, with those far from the mean weighted down. */
  robustMeanRad(point: number, fieldRad: Float64Array): number {
    const { weights } = this;
    const { count, points } = this.neighbours;
    const meanRad = this.mean(point, fieldRad);
    let sum = 0;
    let total = 0;
    for (let at = point * count, end = at + count; at < end; at++) {
      const apart = fieldRad[points[at]] - meanRad;
      if (Number.isNaN(apart)) continue;
      const damping = OUTLIER_RAD2 + apart * apart;
      const weight = weights[at] / (damping * damping);
      sum += weight * apart;
      total += weight;
    }
    return meanRad + sum / total;
  }
}
