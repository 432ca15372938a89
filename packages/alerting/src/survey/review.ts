import { MS_PER_YEAR } from "@arcwatch/core";
import { PARAMETERS } from "../parameters.js";
import type { MeanSeries } from "../record/phase-record.js";
import { bestOf, logLikelihood, type SeriesModel, varianceOf } from "../series/model.js";
import { presentRate } from "../series/rate.js";
import { fitRunaway } from "../series/runaway.js";
import { likeliestShape } from "../series/shapes.js";
import type { Change } from "./change.js";
import { dealias } from "./dealias.js";
import { MotionMap } from "./outline.js";
import { holdsTogether } from "./second-look.js";
import type { View } from "./view.js";

const P = PARAMETERS.changes;
const R = PARAMETERS.runaway;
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
    if (
      added.length <= P.leastCorePoints ||
      movedSince(view, added, ringMean, change.sign, onset).sigmas >= P.outlineSigmas
    ) {
      change.points = [...change.points, ...added].sort((a, b) => a - b);
    }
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
  [change.extent, change.quietDates] = [change.points.length, 0];
}

/** The points whose neighbourhoods move most, less those that have slipped away from them. */
export function coreOf(map: MotionMap, points: readonly number[]): number[] {
  const motionOf = (point: number): number => map.smooth(point).value;
  const ranked = points.toSorted((a, b) => motionOf(b) - motionOf(a) || a - b);
  const least = P.coreShare * motionOf(ranked[Math.min(P.leastCorePoints, ranked.length) - 1]);
  const core = ranked.filter(
    (point) => motionOf(point) >= least && Math.abs(map.own(point) - motionOf(point)) < Math.max(Math.PI, least / 2),
  );
  return (core.length >= P.leastCorePoints ? core : ranked).slice(0, P.corePoints);
}

/** Today's size, and whether the ground has come back. */
function measure(view: View, change: Change, model: SeriesModel, onset: number): void {
  const { newest, timing, ground } = view;
  const since = sinceOnset(model, onset);
  const last = since.innovations.subarray(Math.max(onset, newest - 2));
  const [meanRad, newestRad] = [last.reduce((a, b) => a + b) / last.length, since.innovations[newest]];
  const isSteady = change.kind === "step" && Math.abs(newestRad - meanRad) < 2 * Math.sqrt(varianceOf(since));
  change.movedMm = (change.sign * (isSteady ? meanRad : newestRad)) / ground.radPerMm;
  const mostRad = Math.max(...since.innovations.subarray(onset).map((rad) => change.sign * rad));
  change.mostMovedMm = Math.max(0, mostRad) / ground.radPerMm;
  const isBack = change.sign * newestRad <= P.passedShare * Math.max(0, mostRad);
  change.passedDates = isBack ? change.passedDates + 1 : 0;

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

/** Whether the later half of the motion is the faster: only then is the runaway's curve worth fitting. */
function isConvex({ series: { rad, timesMs } }: SeriesModel, sign: number, onset: number): boolean {
  const [start, end] = [Math.max(0, Math.min(onset - 1, rad.length - 1 - 2 * R.leastDates)), rad.length - 1];
  const middle = Math.floor(end - (end - start) / 3);
  const speed = (from: number, to: number): number => (sign * (rad[to] - rad[from])) / (timesMs[to] - timesMs[from]);
  return speed(middle, end) > Math.max(0, R.convexShare * speed(start, middle));
}

function judgeRunaway(view: View, change: Change, model: SeriesModel, onset: number): void {
  const { timing, ground, record, newest } = view;
  const { runaway, sign } = change;
  if (!runaway && !isConvex(model, sign, onset)) return;
  const fit = fitRunaway(model, sign, onset - P.sameOnsetDates);
  if (!fit) return;
  const grows = fit.speed >= R.speedShare * Math.abs(fit.earlierSpeed) && fit.lagSigmas < R.lagSigmas;
  const holds = runaway
    ? fit.logOdds >= R.holdingLogOdds
    : fit.logOdds >= R.logOdds &&
      fit.speed >= R.beyondLineShare * fit.lineSpeed &&
      fit.logOddsWithoutNewest >= R.logOddsWithoutNewest;
  if (!grows || !holds) {
    if (runaway && ++runaway.calmDates >= R.calmDates) change.runaway = undefined;
    return;
  }
  const mmPerYear = (sign * MS_PER_YEAR) / timing.intervalMs / ground.radPerMm;
  const timeOf = (intervals: number): number => Math.round(record.timesMs[newest] + intervals * timing.intervalMs);
  const { failure } = fit;
  change.quietDates = 0;
  change.runaway = {
    onsetMs: record.timesMs[fit.onset],
    rateMmPerYear: fit.speed * mmPerYear,
    earlierRateMmPerYear: fit.earlierSpeed * mmPerYear,
    failureMs: failure && {
      earliest: timeOf(failure.earliest),
      likeliest: timeOf(failure.likeliest),
      latest: timeOf(failure.latest),
    },
    calmDates: 0,
  };
}

/** Judges a change again at the newest date. Ground that gives no signal keeps its figures: it was not seen to calm down. */
export function review(view: View, change: Change, isFree: (point: number) => boolean): void {
  const { record, newest } = view;
  const seen = change.core.filter((point) => view.isUsable(point) && record.hasSignal(point, newest));
  change.isSeen = 2 * seen.length >= change.core.length && change.ring.some(view.isUsable);
  if (!change.isSeen) return;
  const onset = Math.max(1, record.indexAt(change.onsetMs));
  if (change.passedDates === 0) outline(view, change, onset, isFree);
  const given = view.closelyAgainst(change.core, change.ring);
  change.isSeen = given.series.noise[newest] < Infinity;
  if (!change.isSeen) return;
  const model = dealias(view, given, change.points, change.ring, change.sign, onset);
  // Noise can point anywhere, so it neither ends a runaway nor moves its forecast.
  const isNoise = !holdsTogether(view, change.core, newest, onset);
  if (isNoise && change.runaway) return;
  measure(view, change, model, onset);
  if (!isNoise) judgeRunaway(view, change, model, onset);
}
