import type { Adjacency } from "@arcwatch/core";

const FREE = 0;
const SOURCE = 1;
const SINK = -1;
const ROOT = -1;
const ORPHAN = -2;

/**
 * Sends the points' positive excess to points with a negative one, as far as the arcs have room: the maximum flow of
 * Boykov and Kolmogorov (2004). Trees grow from both sides and are mended, not grown again, after each path.
 *
 * A half-arc is numbered as in `Adjacency.end`, and leaves the point at which it is listed.
 */
export class MaxFlow {
  /** Set these before `run`, which changes the first two. An arc that is not open carries nothing more. */
  readonly excess: Int32Array;
  readonly room: Int16Array;
  readonly open: Uint8Array;

  private readonly side: Int8Array;
  /** The half-arc from a point to its parent. */
  private readonly parent: Int32Array;
  private readonly depth: Int32Array;
  /** The number of paths at the time when `depth` was last known to be right. */
  private readonly checkedAt: Int32Array;
  private readonly active: Uint32Array;
  private readonly isActive: Uint8Array;
  private readonly orphans: number[] = [];
  private paths = 0;
  private activeHead = 0;
  private activeCount = 0;

  constructor(
    private readonly graph: Adjacency,
    private readonly arcFrom: Uint32Array,
    private readonly arcTo: Uint32Array,
  ) {
    const points = graph.first.length - 1;
    this.excess = new Int32Array(points);
    this.room = new Int16Array(2 * arcFrom.length);
    this.open = new Uint8Array(arcFrom.length);
    this.side = new Int8Array(points);
    this.parent = new Int32Array(points);
    this.depth = new Int32Array(points);
    this.checkedAt = new Int32Array(points);
    this.active = new Uint32Array(points);
    this.isActive = new Uint8Array(points);
  }

  /** Returns whether any excess is left. If so, `isCutOff` tells the points that it can still reach. */
  run(): boolean {
    const { excess, side, active, isActive } = this;
    let roots = 0;
    this.paths = this.activeHead = this.activeCount = 0;
    this.checkedAt.fill(0);
    isActive.fill(0);
    for (let point = 0; point < excess.length; point++) {
      side[point] = Math.sign(excess[point]);
      if (side[point] === FREE) continue;
      this.parent[point] = ROOT;
      this.depth[point] = 0;
      this.activate(point);
      roots++;
    }
    while (roots > 0 && this.activeCount > 0) {
      const point = active[this.activeHead];
      const bridge = side[point] === FREE ? -1 : this.grow(point);
      if (bridge >= 0) {
        roots -= this.augment(bridge);
        for (let orphan = this.orphans.pop(); orphan !== undefined; orphan = this.orphans.pop()) this.adopt(orphan);
      } else {
        isActive[point] = 0;
        this.activeHead = this.activeHead + 1 === active.length ? 0 : this.activeHead + 1;
        this.activeCount--;
      }
    }
    return roots > 0;
  }

  isCutOff(point: number): boolean {
    return this.side[point] === SOURCE;
  }

  private headOf(half: number): number {
    return half & 1 ? this.arcFrom[half >> 1] : this.arcTo[half >> 1];
  }

  /** Whether a tree on this side can grow along a half-arc. A sink's tree grows against the flow. */
  private passes(half: number, side: number): boolean {
    return this.open[half >> 1] !== 0 && this.room[side === SOURCE ? half : half ^ 1] > 0;
  }

  private activate(point: number): void {
    if (this.isActive[point]) return;
    this.isActive[point] = 1;
    this.active[(this.activeHead + this.activeCount++) % this.active.length] = point;
  }

  /** Takes a point's free neighbours into its tree. Returns a half-arc from a source's tree to a sink's, or −1. */
  private grow(point: number): number {
    const { side, parent, depth, checkedAt } = this;
    const { first, other, end } = this.graph;
    const own = side[point];
    for (let k = first[point]; k < first[point + 1]; k++) {
      const next = other[k];
      if (side[next] === own || !this.passes(end[k], own)) continue;
      if (side[next] !== FREE) return own === SOURCE ? end[k] : end[k] ^ 1;
      side[next] = own;
      parent[next] = end[k] ^ 1;
      depth[next] = depth[point] + 1;
      checkedAt[next] = checkedAt[point];
      this.activate(next);
    }
    return -1;
  }

  /** Sends all that fits along the path through `bridge`. Returns how many of its two roots are used up. */
  private augment(bridge: number): number {
    const { parent, room, excess, orphans } = this;
    let amount = room[bridge];
    for (let side = SOURCE; side >= SINK; side -= 2) {
      const flip = side === SOURCE ? 1 : 0;
      let point = this.headOf(bridge ^ flip);
      for (; parent[point] !== ROOT; point = this.headOf(parent[point])) {
        amount = Math.min(amount, room[parent[point] ^ flip]);
      }
      amount = Math.min(amount, side * excess[point]);
    }
    room[bridge] -= amount;
    room[bridge ^ 1] += amount;
    let usedUp = 0;
    for (let side = SOURCE; side >= SINK; side -= 2) {
      const flip = side === SOURCE ? 1 : 0;
      let point = this.headOf(bridge ^ flip);
      for (let up = parent[point]; up !== ROOT; point = this.headOf(up), up = parent[point]) {
        room[up ^ flip] -= amount;
        room[up ^ flip ^ 1] += amount;
        if (room[up ^ flip] > 0) continue;
        parent[point] = ORPHAN;
        orphans.push(point);
      }
      excess[point] -= side * amount;
      if (excess[point] !== 0) continue;
      parent[point] = ORPHAN;
      orphans.push(point);
      usedUp++;
    }
    this.paths++;
    return usedUp;
  }

  /** A point's distance from its root, or −1 if its way there leads through an orphan. */
  private rootDistance(start: number): number {
    const { parent, depth, checkedAt, paths } = this;
    let steps = 0;
    let point = start;
    for (; checkedAt[point] !== paths && parent[point] !== ROOT; point = this.headOf(parent[point]), steps++) {
      if (parent[point] === ORPHAN) return -1;
    }
    const distance = steps + (parent[point] === ROOT ? 0 : depth[point]);
    for (let at = start, left = distance; at !== point; at = this.headOf(parent[at])) {
      checkedAt[at] = paths;
      depth[at] = left--;
    }
    return distance;
  }

  /** Hangs an orphan on the neighbour that is nearest to a root, or else frees it and orphans its children. */
  private adopt(orphan: number): void {
    const { side, parent } = this;
    const { first, other, end } = this.graph;
    const own = side[orphan];
    let least = -1;
    let best = ORPHAN;
    for (let k = first[orphan]; k < first[orphan + 1]; k++) {
      if (side[other[k]] !== own || !this.passes(end[k] ^ 1, own)) continue;
      const distance = this.rootDistance(other[k]);
      if (distance < 0 || (least >= 0 && distance >= least)) continue;
      least = distance;
      best = end[k];
    }
    parent[orphan] = best;
    if (best !== ORPHAN) {
      this.checkedAt[orphan] = this.paths;
      this.depth[orphan] = least + 1;
      return;
    }
    side[orphan] = FREE;
    for (let k = first[orphan]; k < first[orphan + 1]; k++) {
      const next = other[k];
      if (side[next] !== own) continue;
      if (this.passes(end[k] ^ 1, own)) this.activate(next);
      if (parent[next] !== (end[k] ^ 1)) continue;
      parent[next] = ORPHAN;
      this.orphans.push(next);
    }
  }
}
