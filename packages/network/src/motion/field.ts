import {
  emptyField,
  isTrusted,
  median,
  POINT_STATUSES,
  type PointField,
  type PointStatus,
  radPerMm,
} from "@arcwatch/core";
import {
  DEFAULT_RATE_LIMIT_MM_PER_YEAR,
  hasGeometry,
  NOMINAL_NOISE_RAD2,
  rateVarianceOfStatics,
  type Tracker,
} from "@arcwatch/tracking";
import type { SiteContext } from "../site-context.js";
import { isCoherent } from "../unwrap/coherence.js";
import type { Motion } from "./motion.js";

const CODES = Object.fromEntries(POINT_STATUSES.map((status, code) => [status, code])) as Record<PointStatus, number>;
const CONFIDENCE_STEPS = 10_000;
/** A point that was never coherent could have any rate that the search allows. */
const UNKNOWN_RATE_SIGMA_MM_PER_YEAR = DEFAULT_RATE_LIMIT_MM_PER_YEAR / Math.sqrt(3);

function statusOf(site: SiteContext, tracker: Tracker, point: number, confidence: number): number {
  if (!tracker.isStarted(point) || site.isAbsent(point)) return CODES.no_data;
  if (!isCoherent(tracker, point)) return CODES.incoherent;
  if (tracker.isAtBound(point)) return CODES.at_bound;
  return isTrusted(confidence) ? CODES.trusted : CODES.uncertain;
}

/** Collects what is known of each point, against the reference. `confidences` are not yet rounded. */
export function buildField(
  site: SiteContext,
  tracker: Tracker,
  { baselines, meanRates }: Motion,
  confidences: Float32Array,
): PointField {
  const { points, settings } = site;
  const { record, columns } = site.state;
  const field = emptyField(points);
  const mmPerRad = 1 / radPerMm(settings);
  const hasHeights = record.hasBaselines && hasGeometry(settings);
  const seasonCofactor = record.baselineSchedule
    ? rateVarianceOfStatics(record.baselineSchedule.covariance) / NOMINAL_NOISE_RAD2
    : 0;
  const meanRate = (point: number): number =>
    mmPerRad * meanRates.rateRadPerYear(point, baselines.staticTerm(point, 0), baselines.staticTerm(point, 1));
  const trusted = new Uint8Array(points);
  for (let point = 0; point < points; point++) {
    field.confidence[point] =
      Math.min(CONFIDENCE_STEPS - 1, Math.floor(confidences[point] * CONFIDENCE_STEPS)) / CONFIDENCE_STEPS;
    field.status[point] = statusOf(site, tracker, point, field.confidence[point]);
    trusted[point] = field.status[point] === CODES.trusted ? 1 : 0;
    if (!tracker.isStarted(point)) continue;
    const noiseMm2 = baselines.noiseRad2(point) * mmPerRad * mmPerRad;
    const unknownMm2 = field.status[point] === CODES.incoherent ? UNKNOWN_RATE_SIGMA_MM_PER_YEAR ** 2 : 0;
    field.rateMmPerYear[point] = meanRate(point);
    field.rateSigmaMmPerYear[point] = Math.sqrt(
      noiseMm2 * meanRates.cofactorPerYear2(point) + (tracker.wasCoherent(point) ? 0 : unknownMm2),
    );
    field.thermalMmPerC[point] = baselines.staticTerm(point, 1);
    field.coherent[point] = 255 * (1 - tracker.lost(point));
    if (hasHeights) field.heightM[point] = baselines.staticTerm(point, 0);
    if (field.status[point] === CODES.incoherent || field.status[point] === CODES.no_data) continue;
    field.recentRateMmPerYear[point] = mmPerRad * baselines.rateRadPerYear(point);
    field.recentRateSigmaMmPerYear[point] = Math.sqrt(
      noiseMm2 * (baselines.rateCofactorPerYear2(point) + seasonCofactor),
    );
  }
  for (let point = 0; point < points; point++) {
    if (!columns.change[point]) continue;
    field.change[point] = columns.change[point];
    field.changeOnset[point] = columns.changeOnset[point];
    field.changeSize[point] = mmPerRad * columns.changeSize[point];
  }

  if (!trusted.includes(1)) trusted.fill(1);
  const relate = (values: Float32Array, atReference: number): void => {
    const zero = Math.fround(site.reference === undefined ? median(values, trusted) || 0 : atReference);
    for (let point = 0; point < points; point++) values[point] -= zero;
  };
  relate(field.rateMmPerYear, meanRate(points));
  relate(field.recentRateMmPerYear, mmPerRad * baselines.rateRadPerYear(points));
  relate(field.heightM, baselines.staticTerm(points, 0));
  return field;
}
