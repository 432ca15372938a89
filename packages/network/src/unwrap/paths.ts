import { batch, HYPOTHESES, WINDOW_DATES } from "@arcwatch/tracking";

const PATH_MASK = 2 ** (WINDOW_DATES - 1) - 1;
/** For each hypothesis, two sets of bits: the recent dates on which it has a cycle more, or less, than the history. */
export const PATH_INTS = 2 * HYPOTHESES;

const former = new Int32Array(PATH_INTS);

/**
 * Extends each hypothesis's path by the date in the trackers' `batch`, whose lanes begin at `lane`, and makes that of
 * `best` the point's own. `repair` hears of each earlier date, counted back from 1, on which that changes the cycle.
 */
export function followBest(
  paths: Int32Array,
  point: number,
  lane: number,
  best: number,
  repair: (point: number, back: number, cycles: number) => void,
): void {
  const { cycles, parents } = batch;
  const at = PATH_INTS * point;
  for (let k = 0; k < PATH_INTS; k++) former[k] = paths[at + k] & PATH_MASK;
  const more = former[2 * parents[lane + best]];
  const less = former[2 * parents[lane + best] + 1];
  for (let kind = 0; kind < HYPOTHESES; kind++) {
    const ownMore = former[2 * parents[lane + kind]];
    const ownLess = former[2 * parents[lane + kind] + 1];
    const today = cycles[lane + kind] - cycles[lane + best];
    paths[at + 2 * kind] = (((ownMore & ~more) | (less & ~ownLess)) << 1) | (today > 0 ? 1 : 0);
    paths[at + 2 * kind + 1] = (((ownLess & ~less) | (more & ~ownMore)) << 1) | (today < 0 ? 1 : 0);
  }
  for (let back = 0; (more | less) >> back !== 0; back++) {
    const change = ((more >> back) & 1) - ((less >> back) & 1);
    if (change !== 0) repair(point, back + 1, change);
  }
}
