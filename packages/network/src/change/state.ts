// What the tests for change keep between acquisitions.
import { z } from "zod";

/** Acquisitions that the tests for change look back over. */
export const CHANGE_DATES = 16;

/** Each column's type, and its values for one point. */
export const CHANGE_COLUMNS = {
  /** Rings of residuals from the trend at three scales, and their usual squares. */
  residuals: ["i8", 3 * CHANGE_DATES],
  residualNoise: ["f32", 3],
  changeSize: ["f32", 1],
  changeOnset: ["u16", 1],
  /** The last acquisition at which the change was seen. */
  changeSeen: ["u16", 1],
  change: ["u8", 1],
} as const;

export const changeRecordSchema = z.object({
  /** How many acquisitions' worth of residuals stand behind their noise. */
  residualDates: z.number(),
  /** The 99th percentile of the patches' residuals, as a multiple of that of normal noise. */
  tailWeight: z.number(),
  /** For each of the last `CHANGE_DATES`: its noise as a multiple of the usual, for each scale, then for all. */
  residualScales: z.array(z.array(z.number())),
});

export const emptyChangeRecord = (): z.infer<typeof changeRecordSchema> => ({
  residualDates: 0,
  tailWeight: 1,
  residualScales: [],
});
