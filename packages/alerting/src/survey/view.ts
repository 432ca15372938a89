import { sample, zeros } from "@arcwatch/core";
import type { Ground } from "../ground.js";
import { PARAMETERS } from "../parameters.js";
import type { MeanSeries, PhaseRecord } from "../record/phase-record.js";
import { type Timing, timingOf } from "../series/filter.js";
import { SeriesModel } from "../series/model.js";

import { contrastShares } from "./contrast.js";

const P = PARAMETERS.secondLook;
const RANKED_POINTS = 4 * P.mostMeanPoints;

/** The record as it stands after one acquisition, seen patch by patch. */
export class View {
  readonly timing: Timing;
  /** The index of the record's newest date. */
  readonly newest: number;
  private siteMedian?: MeanSeries;

  constructor(
    readonly ground: Ground,
    readonly record: PhaseRecord,
    private readonly scaleFor: (points: number) => number,
  ) {
    this.timing = timingOf(record.timesMs);
    this.newest = record.dates.length - 1;
  }

  readonly isUsable = (point: number): boolean => this.record.weights[point] > 0;

  mean(points: readonly number[]): MeanSeries {
    return this.record.mean(sample(points.filter(this.isUsable), P.mostMeanPoints));
  }

  /** The series of a patch against other ground. */
  against(points: readonly number[], other: MeanSeries): SeriesModel {
    const { dates, timesMs } = this.record;
    const own = this.mean(points);
    const scale = this.scaleFor(points.length);
    // The estimator's first cycles are its least sure, and are left out once there are enough later ones.
    const firstSure = Math.min(P.earlyDates, dates.length - P.enoughDates);
    const [rad, noise] = [zeros(dates.length), zeros(dates.length)];
    for (let t = 0; t < dates.length; t++) {
      const least = Math.min(own.coverage[t], other.coverage[t]);
      noise[t] = least < P.leastCoverage || t < firstSure ? Infinity : dates[t].noise[scale] / least;
      rad[t] = own.rad[t] - other.rad[t];
    }
    return new SeriesModel({ timesMs, rad, noise }, this.timing, this.ground.radPerMm);
  }

  /** The same against the nearest of `ring`, with the shares that cancel most of the atmosphere. */
  closelyAgainst(points: readonly number[], ring: readonly number[]): SeriesModel {
    const { geometry, radPerMm } = this.ground;
    const patch = sample(points.filter(this.isUsable), P.contrastPoints);
    const squareM2 = (point: number): number =>
      Math.min(
        ...patch.map(
          (each) =>
            (geometry.eastM[each] - geometry.eastM[point]) ** 2 + (geometry.northM[each] - geometry.northM[point]) ** 2,
        ),
      );
    const nearest = ring
      .filter(this.isUsable)
      .map((point) => [squareM2(point), point])
      .sort((a, b) => a[0] - b[0])
      .slice(0, P.contrastPoints)
      .map(([, point]) => point);
    const plain = this.against(patch, this.mean(nearest));
    if (patch.length === 0 || nearest.length === 0) return plain;
    const shares = contrastShares(geometry, this.record.weights, patch, nearest, plain.roughRad);
    const { rad } = this.record.sum([...patch, ...nearest], shares);
    return new SeriesModel({ ...plain.given, rad }, this.timing, radPerMm);
  }

  /** The largest jump that any patch of about this size had made before the newest date. */
  largestJumpRad(points: number): number {
    const scale = this.scaleFor(points);
    return Math.max(
      ...this.record.dates.slice(PARAMETERS.series.firstTestedDate, -1).map(({ largestRad }) => largestRad[scale]),
    );
  }

  /** The variance that the points' own noise gives to their mean, in rad². */
  ownVariance(points: readonly number[]): number {
    return 1 / sample(points, P.mostMeanPoints).reduce((sum, point) => sum + this.record.weights[point], 0);
  }

  /** The ground around a patch, beyond its edge where the site has room for that. */
  ringOf(points: readonly number[], admits: (point: number) => boolean = () => true): readonly number[] {
    const wanted = Math.max(P.leastRingPoints, P.ringShare * points.length);
    const isFree = (point: number): boolean => this.isUsable(point) && admits(point);
    const beyond = points.length > 1 ? this.ground.around(points, wanted, isFree, 1) : [];
    const ring = beyond.length >= P.leastRingPoints ? beyond : this.ground.around(points, wanted, isFree);
    return sample(ring, P.mostMeanPoints);
  }

  /** Of the points that give a signal, the half whose motion over the record is nearest to their median. */
  middleHalf(points: readonly number[]): number[] {
    const ranked = sample(points.filter(this.isUsable), RANKED_POINTS)
      .map((point) => [this.record.movedRad(point, 0, this.newest), point])
      .sort((a, b) => a[0] - b[0] || a[1] - b[1]);
    const quarter = Math.floor((ranked.length + 1) / 4);
    return ranked.slice(quarter, ranked.length - quarter).map(([, point]) => point);
  }

  /** What most of the site does. */
  get site(): MeanSeries {
    if (!this.siteMedian) {
      const usable: number[] = [];
      for (let point = 0; point < this.ground.count; point++) if (this.record.weights[point] > 0) usable.push(point);
      this.siteMedian = this.record.mean(this.middleHalf(sample(usable, RANKED_POINTS)));
    }
    return this.siteMedian;
  }
}
