import { cosine, median, sample, wrap } from "@arcwatch/core";
import { neighboursOf } from "../neighbours.js";
import { PARAMETERS } from "../parameters.js";
import type { MeanSeries } from "../record/phase-record.js";
import type { SeriesModel } from "../series/model.js";
import {
  asNormal,
  newShape,
  pastSigmas,
  type ShapeFit,
  sigmasOf,
  sigmasWithoutPeak,
  sizeCoefficients,
} from "../series/shapes.js";
import { MotionMap } from "./outline.js";
import type { View } from "./view.js";

const P = PARAMETERS.secondLook;

/** A patch against its ring, and the change that describes it best. */
export interface Look {
  points: readonly number[];
  ring: readonly number[];
  ringMean: MeanSeries;
  model: SeriesModel;
  fit: ShapeFit;
  sigmas: number;
  /** The change's size at any point, positive in the patch's direction. */
  map(): MotionMap;
}

export function lookAt(view: View, points: readonly number[], isFree: (point: number) => boolean): Look | undefined {
  const ring = view.ringOf(points, isFree);
  const ringMean = view.mean(ring);
  return lookThrough(view, view.against(points, ringMean), points, ring, ringMean);
}

function lookThrough(
  view: View,
  model: SeriesModel,
  points: readonly number[],
  ring: readonly number[],
  ringMean: MeanSeries,
): Look | undefined {
  let first = model.length - P.onsetDates;
  while (
    first < model.length &&
    model.datesBefore(first) < Math.max(P.leastPastDates, P.pastPerDate * (model.length - first))
  )
    first++;
  if (first >= model.length || model.series.noise[view.newest] === Infinity) return undefined;
  const fit = newShape(model, model.length - P.freshJumpDates, first);
  let map: MotionMap | undefined;
  return {
    points,
    ring,
    ringMean,
    model,
    fit,
    sigmas: sigmasOf(fit),
    map() {
      map ??= new MotionMap(view, sizeCoefficients(fit, Math.sign(fit.size)), ringMean);
      return map;
    },
  };
}

/** A patch with a sharp edge shows best against the ground just beyond it. */
function sharpen(view: View, look: Look, isFree: (point: number) => boolean): Look {
  const { points } = look;
  const ownRad2 = view.ownVariance(points) + view.ownVariance(look.ring);
  if (points.length > 2 * P.contrastPoints || look.model.roughRad ** 2 < P.airyShare * ownRad2) return look;
  const ring = view.ground.around(points, 2 * P.contrastPoints, (point) => view.isUsable(point) && isFree(point));
  const close = lookThrough(view, view.closelyAgainst(points, ring), points, look.ring, look.ringMean);
  return close && close.fit.size * look.fit.size > 0 && close.sigmas > look.sigmas ? close : look;
}

/** Moves and resizes a nominated patch to where its change is clearest. */
export function refine(view: View, start: Look, isFree: (point: number) => boolean): Look {
  let best = start;
  for (let [look, round] = [start, 0]; round < P.rounds; round++) {
    const map = look.map();
    const isLone = look.points.length === 1;
    const top = isLone ? look.points[0] : map.summit(sample(look.points, P.mostMeanPoints));
    const peak = isLone ? map.own(top) : Math.max(map.smooth(top).value, Math.abs(look.fit.size));
    const points = map.flood(
      [top, ...neighboursOf(view.ground.near, top)],
      (point) => map.blend(point, peak) >= P.memberShare * peak,
      Math.max(P.mostRefinedPoints, P.mostGrowth * look.points.length),
    );
    const plain = points.length > 0 ? lookAt(view, points, isFree) : undefined;
    if (!plain || plain.fit.size * look.fit.size <= 0) break;
    const next = sharpen(view, plain, isFree);
    // A nominee's disc is no outline, so its first refinement is taken at a loss.
    if (next.sigmas < (round === 0 ? P.firstRoundShare : 1) * best.sigmas) break;
    best = look = next;
    if (next.sigmas < P.refinedSigmas) break;
  }
  return best;
}

