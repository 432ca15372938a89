import {
  blobCodec,
  FormatError,
  type PointSeries,
  RAD_PER_STEP,
  type RegionDatums,
  radPerMm,
  type SiteSummary,
  type StackSettings,
  type TileLayout,
} from "@arcwatch/core";
import { conditionsSchema, FEWEST_DATES } from "@arcwatch/tracking";
import { z } from "zod";

/** In place of an unwrapped phase. */
export const GAP = -(2 ** 31);

/** One tile on one date. Only a tile's newest row has heights: they apply to every date. Release 0.1.0 had no `odds`. */
export const rowCodec = blobCodec(
  "AWHR",
  1,
  z.object({ radPerHeightM: z.number(), conditions: conditionsSchema.optional() }),
  { steps: "i32", heightsM: "f32", odds: "i8" },
  2,
);

/** What a tile's stored phases are against. Without `heightsM`, by local index, its newest row has them. */
type Datum = Pick<SiteSummary, "datumRad"> & { heightsM?: Float32Array };

/** A tile's region, and its datum there. */
export function regionDatumOf(
  { firstTiles, datumsRad, heightsM }: RegionDatums,
  { index, firstPoint }: TileLayout,
): { region: number; datum: Datum } {
  const region = firstTiles.findLastIndex((first) => first <= index);
  const dates = datumsRad.length / firstTiles.length;
  const datumRad = [...datumsRad.subarray(region * dates, (region + 1) * dates)];
  return { region, datum: { datumRad, heightsM: heightsM.subarray(firstPoint) } };
}

/** The series of a tile's points, or of those with the local indexes `locals`, from that tile's rows in order of date. */
export function readSeries(
  settings: StackSettings,
  datum: Datum,
  rows: readonly Uint8Array[],
  locals?: readonly number[],
): PointSeries[] {
  const dates = datum.datumRad.length;
  if (rows.length !== dates) throw new FormatError(`${rows.length} rows of history for ${dates} acquisitions`);
  if (dates === 0) return [];
  const decoded = rows.map((row) => rowCodec.decode(row));
  const { steps } = decoded[dates - 1].arrays;
  const heightsM = datum.heightsM ?? decoded[dates - 1].arrays.heightsM;
  const mmPerRad = 1 / radPerMm(settings);
  return Array.from(locals ?? steps.keys(), (local) => {
    const unwrappedRad = new Float64Array(dates).fill(Number.NaN);
    const displacementMm = unwrappedRad.slice();
    const coherent = new Uint8Array(dates);
    const heightM = heightsM[local] ?? 0;
    for (let t = 0; t < dates && dates >= FEWEST_DATES; t++) {
      const { meta, arrays } = decoded[t];
      if (arrays.steps[local] === GAP) continue;
      const phaseRad = arrays.steps[local] * RAD_PER_STEP - datum.datumRad[t];
      unwrappedRad[t] = settings.phaseSign * phaseRad;
      displacementMm[t] = (phaseRad - heightM * meta.radPerHeightM) * mmPerRad;
      coherent[t] = arrays.odds.length === 0 || arrays.odds[local] > 0 ? 1 : 0;
    }
    // A first phase that is noise would put the whole series at a level of chance.
    const originMm = displacementMm[coherent.indexOf(1)] ?? displacementMm.find((mm) => !Number.isNaN(mm)) ?? 0;
    for (let t = 0; t < dates; t++) displacementMm[t] -= originMm;
    return { unwrappedRad, displacementMm, coherent };
  });
}
