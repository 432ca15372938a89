// Phases against a new reference date lack what that date read against the old one. So the date no longer fits its
// forecast, and fits again once the phases of exactly one earlier date are added. Adding any other only adds noise.
import { agreement, FEWEST_ARCS, FEWEST_DATES_FOR_HEIGHTS, type Forecast, type SampledDate } from "./forecast.js";

const FEWEST_DATES = 4;
/** Ratios of misfit: of a date to its forerunners before the record is searched, to its remedy, and of the next best to that. */
const [SUSPECT, GAIN, LEAD] = [1.3, 1.5, 1.25];
/** Standard errors by which the remedy must agree better. */
const SIGNIFICANCE = 6;
/** A fit that has kept less than this share of its agreement has collapsed, which nothing but the remedy undoes. */
const COLLAPSE = 0.3;

/** −ln of the agreement, which for normal noise is half its variance. */
const misfitOf = (mean: number): number => -Math.log(Math.max(1e-3, Math.min(mean, 1 - 1e-6)));

function sumOf(firstRad: Float32Array, secondRad: Float32Array, sign: number): Float32Array {
  const sumsRad = firstRad.slice();
  for (let arc = 0; arc < sumsRad.length; arc++) sumsRad[arc] += sign * secondRad[arc];
  return sumsRad;
}

/** Whether the date fits so much worse than the one before it did that the record is worth a search. */
export function isSuspect(forecast: Forecast, date: SampledDate, usualAgreement: number): boolean {
  const hasBaselines = !Number.isNaN(date.bperpM);
  if (forecast.dates.length < (hasBaselines ? FEWEST_DATES_FOR_HEIGHTS : FEWEST_DATES)) return false;
  const { mean, count } = agreement(forecast.residualsRad(date));
  return count >= FEWEST_ARCS && misfitOf(mean) > SUSPECT * misfitOf(usualAgreement);
}

/**
 * The one of `candidates` that the `given` phases are against, if that is not the one that `date` takes them to be.
 * A processor may count its baselines from the new date too. Where the date follows a file of zeros, that may be the new
 * reference date's own, whose phases against the old one are unknown: the best of the others then stands in.
 */
export function findReferenceDate(
  forecast: Forecast,
  date: SampledDate,
  given: SampledDate,
  candidates: readonly SampledDate[],
  followsZeros: boolean,
): { reference: SampledDate; movesBaselines: boolean } | undefined {
  const trials = candidates.map((reference) => {
    const arcsRad = sumOf(given.arcsRad, reference.arcsRad, 1);
    const kept = agreement(forecast.residualsRad({ arcsRad, bperpM: given.bperpM }));
    const moved = reference.bperpM
      ? agreement(forecast.residualsRad({ arcsRad, bperpM: given.bperpM + reference.bperpM }))
      : kept;
    return { reference, movesBaselines: moved.mean > kept.mean, ...(moved.mean > kept.mean ? moved : kept) };
  });
  const [best, next] = trials.filter(({ count }) => count >= FEWEST_ARCS).sort((a, b) => b.mean - a.mean);
  if (!best) return undefined;
  const now = agreement(forecast.residualsRad(date)).mean;
  // The variance of a cosine is below one less the square of its mean.
  const error = Math.sqrt((1 - now ** 2) / best.count);
  if (misfitOf(now) < (followsZeros ? 1 : GAIN) * misfitOf(best.mean) || best.mean - now < SIGNIFICANCE * error)
    return undefined;
  // A forecast from dates under snow fits nothing but those dates. One that is sound as it is still fits an older one.
  const others = candidates.filter((each) => each !== best.reference && !Number.isNaN(each.timeMs));
  const likeness = (arcsRad: Float32Array): number =>
    Math.max(0, ...others.map((other) => agreement(sumOf(arcsRad, other.arcsRad, -1)).mean));
  if (likeness(date.arcsRad) > likeness(sumOf(given.arcsRad, best.reference.arcsRad, 1)) + (SIGNIFICANCE / 2) * error)
    return undefined;
  const standsOut = next !== undefined && misfitOf(next.mean) > LEAD * misfitOf(best.mean);
  return standsOut || followsZeros || now < COLLAPSE * best.mean ? best : undefined;
}
