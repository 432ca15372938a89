import { MS_PER_YEAR, median } from "@arcwatch/core";
import { PARAMETERS } from "../parameters.js";
import type { MeanSeries } from "../record/phase-record.js";
import { bestOf, logLikelihood, type SeriesModel, varianceOf } from "../series/model.js";
import { presentRate } from "../series/rate.js";
import { likeliestShape } from "../series/shapes.js";
import { judgeAcceleration } from "./acceleration.js";
import type { Change } from "./change.js";
import { dealias } from "./dealias.js";
import { coreOf, MotionMap } from "./outline.js";
import { holdsTogether } from "./second-look.js";
import type { View } from "./view.js";

const P = PARAMETERS.changes;
const { wanders } = PARAMETERS.series;

/** The filter that suits the dates before the onset, and predicts from there on: its innovations are the motion since. */
const sinceOnset = (model: SeriesModel, onset: number) =>
  bestOf(
    wanders.map((wander) => model.whiten(wander, onset, onset)),
    (each) => logLikelihood(each),
  );

/** A patch's motion since an onset, beyond its earlier trend, as the mean of the last three dates. */
function movedSince(view: View, points: readonly number[], ring: MeanSeries, sign: number, onset: number) {
  const { newest } = view;
  const since = sinceOnset(view.against(points, ring), onset);
  const dates = Math.min(3, newest + 1 - onset);
  const factors = new Float64Array(newest + 1).fill(sign / dates, -dates);
  const rad = factors.reduce((sum, factor, t) => sum + factor * since.innovations[t], 0);
  const sigmas = rad / Math.sqrt(varianceOf(since) * (1 / dates + since.filter.spreads[newest]));
  return { rad, sigmas, coefficients: () => since.filter.coefficients(factors) };
}

/** A change that moves as one and has long kept its edge. What then starts beside it is another event. */
export const isBlock = ({ settledDates, shares }: Change): boolean =>
  settledDates >= P.settledDates && median(shares) >= P.blockShare;

/** Whether ground has begun to move only lately. A slope's slow rim comes into view late too, but has moved all along. */
function isNewcomer(view: View, change: Change, points: readonly number[], onset: number): boolean {
  const ringMean = view.mean(change.ring);
  const model = view.against(points, ringMean);
  const [core, beside] = [view.against(change.core, ringMean), model].map(
    (each) => sinceOnset(each, onset).innovations,
  );
  const halfway = core.findIndex((rad, t) => t >= onset && rad / core[view.newest] >= 0.5);
  const [thenRad, nowRad] = [halfway, view.newest].map((t) => change.sign * beside[t]);
  return thenRad < P.newcomerShare * nowRad && nowRad / 2 - thenRad > P.newcomerSigmas * model.roughRad;
}

/** Draws the change's ground again from the motion since its onset, and moves its core to where that is largest. */
function outline(view: View, change: Change, onset: number, isFree: (point: number) => boolean): void {
  const ringMean = view.mean(change.ring);
  const { rad: coreRad, sigmas, coefficients } = movedSince(view, change.core, ringMean, change.sign, onset);
  if (!(coreRad > 0)) return;
  const map = new MotionMap(view, coefficients(), ringMean);

  const earlier = new Map(change.points.map((point, k) => [point, change.shares[k]]));
  const usable = change.points.filter(view.isUsable);
  const leastRad = Math.max(P.outlineShare, P.outlineSigmas / sigmas) * coreRad;
  const joins = (point: number): boolean => {
    if (earlier.has(point)) return true;
    return isFree(point) && map.blend(point, coreRad) >= Math.max(leastRad, P.outlineSigmas * map.smoothSigma(point));
  };
  // A faint change has no edge to draw, and the ground that seems to move most is only the noisiest.
  if (sigmas > P.clearSigmas) {
    const added = map.flood(usable, joins).filter((point) => !earlier.has(point));
    // Far ground has more air between it and the ring, so much new ground must bear the motion out itself.
    const isBorneOut =
      added.length <= P.leastCorePoints ||
      movedSince(view, added, ringMean, change.sign, onset).sigmas >= P.outlineSigmas;
    if (isBorneOut && !(added.length >= P.leastCorePoints && isBlock(change) && isNewcomer(view, change, added, onset)))
      change.points = [...change.points, ...added].sort((a, b) => a - b);
    const stays = (point: number): boolean =>
      !view.isUsable(point) ||
      change.core.includes(point) ||
      Math.abs(map.blend(point, coreRad)) >= P.stayingShare * coreRad;
    change.points = change.points.filter(stays);
    const ring = view.ringOf(change.points, isFree);
    if (ring.length >= Math.min(change.ring.length, PARAMETERS.secondLook.leastRingPoints)) change.ring = [...ring];
    // Once the steps may be aliased, the points that seem to move most are no longer those that do.
    if (!change.runaway && usable.length >= 2 * P.leastCorePoints)
      change.core = coreOf(map, change.points.filter(view.isUsable));
  }
  change.shares = change.points.map((point) =>
    Math.fround(view.isUsable(point) ? map.blend(point, coreRad) / coreRad : (earlier.get(point) ?? 0)),
  );
  if (change.points.length < P.grownShare * change.extent) return;
  [change.extent, change.quietDates, change.settledDates] = [change.points.length, 0, 0];
}

