import {
  emptyField,
  isTrusted,
  median,
  POINT_STATUSES,
  type PointField,
  type PointStatus,
  radPerMm,
} from "@arcwatch/core";
import { FEWEST_KNOWN_DATES, hasGeometry, type Tracker } from "@arcwatch/tracking";
import type { SiteContext } from "../site-context.js";
import type { Motion } from "./motion.js";

const CODES = Object.fromEntries(POINT_STATUSES.map((status, code) => [status, code])) as Record<PointStatus, number>;
const CONFIDENCE_STEPS = 10_000;

/** Down, and never to certainty. */
export const roundConfidence = (chance: number): number =>
  Math.min(CONFIDENCE_STEPS - 1, Math.floor(chance * CONFIDENCE_STEPS)) / CONFIDENCE_STEPS;

/** A point is trusted by its confidence alone. The other statuses say why it is not. */
function statusOf({ history, parameters }: SiteContext, tracker: Tracker, point: number, confidence: number): number {
  if (isTrusted(confidence)) return CODES.trusted;
  if (!tracker.isStarted(point) || history.phasesWithin(point, parameters.absentDates) === 0) return CODES.no_data;
  if (!tracker.isCoherent(point) || !history.wasCoherentWithin(point, parameters.absentDates)) return CODES.incoherent;
  return tracker.isAtBound(point) ? CODES.at_bound : CODES.uncertain;
}

/** Collects what is known of each point, against the reference. `confidences` are not yet rounded. */
export function buildField(
  site: SiteContext,
  tracker: Tracker,
  { trends, meanRates }: Motion,
  confidences: Float32Array,
): PointField {
  const { points, settings, history } = site;
  const { record, columns } = site.state;
  const field = emptyField(points);
  const mmPerRad = 1 / radPerMm(settings);
  const hasHeights = record.hasBaselines && hasGeometry(settings);
  const meanRate = (point: number): number =>
    mmPerRad * meanRates.rateRadPerYear(point, trends.staticTerm(point, 0), trends.staticTerm(point, 1));
  const trusted = new Uint8Array(points);
  field.firstCoherent.set(columns.firstCoherent.subarray(0, points));
  field.lastCoherent.set(columns.lastCoherent.subarray(0, points));
  for (let point = 0; point < points; point++) {
    field.confidence[point] = roundConfidence(confidences[point]);
    field.status[point] = statusOf(site, tracker, point, field.confidence[point]);
    trusted[point] = field.status[point] === CODES.trusted ? 1 : 0;
    if (!tracker.isStarted(point)) continue;
    const noiseMm2 = trends.noiseRad2(point) * mmPerRad * mmPerRad;
    field.rateMmPerYear[point] = meanRate(point);
    // A point that was hardly ever coherent could have any rate that the search allows.
    field.rateSigmaMmPerYear[point] =
      columns.coherentDates[point] < FEWEST_KNOWN_DATES
        ? site.parameters.rateLimitMmPerYear / Math.sqrt(3)
        : Math.sqrt(noiseMm2 * meanRates.cofactorPerYear2(point));
    if (hasHeights) field.heightM[point] = trends.staticTerm(point, 0);
    field.thermalMmPerC[point] = trends.staticTerm(point, 1);
    field.coherent[point] = Math.round(255 / (1 + Math.exp(-history.nats(point, history.dates - 1)))) || 0;
    if (field.status[point] === CODES.incoherent || field.status[point] === CODES.no_data) continue;
    field.recentRateMmPerYear[point] = mmPerRad * trends.rateRadPerYear(point);
    field.recentRateSigmaMmPerYear[point] = Math.sqrt(noiseMm2 * trends.rateCofactorPerYear2(point));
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
  relate(field.recentRateMmPerYear, mmPerRad * trends.rateRadPerYear(points));
  relate(field.heightM, trends.staticTerm(points, 0));
  return field;
}
