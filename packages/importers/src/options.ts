import { InputError } from "@arcwatch/core";
import { z } from "zod";

const between = (low: number, high: number, meaning: string): z.ZodOptional<z.ZodNumber> => {
  const error = `must be between ${low} and ${high} (${meaning})`;
  return z.number({ error }).min(low, { error }).max(high, { error }).optional();
};
const text = z.string().min(1, { error: "must not be empty" }).optional();
const sign = z.literal([1, -1], { error: "must be 1 or -1" }).optional();

/** How a source's numbers are to be read. A stack remembers these for its later deliveries. */
export const conventionsSchema = z.object({
  phaseSign: sign,
  baselineSign: sign,
  units: z.enum(["mm", "cm", "m", "rad"], { error: "must be mm, cm, m or rad" }).optional(),
  crs: text,
  layer: text,
});
export type Conventions = z.infer<typeof conventionsSchema>;

const BBOX = "must be WEST,SOUTH,EAST,NORTH in degrees, with south below north";
const longitude = z.number({ error: BBOX }).min(-180, { error: BBOX }).max(180, { error: BBOX });
const latitude = z.number({ error: BBOX }).min(-90, { error: BBOX }).max(90, { error: BBOX });

/** Each key is a flag of `arcwatch import`, in camel case. */
const schema = conventionsSchema.extend({
  stackId: text,
  wavelength: between(0.001, 1, "metres; Sentinel-1 has 0.05546576"),
  incidence: between(2, 89, "degrees"),
  slantRange: between(10, 5e7, "metres"),
  heading: between(-360, 360, "degrees, clockwise from north"),
  bbox: z
    .tuple([longitude, latitude, longitude, latitude], { error: BBOX })
    .refine(([, south, , north]) => south < north, { error: BBOX })
    .optional(),
  dates: text,
  dateOrder: z.enum(["dmy", "mdy"], { error: "must be dmy or mdy" }).optional(),
  encoding: text,
  idColumn: text,
  lon: text,
  lat: text,
  points: text,
  geometry: text,
  dem: text,
  reference: text,
  mask: text,
  quality: text,
  minQuality: z.number().optional(),
  maxDispersion: between(0, 100, "standard deviation over mean"),
  minCoherence: between(0, 1, "a pixel's mean over its pairs"),
  baselines: z.boolean().default(true),
  newPoints: z.boolean().default(true),
  sameReference: z.boolean().default(false),
});
export type ImportFlags = z.input<typeof schema>;
export type ImportOptions = z.output<typeof schema>;

export function parseOptions(flags: unknown): ImportOptions {
  const parsed = schema.safeParse(flags);
  if (!parsed.success) {
    const { path, message } = parsed.error.issues[0];
    throw new InputError(`--${String(path[0]).replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)} ${message}`);
  }
  if ((parsed.data.lon === undefined) !== (parsed.data.lat === undefined)) {
    throw new InputError("--lon and --lat go together");
  }
  if (parsed.data.minQuality !== undefined && parsed.data.quality === undefined) {
    throw new InputError("--min-quality needs --quality, which names the layer");
  }
  return parsed.data;
}
