import { formatDate, isTrusted } from "@arcwatch/core";
import {
  CALM,
  type Condition,
  type Description,
  type Detectors,
  HOLDING,
  type Level,
  MEASURABLE_CONFIDENCE,
  type PatchDetector,
  RAISED,
  type Scene,
  type Start,
  UNKNOWN,
} from "../detector.js";
import { PARAMETERS } from "../parameters.js";
import type { MeanSeries } from "../record/phase-record.js";
import type { RuleOf } from "../rule.js";
import { presentRate } from "../series/rate.js";
import { asNormal } from "../series/shapes.js";
import type { View } from "../survey/view.js";
import { heading, medianOf, percent, round, sureness } from "../wording.js";
import { type Datum, datumOf, fastestOf, neighboursOfReference, SIGNS } from "./datum.js";

const P = PARAMETERS.rates;

/** In mm/yr. */
interface Speed {
  rate: number;
  sigma: number;
}

/** The estimator's rates and their sigmas in mm/yr, with those of the ground that they are measured against. */
interface Rates {
  rate: Float32Array;
  sigma: Float32Array;
  datum: Speed;
}

function ratesAgainst(stable: Uint32Array | undefined, rate: Float32Array, sigma: Float32Array): Rates {
  if (!stable) return { rate, sigma, datum: { rate: 0, sigma: 0 } };
  return {
    rate,
    sigma,
    datum: { rate: medianOf(stable, rate), sigma: medianOf(stable, sigma) / Math.sqrt(stable.length) },
  };
}

/**
 * Today's rate of some points from their own record, and how many sigmas of a normal variate they are from rest. Two stormy
 * dates can pass for a sudden rate, so those are at most the sigmas of a steady one.
 */
function measure(view: View, points: readonly number[], datum: MeanSeries): (Speed & { sigmas: number }) | undefined {
  const model = view.against(points, datum);
  if (model.datesBefore(model.length) < P.leastDates) return undefined;
  const { radPerYear, sigmaRadPerYear, steadySigmas, freedom } = presentRate(model);
  const { radPerMm } = view.ground;
  return {
    rate: radPerYear / radPerMm,
    sigma: sigmaRadPerYear / radPerMm,
    sigmas: asNormal(
      Math.min(Math.abs(radPerYear) / sigmaRadPerYear, Math.max(0, Math.sign(radPerYear) * steadySigmas)),
      freedom,
    ),
  };
}

function levelOf(speed: number, sigma: number, sigmas: number, threshold: number): Level {
  if (speed >= threshold && speed - P.thresholdSigmas * sigma >= P.holdingShare * threshold && sigmas >= P.motionSigmas)
    return RAISED;
  return speed >= P.holdingShare * threshold ? HOLDING : CALM;
}

/** The median is no fixed ground: where much of the site moves, it moves too. */
function medianNote({ field }: Scene, datum: Datum, threshold: number): string {
  if (datum.kind !== "median") return "";
  let [measured, moving] = [0, 0];
  for (let point = 0; point < field.confidence.length; point++) {
    if (!isTrusted(field.confidence[point], MEASURABLE_CONFIDENCE)) continue;
    measured++;
    if (Math.abs(field.recentRateMmPerYear[point]) > threshold / 2 + field.recentRateSigmaMmPerYear[point]) moving++;
  }
  if (moving < P.restlessShare * measured) return "";
  return ` Much of the site moves (${percent(moving / measured)} of its points), so the median may be moving too, and this ground may be still. Name a reference or a stable area to tell.`;
}

