import { components, type PairGraph } from "./graph.js";
import { Linker } from "./linker.js";

/** A pair does not close where this share of its weight lies over a quarter cycle from what the other pairs say. */
const MOST_MISCLOSED = 0.15;
/** A pair pulls the solution toward itself, so one that fits this badly with its own help is tried without. */
const SUSPECT_MISFIT = 0.01;
/** A loop of three pairs with a coherence of 0.4 has this weight. A weaker one may fail to close from noise alone. */
const LEAST_LOOP_WEIGHT = 0.06;
const LEAST_JUDGES = 10;
/** As of noise with a standard deviation of 0.85 rad. */
const NOISY_MISFIT = 0.3;
const ROUNDS = 3;
/** After this many suspects in a row have been cleared, the rest are. */
const MOST_CLEARED = 6;

/** One pixel, as `Linker.link` takes it. */
export interface PixelPairs {
  observed: Float32Array;
  heldRad?: Float32Array;
}

export interface Misclosure {
  pair: number;
  /** Of the pair's weight, the share that is over a quarter cycle off. */
  share: number;
  /** The other pairs of its only loop, any of which may be the one at fault. */
  rivals: number[];
}

export interface Closure {
  /** What each pair has in common at all pixels, such as its own reference point. NaN for one that is left out. */
  constantsRad: Float64Array;
  misclosures: Misclosure[];
  /** Pairs that close poorly, but only where coherence is low. They are kept, and count little. */
  noisy: number[];
  /** The weighted mean cosine of the kept pairs' residuals: 1 where all loops close. Undefined without a loop. */
  coherence?: number;
}

/** A weighted sum of one pair's residuals on the circle. */
class Residuals {
  count = 0;
  weight = 0;
  private re = 0;
  private im = 0;

  add(residualRad: number, weight: number): void {
    this.count++;
    this.weight += weight;
    this.re += weight * Math.cos(residualRad);
    this.im += weight * Math.sin(residualRad);
  }

  get meanRad(): number {
    return Math.atan2(this.im, this.re);
  }

  /** 0 where all are equal, and 1 for noise. */
  get misfit(): number {
    return this.weight > 0 ? 1 - Math.hypot(this.re, this.im) / this.weight : 0;
  }
}

/** Finds the pairs' constants, and the pairs that do not close, from a sample of the pixels. */
class ClosureSearch {
  readonly constantsRad: Float64Array;
  readonly dropped = new Set<number>();
  private readonly linker: Linker;
  private readonly pairCount: number;

  constructor(
    private readonly graph: PairGraph,
    private readonly sample: readonly PixelPairs[],
    private readonly isHeld: readonly boolean[],
  ) {
    this.linker = new Linker(graph);
    this.pairCount = graph.first.length;
    // Against any one pixel the pairs close but for its noise, so the best one is the first guess.
    const quality = sample.map(({ observed, heldRad }) =>
      observed.subarray(0, this.pairCount).reduce((sum, phase, pair) => {
        const isKnown = !Number.isNaN(phase + this.heldStep(pair, heldRad));
        return isKnown ? sum + 100 + Math.log(observed[this.pairCount + pair]) : sum;
      }, 0),
    );
    const best = sample[quality.indexOf(Math.max(...quality))];
    this.constantsRad = Float64Array.from(
      graph.first,
      (_, pair) => best.observed[pair] - this.heldStep(pair, best.heldRad),
    );
  }

  /** Moves each constant by its pair's mean residual. `firm` has only the pixels at which a pair can be judged. */
  refine(): Record<"all" | "firm", Residuals[]> {
    const [all, firm] = [0, 1].map(() => Array.from(this.graph.first, () => new Residuals()));
    for (const pixel of this.sample) {
      this.linker.link(pixel.observed, this.constantsRad, pixel.heldRad);
      const isFirm = this.firmnessAt(pixel);
      for (let pair = 0; pair < this.pairCount; pair++) {
        const residual = this.dropped.has(pair) ? Number.NaN : this.residualRad(pixel, pair);
        if (Number.isNaN(residual)) continue;
        all[pair].add(residual, pixel.observed[this.pairCount + pair]);
        if (isFirm(pair)) firm[pair].add(residual, pixel.observed[this.pairCount + pair]);
      }
    }
    for (const [pair, { weight, meanRad }] of all.entries()) if (weight > 0) this.constantsRad[pair] = meanRad;
    return { all, firm };
  }

  /** Gives a constant to the pairs that the best pixel lacks. One that closes no loop yet is free, and gets 0. */
  complete(): void {
    const unknown = (): number[] =>
      [...this.constantsRad.keys()].filter((pair) => Number.isNaN(this.constantsRad[pair]));
    for (let before = unknown(); before.length > 0; before = unknown()) {
      const roots = this.rootsWithout(new Set(before));
      const bridge = before.find((pair) => roots[this.graph.first[pair]] !== roots[this.graph.second[pair]]);
      if (bridge !== undefined) this.constantsRad[bridge] = 0;
      else {
        this.refine();
        // What no sampled pixel has in a loop stays out.
        if (unknown().length === before.length) return;
      }
    }
  }

