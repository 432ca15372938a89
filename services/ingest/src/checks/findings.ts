import { faultSchema } from "@arcwatch/events";
import { z } from "zod";

/** What the checks have found in a revision. With the acquisitions, it is all that they need to go on. */
export const findingsSchema = z.object({
  /** In order of time, and within a date in the order of their remedies. */
  faults: z.array(faultSchema),
  /** The one file of zeros that was taken for the reference date's own. */
  referenceFileMs: z.number().optional(),
});
export type Findings = z.infer<typeof findingsSchema>;

/** Those of the acquisitions before a time. */
export function findingsBefore({ faults, referenceFileMs }: Findings, timeMs: number): Findings {
  return {
    faults: faults.filter((fault) => fault.timeMs < timeMs),
    referenceFileMs: referenceFileMs !== undefined && referenceFileMs < timeMs ? referenceFileMs : undefined,
  };
}
