import type { Displacement, PlaceMean } from "@arcwatch/analysis";
import { blobCodec } from "@arcwatch/core";
import { z } from "zod";
import { rounded } from "./packing.js";
import { alertViewSchema, patchFiguresSchema, pointFiguresSchema } from "./views.js";

/** The id of the element that holds a report's data, gzipped and in base64. Those of further maps begin with it. */
export const REPORT_ELEMENT = "report";

const GAP = -(2 ** 31);
const STEPS_PER_MM = 100;

const figure = z.number().nullable();
const meanSchema = z.object({
  counts: z.tuple([z.int(), z.int(), z.int()]),
  rates_mm_yr: z.tuple([figure, figure]),
  raw_mm: z.array(figure),
  filtered_mm: z.array(figure),
});
type StoredMean = z.infer<typeof meanSchema>;

/**
 * `ids` follows the positions. `displacement` has a row of dates for each of `figures`, which in a large stack are
 * only some of the points, and so has `atmosphere`, unless it is empty. `means` has the alerts' places, by their text.
 * `positions`, `values` and `arcs` are blobs of their own.
 */
export const reportCodec = blobCodec(
  "AWMR",
  2,
  z.object({
    ids: z.array(z.string()),
    figures: z.array(pointFiguresSchema),
    alerts: z.array(alertViewSchema.extend({ patch: patchFiguresSchema })),
    means: z.record(z.string(), meanSchema),
    omitted_alerts: z.int(),
  }),
  { positions: "u8", values: "u8", arcs: "u8", displacement: "i32", atmosphere: "i32" },
);
export type Report = ReturnType<typeof reportCodec.decode>;

/** Together these keep a report to a size that can be mailed, however large the stack. */
export const REPORT_LIMITS = { points: 150_000, series: 10_000, seriesValues: 800_000, alerts: 300 };

export function packRows(rowsMm: readonly Float64Array[]): Int32Array {
  const dates = rowsMm.at(0)?.length ?? 0;
  return new Int32Array(rowsMm.length * dates).map((_, i) => {
    const mm = rowsMm[Math.floor(i / dates)][i % dates];
    return Number.isNaN(mm) ? GAP : Math.round(mm * STEPS_PER_MM);
  });
}

/** The atmosphere has a gap wherever the point was not coherent. */
export function unpackRow({ arrays }: Report, row: number, dates: number, filtered: boolean): Displacement {
  const [rawMm, atmosphereMm] = [arrays.displacement, arrays.atmosphere].map((steps) =>
    Float64Array.from(steps.subarray(row * dates, (row + 1) * dates), (step) =>
      step === GAP ? Number.NaN : step / STEPS_PER_MM,
    ),
  );
  return {
    displacementMm: filtered ? rawMm.map((mm, t) => mm - (atmosphereMm[t] ?? 0)) : rawMm,
    coherent: Uint8Array.from(rawMm, (_, t) => Number(!Number.isNaN(atmosphereMm[t]))),
  };
}

export const packMean = (raw: PlaceMean, filtered: PlaceMean): StoredMean => ({
  counts: [raw.pointCount, raw.trustedCount, raw.averagedCount],
  rates_mm_yr: [rounded(raw.rateMmPerYear), rounded(raw.recentRateMmPerYear)],
  raw_mm: Array.from(raw.displacementMm, (mm) => rounded(mm)),
  filtered_mm: Array.from(filtered.displacementMm, (mm) => rounded(mm)),
});

export function unpackMean({ counts, rates_mm_yr, raw_mm, filtered_mm }: StoredMean, filtered: boolean): PlaceMean {
  const [pointCount, trustedCount, averagedCount] = counts;
  const [[rateMmPerYear, recentRateMmPerYear], displacementMm] = [rates_mm_yr, filtered ? filtered_mm : raw_mm].map(
    (values) => Float64Array.from(values, (value) => value ?? Number.NaN),
  );
  const rates = { rateMmPerYear, recentRateMmPerYear };
  return { pointCount, trustedCount, averagedCount, ...rates, displacementMm, coherentMm: displacementMm };
}
