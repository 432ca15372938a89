import { clamp, nearest } from "./line.js";
import { gaussianWidth } from "./normal.js";

/** The offset, the rate, and two further terms. */
export const TERMS = 4;
const RATE = 1;
/** Breaks ties between aliases in favour of the slowest. */
const RATE_RIDGE = 1e-12;
const MOST_CANDIDATES = 256;
/** Each round lowers the cost, but a residual of just half a cycle could be rounded to and fro. */
const MOST_ROUNDS = 8;
const HASH_SLOTS = 1024;

/** y = A·x + z + e in cycles, where A's first column is ones. The offset is free, and counts modulo one cycle. */
export interface TermsModel {
  /** `TERMS` values for each date. */
  rows: Float64Array;
  /** The rate is uniform within ± this (section 3). */
  rateLimit: number;
  /** For the terms after the rate: the variance of e over that of the term's normal prior about zero (section 2). */
  ridges: readonly number[];
  /** Candidates that are this many nats less likely than the best are not followed. */
  marginNats: number;
  /** The most candidates whose neighbours are tried. */
  mostVisits: number;
}

/** A scaled inverse chi-square prior on the variance of e. The paper's known variance is the limit of many `dates`. */
export interface NoisePrior {
  variance: number;
  dates: number;
}

/** ln Γ(x), by Stirling's series; within 0.003 from x = 1 on. */
const logGamma = (x: number): number => (x - 0.5) * Math.log(x) - x + 0.918_938_533 + 1 / (12 * x);

/** Inverts a positive definite matrix in place, by Gauss–Jordan elimination. Returns its determinant. */
function invert(matrix: Float64Array): number {
  let determinant = 1;
  for (let k = 0; k < TERMS; k++) {
    const pivot = matrix[k * TERMS + k];
    determinant *= pivot;
    matrix[k * TERMS + k] = 1;
    for (let j = 0; j < TERMS; j++) matrix[k * TERMS + j] /= pivot;
    for (let i = 0; i < TERMS; i++) {
      const factor = i === k ? 0 : matrix[i * TERMS + k];
      if (i !== k) matrix[i * TERMS + k] = 0;
      for (let j = 0; j < TERMS; j++) matrix[i * TERMS + j] -= factor * matrix[k * TERMS + j];
    }
  }
  return determinant;
}

/**
 * Integer least squares with the rate in its interval and the other terms under priors, and eq. 22 as a sum over the
 * integer vectors that matter. From each proposed x it descends to a local minimum; from the cheapest candidates it
 * then changes one integer at a time, each at O(1), until all that are left cost more than the margin.
 *
 * The results are fields that the next `solve` overwrites. A gap has no integer.
 */
export class TermsSolver {
  /** For each candidate: x̂ (eq. 13) with the rate clamped, and its posterior (eq. 22). */
  readonly estimates = new Float64Array(MOST_CANDIDATES * TERMS);
  readonly posteriors = new Float64Array(MOST_CANDIDATES);
  count = 0;
  /** The candidate of least cost (eq. 12). */
  best = 0;
  /** The variance of e, given the best candidate. */
  variance = 0;
  /** The rate's variance per unit of that. */
  rateCofactor = 0;
  /** The log-likelihood of y under the model; under uniform phase it is 0. */
  logEvidence = 0;

  private readonly dates: number;
  /** The dates that have a phase, their rows, those rows times the inverse normal matrix, and 1 less their leverage. */
  private readonly known: Int32Array;
  private knownCount = 0;
  private readonly rows: Float64Array;
  private readonly gains: Float64Array;
  private readonly redundancies: Float64Array;
  private readonly inverse = new Float64Array(TERMS * TERMS);
  private logDeterminant = 0;
  private readonly y: Float64Array;
  private readonly hashes: Int32Array;

  private readonly integers: Int16Array;
  /** For each candidate: its cost with the rate free and clamped, its hash, and the one change that makes it. */
  private readonly freeCosts = new Float64Array(MOST_CANDIDATES);
  private readonly costs = new Float64Array(MOST_CANDIDATES);
  private readonly keys = new Int32Array(MOST_CANDIDATES);
  private readonly parents = new Int16Array(MOST_CANDIDATES);
  private readonly changes = new Int32Array(MOST_CANDIDATES);
  private readonly visited = new Uint8Array(MOST_CANDIDATES);
  /** Set where a candidate's hash falls, so that most new ones need no comparison. */
  private readonly slots = new Uint8Array(HASH_SLOTS);

  constructor(private readonly model: TermsModel) {
    const dates = model.rows.length / TERMS;
    this.dates = dates;
    this.known = new Int32Array(dates);
    this.rows = new Float64Array(dates * TERMS);
    this.gains = new Float64Array(dates * TERMS);
    this.redundancies = new Float64Array(dates);
    this.y = new Float64Array(dates);
    this.hashes = new Int32Array(dates);
    this.integers = new Int16Array(dates * MOST_CANDIDATES);
  }

