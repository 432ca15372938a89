import { PARAMETERS } from "../parameters.js";
import { bestOf, logLikelihood, type SeriesModel, varianceOf, type Whitened } from "./model.js";
import { bestShape, explainedBy, KINDS, rateAfter, type ShapeFit } from "./shapes.js";

const P = PARAMETERS.runaway;
const { wanders, firstTestedDate } = PARAMETERS.series;

export interface RunawayFit {
  /** Of a speed that keeps growing, against the best line with one step or bend. */
  logOdds: number;
  /** The same when that line may also take the newest date for an outlier. */
  logOddsWithoutNewest: number;
  /** Over the last interval, and before the speed began to grow, in rad an interval and in the motion's direction. */
  speed: number;
  earlierSpeed: number;
  /** Today's speed by the best line with one step or bend. */
  lineSpeed: number;
  onset: number;
  /** How far the newest date lags behind the curve, in sigmas. */
  lagSigmas: number;
  /** Intervals from the newest date to the failure, where the curve bounds them. */
  failure?: { earliest: number; likeliest: number; latest: number };
}

interface Curve {
  whitened: Whitened;
  onset: number;
  horizon: number;
  /** Whether the speed starts from the earlier one, or with a jump. */
  isSmooth: boolean;
  size: number;
  explained: number;
  logLikelihood: number;
}

const HORIZONS = Array.from(
  { length: P.horizons },
  (_, k) => P.nearestIntervals * (P.farthestIntervals / P.nearestIntervals) ** (k / (P.horizons - 1)),
);

/** Where the inverse velocity falls in a line to zero at t_f, displacement goes as −ln(t_f − t) (Fukuzono 1985). */
function curveOf(
  ages: Float64Array,
  { onset, horizon, isSmooth }: Pick<Curve, "onset" | "horizon" | "isSmooth">,
  out: Float64Array,
): Float64Array {
  const span = ages[onset - 1] + horizon;
  for (let t = onset; t < out.length; t++) {
    const left = (ages[t] + horizon) / span;
    out[t] = -Math.log(left) - (isSmooth ? 1 - left : 0);
  }
  return out;
}

function fitCurves(whitened: Whitened, ages: Float64Array, sign: number): Curve[] {
  const { filter, innovations } = whitened;
  const scratch = new Float64Array(ages.length);
  const curves: Curve[] = [];
  for (let dates = P.leastDates; ages.length - dates >= firstTestedDate; dates = Math.ceil(1.12 * dates)) {
    const onset = ages.length - dates;
    for (const horizon of HORIZONS) {
      for (const isSmooth of [true, false]) {
        // After a jump, a speed that has not yet doubled is a line with a bend.
        if (!isSmooth && horizon > ages[onset - 1]) continue;
        const signature = filter.innovations(curveOf(ages, { onset, horizon, isSmooth }, scratch), onset);
        const norm = filter.dot(signature, signature, onset);
        const size = sign * Math.max(0, (sign * filter.dot(signature, innovations, onset)) / norm || 0);
        const explained = size * size * norm;
        curves.push({
          whitened,
          onset,
          horizon,
          isSmooth,
          size,
          explained,
          logLikelihood: logLikelihood(whitened, explained),
        });
      }
    }
  }
  return curves;
}

/** Quantiles of the time to failure, under a prior that is even in its logarithm. */
function forecast(curves: readonly Curve[], best: Curve): RunawayFit["failure"] {
  const chances = new Map(HORIZONS.map((horizon) => [horizon, 0]));
  let total = 0;
  for (const curve of curves) {
    // Real slopes follow the curve only roughly, so the likelihood counts for less than it would under the noise alone.
    const chance = Math.exp((curve.logLikelihood - best.logLikelihood) / P.forecastTemper);
    chances.set(curve.horizon, (chances.get(curve.horizon) ?? 0) + chance);
    total += chance;
  }
  const quantile = (share: number): number => {
    let left = share * total;
    for (const [horizon, chance] of chances) {
      if (left <= chance) return horizon * (HORIZONS[1] / HORIZONS[0]) ** (left / chance - 0.5);
      left -= chance;
    }
    return Infinity;
  };
  const [earliest, likeliest, latest] = [P.earlyShare, 0.5, P.lateShare].map(quantile);
  return latest < P.farthestIntervals / 3 ? { earliest, likeliest, latest } : undefined;
}

/** The best line with one step or bend, and an outlier on the newest date. */
function withNewestOutlier(whitened: Whitened): number {
  const { filter, innovations } = whitened;
  const newest = innovations.length - 1;
  let most = 0;
  for (let onset = firstTestedDate; onset < newest; onset++) {
    for (const kind of KINDS) most = Math.max(most, explainedBy(whitened, kind, onset, newest));
  }
  return logLikelihood(whitened, most + filter.dot(innovations, innovations, newest));
}

/** `sign` is the direction of the motion. Jumps before `jumpsBefore` are no part of it. */
export function fitRunaway(model: SeriesModel, sign: number, jumpsBefore: number): RunawayFit | undefined {
  const { length, timing, series } = model;
  if (length < firstTestedDate + P.leastDates) return undefined;
  const ages = Float64Array.from(series.timesMs, (timeMs) => (series.timesMs[length - 1] - timeMs) / timing.intervalMs);
  const all = wanders.map((wander) => model.whiten(wander, jumpsBefore));
  const curves = all.slice(0, -1).flatMap((whitened) => fitCurves(whitened, ages, sign));
  const best = bestOf(curves, (curve) => curve.logLikelihood);
  const likelihoodOf = ({ whitened, explained }: ShapeFit): number => logLikelihood(whitened, explained);
  const penaltyOf = (whitened: Whitened): number => (whitened === all.at(-1) ? P.roughLogOdds : 0);
  const lines = all.map((whitened) => bestShape(whitened, firstTestedDate));
  const line = Math.max(...lines.map((each) => likelihoodOf(each) - penaltyOf(each.whitened)));
  const forgiving = Math.max(
    line,
    ...all.map((whitened) => withNewestOutlier(whitened) - P.outlierLogOdds - penaltyOf(whitened)),
  );

  const { filter, innovations } = best.whitened;
  const values = curveOf(ages, best, new Float64Array(length));
  const slopeAt = (t: number): number => (best.size * (values[t] - values[t - 1])) / timing.steps[t];
  const [first, last] = [slopeAt(best.onset), slopeAt(length - 1)];
  const signature = filter.innovations(values, best.onset);
  const trend = best.whitened.rate - best.size * filter.rate;
  const lag =
    sign * (best.size * signature[length - 1] - innovations[length - 1]) * Math.sqrt(filter.weights[length - 1]);
  return {
    logOdds: best.logLikelihood - line,
    logOddsWithoutNewest: best.logLikelihood - forgiving,
    speed: sign * (trend + last),
    earlierSpeed: sign * (trend + first),
    lineSpeed: sign * rateAfter(lines[0]).rate,
    onset: best.onset,
    lagSigmas: lag / Math.sqrt(varianceOf(best.whitened, best.explained)),
    failure: forecast(curves, best),
  };
}
