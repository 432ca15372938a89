import type { StackSettings } from "@arcwatch/core";
import { z } from "zod";

const interval = z.tuple([z.number(), z.number()]).refine(([low, high]) => low < high, "low must be below high");

/** `StackSettings` as events and stored blobs carry it. */
export const settingsSchema: z.ZodType<StackSettings> = z.object({
  id: z.string().min(1),
  wavelengthM: z.number().positive(),
  incidenceDeg: z.number().positive().optional(),
  slantRangeM: z.number().positive().optional(),
  reference: z.string().optional(),
  model: z.enum(["adaptive", "constant-rate"]),
  phaseSign: z.literal([1, -1]),
  rateIntervalMmPerYear: interval.optional(),
  heightIntervalM: interval.optional(),
  regionPoints: z.number().positive().optional(),
});
