import { z } from "zod";

export const GROUND_NAMES = [
  "town",
  "runaway",
  "mine",
  "tunnel",
  "earthquake",
  "steep-earthquake",
  "winter",
  "whiteout",
  "outage",
  "outage-slide",
  "construction",
  "turnover",
  "mountain",
  "dam",
  "viaduct",
  "dike",
  "villages",
] as const;
export type GroundName = (typeof GROUND_NAMES)[number];

const share = z.number().min(0).max(1);
const index = z.int().min(0);

const patch = {
  /** Centre, from -1 at the site's west or south edge to 1 at its east or north edge. */
  east: z.number().default(0),
  north: z.number().default(0),
  /** By default a tenth of the site's width. */
  radiusM: z.number().positive().optional(),
  /** Index of the acquisition at which it begins. Motion grows from that date; a step or a loss shows on it. */
  onset: index.default(0),
};
const motion = {
  ...patch,
  /** It begins this long before its onset's date, as in an outage. */
  leadDays: z.number().min(0).default(0),
};
const loss = {
  ...patch,
  /** Of the patch's points. */
  share: share.default(1),
  /** Index of the first acquisition after the loss. */
  returns: index.optional(),
};
const positive = z.number().positive();
const month = z.int().min(1).max(12);

/** Rates and sizes are at the patch's centre, along the line of sight, and positive toward the satellite. */
export const eventSchema = z.discriminatedUnion("kind", [
  z.strictObject({ kind: z.literal("bowl"), ...motion, rateMmPerYear: z.number().default(-25) }),
  // It shears in this outer share of its radius; with 0 it is a block.
  z.strictObject({
    kind: z.literal("landslide"),
    ...motion,
    rateMmPerYear: z.number().default(-45),
    shearShare: share.default(1 / 3),
  }),
  z.strictObject({ kind: z.literal("sinkhole"), ...motion, accelerationMmPerYear2: z.number().default(-80) }),
  z.strictObject({ kind: z.literal("step"), ...motion, sizeMm: z.number().default(-8) }),
  z.strictObject({ kind: z.literal("seasonal"), ...motion, amplitudeMm: z.number().default(5) }),
  // A slope creeps from the first date. From the onset its inverse velocity falls in a line, to zero `daysLeft` after the last date.
  z.strictObject({
    kind: z.literal("runaway"),
    ...motion,
    rateMmPerYear: z.number().default(-20),
    daysLeft: positive.default(10),
  }),
  // A mine's face or a tunnel's shield advances east, over a panel two radii long. `edgeM` is the sigma of the trough's flanks.
  z.strictObject({
    kind: z.literal("trough"),
    ...motion,
    sizeMm: z.number().default(-300),
    widthM: positive.default(400),
    edgeM: positive.default(120),
    advanceMPerDay: positive.default(1.5),
  }),
  // Two lobes of opposite sign, which peak a radius from the fault, and afterslip.
  z.strictObject({ kind: z.literal("earthquake"), ...motion, sizeMm: z.number().default(-40) }),
  // Only the deck of a viaduct or the crest of a dam moves, less and less out to a radius.
  z.strictObject({ kind: z.literal("pier"), ...motion, rateMmPerYear: z.number().default(-20) }),
  // Points are noise until they are built, from west to east over `days`, and then settle.
  z.strictObject({
    kind: z.literal("construction"),
    ...motion,
    sizeMm: z.number().default(-30),
    days: z.number().min(0).default(300),
  }),
  // The phases are noise in the first, and empty in the second.
  z.strictObject({ kind: z.literal("decorrelation"), ...loss }),
  z.strictObject({ kind: z.literal("absence"), ...loss }),
  // The same points are noise in these months of every year.
  z.strictObject({
    kind: z.literal("snow"),
    onset: index.default(0),
    share: share.default(1),
    firstMonth: month.default(12),
    lastMonth: month.default(3),
  }),
  // No pass gives an acquisition in the `days` before the onset's.
  z.strictObject({ kind: z.literal("outage"), onset: index.min(1), days: positive.max(36_500).default(300) }),
  z.strictObject({ kind: z.literal("bad-acquisition"), onset: index, noiseRad: z.number().positive().default(3) }),
]);

export const optionsSchema = z.strictObject({
  /** A kind of ground, which gives the defaults of the other options. */
  ground: z.enum(GROUND_NAMES).optional(),
  id: z
    .string()
    .regex(/^[A-Za-z0-9][\w.-]{0,63}$/, "expected up to 64 letters, digits, dots, dashes or underscores")
    .default("demo"),
  points: z.int().min(3).max(10_000_000).default(3000),
  /** Acquisitions made; missed dates come on top. */
  dates: z.int().min(1).max(10_000).default(80),
  seed: z.int32().default(1),
  /** Date of the first acquisition. */
  start: z.iso.date().default("2022-01-04"),
  radar: z.enum(["C", "X"]).default("C"),
  /** As `region_points` in stack.json. */
  regionPoints: z.number().min(200).optional(),
  model: z.enum(["adaptive", "constant-rate"]).default("adaptive"),
  layout: z.enum(["town", "uniform", "line", "clusters", "dam", "viaduct"]).default("town"),
  /** Mean distance between points. The site grows with their number. */
  spacingM: z.number().min(1).max(200).default(40),
  /** From the valley's floor to the ridge. Above 0, the points have elevations. */
  reliefM: z.number().min(0).max(8000).default(0),
  baselines: z.boolean().default(false),
  temperatures: z.boolean().default(false),
  /** Range of the points' noise, as a standard deviation. */
  noiseRad: z
    .tuple([z.number().min(0), z.number().min(0)])
    .refine(([low, high]) => low <= high, "expected the lower value first")
    .default([0.12, 0.35]),
  /** A fifth of the points are poor, noise has heavy tails, and noise, atmosphere and each point follow the seasons. */
  realNoise: z.boolean().default(false),
  /** Standard deviation of each date's atmospheric delay. */
  atmosphereMm: z.number().min(0).default(1.5),
  /** Standard deviation of the delay that grows with elevation. Half of its variance follows the seasons. */
  stratifiedMmPerKm: z.number().min(0).default(0),
  /** Standard deviation of the points' own steady rates. */
  rateScatterMmPerYear: z.number().min(0).default(0.4),
  incoherentShare: share.default(0),
  gapShare: share.default(0),
  /** Chance that a pass of the satellite gives no acquisition. */
  missedShare: share.max(0.9).default(0),
  /** Left out: a landslide and a slow bowl. An empty list is quiet ground. */
  events: z.array(eventSchema).optional(),
});

export type SimulationOptions = z.input<typeof optionsSchema>;
export type EventOptions = z.input<typeof eventSchema>;
export type GroundEvent = z.output<typeof eventSchema>;
export type Scenario = z.output<typeof optionsSchema> & { events: GroundEvent[] };
