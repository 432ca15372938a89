import { POINT_STATUSES } from "@arcwatch/core";
import { z } from "zod";

export const lonLatSchema = z.tuple([z.number(), z.number()]);
const figure = z.number().nullable();

export const siteViewSchema = z.object({
  id: z.string(),
  times_ms: z.array(z.number()),
  /** Acquisitions that are still to be resolved. */
  backlog: z.int(),
  bad_acquisitions: z.array(z.int()),
  point_count: z.int(),
  trusted_count: z.int(),
  /** Line-of-sight motion that one phase cycle stands for. */
  cycle_mm: z.number(),
  reference: z.object({
    kind: z.enum(["point", "bridged", "median"]),
    id: z.string().optional(),
    position: lonLatSchema.optional(),
  }),
  /** Of combined tracks, whose points are cells: the direction of the motion, and what was combined and assumed. */
  combined: z
    .object({
      component: z.enum(["up", "east"]),
      reference: z.string(),
      notes: z.array(z.tuple([z.string(), z.string()])),
    })
    .optional(),
});
export type SiteView = z.infer<typeof siteViewSchema>;

/** An alert with the outline of its ground in place of its points' ids. */
export const alertViewSchema = z.object({
  id: z.string(),
  event: z.string().describe("The id of the alert that stands for all those about the same event"),
  kind: z.enum(["rate", "confidence", "change", "stale", "displacement"]),
  state: z.enum(["firing", "resolved"]),
  severity: z.enum(["info", "warning", "critical"]),
  date: z.string(),
  since: z.string(),
  onset: z.string().optional(),
  summary: z.string(),
  subscription_name: z.string(),
  rate_mm_yr: z.number().optional(),
  change: z.enum(["step", "rate", "acceleration"]).optional(),
  change_size: z.number().optional(),
  displacement_mm: z.number().optional(),
  failure: z.object({ earliest: z.string(), likeliest: z.string(), latest: z.string() }).optional(),
  confidence: z.number().optional(),
  merged_into: z.string().optional(),
  acknowledged: z
    .object({
      at: z.string(),
      by: z.string().optional(),
      comment: z.string().optional(),
      false_alarm: z.boolean().optional(),
    })
    .nullish(),
  silenced: z.object({ until: z.string(), area: z.string().optional() }).nullish(),
  point_count: z.int(),
  outline: z.array(lonLatSchema).describe("A closed ring, or empty"),
});
export type AlertView = z.infer<typeof alertViewSchema>;

const SEVERITIES = alertViewSchema.shape.severity.options;

/** Firing before resolved; the firing by severity, with false alarms last; then the newest, then the largest. */
export function byUrgency(a: AlertView, b: AlertView): number {
  const rank = (alert: AlertView): number => {
    if (alert.state === "resolved") return -2;
    return alert.acknowledged?.false_alarm ? -1 : SEVERITIES.indexOf(alert.severity);
  };
  const timeMs = (alert: AlertView): number => Date.parse(alert.state === "firing" ? alert.since : alert.date);
  return rank(b) - rank(a) || timeMs(b) - timeMs(a) || b.point_count - a.point_count || (a.id < b.id ? -1 : 1);
}

const series = { times_ms: z.array(z.number()), displacement_mm: z.array(figure) };

export const pointFiguresSchema = z.object({
  id: z.string(),
  position: lonLatSchema,
  status: z.enum(POINT_STATUSES),
  rate_mm_yr: figure,
  rate_sigma_mm_yr: figure,
  recent_rate_mm_yr: figure,
  recent_rate_sigma_mm_yr: figure,
  height_m: figure,
  confidence: figure,
  change: z.object({ kind: z.enum(["step", "rate"]), size: z.number(), onset_ms: z.number() }).nullable(),
});
export type PointFigures = z.infer<typeof pointFiguresSchema>;

export const pointViewSchema = pointFiguresSchema.extend(series);

export const patchFiguresSchema = z.object({
  sampled: z.array(lonLatSchema).describe("The series is the mean of the alert's points at these positions"),
  trusted_count: z.int(),
  onset_ms: z.number().nullable().describe("The median onset, where most of the points have changed their motion"),
  fastest: z.string().nullable().describe("Id of the point with the highest recent rate, trusted if any is"),
});
export type PatchFigures = z.infer<typeof patchFiguresSchema>;

export const patchViewSchema = patchFiguresSchema.extend(series);

export const placeSeriesSchema = z.object({
  ...series,
  dates: z.array(z.string()),
  point_count: z.int(),
  trusted_count: z.int(),
  averaged_count: z.int().describe("The points in the mean: up to 200 trusted ones, or untrusted if none is trusted"),
  rate_mm_yr: figure.describe("Over the period"),
  rate_sigma_mm_yr: figure.describe("Given with `from` or `to`"),
  recent_rate_mm_yr: figure,
});
export type PlaceSeriesView = z.infer<typeof placeSeriesSchema>;

export const problemSchema = z.object({
  kind: z.enum(["lost", "refused_file", "delivery", "old_data", "processor"]),
  stack: z.string(),
  message: z.string(),
  subscription: z.string().optional().describe("Of a delivery"),
  given_up: z.boolean().optional().describe("Of a delivery: it is not tried again until it is resent"),
});
export type Problem = z.infer<typeof problemSchema>;

const basemapSchema = z.object({
  kind: z.enum(["tiles", "style"]),
  url: z.string(),
  attribution: z.string().optional(),
  on_request: z.boolean().optional().describe("Shown only once the viewer asks for it"),
});
export type Basemap = z.infer<typeof basemapSchema>;

export const pageSettingsSchema = z.object({ basemap: basemapSchema.nullable() });
