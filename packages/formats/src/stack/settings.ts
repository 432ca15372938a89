import { join } from "node:path";
import { InputError, type StackSettings } from "@arcwatch/core";
import { distance } from "fastest-levenshtein";
import { z } from "zod";
import { parseJson } from "../json.js";
import { LIMITS } from "../limits.js";
import { readText } from "../table/read-text.js";
import { quote } from "../warnings.js";

const numberIn = (low: number, high: number, meaning: string): z.ZodNumber => {
  const error = `must be a number between ${low} and ${high} (${meaning})`;
  return z.number({ error }).min(low, { error }).max(high, { error });
};
const interval = (limit: number, unit: string): z.ZodType<[number, number]> =>
  z
    .tuple([numberIn(-limit, limit, unit), numberIn(-limit, limit, unit)], { error: "must be [low, high]" })
    .refine(([low, high]) => low < high, { error: "must be [low, high], with low below high" });
const name = z
  .union([z.string().trim(), z.int().transform(String)], { error: "must be text" })
  .refine((text) => text !== "" && text.length <= LIMITS.idLength && !/\p{Cc}/u.test(text), {
    error: `must have 1 to ${LIMITS.idLength} characters, and no control characters`,
  });

const LOOK =
  'must be the unit vector from the ground to the satellite, such as {"east": -0.62, "north": -0.11, "up": 0.78}';
const part = z.number({ error: LOOK });
const look = z
  .object({ east: part, north: part, up: part }, { error: LOOK })
  .refine(({ east, north, up }) => Math.abs(Math.hypot(east, north, up) - 1) <= 0.02, { error: LOOK });

/** The unit vector from the ground to the satellite. */
export type Look = z.infer<typeof look>;

const schema = z.object({
  id: name,
  wavelength_m: numberIn(0.001, 1, "metres; Sentinel-1 has 0.05546576"),
  incidence_deg: numberIn(2, 89, "degrees").optional(),
  slant_range_m: numberIn(10, 5e7, "metres").optional(),
  look: look.optional(),
  reference: name.optional(),
  model: z.enum(["adaptive", "constant-rate"], { error: 'must be "adaptive" or "constant-rate"' }).default("adaptive"),
  phase_sign: z.literal([1, -1], { error: "must be 1 or -1" }).default(1),
  rate_interval_mm_yr: interval(1e6, "mm/yr").optional(),
  height_interval_m: interval(1e4, "metres").optional(),
  region_points: numberIn(200, 2e6, "points that one thread resolves together").optional(),
  encoding: z.string({ error: 'must be the name of a code page, such as "windows-1250"' }).optional(),
});
const KEYS = Object.keys(schema.shape);

export interface SettingsFile {
  settings: StackSettings;
  look?: Look;
  /** The code page of the stack's tables, where they are not Unicode. */
  encoding?: string;
  /** Keys that mean nothing here and resemble no setting. */
  ignoredKeys: string[];
}

function resembledKey(key: string): string | undefined {
  const bare = (text: string): string => text.toLowerCase().replace(/[^a-z]/g, "");
  const given = bare(key);
  return KEYS.find((known) => {
    // "looks" and "region" are words of the field, and no slips.
    if (known === "look" || (known === "region_points" && given.length < 9)) return false;
    const stem = bare(known.replace(/_(m|deg|mm_yr)$/, ""));
    if (stem.length > 5 && (given.startsWith(stem) || (given.length > 2 && stem.startsWith(given)))) return true;
    return [stem, bare(known)].some((form) => distance(given, form) <= Math.min(2, Math.floor(form.length / 2.5)));
  });
}

/** Checks the value of a `stack.json`. `file` is for messages. */
export function parseSettings(file: string, value: unknown): SettingsFile {
  if (typeof value !== "object" || value === null || Array.isArray(value)) {
    throw new InputError(`${file} must hold an object such as {"id": "harbour", "wavelength_m": 0.05546576}`);
  }
  const given = Object.fromEntries(Object.entries(value).filter(([, entry]) => entry !== null));
  const ignoredKeys = Object.keys(given).filter((key) => !KEYS.includes(key));
  // Stacks from before the vector may have a note such as "look": "right".
  if ("look" in given && typeof given.look !== "object") {
    ignoredKeys.push("look");
    delete given.look;
  }
  for (const key of ignoredKeys) {
    const meant = resembledKey(key);
    if (meant && !(meant in given)) {
      throw new InputError(`${file}: the key ${quote(key)} is not known; did you mean "${meant}"?`);
    }
  }
  const parsed = schema.safeParse(given);
  if (!parsed.success) {
    const faults = parsed.error.issues.map(({ path, message }) => {
      const key = String(path[0]);
      return key in given
        ? `"${key}" ${message}, not ${JSON.stringify(given[key]).slice(0, 60)}`
        : `"${key}" is missing`;
    });
    throw new InputError(`${file}: ${[...new Set(faults)].join("; ")}`);
  }
  const { data } = parsed;
  const settings: StackSettings = {
    id: data.id,
    wavelengthM: data.wavelength_m,
    model: data.model,
    phaseSign: data.phase_sign,
    ...(data.incidence_deg !== undefined && { incidenceDeg: data.incidence_deg }),
    ...(data.slant_range_m !== undefined && { slantRangeM: data.slant_range_m }),
    ...(data.reference !== undefined && { reference: data.reference }),
    ...(data.rate_interval_mm_yr && { rateIntervalMmPerYear: data.rate_interval_mm_yr }),
    ...(data.height_interval_m && { heightIntervalM: data.height_interval_m }),
    ...(data.region_points && { regionPoints: data.region_points }),
  };
  return { settings, look: data.look, encoding: data.encoding, ignoredKeys };
}

export async function readSettings(stackDir: string): Promise<SettingsFile> {
  const file = join(stackDir, "stack.json");
  return parseSettings(file, parseJson(file, await readText(file)));
}
