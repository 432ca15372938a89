import { formatDate } from "@arcwatch/core";
import { z } from "zod";

export const FAULT_KINDS = ["zero-file", "zero-values", "cycles", "reference-date", "burst-offset"] as const;

/** Something that the processor did to an acquisition, which ingest has found and remedied. */
export const faultSchema = z.object({
  kind: z.enum(FAULT_KINDS),
  timeMs: z.number(),
  /** How many points' phases it concerns. */
  points: z.uint32(),
  /** `zero-values`: site indexes of the points that are rightly zero. */
  references: z.array(z.uint32()).optional(),
  /** `reference-date`: the new one, absent for the original; and whether the baselines count from it too. */
  referenceMs: z.number().optional(),
  movesBaselines: z.boolean().optional(),
  /**
   * `burst-offset`: a line `distanceM` from the site's centre, at right angles to a direction from north. Points within
   * `marginM` of it are gaps. Those beyond lose `jumpRad`, and without that are gaps too.
   */
  seam: z
    .object({ azimuthDeg: z.number(), distanceM: z.number(), marginM: z.number(), jumpRad: z.number().optional() })
    .optional(),
});
export type Fault = z.infer<typeof faultSchema>;

/** The faults of one kind in a stack, for a person. */
export interface FaultWarning {
  kind: Fault["kind"];
  timesMs: number[];
  message: string;
}

function causeOf({ kind, points, referenceMs, seam }: Fault): string {
  const count = points.toLocaleString("en");
  switch (kind) {
    case "zero-file":
      return "every phase is zero, so the processor has delivered no data; taken as gaps";
    case "zero-values":
      return `${count} phases are exactly zero, which is a processor's value for no data; taken as gaps`;
    case "cycles":
      return 'the phases are in cycles, not radians; converted. Name the column "phase_cycles" to say so';
    case "reference-date":
      if (referenceMs === undefined) return "the processor has gone back to its first reference date";
      return `the processor has changed its reference date; from here on, the phases of ${formatDate(referenceMs)} are added to tie them to the earlier ones`;
    case "burst-offset": {
      const remedy =
        seam?.jumpRad === undefined ? "taken as gaps" : `moved back by ${Math.abs(seam.jumpRad).toFixed(1)} rad`;
      return `the phases jump along a straight line across the site, as with an offset on one burst for one satellite; ${count} on one side ${remedy}`;
    }
  }
}

/** One warning for each kind, in the words of its newest fault. */
export function warningsOf(faults: readonly Fault[] = []): FaultWarning[] {
  return FAULT_KINDS.flatMap((kind) => {
    const found = faults.filter((fault) => fault.kind === kind);
    const newest = found.at(-1);
    if (!newest) return [];
    const earlier =
      found.length > 1 ? ` (and ${found.length - 1} earlier, from ${formatDate(found[0].timeMs)} on)` : "";
    const message = `${formatDate(newest.timeMs)}${earlier}: ${causeOf(newest)}`;
    return [{ kind, timesMs: found.map(({ timeMs }) => timeMs), message }];
  });
}