function rateDetector(
  rule: RuleOf<"rate">,
  scene: Scene,
  datum: Datum,
  sign: number,
  recent: Rates,
  mean: Rates,
): PatchDetector {
  const { field, view } = scene;
  const threshold = rule.threshold_mm_yr;
  const speed = (point: number, rates: Rates): number => sign * (rates.rate[point] - rates.datum.rate);
  const sigma = (point: number, rates: Rates): number => Math.sqrt(rates.sigma[point] ** 2 + rates.datum.sigma ** 2);
  const least = (point: number, rates: Rates): number => speed(point, rates) - P.thresholdSigmas * sigma(point, rates);
  // Steady motion just past the threshold is significant only over the whole record.
  const surer = (point: number): Rates => (least(point, mean) > least(point, recent) ? mean : recent);
  const surely = (point: number): number => least(point, surer(point));
  const measured = new Map<string, ReturnType<typeof measure>>();
  let note: string | undefined;

  function describe(
    figures: Speed,
    over: string,
    points: readonly number[],
    place: string,
    { startMs, isInherited }: Start,
  ): Description {
    const [rate, rateSigma] = [round(figures.rate, 1), round(figures.sigma, 1)];
    const date = formatDate(startMs);
    const since = isInherited
      ? `Already past the threshold of ${threshold} mm/yr when watching began, on ${date}`
      : `First seen past the threshold of ${threshold} mm/yr on ${date}`;
    const { confidence, text } = sureness(points, field.confidence);
    note ??= medianNote(scene, datum, threshold);
    return {
      summary: `Ground is moving ${heading(rate)} at up to ${Math.abs(rate)} ± ${rateSigma} mm/yr${over}, ${datum.text}: ${place}. ${since}.${note}${text}`,
      onset: isInherited ? undefined : date,
      rate_mm_yr: rate,
      rate_sigma_mm_yr: rateSigma,
      relative_to: datum.kind,
      confidence,
    };
  }

  return {
    name: sign > 0 ? "toward" : "away",
    levelKey: rule.relative_to ? undefined : `rate ${sign} ${threshold}`,
    level(point) {
      const value = speed(point, recent);
      if (Number.isNaN(value) || !isTrusted(field.confidence[point], MEASURABLE_CONFIDENCE)) return UNKNOWN;
      if (value < P.holdingShare * threshold) return CALM;
      return value >= threshold && surely(point) >= threshold ? RAISED : HOLDING;
    },
    eventOf: (points) => scene.changes.holding(points)?.key,
    secondLook({ active, footprint, owner, level, least: leastPoints }) {
      if (!scene.hasPhases || level === CALM) return {};
      const usable = (active.length > 0 ? active : footprint).filter((point) => view?.isUsable(point));
      if (!view || !datum.series || usable.length < (owner?.alert ? 1 : leastPoints)) return { atMost: HOLDING };
      // A slope that may be aliased has not been seen to slow, and its runaway has the better figure.
      const change = scene.changes.holding(usable);
      const runaway = change?.runaway;
      const core = view.middleHalf(fastestOf(usable, leastPoints, surely));
      const key = core.join();
      if (!measured.has(key)) measured.set(key, measure(view, core, datum.series));
      const found = measured.get(key);
      if (!found) return { atMost: HOLDING };
      if (runaway && sign * runaway.rateMmPerYear > Math.max(threshold, sign * found.rate)) {
        return { describe: (...rest) => describe({ rate: runaway.rateMmPerYear, sigma: found.sigma }, "", ...rest) };
      }
      // A change has shown already that the ground moves.
      const atMost = levelOf(
        sign * found.rate,
        found.sigma,
        change?.sign === sign ? Infinity : found.sigmas,
        threshold,
      );
      return { atMost, describe: (...rest) => describe(found, "", ...rest) };
    },
    describe(points, place, start) {
      // The largest estimate among many is mostly the noisiest.
      const fastest = points.reduce((best, point) => (surely(point) > surely(best) ? point : best));
      const rates = surer(fastest);
      const figures = { rate: sign * speed(fastest, rates), sigma: sigma(fastest, rates) };
      return describe(figures, rates === mean ? " over the whole record" : "", points, place, start);
    },
    cleared: (place) => `Motion ${heading(sign)} is back below ${threshold} mm/yr, ${datum.text}: ${place}.`,
  };
}

/** A named reference that moves against its neighbours, which agree among themselves. */
function movingReference({ threshold_mm_yr: threshold }: RuleOf<"rate">, { view, ground, field }: Scene): Condition[] {
  const { reference, geometry } = ground;
  if (reference === undefined) return [];
  const around = view?.isUsable(reference) ? neighboursOfReference(view, reference) : [];
  const found = view && around.length > 1 ? measure(view, [reference], view.mean(view.middleHalf(around))) : undefined;
  const { rate = 0, sigma = 0, sigmas = 0 } = found ?? {};
  // The estimator's rates are relative to the reference, so those that go along with it are near zero.
  const along = around.filter((point) => !(-field.recentRateMmPerYear[point] / rate > 0.5)).length;
  const level = levelOf(Math.abs(rate), sigma, along > around.length / 4 ? 0 : sigmas, threshold);
  const id = geometry.ids[reference];
  return [
    {
      name: "moving-reference",
      kind: "rate",
      scope: "reference",
      level: found ? level : UNKNOWN,
      points: [reference],
      describe: () => ({
        summary: `The reference point ${id} is moving ${heading(rate)} at ${round(Math.abs(rate), 1)} ± ${round(sigma, 1)} mm/yr, relative to the ground around it. All results are relative to it, so still ground seems to move the other way.`,
        rate_mm_yr: round(rate, 1),
        rate_sigma_mm_yr: round(sigma, 1),
        relative_to: "surroundings",
      }),
      cleared: `The reference point ${id} no longer moves against its neighbours.`,
    },
  ];
}

export function rateDetectors(rule: RuleOf<"rate">, scene: Scene): Detectors {
  const { field } = scene;
  const reference = rule.relative_to ? [] : movingReference(rule, scene);
  const datum = datumOf(rule.relative_to, scene, reference[0]?.level === RAISED);
  const recent = ratesAgainst(datum.stable, field.recentRateMmPerYear, field.recentRateSigmaMmPerYear);
  const mean = ratesAgainst(datum.stable, field.rateMmPerYear, field.rateSigmaMmPerYear);
  return {
    conditions: [...datum.conditions, ...reference],
    patches: SIGNS[rule.direction].map((sign) => rateDetector(rule, scene, datum, sign, recent, mean)),
  };
}
