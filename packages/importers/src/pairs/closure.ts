import { components, type PairGraph } from "./graph.js";
import { Linker } from "./linker.js";

/** A pair does not close where this share of its weight lies over a quarter cycle from what the other pairs say. */
const MOST_MISCLOSED = 0.15;
/** A pair pulls the solution toward itself, so one that fits this badly with its own help is tried without. */
const SUSPECT_MISFIT = 0.01;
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
  /** The weighted mean cosine of the kept pairs' residuals: 1 where all loops close. Undefined without a loop. */
  coherence?: number;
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

  /** Moves each constant by its pair's mean residual, and returns each pair's misfit: 0 for none, 1 for noise. */
  refine(): { misfits: Float64Array; weights: Float64Array } {
    const [re, im, weights] = [0, 1, 2].map(() => new Float64Array(this.pairCount));
    for (const pixel of this.sample) {
      this.linker.link(pixel.observed, this.constantsRad, pixel.heldRad);
      for (let pair = 0; pair < this.pairCount; pair++) {
        if (!this.dropped.has(pair))
          this.addResidual(pixel, pair, (residual, weight) => {
            re[pair] += weight * Math.cos(residual);
            im[pair] += weight * Math.sin(residual);
            weights[pair] += weight;
          });
      }
    }
    weights.forEach((weight, pair) => {
      if (weight > 0) this.constantsRad[pair] = Math.atan2(im[pair], re[pair]);
    });
    return {
      weights,
      misfits: weights.map((weight, pair) => (weight > 0 ? 1 - Math.hypot(re[pair], im[pair]) / weight : 0)),
    };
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
    const residuals: [number, number][] = [];
    for (const pixel of this.sample) {
      this.linker.link(pixel.observed, others, pixel.heldRad);
      this.addResidual(pixel, pair, (residual, weight) => residuals.push([residual, weight]));
    }
    const sum = (of: (residual: number) => number): number =>
      residuals.reduce((total, [residual, weight]) => total + weight * of(residual), 0);
    const constant = Math.atan2(sum(Math.sin), sum(Math.cos));
    return sum((residual) => (Math.cos(residual - constant) < 0 ? 1 : 0)) / sum(() => 1);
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

  /** Passes on the pair's phase less the linked dates', with its constant still in it. */
  private addResidual({ observed }: PixelPairs, pair: number, add: (residual: number, weight: number) => void): void {
    const residual =
      observed[pair] - this.linker.phaseRad(this.graph.second[pair]) + this.linker.phaseRad(this.graph.first[pair]);
    if (!Number.isNaN(residual)) add(residual, observed[this.pairCount + pair]);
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
    const { misfits, weights } = search.refine();
    const inLoops = [...misfits.keys()].filter((pair) => weights[pair] > 0 && search.isInLoop(pair));
    const suspects = inLoops.filter((pair) => misfits[pair] > SUSPECT_MISFIT).sort((a, b) => misfits[b] - misfits[a]);
    let found: Omit<Misclosure, "rivals"> | undefined;
    for (const pair of suspects.slice(0, MOST_CLEARED)) {
      await onStep();
      const share = search.misclosedShare(pair);
      if (share > MOST_MISCLOSED) found = { pair, share };
      if (found) break;
    }
    if (!found) {
      const sum = (of: (pair: number) => number): number =>
        inLoops.reduce((total, pair) => total + weights[pair] * of(pair), 0);
      const coherence = inLoops.length > 0 ? 1 - sum((pair) => misfits[pair]) / sum(() => 1) : undefined;
      return { constantsRad: search.constantsRad, misclosures, coherence };
    }
    search.drop(found.pair);
    misclosures.push({
      ...found,
      rivals: inLoops.filter((pair) => !search.dropped.has(pair) && !search.isInLoop(pair)),
    });
  }
}
