import { MS_PER_YEAR } from "@arcwatch/core";
import { PARAMETERS } from "../parameters.js";
import { bestOf, logLikelihood, type SeriesModel, varianceOf, type Whitened } from "./model.js";
import { likeliestShape, rateAfter } from "./shapes.js";

const P = PARAMETERS.series;

export interface Rate {
  radPerYear: number;
  sigmaRadPerYear: number;
  /** The rate of ground that never changes it suddenly, in its own sigmas. */
  steadySigmas: number;
  /** The dates that it rests on, less those that the trend takes. */
  freedom: number;
}

/** Today's rate. A step is no rate, and a clear change of rate counts in full at once. */
export function presentRate(model: SeriesModel): Rate {
  const { length } = model;
  const likeliest = (all: Whitened[]): Whitened => bestOf(all, (each) => logLikelihood(each));
  const steady = likeliest(P.wanders.map((wander) => model.whiten(wander, length)));
  const plain = likeliest([steady, ...P.restlessWanders.map((wander) => model.whiten(wander, length))]);
  let [rate, variance] = [plain.rate, plain.filter.rateVariance * varianceOf(plain)];
  const first = Math.max(P.firstTestedDate, length - P.bendDates);
  if (first < length - 1) {
    const fit = likeliestShape(model, P.wanders, length, first, length - 2);
    const { whitened, explained } = fit;
    if (logLikelihood(whitened, explained) - logLikelihood(plain) >= P.bendLogOdds && fit.explained > 0) {
      const after = rateAfter(fit);
      [rate, variance] = [after.rate, after.cofactor * fit.variance];
    }
  }
  const perYear = MS_PER_YEAR / model.timing.intervalMs;
  return {
    radPerYear: rate * perYear,
    sigmaRadPerYear: Math.sqrt(variance) * perYear,
    steadySigmas: steady.rate / Math.sqrt(steady.filter.rateVariance * varianceOf(steady)),
    freedom: plain.freedom,
  };
}