/** The mean cosine of the differences between neighbours' changes from one date to the next. Noise gives zero. */
export function arcAgreement(view: View, points: readonly number[], from: number, end: number) {
  const { record, ground } = view;
  const inside = new Set(points);
  let sum = 0;
  let count = 0;
  for (const point of sample(points, P.mostMeanPoints)) {
    for (const next of neighboursOf(ground.near, point)) {
      if (next < point || !inside.has(next)) continue;
      for (let t = Math.max(1, from); t < end; t++) {
        if (!record.hasSignal(point, t) || !record.hasSignal(next, t)) continue;
        sum += cosine(record.movedRad(point, t - 1, t) - record.movedRad(next, t - 1, t));
        count++;
      }
    }
  }
  return { mean: sum / count, count };
}

/** Whether points still agree with their neighbours from `onset` on, as ground that loses coherence does not. */
export function holdsTogether(view: View, points: readonly number[], from: number, onset = from): boolean {
  const since = arcAgreement(view, points, from, view.newest + 1);
  if (since.count === 0) return true;
  const before = arcAgreement(view, points, onset - P.agreementDates, onset);
  return since.mean >= P.agreementShare * before.mean || since.mean * Math.sqrt(since.count) >= P.agreementSigmas;
}

/** How much noisier than usual the patch has been: in its series just before the onset, or among its points since. */
function noisiness(view: View, { points, fit }: Look): number {
  const { filter, innovations } = fit.whitened;
  const from = Math.max(2, fit.onset - P.recentDates);
  const lately = filter.dot(innovations, innovations, from, fit.onset) / (fit.onset - from) / fit.variance;
  const varianceIn = (first: number, end: number): number =>
    -Math.log(Math.max(0.05, arcAgreement(view, points, first, end).mean));
  const scatter = varianceIn(fit.onset, view.newest + 1) / varianceIn(fit.onset - P.agreementDates, fit.onset) || 1;
  return Math.max(1, Math.max(lately, Math.min(P.mostScatter, scatter)) / P.usualNoisiness);
}

/** How far a change is beyond what it takes to believe it: from 1 on, it is borne out. */
export function marginOf(view: View, look: Look): number {
  const { points, model, fit, sigmas } = look;
  const past = pastSigmas(model, fit);
  const size = Math.min(P.loneShare, 1 + P.fewPoints / points.length);
  const fewDates = P.sigmas / asNormal(P.sigmas, model.datesBefore(fit.onset));
  const usual = P.sigmas * size * fewDates * Math.sqrt(noisiness(view, look));
  const needed = Math.min(P.mostPastShare * usual, Math.max(usual, P.pastShare * past));
  const repeated = Math.min(sigmas, sigmasWithoutPeak(fit) / P.withoutPeakShare) / needed;
  const atOnce = sigmas / Math.max(P.atOnceSigmas * size * fewDates, P.atOncePastShare * past);
  const unheardOf = Math.abs(fit.size) / (P.atOnceSiteShare * view.largestJumpRad(points.length));
  return Math.max(repeated, fit.onset === view.newest && unheardOf >= 1 ? atOnce : 0);
}