  /** `y` has NaN in a gap, and at least `TERMS` other values. `proposals` holds `count` vectors x. */
  solve(y: Float64Array, proposals: Float64Array, count: number, noise: NoisePrior): void {
    this.read(y);
    for (let k = 0; k < this.count; k++) this.slots[(this.keys[k] >>> 8) % HASH_SLOTS] = 0;
    this.count = this.best = 0;
    for (let k = 0; k < count; k++) this.descend(proposals, k * TERMS);
    const freedom = noise.dates + this.knownCount - 2;
    const scatter = noise.dates * noise.variance;
    const growth = Math.expm1((2 * this.model.marginNats) / freedom);
    for (let visits = 0; visits < this.model.mostVisits; visits++) {
      const ceiling = this.costs[this.best] + (scatter + this.costs[this.best]) * growth;
      let next = -1;
      for (let k = 0; k < this.count; k++) {
        if (!this.visited[k] && this.costs[k] < (next < 0 ? ceiling : this.costs[next])) next = k;
      }
      if (next < 0) break;
      this.visit(next, ceiling);
    }
    this.weigh(scatter, freedom, noise.dates);
  }

  private read(given: Float64Array): void {
    const { known, y } = this;
    let count = 0;
    let isSame = true;
    for (let t = 0; t < this.dates; t++) {
      if (Number.isNaN(given[t])) continue;
      isSame &&= known[count] === t;
      y[count] = given[t];
      known[count++] = t;
    }
    if (isSame && count === this.knownCount) return;
    this.knownCount = count;
    this.factorise();
  }

  private factorise(): void {
    const { known, knownCount, rows, gains, inverse, hashes, model } = this;
    inverse.fill(0);
    let hashSum = 0;
    for (let i = 0, hash = 1; i < knownCount; i++) {
      for (let j = 0; j < TERMS; j++) rows[i * TERMS + j] = model.rows[known[i] * TERMS + j];
      for (let j = 0; j < TERMS; j++) {
        for (let k = 0; k < TERMS; k++) inverse[j * TERMS + k] += rows[i * TERMS + j] * rows[i * TERMS + k];
      }
      hash ^= hash << 13;
      hash ^= hash >>> 17;
      hash ^= hash << 5;
      hashes[i] = Math.imul(hash, 0x9e3779b1);
      hashSum = (hashSum + hashes[i]) | 0;
    }
    // With a sum of zero, vectors that differ by a cycle on every date hash alike.
    hashes[0] -= hashSum;
    inverse[RATE * TERMS + RATE] += RATE_RIDGE;
    let ridges = 1;
    for (let j = RATE + 1; j < TERMS; j++) {
      inverse[j * TERMS + j] += model.ridges[j - RATE - 1];
      ridges *= model.ridges[j - RATE - 1];
    }
    this.logDeterminant = Math.log(invert(inverse) / ridges);
    this.rateCofactor = inverse[RATE * TERMS + RATE];
    for (let i = 0; i < knownCount; i++) {
      let leverage = 0;
      for (let j = 0; j < TERMS; j++) {
        let gain = 0;
        for (let k = 0; k < TERMS; k++) gain += inverse[j * TERMS + k] * rows[i * TERMS + k];
        gains[i * TERMS + j] = gain;
        leverage += gain * rows[i * TERMS + j];
      }
      this.redundancies[i] = 1 - leverage;
    }
  }

  /** Rounds (eq. 16) and solves (eq. 13) by turns, until the integers stay. */
  private descend(proposals: Float64Array, from: number): void {
    const { y, rows, gains, integers, hashes, knownCount, estimates, model } = this;
    const at = this.count * this.dates;
    let x0 = proposals[from];
    let x1 = proposals[from + 1];
    let x2 = proposals[from + 2];
    let x3 = proposals[from + 3];
    for (let round = 0, former = 0; ; round++) {
      let s0 = 0;
      let s1 = 0;
      let s2 = 0;
      let s3 = 0;
      let key = 0;
      let squares = 0;
      for (let i = 0, row = 0; i < knownCount; i++, row += TERMS) {
        const apart = y[i] - x0 - rows[row + 1] * x1 - rows[row + 2] * x2 - rows[row + 3] * x3;
        const z = round < MOST_ROUNDS ? nearest(apart) : integers[at + i];
        integers[at + i] = z;
        key = (key + Math.imul(z, hashes[i])) | 0;
        squares += (apart - z) * (apart - z);
        const value = y[i] - z;
        s0 += gains[row] * value;
        s1 += gains[row + 1] * value;
        s2 += gains[row + 2] * value;
        s3 += gains[row + 3] * value;
      }
      if (round > 0 && key === former) {
        const to = this.count * TERMS;
        estimates[to] = x0;
        estimates[to + 1] = x1;
        estimates[to + 2] = x2;
        estimates[to + 3] = x3;
        this.admit(key, squares + RATE_RIDGE * x1 * x1 + model.ridges[0] * x2 * x2 + model.ridges[1] * x3 * x3, -1, 0);
        return;
      }
      former = key;
      x0 = s0;
      x1 = s1;
      x2 = s2;
      x3 = s3;
    }
  }

