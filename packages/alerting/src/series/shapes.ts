import { PARAMETERS } from "../parameters.js";
import type { TrendFilter, Wander } from "./filter.js";
import { before, bestOf, logLikelihood, type SeriesModel, varianceOf, type Whitened } from "./model.js";

const P = PARAMETERS.series;

/** A step, or a change of rate, that first shows on date `onset` of the record. */
export interface Shape {
  kind: "step" | "rate";
  onset: number;
}

export interface ShapeFit extends Shape {
  whitened: Whitened;
  /** In rad for a step, and in rad an interval for a change of rate. */
  size: number;
  /** The shape's weighted sum of squares, and the part of the series' that it explains. */
  norm: number;
  explained: number;
  /** Of one date. */
  variance: number;
}

/** Writes the shape's innovations into `out`, from its onset up to `end`. */
export function signatureOf(
  filter: TrendFilter,
  { kind, onset }: Shape,
  out: Float64Array,
  end = out.length,
): Float64Array {
  for (let t = onset, span = 0; t < end; t++) {
    span += filter.timing.steps[t];
    out[t] = kind === "step" ? 1 : span;
  }
  return filter.innovations(out, onset, end);
}

export function fitShape(whitened: Whitened, shape: Shape, scratch: Float64Array, end = scratch.length): ShapeFit {
  const { filter, innovations } = whitened;
  const signature = signatureOf(filter, shape, scratch, end);
  const norm = filter.dot(signature, signature, shape.onset, end);
  const size = norm > 1e-4 ? filter.dot(signature, innovations, shape.onset, end) / norm : 0;
  const explained = size * size * norm;
  return {
    kind: shape.kind,
    onset: shape.onset,
    whitened,
    size,
    norm,
    explained,
    variance: varianceOf(whitened, explained),
  };
}

/** The likeliest shape with its onset from `first` to `last`. */
export function bestShape(whitened: Whitened, first: number, last = whitened.innovations.length - 1): ShapeFit {
  const scratch = new Float64Array(whitened.innovations.length);
  let best = fitShape(whitened, { kind: "step", onset: last }, scratch);
  for (let onset = last; onset >= first; onset--) {
    for (const kind of ["step", "rate"] as const) {
      const fit = fitShape(whitened, { kind, onset }, scratch);
      if (fit.explained > best.explained * (1 + 1e-9)) best = fit;
    }
  }
  return best;
}

/** The likeliest pair of a shape and a model of the noise. */
export function likeliestShape(
  model: SeriesModel,
  wanders: readonly Wander[],
  jumpsBefore: number,
  first: number,
  last?: number,
): ShapeFit {
  const fits = wanders.map((wander) => bestShape(model.whiten(wander, jumpsBefore), first, last));
  return bestOf(fits, ({ whitened, explained }) => logLikelihood(whitened, explained));
}

/**
 * The same, with the noise taken from the dates before the onset: motion that neither shape fits well must not pass for
 * noisier ground.
 */
export function newShape(model: SeriesModel, jumpsBefore: number, first: number): ShapeFit {
  const all = P.wanders.map((wander) => model.whiten(wander, jumpsBefore));
  const fits = all.map((whitened) => bestShape(whitened, first));
  const onset = Math.min(...fits.map((each) => each.onset));
  const fit = bestOf(
    fits,
    (each) => logLikelihood(before(each.whitened, onset)) - P.wanderLogOdds * fits.indexOf(each),
  );
  return {
    ...fit,
    variance: Math.max(varianceOf(before(fit.whitened, fit.onset)), (P.leastRoughShare * model.roughRad) ** 2),
  };
}

/** The last rate, in rad an interval, with the shape taken into account, and its variance over that of one date. */
export function rateAfter(fit: ShapeFit): { rate: number; cofactor: number } {
  const { filter, innovations, rate } = fit.whitened;
  signatureOf(filter, fit, new Float64Array(innovations.length));
  const missed = (fit.kind === "rate" ? 1 : 0) - filter.rate;
  return { rate: rate + missed * fit.size, cofactor: filter.rateVariance + (missed * missed) / fit.norm };
}

/** Student's t as the normal variate that is as rare (Wallace 1959). */
export function asNormal(t: number, freedom: number): number {
  return ((8 * freedom + 1) / (8 * freedom + 3)) * Math.sqrt(freedom * Math.log1p((t * t) / freedom));
}

export const sigmasOf = ({ explained, variance }: ShapeFit): number => Math.sqrt(explained / variance);

/** The shape's sigmas when the date that speaks most for it is taken for an outlier. */
export function sigmasWithoutPeak(fit: ShapeFit): number {
  const { filter, innovations } = fit.whitened;
  const { length } = innovations;
  const signature = signatureOf(filter, fit, new Float64Array(length));
  let least = fit.explained;
  for (let date = fit.onset; date < length; date++) {
    const outlier = new Float64Array(length);
    outlier[date] = 1;
    filter.innovations(outlier, date);
    const own = filter.dot(outlier, outlier, date);
    if (own === 0) continue;
    const shared = filter.dot(outlier, signature, date);
    const norm = fit.norm - (shared * shared) / own;
    const product = fit.size * fit.norm - (shared * filter.dot(outlier, innovations, date)) / own;
    least = Math.min(least, norm > 1e-6 * fit.norm && product * fit.size > 0 ? (product * product) / norm : 0);
  }
  return Math.sqrt(least / fit.variance);
}

/** The most sigmas that the same test, over as many dates, gave on this ground before the onset. */
export function pastSigmas(model: SeriesModel, fit: ShapeFit): number {
  const scratch = new Float64Array(model.length);
  const dates = model.length - fit.onset;
  let most = 0;
  for (let onset = P.firstTestedDate; onset + dates <= fit.onset; onset++) {
    most = Math.max(most, fitShape(fit.whitened, { kind: fit.kind, onset }, scratch, onset + dates).explained);
  }
  const jumps = [...model.jumps].flatMap(([date, sigmas]) =>
    date >= P.firstTestedDate && date < fit.onset ? [sigmas] : [],
  );
  return Math.max(Math.sqrt(most / fit.variance), ...jumps);
}

/** The coefficients that give the same shape's size in any other series. */
export function sizeCoefficients(fit: ShapeFit): Float64Array {
  const { filter, innovations } = fit.whitened;
  const signature = signatureOf(filter, fit, new Float64Array(innovations.length));
  return filter.coefficients(signature.map((value, t) => (filter.weights[t] * value) / fit.norm));
}
