import { medianInPlace } from "@arcwatch/core";
import type { Motion } from "../motion/motion.js";
import type { SiteContext } from "../site-context.js";
import type { PointTracking } from "../unwrap/point-tracking.js";
import { ChangeMarks, HOLD_DATES } from "./marks.js";
import { OWN, PATCH, REGION, Residuals, SCALES } from "./residuals.js";
import { type Shape, ShapeFit, shapesAt } from "./shapes.js";

/** By scale: the sigmas that a change needs, those it needs without its strongest date, and its fewest dates. */
const NEEDS = [
  { sigmas: 8, withoutPeak: 6.2, dates: 4 },
  { sigmas: 4.9, withoutPeak: 3.1, dates: 2 },
  { sigmas: 6.2, withoutPeak: 4.9, dates: 3 },
];
/** A smaller residual is no event, however significant. */
const LEAST_RAD = 0.45;
/** A point belongs to a patch when it has itself moved by this many sigmas, and by this share of the patch's size. */
const MEMBER_SIGMAS = 2;
const MEMBER_SHARE = 0.5;
/** Beside a change that has gone on for so many dates, chance would in time mark still points too: they need more. */
const OLD_DATES = 12;
const LATECOMER_SIGMAS = 4;
/** One runaway point moves the mean of its neighbourhood, but takes few others along. */
const FEWEST_MEMBERS = 5;
/** Points that are losing coherence depart too, but in no shape. A large change may fit its shape less well. */
const MOST_OUTLIERS_PER_MEMBER = 0.3;
const MISFIT_SIGMAS = 3.5;
const MISFIT_PER_SIGMA2 = 0.02;
/** At five sigmas, Student's t with n degrees of freedom reaches about 1 + 7 / n times as far as the normal. */
const FEW_DATES = 7;
/** What a few events make of a site with normal noise. */
const USUAL_TAIL_WEIGHT = 1.12;
/** The trends need this many dates' worth of residuals before anything can depart from them. */
const SETTLED_DATES = 10;
/** A few dates of random phase can pass for a shape by chance, but hardly for one of the same size at every point. */
const FIRST_DATES = 3;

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
    residuals.add(index, spread);
    this.marks.review(index);
    if (record.residualDates < SETTLED_DATES) return;
    const shapes = shapesAt(record, index);
    const scales = record.residualScales[record.residualScales.length - 1];
    // Noise that is known from few dates, or has heavy tails on this site, reaches further than normal noise.
    const caution = (1 + FEW_DATES / record.residualDates) * Math.max(1, record.tailWeight / USUAL_TAIL_WEIGHT) ** 2;
    const found = new Map<number, { shape: Shape; sigmas: number; size: number }>();
    for (let point = 0; point < site.points; point++) {
      for (let scale = 0; scale < SCALES; scale++) {
        const nowRad = Math.abs(residuals.rad(point, scale, index));
        if (nowRad < 0.7 * LEAST_RAD || nowRad * nowRad < 3 * scales[scale] * residuals.noiseRad2(point, scale))
          continue;
        seed.load(residuals, point, scale, index, shapes[shapes.length - 1].dates);
        const shape = seed.fitBest(shapes);
        if (!this.isSignificant(shape, NEEDS[scale], caution)) continue;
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

  private isSignificant(shape: Shape, needs: (typeof NEEDS)[number], caution: number): boolean {
    const { seed } = this;
    return (
      Math.abs(seed.sigmas) >= caution * needs.sigmas &&
      shape.dates >= needs.dates &&
      Math.abs(seed.size) * shape.values[0] >= LEAST_RAD &&
      seed.sigmasWithoutPeak(shape) >= caution * needs.withoutPeak
    );
  }

  /** The points that share the seed's change, each with its own size. */
  private members(point: number, scale: number, shape: Shape, index: number): [number, number][] {
    const { seed, member, region, residuals } = this;
    const { tracker } = this.tracking;
    const members: [number, number][] = [];
    const { change, changeOnset } = this.site.state.columns;
    const older = this.site
      .neighboursOf(point)
      .filter((other) => change[other] && index - changeOnset[other] > OLD_DATES);
    const newcomerSigmas = older.length >= 2 ? LATECOMER_SIGMAS : MEMBER_SIGMAS;
    let outliers = 0;
    for (const other of scale === PATCH ? [point, ...this.site.neighboursOf(point)] : [point]) {
      if (!this.motion.sound[other]) {
        const lostDates = tracker.lostDates(other);
        if (tracker.wasCoherent(other) && lostDates > 0 && lostDates <= HOLD_DATES) outliers++;
        continue;
      }
      member.load(residuals, other, OWN, index, shape.dates);
      member.fit(shape);
      region.load(residuals, other, REGION, index, shape.dates);
      region.fit(shape);
      const expectedSigmas = scale === REGION ? 0 : member.sigmasOf(shape, seed.size);
      const mostMisfit =
        (1 + MISFIT_SIGMAS * Math.sqrt(2 / (shape.dates - 1))) * (1 + MISFIT_PER_SIGMA2 * expectedSigmas ** 2);
      const opposes = scale === PATCH && Math.sign(seed.size) * member.sigmas < -MISFIT_SIGMAS;
      if (opposes || member.misfit(shape) > mostMisfit) {
        outliers++;
        continue;
      }
      // Still ground beside a large moving block departs from its surroundings too, but not from the site.
      const size = member.size + (Math.abs(region.sigmas) > 3 ? region.size : 0);
      const moved =
        scale === REGION || Math.sign(seed.size) * member.sigmas >= (change[other] ? MEMBER_SIGMAS : newcomerSigmas);
      if (moved && size / seed.size >= MEMBER_SHARE) members.push([other, size]);
    }
    if (shape.dates <= FIRST_DATES) outliers += countOdd(members.map(([, size]) => size));
    const enough = members.length >= (scale === PATCH ? FEWEST_MEMBERS : 1);
    return enough && outliers <= MOST_OUTLIERS_PER_MEMBER * members.length ? members : [];
  }
}
