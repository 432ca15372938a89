import { medianInPlace } from "@arcwatch/core";
import type { Parameters } from "@arcwatch/tracking";
import type { Motion } from "../motion/motion.js";
import type { SiteContext } from "../site-context.js";
import { chanceOfFeignedMotion, isFading } from "../unwrap/confidence.js";
import type { PointTracking } from "../unwrap/point-tracking.js";
import { ChangeMarks } from "./marks.js";
import { OWN, PATCH, REGION, Residuals, SCALES } from "./residuals.js";
import { type Shape, ShapeFit, shapesAt } from "./shapes.js";

/** How many of the sizes, all of one sign, differ from their median by over half. */
function countOdd(sizes: readonly number[]): number {
  const median = medianInPlace(Float64Array.from(sizes), sizes.length);
  return sizes.filter((size) => Math.abs(size / median - 1) > 0.5).length;
}

/**
 * Finds where the ground leaves its own past behaviour: a likelihood-ratio test for a step or a change of rate at an
 * unknown recent date, first on patches and then on each point around them.
 */
export class ChangeDetector {
  readonly residuals: Residuals;
  private readonly marks: ChangeMarks;
  private readonly seed = new ShapeFit();
  private readonly member = new ShapeFit();
  private readonly region = new ShapeFit();

  constructor(
    private readonly site: SiteContext,
    private readonly motion: Motion,
    private readonly tracking: PointTracking,
  ) {
    this.residuals = new Residuals(site, motion, tracking.neighbourhood);
    this.marks = new ChangeMarks(site, motion, this.residuals);
  }

  /** Follows `Motion.update`, and takes what that returned. */
  update(index: number, spread: number): void {
    const { site, residuals, seed } = this;
    const { record } = site.state;
    const { parameters } = site;
    residuals.add(index, spread);
    this.marks.review(index);
    if (record.residualDates < parameters.settledDates) return;
    const shapes = shapesAt(record, index);
    const scales = record.residualScales[record.residualScales.length - 1];
    // Noise that is known from few dates, or has heavy tails on this site, reaches further than normal noise.
    const caution =
      (1 + parameters.studentDates / record.residualDates) *
      Math.max(1, record.tailWeight / parameters.usualTailWeight) ** 2;
    const found = new Map<number, { shape: Shape; sigmas: number; size: number }>();
    for (let point = 0; point < site.points; point++) {
      for (let scale = 0; scale < SCALES; scale++) {
        const nowRad = Math.abs(residuals.rad(point, scale, index));
        if (
          nowRad < parameters.seedShare * parameters.leastChangeRad ||
          nowRad * nowRad < parameters.seedVariances * scales[scale] * residuals.noiseRad2(point, scale)
        )
          continue;
        seed.load(residuals, point, scale, index, shapes[shapes.length - 1].dates);
        const shape = seed.fitBest(shapes, parameters.largestStepRad);
        if (!this.isSignificant(shape, parameters.changeNeeds[scale], caution)) continue;
        const sigmas = Math.abs(seed.sigmas);
        for (const [other, size] of this.members(point, scale, shape, index)) {
          if (sigmas > (found.get(other)?.sigmas ?? 0)) found.set(other, { shape, sigmas, size });
        }
      }
    }
    for (const [point, { shape, size }] of found) this.marks.mark(point, shape, size, index);
  }

  /** Follows a revision of a point's earlier dates, after which its residuals no longer hold. */
  revise(point: number, isRestarted: boolean): void {
    this.residuals.forgetOwn(point, isRestarted ? this.tracking.tracker.noiseRad2(point) : 0);
  }

  private isSignificant(shape: Shape, needs: Parameters["changeNeeds"][number], caution: number): boolean {
    const { seed } = this;
    const { parameters } = this.site;
    return (
      Math.abs(seed.sigmas) >= caution * needs.sigmas &&
      shape.dates >= needs.dates &&
      Math.abs(seed.size) * shape.values[0] >= parameters.leastChangeRad &&
      seed.sigmasWithoutPeak(shape) >= caution * needs.withoutPeak
    );
  }

  /** The points that share the seed's change, each with its own size. */
  private members(point: number, scale: number, shape: Shape, index: number): [number, number][] {
    const { seed, member, region, residuals } = this;
    const { tracker } = this.tracking;
    const { parameters } = this.site;
    if (scale !== PATCH && chanceOfFeignedMotion(this.site, tracker, point) > 0) return [];
    const members: [number, number][] = [];
    const { change, changeOnset } = this.site.state.columns;
    const older = this.site
      .neighboursOf(point)
      .filter((other) => change[other] && index - changeOnset[other] > parameters.oldChangeDates);
    const newcomerSigmas = older.length >= 2 ? parameters.latecomerSigmas : parameters.memberSigmas;
    let outliers = 0;
    for (const other of scale === PATCH ? [point, ...this.site.neighboursOf(point)] : [point]) {
      if (isFading(this.site, tracker, other)) outliers++;
      if (!this.motion.sound[other] || tracker.lost(other) > parameters.fadingChance) continue;
      member.load(residuals, other, OWN, index, shape.dates);
      member.fit(shape);
      region.load(residuals, other, REGION, index, shape.dates);
      region.fit(shape);
      const expectedSigmas = scale === REGION ? 0 : member.sigmasOf(shape, seed.size);
      const mostMisfit =
        (1 + parameters.misfitSigmas * Math.sqrt(2 / (shape.dates - 1))) *
        (1 + parameters.misfitPerSigma2 * expectedSigmas ** 2);
      const opposes = scale === PATCH && Math.sign(seed.size) * member.sigmas < -parameters.misfitSigmas;
      if (opposes || member.misfit(shape) > mostMisfit) {
        outliers++;
        continue;
      }
      // Still ground beside a large moving block departs from its surroundings too, but not from the site.
      const size = member.size + (Math.abs(region.sigmas) > parameters.regionSigmas ? region.size : 0);
      const isAlong = (sigmas: number): boolean => Math.sign(seed.size) * member.sigmas >= sigmas;
      const moved =
        (scale === REGION || isAlong(change[other] ? parameters.memberSigmas : newcomerSigmas)) &&
        // A trend that has had to span a sleep predicts less well than its noise says.
        (!this.site.hasSlept(other, index) || isAlong(2 * parameters.changeNeeds[OWN].sigmas));
      if (moved && size / seed.size >= parameters.memberShare) members.push([other, size]);
    }
    if (shape.dates <= parameters.firstChangeDates) outliers += countOdd(members.map(([, size]) => size));
    const enough = members.length >= (scale === PATCH ? parameters.fewestMembers : 1);
    return enough && outliers <= parameters.mostOutliersPerMember * members.length ? members : [];
  }
}
