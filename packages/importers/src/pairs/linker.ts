import { type Adjacency, buildAdjacency } from "@arcwatch/core";
import { components, largestComponent, type PairGraph } from "./graph.js";

const MOST_SWEEPS = 12;
const SETTLED_RAD = 5e-3;

/** The inverse of the phase's variance, but for a constant (Rodriguez and Martin 1992). Estimates near 1 are biased. */
export function weightOf(coherence: number): number {
  const squared = Math.min(0.95, Math.max(0.05, coherence || 0)) ** 2;
  return squared / (1 - squared);
}

/**
 * Finds one pixel's phase θ on each date from its pairs y, by maximising Σ w·cos(y − c − θ[second] + θ[first]), with c
 * the pair's constant. Only cosines and sines of y are used, so a publisher's whole cycles have no part in it.
 */
export class Linker {
  /** Each date's phase as a unit phasor, and 0, 0 where no pair leads to it. */
  readonly re: Float64Array;
  readonly im: Float64Array;
  /** Each pair's w·exp(i(y − c)), and its w. */
  private readonly pairRe: Float64Array;
  private readonly pairIm: Float64Array;
  private readonly weights: Float64Array;
  /** -1 for a date that is not linked yet, and 0 for one that is held. */
  private readonly variances: Float64Array;
  private readonly roots: Uint32Array;
  private readonly sizes: Uint32Array;
  private readonly ends: Adjacency;

  constructor(private readonly graph: PairGraph) {
    const { dateCount, first, second } = graph;
    [this.re, this.im, this.variances] = [0, 1, 2].map(() => new Float64Array(dateCount));
    [this.pairRe, this.pairIm, this.weights] = [0, 1, 2].map(() => new Float64Array(first.length));
    [this.roots, this.sizes] = [0, 1].map(() => new Uint32Array(dateCount));
    this.ends = buildAdjacency(dateCount, first, second);
  }

  /**
   * `observed` has each pair's phase, then each pair's weight. A pair whose phase or constant is NaN is left out.
   * `heldRad` has the phases that a stack has already, and NaN for the others. Without it, the largest connected set of
   * dates is linked, against its first.
   */
  link(observed: Float32Array, constantsRad: Float64Array, heldRad?: Float32Array): void {
    const { re, im, variances, weights } = this;
    const { dateCount } = this.graph;
    for (let pair = 0; pair < weights.length; pair++) {
      const phase = observed[pair] - constantsRad[pair];
      weights[pair] = Number.isNaN(phase) ? 0 : observed[weights.length + pair];
      if (weights[pair] === 0) continue;
      this.pairRe[pair] = weights[pair] * Math.cos(phase);
      this.pairIm[pair] = weights[pair] * Math.sin(phase);
    }
    const root = heldRad
      ? -1
      : largestComponent(
          components(this.graph, (pair) => weights[pair] > 0, this.roots),
          this.sizes,
        );
    for (let date = 0; date < dateCount; date++) {
      const held = heldRad?.[date] ?? (date === root && this.sizes[root] > 1 ? 0 : Number.NaN);
      const isHeld = !Number.isNaN(held);
      re[date] = isHeld ? Math.cos(held) : 0;
      im[date] = isHeld ? Math.sin(held) : 0;
      variances[date] = isHeld ? 0 : -1;
    }
    this.spread();
    // The root moves with the rest, which settles sooner where its own pairs are weak.
    if (root >= 0 && variances[root] === 0) variances[root] = 1;
    for (let sweep = 0, moved = 1; sweep < MOST_SWEEPS && moved > SETTLED_RAD ** 2; sweep++) {
      moved = 0;
      for (let i = 0; i < dateCount; i++) {
        const date = sweep % 2 ? i : dateCount - 1 - i;
        if (variances[date] > 0) moved = Math.max(moved, this.update(date, false));
      }
    }
    if (root >= 0) this.turnBy(re[root], -im[root]);
  }

  isLinked(date: number): boolean {
    return this.variances[date] >= 0;
  }

  /** NaN for a date that is not linked. */
  phaseRad(date: number): number {
    return this.isLinked(date) ? Math.atan2(this.im[date], this.re[date]) : Number.NaN;
  }

  /** The first guess: each date from its neighbours that have one, trusting less those that were reached weakly. */
  private spread(): void {
    const { dateCount } = this.graph;
    for (let pass = 0, idle = 0; idle < 2; pass++) {
      idle++;
      for (let i = 0; i < dateCount; i++) {
        const date = pass % 2 ? dateCount - 1 - i : i;
        if (this.isLinked(date)) continue;
        this.update(date, true);
        if (this.isLinked(date)) idle = 0;
      }
    }
  }

  /** Sets a date to the weighted mean of what its pairs say. Returns the square of how far it moved. */
  private update(date: number, isFirst: boolean): number {
    const { re, im, variances, weights, pairRe, pairIm } = this;
    const { first, other, end } = this.ends;
    let sumRe = 0;
    let sumIm = 0;
    let total = 0;
    for (let at = first[date]; at < first[date + 1]; at++) {
      const pair = end[at] >> 1;
      const from = other[at];
      if (weights[pair] === 0 || variances[from] < 0) continue;
      const trust = isFirst ? 1 / (1 + weights[pair] * variances[from]) : 1;
      const stepIm = end[at] & 1 ? pairIm[pair] : -pairIm[pair];
      sumRe += trust * (re[from] * pairRe[pair] - im[from] * stepIm);
      sumIm += trust * (re[from] * stepIm + im[from] * pairRe[pair]);
      total += trust * weights[pair];
    }
    const size = Math.sqrt(sumRe * sumRe + sumIm * sumIm);
    if (size === 0) return 0;
    const moved = 2 - (2 * (sumRe * re[date] + sumIm * im[date])) / size;
    re[date] = sumRe / size;
    im[date] = sumIm / size;
    if (isFirst) variances[date] = 1 / total;
    return moved;
  }

  private turnBy(byRe: number, byIm: number): void {
    const { re, im } = this;
    for (let date = 0; date < re.length; date++) {
      const turnedRe = re[date] * byRe - im[date] * byIm;
      im[date] = re[date] * byIm + im[date] * byRe;
      re[date] = turnedRe;
    }
  }
}
