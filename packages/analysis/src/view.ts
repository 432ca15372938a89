// Results against another reference, or over a part of the record, worked out from the stored series.
import { fitRate, formatDate, fromFirstValue, InputError, MS_PER_DAY, relativeTo } from "@arcwatch/core";
import { z } from "zod";
import { coherentMm, type PlaceMean } from "./mean.js";
import { parsePlace, placeSchema } from "./place.js";
import type { Rates, Site } from "./site.js";

const FEWEST_DATES = 3;

export const daySchema = z.iso.date("expected a date as YYYY-MM-DD");

export const viewSchema = z.object({
  reference: placeSchema.optional(),
  from: daySchema.optional().describe("The first day of the period"),
  to: daySchema.optional().describe("The last day of the period"),
});
/** Without a reference it is the stack's own, and without dates the period is the whole record. */
export type View = z.infer<typeof viewSchema>;

export const hasPeriod = ({ from, to }: View): boolean => from !== undefined || to !== undefined;

/** The indexes of the period's first acquisition, and of the first after it. */
export function datesOf(timesMs: readonly number[], view: View): [start: number, end: number] {
  const before = (timeMs: number): number => timesMs.filter((ms) => ms < timeMs).length;
  const start = view.from ? before(Date.parse(view.from)) : 0;
  const end = view.to ? before(Date.parse(view.to) + MS_PER_DAY) : timesMs.length;
  if (end - start >= FEWEST_DATES || !hasPeriod(view)) return [start, end];
  const record = `${formatDate(timesMs[0])} to ${formatDate(timesMs[timesMs.length - 1])}`;
  throw new InputError(
    `a rate needs ${FEWEST_DATES} acquisitions, and the period has ${Math.max(0, end - start)}; the record runs from ${record}`,
  );
}

/** Every point's least-squares rate between two indexes of `datesOf`, on the dates on which it was coherent. */
export async function fitPeriod(site: Site, [start, end]: [number, number]): Promise<Rates> {
  const unknown = (): Float32Array => new Float32Array(site.field.confidence.length).fill(Number.NaN);
  const rates = { ...site.field, rateMmPerYear: unknown(), rateSigmaMmPerYear: unknown() };
  const timesMs = site.timesMs.slice(start, end);
  for await (const { points, series } of site.everySeries()) {
    for (const [i, point] of points.entries()) {
      const fit = fitRate(timesMs, coherentMm(series[i]).subarray(start, end));
      rates.rateMmPerYear[point] = fit.rateMmPerYear;
      rates.rateSigmaMmPerYear[point] = fit.sigmaMmPerYear;
    }
  }
  return rates;
}

/** A place's motion in a view. The rates are of the raw series, even where `displacementMm` is filtered. */
export interface PlaceSeries extends Omit<PlaceMean, "coherentMm"> {
  timesMs: number[];
  /** The standard deviation of a rate in a period, where one was fitted. */
  rateSigmaMmPerYear?: number;
}

async function inPeriod(site: Site, text: string, view: View, filtered: boolean): Promise<PlaceSeries> {
  const [start, end] = datesOf(site.timesMs, view);
  const [place, timesMs] = [parsePlace(text), site.timesMs.slice(start, end)];
  const raw = await site.meanOf(place, false);
  const displacementMm = (filtered ? await site.meanOf(place, true) : raw).displacementMm.slice(start, end);
  if (!hasPeriod(view)) return { ...raw, timesMs, displacementMm };
  const { rateMmPerYear, sigmaMmPerYear } = fitRate(timesMs, raw.coherentMm.subarray(start, end));
  const rates = { rateMmPerYear, rateSigmaMmPerYear: sigmaMmPerYear };
  return { ...raw, ...rates, timesMs, displacementMm: fromFirstValue(displacementMm) };
}

async function referenceOf(site: Site, view: View, filtered: boolean): Promise<PlaceSeries | undefined> {
  if (view.reference === undefined) return undefined;
  const reference = await inPeriod(site, view.reference, view, filtered);
  if (reference.trustedCount === 0) throw new InputError("the reference has no trusted point");
  if (reference.averagedCount === 0 || Number.isNaN(reference.rateMmPerYear)) {
    throw new InputError(`the reference has too few values${hasPeriod(view) ? " in the period" : ""}`);
  }
  return reference;
}

export async function seriesInView(site: Site, place: string, view: View, filtered: boolean): Promise<PlaceSeries> {
  const own = await inPeriod(site, place, view, filtered);
  const reference = await referenceOf(site, view, filtered);
  if (!reference) return own;
  return {
    ...own,
    rateMmPerYear: own.rateMmPerYear - reference.rateMmPerYear,
    recentRateMmPerYear: own.recentRateMmPerYear - reference.recentRateMmPerYear,
    displacementMm: relativeTo(own.displacementMm, reference.displacementMm),
  };
}

/** Every point's rates. The standard deviations leave out the error of a chosen reference, which all points share. */
export async function ratesInView(site: Site, view: View, fit = fitPeriod): Promise<Rates> {
  const reference = await referenceOf(site, view, false);
  const rates = hasPeriod(view) ? await fit(site, datesOf(site.timesMs, view)) : site.field;
  if (!reference) return rates;
  return {
    rateMmPerYear: rates.rateMmPerYear.map((rate) => rate - reference.rateMmPerYear),
    rateSigmaMmPerYear: rates.rateSigmaMmPerYear,
    recentRateMmPerYear: rates.recentRateMmPerYear.map((rate) => rate - reference.recentRateMmPerYear),
  };
}
