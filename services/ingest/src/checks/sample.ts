import { PHASE_GAP, PHASE_STEPS, type SiteGeometry, TAU } from "@arcwatch/core";

/** A fault is in the whole site or a large part of it, so this many points show it as well as all. */
const MOST_POINTS = 1000;
const NEIGHBOURS = 6;
/** Longer arcs, as a multiple of the median, join clusters and carry mostly atmosphere. */
const LONGEST_ARC = 3;

/** Points spread evenly through a site, joined to their nearest neighbours among themselves. */
export class Sample {
  /** Site indexes. */
  readonly points: Uint32Array;
  readonly eastM: Float32Array;
  readonly northM: Float32Array;
  /** Indexes into `points`. */
  readonly from: Uint16Array;
  readonly to: Uint16Array;
  /** The median. */
  readonly arcLengthM: number;
  /** No point is farther from the centre. */
  readonly radiusM: number;

  constructor(site: Pick<SiteGeometry, "eastM" | "northM">) {
    const count = Math.min(MOST_POINTS, site.eastM.length);
    this.points = Uint32Array.from({ length: count }, (_, i) => Math.floor((i * site.eastM.length) / count));
    this.eastM = Float32Array.from(this.points, (point) => site.eastM[point]);
    this.northM = Float32Array.from(this.points, (point) => site.northM[point]);
    this.radiusM = 1 + Math.max(...this.eastM.map((eastM, point) => Math.hypot(eastM, this.northM[point])));
    const arcs = new Map<number, number>();
    for (let point = 0; point < count; point++) {
      for (const [other, lengthM] of this.#nearest(point)) {
        arcs.set(Math.min(point, other) * count + Math.max(point, other), lengthM);
      }
    }
    this.arcLengthM = [...arcs.values()].sort((a, b) => a - b)[arcs.size >> 1] ?? 0;
    const keys = [...arcs].filter(([, lengthM]) => lengthM <= LONGEST_ARC * this.arcLengthM).map(([key]) => key);
    this.from = Uint16Array.from(keys, (key) => Math.floor(key / count));
    this.to = Uint16Array.from(keys, (key) => key % count);
  }

  /** The sampled points' phases, from the codes of the whole site; NaN in a gap. */
  pointsRad(codes: Uint16Array): Float32Array {
    return Float32Array.from(this.points, (point) =>
      codes[point] === PHASE_GAP ? Number.NaN : (codes[point] * TAU) / PHASE_STEPS,
    );
  }

  arcsRad(pointsRad: Float32Array): Float32Array {
    return new Float32Array(this.from.length).map((_, arc) => pointsRad[this.to[arc]] - pointsRad[this.from[arc]]);
  }

  #nearest(point: number): [other: number, lengthM: number][] {
    const { eastM, northM } = this;
    const found: [number, number][] = [];
    for (let other = 0; other < eastM.length; other++) {
      const lengthM = Math.sqrt((eastM[other] - eastM[point]) ** 2 + (northM[other] - northM[point]) ** 2);
      if (other === point || (found.length === NEIGHBOURS && lengthM >= found[NEIGHBOURS - 1][1])) continue;
      found.push([other, lengthM]);
      found.sort((a, b) => a[1] - b[1]).splice(NEIGHBOURS);
    }
    return found;
  }
}
