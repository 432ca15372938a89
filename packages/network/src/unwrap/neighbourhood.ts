import { type Parameters, WINDOW_DATES } from "@arcwatch/tracking";
import type { SiteContext } from "../site-context.js";
import { StandIns } from "./stand-ins.js";

/** The weight of a neighbour with this noise at this distance: the inverse of the variance with which it predicts. */
export function neighbourWeight(parameters: Parameters, noiseRad2: number, distanceM: number): number {
  const atmosphereRad2 = distanceM / parameters.atmosphereMPerRad2;
  return 1 / (noiseRad2 + parameters.neighbourFloorRad2 + atmosphereRad2 * (1 + atmosphereRad2));
}

/** Each point's living neighbours on one date, never including the point itself, and weighted means over them. */
export class Neighbourhood {
  /** Set for each point before `reweigh`: whether it has a phase that is likely signal, and its noise. */
  readonly living: Uint8Array;
  readonly noiseRad2: Float32Array;
  readonly standIns: StandIns;
  /** After `reweigh`: the share of each point's own neighbours that are living. */
  readonly livingShare: Float32Array;
  private readonly sound: Uint8Array;
  /** For each entry of the site's `neighbours`: the point that counts there, and its weight. Weights sum to 1 or 0. */
  private readonly sources: Uint32Array;
  private readonly weights: Float32Array;
  private readonly planeWeights: Float32Array;
  private readonly offsetsM: Float64Array;

  constructor(private readonly site: SiteContext) {
    this.living = new Uint8Array(site.points);
    this.sound = new Uint8Array(site.points);
    this.noiseRad2 = new Float32Array(site.points);
    this.livingShare = new Float32Array(site.points);
    this.standIns = new StandIns(site);
    this.sources = new Uint32Array(site.neighbours.points.length);
    this.planeWeights = new Float32Array(site.neighbours.points.length);
    this.offsetsM = new Float64Array(2 * site.neighbours.count);
    this.weights = new Float32Array(site.neighbours.points.length);
  }

  reweigh(): void {
    const { site, living, noiseRad2, standIns, sources, weights } = this;
    const { parameters } = site;
    const { count, points, distanceM } = site.neighbours;
    standIns.find(living, this.findSound());
    for (let point = 0; point < site.points; point++) {
      let total = 0;
      let alive = 0;
      for (let at = point * count, end = at + count; at < end; at++) {
        const other = points[at];
        alive += living[other];
        const source = living[other] ? other : standIns.of(other, point);
        let weight = 0;
        if (source === other) weight = neighbourWeight(parameters, noiseRad2[other], distanceM[at]);
        else if (source >= 0)
          weight =
            parameters.standInWeight * neighbourWeight(parameters, noiseRad2[source], site.distanceM(point, source));
        sources[at] = source < 0 ? other : source;
        weights[at] = weight;
        total += weight;
      }
      this.livingShare[point] = alive / count;
      const scale = total > 0 ? 1 / total : 0;
      for (let at = point * count, end = at + count; at < end; at++) weights[at] *= scale;
      if (total > 0) this.weighPlane(point);
      else this.planeWeights.fill(Number.NaN, point * count, (point + 1) * count);
    }
  }

  /** Clutter passes for coherent now and then, but not for long. */
  private findSound(): Uint8Array {
    const { site, living, noiseRad2, sound } = this;
    const { coherentDates } = site.state.columns;
    const needed = Math.min(WINDOW_DATES, site.state.record.frameRad.length / 2);
    for (let point = 0; point < site.points; point++) {
      sound[point] =
        living[point] && noiseRad2[point] < site.parameters.mostStandInRad2 && coherentDates[point] >= needed ? 1 : 0;
    }
    return sound;
  }

  /** NaN where no neighbour has a value. */
  mean(point: number, field: Float64Array | Float32Array): number {
    const { sources, weights } = this;
    const { count } = this.site.neighbours;
    let sum = 0;
    let total = 0;
    for (let at = point * count, end = at + count; at < end; at++) {
      const value = field[sources[at]];
      if (Number.isNaN(value)) continue;
      sum += weights[at] * value;
      total += weights[at];
    }
    return sum / total;
  }

  /** The means of two fields without gaps, such as the parts of a phasor, into `means`. */
  meanOfPair(point: number, pairs: Float64Array, means: Float64Array): void {
    const { sources, weights } = this;
    const { count } = this.site.neighbours;
    let first = 0;
    let second = 0;
    for (let at = point * count, end = at + count; at < end; at++) {
      first += weights[at] * pairs[2 * sources[at]];
      second += weights[at] * pairs[2 * sources[at] + 1];
    }
    means[2 * point] = first;
    means[2 * point + 1] = second;
  }

  /** The mean of values that are computed as they are needed. */
  meanOf(point: number, valueAt: (other: number) => number): number {
    const { sources, weights } = this;
    const { count } = this.site.neighbours;
    let sum = 0;
    for (let at = point * count, end = at + count; at < end; at++)
      if (weights[at] > 0) sum += weights[at] * valueAt(sources[at]);
    return sum;
  }

  /**
   * The value at a point of the plane through its neighbours' values. Where they lie to one side on sloping phase,
   * their mean is biased. NaN without neighbours.
   */
  plane(point: number, field: Float64Array): number {
    const { sources, planeWeights } = this;
    const { count } = this.site.neighbours;
    let sum = count > 0 ? 0 : Number.NaN;
    for (let at = point * count, end = at + count; at < end; at++)
      if (planeWeights[at] !== 0) sum += planeWeights[at] * field[sources[at]];
    return sum;
  }

  /** Weighted least squares for level and slope, as a weight for each neighbour. A ridge on the slope keeps the noise near the mean's. */
  private weighPlane(point: number): void {
    const { sources, weights, planeWeights, site, offsetsM } = this;
    const { eastM, northM } = site.geometry;
    const { count } = site.neighbours;
    const from = point * count;
    let east = 0;
    let north = 0;
    let eastEast = 0;
    let eastNorth = 0;
    let northNorth = 0;
    for (let k = 0; k < count; k++) {
      const weight = weights[from + k];
      const x = eastM[sources[from + k]] - eastM[point];
      const y = northM[sources[from + k]] - northM[point];
      offsetsM[2 * k] = x;
      offsetsM[2 * k + 1] = y;
      east += weight * x;
      north += weight * y;
      eastEast += weight * x * x;
      eastNorth += weight * x * y;
      northNorth += weight * y * y;
    }
    const ridgeM2 = site.parameters.slopeRidge * (eastEast + northNorth) + 1;
    const a = eastEast - east * east + ridgeM2;
    const b = eastNorth - east * north;
    const c = northNorth - north * north + ridgeM2;
    const perEastM = (east * c - north * b) / (a * c - b * b);
    const perNorthM = (north * a - east * b) / (a * c - b * b);
    for (let k = 0; k < count; k++) {
      const lean = perEastM * (offsetsM[2 * k] - east) + perNorthM * (offsetsM[2 * k + 1] - north);
      planeWeights[from + k] = weights[from + k] * (1 - lean);
    }
  }
}
