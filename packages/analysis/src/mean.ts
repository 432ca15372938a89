import { isTrusted, SeriesMean, sample } from "@arcwatch/core";
import type { Displacement, Site } from "./site.js";

/** The noise of more points is already far below their shared atmosphere. */
const MOST_AVERAGED = 200;

/** The motion of a place, against the stack's own reference and over its whole record. NaN is unknown. */
export interface PlaceMean {
  pointCount: number;
  trustedCount: number;
  averagedCount: number;
  rateMmPerYear: number;
  recentRateMmPerYear: number;
  displacementMm: Float64Array;
  /** The same without the dates on which a point was noise. Only a lone point's differs. */
  coherentMm: Float64Array;
}

export const coherentMm = ({ displacementMm, coherent }: Displacement): Float64Array =>
  displacementMm.map((mm, t) => (coherent[t] ? mm : Number.NaN));

/** The points whose series stand for a place: a sample of the trusted ones, or of all where none is trusted. */
export function averagedPoints(
  { confidence }: Site["field"],
  points: readonly number[],
  hasSeries = (_: number) => true,
): number[] {
  const trusted = points.filter((point) => isTrusted(confidence[point]));
  return sample((trusted.length > 0 ? trusted : points).filter(hasSeries), MOST_AVERAGED);
}

function meanAt(values: Float32Array, points: readonly number[]): number {
  const known = points.map((point) => values[point]).filter((value) => !Number.isNaN(value));
  return known.reduce((sum, value) => sum + value, 0) / known.length;
}

/** `series` are those of `averaged`, which are some of `points`. */
export function meanOfPoints(
  { timesMs, field }: Pick<Site, "timesMs" | "field">,
  points: readonly number[],
  averaged: readonly number[],
  series: readonly Displacement[],
): PlaceMean {
  const mean = new SeriesMean(timesMs.length);
  // The fullest first, since a series counts only if it shares a date with those before it.
  const datesIn = (seriesMm: Float64Array): number => seriesMm.reduce((sum, mm) => sum + Number(!Number.isNaN(mm)), 0);
  const counted = series.map(coherentMm).map((seriesMm) => ({ seriesMm, dates: datesIn(seriesMm) }));
  for (const { seriesMm } of counted.sort((a, b) => b.dates - a.dates)) mean.add(seriesMm);
  const lone = points.length === 1 ? series.at(0) : undefined;
  const meanMm = mean.valuesMm();
  return {
    pointCount: points.length,
    trustedCount: points.filter((point) => isTrusted(field.confidence[point])).length,
    averagedCount: lone ? 1 : mean.count,
    rateMmPerYear: meanAt(field.rateMmPerYear, averaged),
    recentRateMmPerYear: meanAt(field.recentRateMmPerYear, averaged),
    displacementMm: lone?.displacementMm ?? meanMm,
    coherentMm: meanMm,
  };
}
