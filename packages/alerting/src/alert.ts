import { z } from "zod";
import { ALERT_KINDS, severitySchema } from "./rule.js";

/** A line of `alerts.jsonl`. Nothing in it depends on the clock or on the service's settings. */
export const alertEventSchema = z.object({
  id: z.string(),
  stack: z.string(),
  subscription: z.string(),
  kind: z.enum(ALERT_KINDS),
  state: z.enum(["firing", "resolved"]),
  date: z.string().describe("The acquisition that caused the event"),
  points: z.array(z.string()),
  summary: z.string(),
  subscription_name: z.string(),
  severity: severitySchema,
  since: z.string().describe("The date on which the alert fired"),
  as_of: z.string().optional().describe("The acquisition that its points and figures are of, if later than `date`"),
  scope: z.enum(["patch", "area", "reference", "stack"]),
  centre: z.array(z.number()).length(2).nullable().describe("Longitude, latitude"),
  bbox: z.array(z.number()).length(4).nullable().describe("West, south, east, north"),
  onset: z.string().optional().describe("The first acquisition that shows it"),
  rate_mm_yr: z.number().optional().describe("Of the fastest part of the ground"),
  rate_sigma_mm_yr: z.number().optional(),
  change: z.enum(["step", "rate", "acceleration"]).optional(),
  change_size: z.number().optional().describe("Where it is largest: mm for a step, and otherwise mm/yr"),
  displacement_mm: z.number().optional().describe("The whole motion since the onset, where it is largest"),
  failure: z
    .object({ earliest: z.string(), likeliest: z.string(), latest: z.string() })
    .optional()
    .describe("Dates that span 90%, if the inverse velocity goes on falling in a line"),
  relative_to: z.enum(["surroundings", "reference", "median", "stable_area"]).optional(),
  confidence: z.number().optional().describe("Median over the points"),
  resolution: z.enum(["cleared", "merged", "withdrawn"]).optional(),
  merged_into: z.string().optional(),
});
export type AlertEvent = z.infer<typeof alertEventSchema>;

export const remarkSchema = z.strictObject({
  by: z.string().max(200).optional(),
  comment: z.string().max(2000).optional(),
});

/** An alert as it stands now. */
export const alertSchema = alertEventSchema.extend({
  point_count: z.int(),
  link: z.string(),
  acknowledged: remarkSchema.extend({ at: z.string(), false_alarm: z.boolean().optional() }).nullable(),
  silenced: remarkSchema
    .extend({ at: z.string(), until: z.string(), area: z.string().optional().describe("The id of the area's silence") })
    .nullable(),
});
export type Alert = z.infer<typeof alertSchema>;

export function alertLink(publicUrl: string, { stack, id }: Pick<AlertEvent, "stack" | "id">): string {
  return `${publicUrl.replace(/\/+$/, "")}/#${new URLSearchParams({ stack, alert: id })}`;
}
