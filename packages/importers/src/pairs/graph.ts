/** Pair `p` is the phase of date `second[p]` less that of date `first[p]`. */
export interface PairGraph {
  dateCount: number;
  first: Uint32Array;
  second: Uint32Array;
}

/** For each date, the earliest that the usable pairs connect it with. */
export function components(
  { dateCount, first, second }: PairGraph,
  isUsable: (pair: number) => boolean,
  roots: Uint32Array = new Uint32Array(dateCount),
): Uint32Array {
  for (let date = 0; date < dateCount; date++) roots[date] = date;
  const rootOf = (date: number): number => {
    let root = date;
    while (roots[root] !== root) root = roots[root] = roots[roots[root]];
    return root;
  };
  for (let pair = 0; pair < first.length; pair++) {
    if (!isUsable(pair)) continue;
    const a = rootOf(first[pair]);
    const b = rootOf(second[pair]);
    roots[Math.max(a, b)] = Math.min(a, b);
  }
  for (let date = 0; date < dateCount; date++) roots[date] = roots[roots[date]];
  return roots;
}

/** The root of the component with the most dates; of equals, the one that goes on latest. */
export function largestComponent(roots: Uint32Array, sizes: Uint32Array = new Uint32Array(roots.length)): number {
  sizes.fill(0);
  let largest = 0;
  for (const root of roots) if (++sizes[root] >= sizes[largest]) largest = root;
  return largest;
}

/** Each date's baseline, added up along the pairs from the dates that have one already. NaN where none leads. */
export function chainBaselines(
  { first, second }: PairGraph,
  ofPairs: readonly number[],
  known: readonly number[],
): number[] {
  const baselines = [...known];
  for (let isGrowing = true; isGrowing; ) {
    isGrowing = false;
    ofPairs.forEach((step, pair) => {
      const [a, b] = [baselines[first[pair]], baselines[second[pair]]];
      if (Number.isNaN(step) || Number.isNaN(a) === Number.isNaN(b)) return;
      if (Number.isNaN(b)) baselines[second[pair]] = a + step;
      else baselines[first[pair]] = b - step;
      isGrowing = true;
    });
  }
  return baselines;
}
