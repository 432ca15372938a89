import { cosine, MS_PER_YEAR } from "@arcwatch/core";
import { neighboursOf } from "../neighbours.js";
import { PARAMETERS } from "../parameters.js";
import { bestOf, type SeriesModel } from "../series/model.js";
import { fitRunaway, type RunawayFit } from "../series/runaway.js";
import type { Change, Runaway } from "./change.js";
import { dealias } from "./dealias.js";
import { coreOf, MotionMap } from "./outline.js";
import { holdsTogether } from "./second-look.js";
import type { View } from "./view.js";

const P = PARAMETERS.runaway;
const { sameOnsetDates, leastCorePoints } = PARAMETERS.changes;

/** Whether the later part of the motion is the faster: only then is the runaway's curve worth fitting. */
function isConvex({ series: { rad, timesMs } }: SeriesModel, sign: number, onset: number): boolean {
  const [start, end] = [Math.max(0, Math.min(onset - 1, rad.length - 1 - 2 * P.leastDates)), rad.length - 1];
  const middle = Math.floor(end - (end - start) / 3);
  const speed = (from: number, to: number): number => (sign * (rad[to] - rad[from])) / (timesMs[to] - timesMs[from]);
  return speed(middle, end) > Math.max(0, P.convexShare * speed(start, middle));
}

/** In rad an interval, between any two dates from the onset on. */
function largestSpeed({ series: { rad }, timing }: SeriesModel, sign: number, onset: number): number {
  let largest = 0;
  for (let t = onset; t < rad.length; t++)
    largest = Math.max(largest, (sign * (rad[t] - rad[t - 1])) / timing.steps[t]);
  return largest;
}

/** Whether a point has lately moved as its neighbours have. */
function isIntact({ record, ground, newest }: View, point: number): boolean {
  const others = neighboursOf(ground.near, point);
  let sum = 0;
  for (const other of others) {
    for (const t of [newest - 1, newest])
      sum += cosine(record.movedRad(point, t - 1, t) - record.movedRad(other, t - 1, t));
  }
  return sum >= 2 * P.intactAgreement * others.length;
}

/**
 * The series of the part that is fastest today. A slope need not fail where it has moved most so far, and where it has
 * broken up, the points that seem fastest are noise.
 */
function fastestPart(
  view: View,
  { points, ring, sign }: Change,
  onset: number,
  hasCore: boolean,
  mayAlias: boolean,
): SeriesModel | undefined {
  const { newest } = view;
  if (newest <= P.leastDates) return undefined;
  const usable = points.filter((point) => view.isUsable(point) && (hasCore || isIntact(view, point)));
  if (usable.length < 2 * leastCorePoints) return undefined;
  const ringMean = view.mean(ring);
  const coefficients = new Float64Array(newest + 1)
    .fill(sign / 2, -2)
    .fill(-sign / 2, -2 - P.leastDates, -P.leastDates);
  const fastest = coreOf(new MotionMap(view, coefficients, ringMean), usable);
  const model = view.against(fastest, ringMean);
  if (model.series.noise[newest] === Infinity || !holdsTogether(view, fastest, newest, onset)) return undefined;
  return mayAlias ? dealias(view, model, points, ring, sign, onset) : model;
}

function isRunning(fit: RunawayFit, wasRunning: boolean): boolean {
  if (!(fit.speed >= P.speedShare * Math.abs(fit.earlierSpeed) && fit.lagSigmas < P.lagSigmas)) return false;
  if (wasRunning) return fit.logOdds >= P.holdingLogOdds;
  const needed = fit.failure ? P.logOdds : P.distantLogOdds;
  return fit.logOddsWithoutNewest >= needed && fit.speed >= P.beyondLineShare * fit.lineSpeed;
}

/** Says whether a change's speed keeps growing. `core` is its core's series unless that is noise, and `before` its runaway at the last date. */
export function judgeAcceleration(
  view: View,
  change: Change,
  before: Runaway | undefined,
  core: SeriesModel | undefined,
  onset: number,
): void {
  const { timing, ground, record, newest } = view;
  const { sign } = change;
  // Beside a core that is plainly calm, cycles that are added to a few points would make a runaway of noise.
  const fastest = fastestPart(view, change, onset, core !== undefined, before !== undefined || !core);
  const fits = [core, fastest].flatMap((model) => {
    const fit = model && (before || isConvex(model, sign, onset)) && fitRunaway(model, sign, onset - sameOnsetDates);
    const isLatest = fit && (before || fit.speed >= P.newestStepShare * largestSpeed(core ?? model, sign, onset));
    return isLatest && isRunning(fit, before !== undefined) ? [fit] : [];
  });
  if (fits.length === 0) {
    // Noise can point anywhere, so it neither ends a runaway nor moves its forecast.
    if (!core) return;
    const calmDates = (before?.calmDates ?? 0) + 1;
    // Along a moving front one part after another gathers speed, and that is one alert.
    const holds = calmDates < P.calmDates || change.quietDates < P.quietDates;
    change.runaway = before && holds ? { ...before, calmDates } : undefined;
    return;
  }
  const fit = bestOf(fits, ({ logOdds }) => logOdds);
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
