import {
  blobCodec,
  FormatError,
  PHASE_GAP,
  PHASE_STEPS,
  type PointSeries,
  RAD_PER_STEP,
  radPerMm,
  type SiteSummary,
  type StackSettings,
} from "@arcwatch/core";
import { z } from "zod";

/** Unwrapped phase in `PHASE_STEPS` a cycle, or this in a gap. */
const GAP = -(2 ** 31);

// Only a tile's newest row has heights: they apply to every date.
const codec = blobCodec("AWHR", 1, z.object({ radPerHeightM: z.number() }), { steps: "i32", heightsM: "f32" });

export function phaseSteps(code: number, cycles: number): number {
  return code === PHASE_GAP ? GAP : cycles * PHASE_STEPS + code;
}

export function encodeRow(
  steps: Int32Array,
  radPerHeightM: number,
  heightsM: Float32Array = new Float32Array(),
): Uint8Array {
  return codec.encode({ radPerHeightM }, { steps, heightsM });
}

/** The series of a tile's points, or of those with the local indexes `locals`, from that tile's rows in order of date. */
export function readSeries(
  settings: StackSettings,
  summary: SiteSummary,
  rows: readonly Uint8Array[],
  locals?: readonly number[],
): PointSeries[] {
  const dates = summary.timesMs.length;
  if (rows.length !== dates) throw new FormatError(`${rows.length} rows of history for ${dates} acquisitions`);
  if (dates === 0) return [];
  const decoded = rows.map((row) => codec.decode(row));
  const { steps, heightsM } = decoded[dates - 1].arrays;
  const mmPerRad = 1 / radPerMm(settings);
  return Array.from(locals ?? steps.keys(), (local) => {
    const unwrappedRad = new Float64Array(dates).fill(Number.NaN);
    const displacementMm = unwrappedRad.slice();
    const heightM = heightsM[local] ?? 0;
    let originMm = Number.NaN;
    for (let t = 0; t < dates; t++) {
      const value = decoded[t].arrays.steps[local];
      if (value === GAP) continue;
      const phaseRad = value * RAD_PER_STEP - summary.datumRad[t];
      const motionMm = (phaseRad - heightM * decoded[t].meta.radPerHeightM) * mmPerRad;
      if (Number.isNaN(originMm)) originMm = motionMm;
      unwrappedRad[t] = settings.phaseSign * phaseRad;
      displacementMm[t] = motionMm - originMm;
    }
    return { unwrappedRad, displacementMm };
  });
}