  /** The share of a pair's weight that lies over a quarter cycle from the solution of all the others. */
  misclosedShare(pair: number): number {
    const others = this.constantsRad.with(pair, Number.NaN);
    const sum = new Residuals();
    const judged = this.sample.flatMap((pixel) => {
      if (!this.firmnessAt(pixel)(pair)) return [];
      this.linker.link(pixel.observed, others, pixel.heldRad);
      const [residual, weight] = [this.residualRad(pixel, pair), pixel.observed[this.pairCount + pair]];
      if (Number.isNaN(residual)) return [];
      sum.add(residual, weight);
      return [{ residual, weight }];
    });
    const off = judged.filter(({ residual }) => Math.cos(residual - sum.meanRad) < 0);
    return off.reduce((total, { weight }) => total + weight, 0) / sum.weight;
  }

  /** Whether a loop passes through this pair. The stack's dates count as joined. */
  isInLoop(pair: number): boolean {
    const roots = this.rootsWithout(new Set([pair, ...this.dropped]));
    return roots[this.graph.first[pair]] === roots[this.graph.second[pair]];
  }

  drop(pair: number): void {
    this.dropped.add(pair);
    this.constantsRad[pair] = Number.NaN;
  }

  private rootsWithout(pairs: ReadonlySet<number>): Uint32Array {
    const anchor = this.isHeld.indexOf(true);
    const merged = (date: number): number => (this.isHeld[date] ? anchor : date);
    const { dateCount, first, second } = this.graph;
    const roots = components(
      { dateCount, first: first.map(merged), second: second.map(merged) },
      (pair) => !pairs.has(pair),
    );
    return roots.map((_, date) => roots[merged(date)]);
  }

  private heldStep(pair: number, heldRad?: Float32Array): number {
    const at = (date: number): number => (heldRad && this.isHeld[date] ? heldRad[date] : 0);
    return at(this.graph.second[pair]) - at(this.graph.first[pair]);
  }

  /** The pair's phase less the linked dates', with its constant still in it. */
  private residualRad({ observed }: PixelPairs, pair: number): number {
    return (
      observed[pair] - this.linker.phaseRad(this.graph.second[pair]) + this.linker.phaseRad(this.graph.first[pair])
    );
  }

  /** Whether a pair, and the other pairs of both its dates, are coherent enough at a pixel that they ought to close. */
  private firmnessAt({ observed }: PixelPairs): (pair: number) => boolean {
    const { first, second } = this.graph;
    const weightAt = (pair: number): number =>
      Number.isNaN(observed[pair]) || this.dropped.has(pair) ? 0 : observed[this.pairCount + pair];
    const totals = Float64Array.from(this.isHeld, (isHeld) => (isHeld ? Infinity : 0));
    for (let pair = 0; pair < this.pairCount; pair++) {
      totals[first[pair]] += weightAt(pair);
      totals[second[pair]] += weightAt(pair);
    }
    return (pair) => {
      const own = weightAt(pair);
      return 1 / own + 1 / (totals[first[pair]] - own) + 1 / (totals[second[pair]] - own) <= 1 / LEAST_LOOP_WEIGHT;
    };
  }
}

export async function closeNetwork(
  graph: PairGraph,
  sample: readonly PixelPairs[],
  isHeld: readonly boolean[],
  onStep: () => Promise<void>,
): Promise<Closure> {
  const search = new ClosureSearch(graph, sample, isHeld);
  search.complete();
  for (let round = 1; round < ROUNDS; round++) search.refine();
  const misclosures: Misclosure[] = [];
  for (;;) {
    const { all, firm } = search.refine();
    const inLoops = [...all.keys()].filter((pair) => all[pair].weight > 0 && search.isInLoop(pair));
    const suspects = inLoops
      .filter((pair) => firm[pair].count >= LEAST_JUDGES && firm[pair].misfit > SUSPECT_MISFIT)
      .sort((a, b) => firm[b].misfit - firm[a].misfit);
    let found: Omit<Misclosure, "rivals"> | undefined;
    for (const pair of suspects.slice(0, MOST_CLEARED)) {
      await onStep();
      const share = search.misclosedShare(pair);
      if (share > MOST_MISCLOSED) found = { pair, share };
      if (found) break;
    }
    if (!found) {
      const weight = inLoops.reduce((total, pair) => total + all[pair].weight, 0);
      const misfit = inLoops.reduce((total, pair) => total + all[pair].weight * all[pair].misfit, 0) / weight;
      const noisy = inLoops.filter((pair) => all[pair].misfit > NOISY_MISFIT);
      return { constantsRad: search.constantsRad, misclosures, noisy, coherence: weight > 0 ? 1 - misfit : undefined };
    }
    search.drop(found.pair);
    misclosures.push({
      ...found,
      rivals: inLoops.filter((pair) => !search.dropped.has(pair) && !search.isInLoop(pair)),
    });
  }
}