  /** What the interval adds to the cost of a candidate whose free rate this is (eq. 21). */
  private clampCost(rate: number): number {
    const beyond = Math.max(0, Math.abs(rate) - this.model.rateLimit);
    return (beyond * beyond) / this.rateCofactor;
  }

  /** Keeps the candidate whose x̂ is at the end of `estimates`, unless it is known. */
  private admit(key: number, freeCost: number, parent: number, change: number): void {
    const { slots, keys, count } = this;
    const slot = (key >>> 8) % HASH_SLOTS;
    if (slots[slot] === 0) slots[slot] = 1;
    else for (let k = 0; k < count; k++) if (keys[k] === key) return;
    keys[count] = key;
    this.freeCosts[count] = freeCost;
    this.costs[count] = freeCost + this.clampCost(this.estimates[count * TERMS + RATE]);
    this.parents[count] = parent;
    this.changes[count] = change;
    this.visited[count] = 0;
    if (this.costs[count] < this.costs[this.best]) this.best = count;
    this.count++;
  }

  /** Writes out a candidate's integers, and returns where they are. */
  private spell(candidate: number): number {
    const { integers, dates } = this;
    const parent = this.parents[candidate];
    if (parent >= 0) {
      integers.copyWithin(candidate * dates, parent * dates, parent * dates + this.knownCount);
      const change = this.changes[candidate];
      integers[candidate * dates + Math.abs(change) - 1] += Math.sign(change);
    }
    return candidate * dates;
  }

  /** Admits the vectors that differ from a candidate on one date and cost less than `ceiling`. */
  private visit(candidate: number, ceiling: number): void {
    const { y, rows, gains, integers, estimates, redundancies } = this;
    const at = this.spell(candidate);
    const from = candidate * TERMS;
    const x0 = estimates[from];
    const x1 = estimates[from + 1];
    const x2 = estimates[from + 2];
    const x3 = estimates[from + 3];
    const freeCost = this.freeCosts[candidate];
    this.visited[candidate] = 1;
    for (let i = 0, row = 0; i < this.knownCount && this.count < MOST_CANDIDATES; i++, row += TERMS) {
      const residual = y[i] - integers[at + i] - x0 - rows[row + 1] * x1 - rows[row + 2] * x2 - rows[row + 3] * x3;
      const cost = freeCost - 2 * Math.abs(residual) + redundancies[i];
      if (cost >= ceiling) continue;
      const sign = residual > 0 ? 1 : -1;
      if (cost + this.clampCost(x1 - sign * gains[row + RATE]) >= ceiling) continue;
      for (let j = 0; j < TERMS; j++) estimates[this.count * TERMS + j] = estimates[from + j] - sign * gains[row + j];
      this.admit((this.keys[candidate] + sign * this.hashes[i]) | 0, cost, candidate, sign * (i + 1));
    }
  }

  /** Eq. 22, with the variance integrated out: each candidate's likelihood times k(z) of eq. 23. */
  private weigh(scatter: number, freedom: number, priorDates: number): void {
    const { costs, posteriors, estimates, inverse, rateCofactor } = this;
    const { rateLimit } = this.model;
    const least = costs[this.best];
    this.variance = (scatter + least) / freedom;
    const curvature = 1 / (this.variance * rateCofactor);
    let total = 0;
    for (let k = 0; k < this.count; k++) {
      const rate = estimates[k * TERMS + RATE];
      const likelihood = Math.exp(-0.5 * freedom * Math.log1p((costs[k] - least) / (scatter + least)));
      posteriors[k] = likelihood * gaussianWidth(rate, curvature, -rateLimit, rateLimit);
      total += posteriors[k];
      const bounded = clamp(rate, -rateLimit, rateLimit);
      if (bounded === rate) continue;
      for (let j = 0; j < TERMS; j++)
        estimates[k * TERMS + j] += ((bounded - rate) * inverse[j * TERMS + RATE]) / rateCofactor;
      estimates[k * TERMS + RATE] = bounded;
    }
    for (let k = 0; k < this.count; k++) posteriors[k] /= total;
    this.logEvidence =
      logGamma(freedom / 2) -
      logGamma(priorDates / 2) -
      0.5 * (freedom - priorDates) * Math.log(Math.PI * scatter) -
      0.5 * freedom * Math.log1p(least / scatter) -
      0.5 * this.logDeterminant +
      Math.log((total * Math.sqrt(curvature / (2 * Math.PI))) / (2 * rateLimit));
  }
}
