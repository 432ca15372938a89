import { isTrusted, median, NO_CYCLES, nearestCycle, type RegionUpdate, TAU } from "@arcwatch/core";
import { PARAMETERS } from "@arcwatch/tracking";

/** A tie point's place among those of the region that is tied already, and among those of the next. */
type Pair = [near: number, far: number];

/** Two regions, and the points that both have solved. */
export interface Border {
  near: number;
  far: number;
  /** Those that both trust, or all where they are too few. */
  pairs: Pair[];
  /** The probability that some of them have kept their cycles in both. */
  chance: number;
}

function borderOf(regions: readonly RegionUpdate[], near: number, far: number, shared: Pair[]): Border {
  const confidenceOf = ({ field, tieIndexes }: RegionUpdate, k: number): number => field.confidence[tieIndexes[k]] || 0;
  const chanceOf = ([a, b]: Pair): number => Math.min(confidenceOf(regions[near], a), confidenceOf(regions[far], b));
  const needed = Math.min(PARAMETERS.fewestBorderPoints, shared.length);
  const trusted = shared.filter((pair) => isTrusted(chanceOf(pair)));
  if (trusted.length >= needed) return { near, far, pairs: trusted, chance: 1 };
  return { near, far, pairs: shared, chance: shared.map(chanceOf).sort((a, b) => b - a)[needed - 1] };
}

/** Each region's borders, seen from it. */
function bordersOf(regions: readonly RegionUpdate[]): Border[][] {
  const holders = new Map<number, [region: number, place: number][]>();
  const shared = regions.map(() => new Map<number, Pair[]>());
  const share = (near: number, far: number, pair: Pair): void =>
    void (shared[near].get(far)?.push(pair) ?? shared[near].set(far, [pair]));
  for (const [region, { tieSiteIndexes }] of regions.entries()) {
    for (const [place, point] of tieSiteIndexes.entries()) {
      const earlier = holders.get(point) ?? [];
      for (const [other, otherPlace] of earlier) {
        share(other, region, [otherPlace, place]);
        share(region, other, [place, otherPlace]);
      }
      holders.set(point, [...earlier, [region, place]]);
    }
  }
  return shared.map((each, near) => [...each].map(([far, pairs]) => borderOf(regions, near, far, pairs)));
}

/** The borders by which every other region is reached from `root`, the surest and then the longest first (Prim). */
export function treeOfBorders(regions: readonly RegionUpdate[], root: number): Border[] {
  const borders = bordersOf(regions);
  const reached = new Set([root]);
  const tree: Border[] = [];
  for (let open = borders[root]; open.length > 0; ) {
    const best = open.reduce((a, b) => ((b.chance - a.chance || b.pairs.length - a.pairs.length) > 0 ? b : a));
    tree.push(best);
    reached.add(best.far);
    open = [...open, ...borders[best.far]].filter(({ far }) => !reached.has(far));
  }
  return tree;
}

/** What to add to a value of the far region's points to have it on the near one's zero. */
export function offsetAcross(
  regions: readonly RegionUpdate[],
  { near, far, pairs }: Border,
  valuesOf: (region: RegionUpdate) => Float32Array,
): number {
  const valueAt = (region: RegionUpdate, k: number): number => valuesOf(region)[region.tieIndexes[k]];
  return median(pairs.map(([a, b]) => valueAt(regions[near], a) - valueAt(regions[far], b))) || 0;
}

/**
 * The same for the cycles of each date. Either region may count a point's cycles from any origin, so each point votes
 * with the change of its difference since its last date.
 */
export function cyclesAcross(regions: readonly RegionUpdate[], { near, far, pairs }: Border): number[] {
  const [a, b] = [regions[near], regions[far]];
  const dates = a.summary.timesMs.length;
  const origins = pairs.map(() => Number.NaN);
  const cycles: number[] = [];
  for (let t = 0, formerRad = 0; t < dates; t++) {
    const apart = pairs.map(([i, j]) =>
      a.tieCycles[i * dates + t] === NO_CYCLES ? Number.NaN : a.tieCycles[i * dates + t] - b.tieCycles[j * dates + t],
    );
    const voted = median(apart.map((each, k) => each - origins[k]));
    const datumsApartRad = a.summary.datumRad[t] - b.summary.datumRad[t];
    // Where the border has no phases, the two datums are taken to have kept together.
    cycles[t] = Number.isNaN(voted) ? (t === 0 ? 0 : nearestCycle(datumsApartRad - formerRad)) : voted;
    formerRad = datumsApartRad - TAU * cycles[t];
    for (const [k, each] of apart.entries()) if (!Number.isNaN(each)) origins[k] = each - cycles[t];
  }
  return cycles;
}