/** How much of a series' motion from date `from` on is whole cycles, which the wrapped phases of patch and ring do not show. */
export function slippedRad(
  { record, newest }: View,
  points: readonly number[],
  ring: readonly number[],
  rad: Float64Array,
  from: number,
): number {
  const phasor = (of: readonly number[], t: number): { size: number; angleRad: number } => {
    let [x, y] = [0, 0];
    for (const point of of) {
      x += Math.cos(record.movedRad(point, t - 1, t)) / of.length;
      y += Math.sin(record.movedRad(point, t - 1, t)) / of.length;
    }
    return { size: Math.hypot(x, y), angleRad: Math.atan2(y, x) };
  };
  const totalRad = Math.abs(rad[newest] - rad[from - 1]);
  let slipped = 0;
  for (let t = from; t <= newest; t++) {
    const jumpRad = Math.abs(rad[t] - rad[t - 1]);
    if (jumpRad < Math.min(Math.PI, totalRad / 3)) continue;
    const [inside, outside] = [phasor(sample(points, P.mostMeanPoints), t), phasor(ring, t)];
    const wrappedRad = Math.abs(wrap(inside.angleRad - outside.angleRad));
    const isPlain = Math.min(inside.size, outside.size) >= P.concentrated;
    // On its first date, a jump must show in the wrapped phases itself.
    const mostRad = from === newest ? Math.PI : P.wholeCycleRad;
    if (isPlain && wrappedRad < Math.min(mostRad, jumpRad / 2)) slipped += jumpRad;
  }
  return slipped;
}

/**
 * Where a small site falls into two parts, the one with the reference is the still one. The reference alone has moved only if
 * the ground around it agrees that it has.
 */
function isReferenceSide(
  { ground: { reference, count }, isUsable }: View,
  { points, ring, map }: Look,
  size: number,
): boolean {
  if (reference === undefined || !isUsable(reference)) return false;
  const goesAlong = (point: number): boolean => map().own(point) > size / 2;
  if (points.length === 1 && points[0] === reference) return ring.filter(goesAlong).length > ring.length / 4;
  return count <= P.smallSitePoints && goesAlong(reference);
}

/** New buildings settle from their first day: ground that had no signal well before the onset has no past to leave. */
function hasPast({ record }: View, { points, fit }: Look): boolean {
  const members = sample(points, P.mostMeanPoints);
  const end = Math.max(1, fit.onset - P.agreementDates);
  const needed = Math.min(P.leastPastDates, end / 2);
  function isOld(point: number): boolean {
    let seen = 0;
    for (let t = 0; t < end && seen < needed; t++) if (record.hasSignal(point, t)) seen++;
    return seen >= needed;
  }
  return members.filter(isOld).length >= P.oldShare * members.length;
}

/** Where ground turns to noise, a few points agree by chance. As many of those around them then go the other way. */
function isAmidNoise(view: View, { points, fit, map }: Look): boolean {
  if (points.length > P.chancePoints) return false;
  const around = view.ground.around(points, 2 * P.leastPatchPoints + points.length, view.isUsable);
  const opposes = (point: number): boolean =>
    -map().own(point) > Math.max(P.opposedSigmas * map().sigma(point), P.opposedSizeShare * Math.abs(fit.size));
  return around.filter(opposes).length > P.opposedShare * around.length;
}

/** The checks in wrapped phase: whether it is the ground that has moved, and not its noise, its cycles or its ring. */
export function isMotion(view: View, look: Look): boolean {
  const { points, fit } = look;
  const map = look.map();
  const size = Math.abs(fit.size);
  const sizes = sample(points, PARAMETERS.secondLook.mostMeanPoints).map((point) => map.own(point));
  const typical = median(sizes);
  if (typical < P.typicalShare * size || !hasPast(view, look) || isAmidNoise(view, look)) return false;
  const { rad } = look.model.series;
  if (3 * slippedRad(view, points, look.ring, rad, fit.onset) >= Math.abs(rad[view.newest] - rad[fit.onset - 1]))
    return false;
  if (isReferenceSide(view, look, typical)) return false;
  // Still ground beside moving ground differs from its ring too, but not from most of the ground further out.
  const far = view.ground.around(points, P.farShare * (points.length + P.leastRingPoints), view.isUsable);
  const isSmallSite = view.ground.count <= P.smallSitePoints && view.ground.reference !== undefined;
  if (
    !isSmallSite &&
    typical - median(sample([...points, ...far], 2 * P.mostMeanPoints).map((point) => map.own(point))) <
      P.leastFarShare * typical
  )
    return false;
  return holdsTogether(view, points, fit.onset);
}
