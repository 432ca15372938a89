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
 * Call `begin`, `descendFrom` once or more, and `finish`. The results are fields that the next series overwrites. A gap has no integer.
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
  /** A hash table of the candidates, each as 1 more than its number. */
  private readonly slots = new Int16Array(HASH_SLOTS);
  private noise: NoisePrior = { variance: 0, dates: 0 };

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

  /** `y` has NaN in a gap, and at least `TERMS` other values. */
  begin(y: Float64Array, noise: NoisePrior): void {
    this.read(y);
    this.slots.fill(0);
    this.noise = noise;
    this.count = this.best = 0;
  }

  /** `proposals` holds `count` vectors x. Sets `variance`, and `logEvidence` as if the best candidate were the only one. */
  descendFrom(proposals: Float64Array, count: number): void {
    for (let k = 0; k < count; k++) this.descend(proposals, k * TERMS);
    this.variance = this.squares / this.freedom;
    this.logEvidence = this.logEvidenceOf(this.widthOf(this.best));
  }

  finish(): void {
    const { costs, visited } = this;
    const growth = Math.expm1((2 * this.model.marginNats) / this.freedom);
    for (let visits = 0; visits < this.model.mostVisits; visits++) {
      const ceiling = costs[this.best] + this.squares * growth;
      let next = -1;
      for (let k = 0, least = ceiling, count = this.count; k < count; k++) {
        if (costs[k] >= least || visited[k]) continue;
        next = k;
        least = costs[k];
      }
      if (next < 0) break;
      this.visit(next, ceiling);
    }
    this.weigh();
  }

  private get freedom(): number {
    return this.noise.dates + this.knownCount - 2;
  }

  /** The best candidate's cost, with the prior's share. */
  private get squares(): number {
    return this.noise.dates * this.noise.variance + this.costs[this.best];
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
    for (let i = 0, row = 0, hash = 1; i < knownCount; i++, row += TERMS) {
      for (let j = 0; j < TERMS; j++) rows[row + j] = model.rows[known[i] * TERMS + j];
      for (let j = 0, at = 0; j < TERMS; j++, at += TERMS) {
        const own = rows[row + j];
        inverse[at] += own;
        inverse[at + 1] += own * rows[row + 1];
        inverse[at + 2] += own * rows[row + 2];
        inverse[at + 3] += own * rows[row + 3];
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
    for (let i = 0, row = 0; i < knownCount; i++, row += TERMS) {
      const a1 = rows[row + 1];
      const a2 = rows[row + 2];
      const a3 = rows[row + 3];
      let leverage = 0;
      for (let j = 0, at = 0; j < TERMS; j++, at += TERMS) {
        const gain = inverse[at] + inverse[at + 1] * a1 + inverse[at + 2] * a2 + inverse[at + 3] * a3;
        gains[row + j] = gain;
        leverage += gain * rows[row + j];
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

  /** Where the candidate with this hash is, or else would go. */
  private slotOf(key: number): number {
    const { slots, keys } = this;
    let slot = (key >>> 8) & (HASH_SLOTS - 1);
    while (slots[slot] !== 0 && keys[slots[slot] - 1] !== key) slot = (slot + 1) & (HASH_SLOTS - 1);
    return slot;
  }

  /** Keeps the candidate whose x̂ is at the end of `estimates`, unless it is known. */
  private admit(key: number, freeCost: number, parent: number, change: number): void {
    const { slots, keys, count } = this;
    const slot = this.slotOf(key);
    if (slots[slot] !== 0) return;
    slots[slot] = count + 1;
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
      for (let i = 0; i < this.knownCount; i++) integers[candidate * dates + i] = integers[parent * dates + i];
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
      const key = (this.keys[candidate] + sign * this.hashes[i]) | 0;
      if (this.slots[this.slotOf(key)] !== 0 || cost + this.clampCost(x1 - sign * gains[row + RATE]) >= ceiling)
        continue;
      for (let j = 0; j < TERMS; j++) estimates[this.count * TERMS + j] = estimates[from + j] - sign * gains[row + j];
      this.admit(key, cost, candidate, sign * (i + 1));
    }
  }

  /** k(z) of eq. 23, up to a factor. */
  private widthOf(candidate: number): number {
    const { rateLimit } = this.model;
    const curvature = 1 / (this.variance * this.rateCofactor);
    return gaussianWidth(this.estimates[candidate * TERMS + RATE], curvature, -rateLimit, rateLimit);
  }

  /** Eq. 22, with the variance integrated out: each candidate's likelihood times k(z). */
  private weigh(): void {
    const { costs, posteriors, estimates, inverse, rateCofactor, squares, freedom } = this;
    const { rateLimit } = this.model;
    const least = costs[this.best];
    this.variance = squares / freedom;
    let total = 0;
    for (let k = 0; k < this.count; k++) {
      const rate = estimates[k * TERMS + RATE];
      posteriors[k] = Math.exp(-0.5 * freedom * Math.log1p((costs[k] - least) / squares)) * this.widthOf(k);
      total += posteriors[k];
      const bounded = clamp(rate, -rateLimit, rateLimit);
      if (bounded === rate) continue;
      for (let j = 0; j < TERMS; j++)
        estimates[k * TERMS + j] += ((bounded - rate) * inverse[j * TERMS + RATE]) / rateCofactor;
      estimates[k * TERMS + RATE] = bounded;
    }
    for (let k = 0; k < this.count; k++) posteriors[k] /= total;
    this.logEvidence = this.logEvidenceOf(total);
  }

  /** `total` is the sum over the candidates, in units of the best one's likelihood. */
  private logEvidenceOf(total: number): number {
    const { freedom, noise } = this;
    const scatter = noise.dates * noise.variance;
    return (
      logGamma(freedom / 2) -
      logGamma(noise.dates / 2) -
      0.5 * (freedom - noise.dates) * Math.log(Math.PI * scatter) -
      0.5 * freedom * Math.log(this.squares / scatter) -
      0.5 * this.logDeterminant +
      Math.log(total / (2 * this.model.rateLimit * Math.sqrt(2 * Math.PI * this.variance * this.rateCofactor)))
    );
  }
}
