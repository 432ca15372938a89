import { InputError, MS_PER_YEAR, type PointSet } from "@arcwatch/core";
import { quote, type WarningCounter } from "@arcwatch/formats/toolkit";
import { distanceM } from "./box.js";
import { metresPer, type NamedReference } from "./delivery.js";
import { SampledMedian, type SeriesFit } from "./series-fit.js";
import type { Understood } from "./understand.js";

/** The point that results will be relative to. Without an id, that is the median of the trusted points. */
export interface Reference {
  id?: string;
  /** For the summary. */
  reason: string;
}

/**
 * From this rate of the median on, ground that the publisher shows as still comes near an alert. Below it the median is
 * the better reference, as it is less noisy than any one point.
 */
const MISLEADING_MM_PER_YEAR = 5;
const GIVEN_RADIUS_M = 500;

/** The value of `--reference`: an id, or else LON,LAT. */
function findGiven(file: string, given: string, points: PointSet): string {
  const [lon, lat] = given.split(",").map(Number);
  const id = find({ id: given }, points) ?? find({ lon, lat, radiusM: GIVEN_RADIUS_M }, points);
  if (id !== undefined) return id;
  throw new InputError(
    `--reference ${quote(given)} is no point's id in ${file}, nor a LON,LAT within ${GIVEN_RADIUS_M} m of a point`,
  );
}

function find(named: NamedReference, { ids, lonDeg, latDeg }: PointSet): string | undefined {
  if ("id" in named) return ids.includes(named.id) ? named.id : undefined;
  let nearest: { id?: string; distanceM: number } = { distanceM: named.radiusM };
  ids.forEach((id, i) => {
    const distance = distanceM(lonDeg[i], latDeg[i], named.lon, named.lat);
    if (distance < nearest.distanceM) nearest = { id, distanceM: distance };
  });
  return nearest.id;
}

/** Keeps a publisher's reference. Against the median, still ground rises wherever most of a site sinks. */
export class ReferenceSearch {
  private readonly rates = new SampledMedian();
  private stillest?: { id: string; fit: SeriesFit };
  private zeroSeries = 0;

  add(id: string, fit: SeriesFit, dateCount: number): void {
    this.rates.add(fit.ratePerYear);
    if (fit.count < 0.9 * dateCount) return;
    if (fit.spread === 0) this.zeroSeries++;
    if (!this.stillest || fit.spread < this.stillest.fit.spread) this.stillest = { id, fit };
  }

  choose(
    file: string,
    delivery: Understood,
    points: PointSet,
    given: string | undefined,
    warnings: WarningCounter,
  ): Reference {
    if (given !== undefined) return { id: findGiven(file, given, points), reason: "from --reference" };
    const named = delivery.reference;
    const id = named && find(named, points);
    if (id !== undefined) return { id, reason: "the publisher's" };
    const { stillest } = this;
    // Several such series are a publisher's way to write no data.
    if (stillest && this.zeroSeries === 1 && this.rates.count > 1) {
      return { id: stillest.id, reason: "the one point that the publisher holds still" };
    }
    const mmPerUnit = 1000 * delivery.sign * metresPer(delivery.unit, delivery.wavelengthM);
    const medianRate = delivery.unit === "wrapped" ? Number.NaN : this.rates.value * mmPerUnit;
    // Over less than a year, noise alone gives such a rate.
    const years = Math.min(1, (Math.max(...delivery.timesMs) - Math.min(...delivery.timesMs)) / MS_PER_YEAR);
    const misleads = Math.abs(medianRate) * years > MISLEADING_MM_PER_YEAR;
    const rate = (value: number): string => `${value.toFixed(1)} mm/yr`;
    if (named && stillest && misleads) {
      const moves = rate(stillest.fit.ratePerYear * mmPerUnit);
      return {
        id: stillest.id,
        reason: `the point that moves least (${moves}) against the publisher's, which is not among the points`,
      };
    }
    if (stillest && misleads) {
      warnings.note(
        `results will be relative to the median point, which moves by ${rate(medianRate)} as published; ${quote(stillest.id)} moves least, and could be the "reference" in stack.json`,
      );
    }
    return { reason: named ? "the publisher's is not among the points" : "the file names none; --reference does" };
  }
}
