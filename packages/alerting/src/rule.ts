import { z } from "zod";
import { areaSchema } from "./area.js";

export const ALERT_KINDS = ["rate", "confidence", "change", "stale", "displacement"] as const;
export type AlertKind = (typeof ALERT_KINDS)[number];

export const severitySchema = z.enum(["info", "warning", "critical"]);

const common = (acquisitions: number) => ({
  severity: severitySchema.default("warning"),
  min_points: z
    .int()
    .min(1)
    .optional()
    .describe(
      "Least points in a patch. Default: 3; 1 in a list of points or on a small site; or as many as the area can measure",
    ),
  min_acquisitions: z.int().min(1).max(100).default(acquisitions).describe("Least acquisitions in a row"),
});

const motion = {
  direction: z.enum(["either", "toward", "away"]).default("either").describe("Toward or away from the satellite"),
  relative_to: areaSchema.optional().describe("Stable ground, whose median motion is subtracted"),
};

// A parsed rule is part of its watch's key: a new default, or another order of fields, would raise every alert anew.
export const ruleSchema = z.discriminatedUnion("kind", [
  z.strictObject({
    kind: z.literal("rate"),
    threshold_mm_yr: z.number().positive().default(10),
    ...motion,
    ...common(2),
  }),
  z.strictObject({ kind: z.literal("change"), ...common(1) }),
  z.strictObject({ kind: z.literal("confidence"), below: z.number().positive().max(1).default(0.9), ...common(2) }),
  z.strictObject({
    kind: z.literal("stale"),
    after_days: z.number().positive().default(30).describe("Longest wait since the newest acquisition"),
    ...common(1),
  }),
  z.strictObject({
    kind: z.literal("displacement"),
    threshold_mm: z.number().positive(),
    within_days: z.number().positive().default(30),
    ...motion,
    ...common(1),
  }),
]);

export type Rule = z.infer<typeof ruleSchema>;
export type RuleOf<Kind extends AlertKind> = Extract<Rule, { kind: Kind }>;
