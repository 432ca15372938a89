import { zeros } from "@arcwatch/core";
import { PARAMETERS } from "../parameters.js";
import type { Wander } from "./filter.js";
import { before, bestOf, logLikelihood, type SeriesModel, varianceOf, type Whitened } from "./model.js";

const P = PARAMETERS.series;

export const KINDS = ["step", "rate"] as const;
/** A shape with less lies on dates that say nothing. */
const LEAST_NORM = 1e-4;

/** A step, or a change of rate, that first shows on date `onset` of the record. */
export interface Shape {
  kind: (typeof KINDS)[number];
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

/** The shape's innovations, which are zero before its onset. */
function signatureOf({ kind, onset, whitened: { filter, innovations } }: ShapeFit): Float64Array {
  const values = zeros(innovations.length);
  for (let t = onset, span = 0; t < values.length; t++) {
    span += filter.timing.steps[t];
    values[t] = kind === "step" ? 1 : span;
  }
  return filter.innovations(values, onset);
}

const products = new Float64Array(2);

/** The part of a series' weighted sum of squares up to `end` that a shape explains. It leaves its `products`. */
export function explainedBy(
  { filter, innovations }: Whitened,
  kind: Shape["kind"],
  onset: number,
  end: number,
): number {
  filter.project(kind === "step" ? 1 : 0, kind === "step" ? 0 : 1, innovations, onset, end, products);
  return products[0] > LEAST_NORM ? (products[1] * products[1]) / products[0] : 0;
}

/** The likeliest shape with its onset from `first` to `last`. */
export function bestShape(whitened: Whitened, first: number, last = whitened.innovations.length - 1): ShapeFit {
  const { length } = whitened.innovations;
  let best: Shape = { kind: "step", onset: last };
  for (let onset = last, most = 0; onset >= first; onset--) {
    for (const kind of KINDS) {
      const explained = explainedBy(whitened, kind, onset, length);
      if (explained <= most * (1 + 1e-9)) continue;
      most = explained;
      best = { kind, onset };
    }
  }
  const explained = explainedBy(whitened, best.kind, best.onset, length);
  const [norm, size] = [products[0], explained > 0 ? products[1] / products[0] : 0];
  return {
    kind: best.kind,
    onset: best.onset,
    whitened,
    size,
    norm,
    explained,
    variance: varianceOf(whitened, explained),
  };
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
  const { filter, rate } = fit.whitened;
  signatureOf(fit);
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
  const signature = signatureOf(fit);
  let least = fit.explained;
  for (let date = fit.onset; date < length; date++) {
    const outlier = zeros(length);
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
  const dates = model.length - fit.onset;
  let most = 0;
  for (let onset = P.firstTestedDate; onset + dates <= fit.onset; onset++) {
    most = Math.max(most, explainedBy(fit.whitened, fit.kind, onset, onset + dates));
  }
  const jumps = [...model.jumps].flatMap(([date, sigmas]) =>
    date >= P.firstTestedDate && date < fit.onset ? [sigmas] : [],
  );
  return Math.max(Math.sqrt(most / fit.variance), ...jumps);
}

/** The coefficients that give the same shape's size in any other series, times `sign`. */
export function sizeCoefficients(fit: ShapeFit, sign: number): Float64Array {
  const { filter } = fit.whitened;
  const factors = signatureOf(fit);
  for (let t = fit.onset; t < factors.length; t++) factors[t] *= (sign * filter.weights[t]) / fit.norm;
  return filter.coefficients(factors);
}