/** Today's size, and whether the ground has come back. */
function measure(view: View, change: Change, before: Readonly<Change>, model: SeriesModel, onset: number): void {
  const { newest, timing, ground } = view;
  const since = sinceOnset(model, onset);
  const last = since.innovations.subarray(Math.max(onset, newest - 2));
  const [meanRad, newestRad] = [last.reduce((a, b) => a + b) / last.length, since.innovations[newest]];
  const isSteady = change.kind === "step" && Math.abs(newestRad - meanRad) < 2 * Math.sqrt(varianceOf(since));
  change.movedMm = (change.sign * (isSteady ? meanRad : newestRad)) / ground.radPerMm;
  const mostRad = Math.max(...since.innovations.subarray(onset).map((rad) => change.sign * rad));
  change.mostMovedMm = Math.max(0, mostRad) / ground.radPerMm;
  const isBack = change.sign * newestRad <= P.passedShare * Math.max(0, mostRad);
  change.passedDates = isBack ? before.passedDates + 1 : 0;

  const first = Math.max(1, onset - P.sameOnsetDates);
  const fit = likeliestShape(model, wanders, first, first, Math.min(newest, onset + P.sameOnsetDates));
  const perYear = MS_PER_YEAR / timing.intervalMs;
  const present = presentRate(model);
  const [fittedRad, presentRad] = [fit.size * perYear, present.radPerYear - since.rate * perYear];
  const isOutgrown =
    newest - fit.onset >= P.sameOnsetDates && Math.abs(presentRad - fittedRad) > 3 * present.sigmaRadPerYear;
  const rateRad = fit.kind === "rate" && !isOutgrown ? fittedRad : presentRad;
  change.rateChangeMmPerYear = rateRad / ground.radPerMm;
  // Ground that has stopped again has, in all, made a step.
  change.kind =
    fit.kind === "rate" && (!isOutgrown || change.sign * rateRad > 2 * present.sigmaRadPerYear) ? "rate" : "step";
}

/**
 * Judges a change again at the newest date. Ground that gives no signal keeps its figures: it was not seen to calm down.
 * `before` is the change as the last date left it, so that a second review on one date counts no date twice.
 */
export function review(view: View, change: Change, before: Readonly<Change>, isFree: (point: number) => boolean): void {
  const { record, newest } = view;
  const seen = change.core.filter((point) => view.isUsable(point) && record.hasSignal(point, newest));
  const onset = Math.max(1, record.indexAt(change.onsetMs));
  const hasRing = change.ring.some(view.isUsable);
  change.isSeen = 2 * seen.length >= change.core.length && hasRing;
  if (change.isSeen && before.passedDates === 0) outline(view, change, onset, isFree);
  const given = change.isSeen ? view.closelyAgainst(change.core, change.ring) : undefined;
  change.isSeen = given !== undefined && given.series.noise[newest] < Infinity;
  let core: SeriesModel | undefined;
  if (given && change.isSeen) {
    const model = dealias(view, given, change.points, change.ring, change.sign, onset);
    core = holdsTogether(view, change.core, newest, onset) ? model : undefined;
    if (core || !before.runaway) measure(view, change, before, model, onset);
  }
  // A slope's middle may break up first, and its other parts still show what it does.
  if (hasRing) judgeAcceleration(view, change, before.runaway, core, onset);
}
