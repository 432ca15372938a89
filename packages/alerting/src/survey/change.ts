import { z } from "zod";

const runawaySchema = z.object({
  onsetMs: z.number(),
  /** Positive toward the satellite. */
  rateMmPerYear: z.number(),
  earlierRateMmPerYear: z.number(),
  failureMs: z.object({ earliest: z.number(), likeliest: z.number(), latest: z.number() }).optional(),
  /** Acquisitions in a row on which the speed has no longer grown. */
  calmDates: z.int(),
});
export type Runaway = z.infer<typeof runawaySchema>;

export const changeHeadSchema = z.object({
  /** Depends only on where and when it was found. */
  key: z.string(),
  kind: z.enum(["step", "rate"]),
  /** 1 toward the satellite, and -1 away from it. */
  sign: z.number(),
  onsetMs: z.number(),
  /** Acquisitions since it last spread or changed again. */
  quietDates: z.int(),
  /** Those since it last spread. */
  settledDates: z.int(),
  /** Its number of points when it last counted as spreading. */
  extent: z.int(),
  /** The core's motion since the onset, beyond its earlier trend and in its direction: today, and at its most. */
  movedMm: z.number(),
  mostMovedMm: z.number(),
  /** Today's rate less that before the onset, positive toward the satellite. */
  rateChangeMmPerYear: z.number(),
  /** Acquisitions in a row on which the ground has been back where it was. */
  passedDates: z.int(),
  /** Whether its core gave a signal on the newest acquisition. */
  isSeen: z.boolean(),
  /** The points that move most, and the ground that they are measured against. */
  core: z.array(z.int()),
  ring: z.array(z.int()),
  runaway: runawaySchema.optional(),
});

/** One event on the ground, whoever watches it. */
export interface Change extends z.infer<typeof changeHeadSchema> {
  /** In rising order. */
  points: number[];
  /** Each point's motion as a share of the core's. */
  shares: number[];
}
