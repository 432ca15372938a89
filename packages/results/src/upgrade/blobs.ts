// Reads the working state of release 0.1.0, which kept no record of its own for the adaptive model. These layouts and
// constants are frozen: nothing here may follow the estimator, or import from it.
import { z } from "zod";

export interface Conditions {
  timeMs: number;
  bperpM: number;
  temperatureC: number;
}

/** A tile's share of an acquisition: phase codes of its own points, and after them its halo where the source has it. */
export interface Share extends Conditions {
  phase: Uint16Array;
}

const WINDOW_DATES = 24;
const PHASE_STEPS = 65_535;
const PHASE_GAP = 65_535;
const ROW_GAP = -(2 ** 31);
const VALUE_BYTES: Record<string, number> = { u8: 1, i8: 1, u16: 2, i16: 2, u32: 4, i32: 4, f32: 4, f64: 8 };

const numberOrNaN = z.union([z.number(), z.null().transform(() => Number.NaN)]);
const conditions = z.object({ timeMs: z.number(), bperpM: numberOrNaN, temperatureC: numberOrNaN });
const headerSchema = z.object({ meta: z.unknown(), arrays: z.array(z.tuple([z.string(), z.string(), z.int()])) });

/** A blob's meta, and a copy of its first array, which in all of these holds the phases. */
function readBlob<Meta>(stored: Uint8Array, schema: z.ZodType<Meta>): { meta: Meta; first: ArrayBuffer } {
  const bytes = Buffer.from(stored.buffer, stored.byteOffset, stored.byteLength);
  const end = 12 + bytes.readUInt32LE(8);
  const { meta, arrays } = headerSchema.parse(JSON.parse(bytes.toString("utf8", 12, end)));
  const [, type, length] = arrays[0] ?? ["", "u8", 0];
  const start = Math.ceil(end / 8) * 8;
  const first = new Uint8Array(bytes.subarray(start, start + length * VALUE_BYTES[type])).buffer;
  return { meta: schema.parse(meta), first };
}

/** AWAT, a tile's arcs: how many acquisitions it has had, and the last of them by index, with the halo. */
export function readArcsWindow(bytes: Uint8Array): { acquisitions: number; shares: Map<number, Share> } {
  const { meta, first } = readBlob(bytes, z.object({ nextIndex: z.int(), window: z.array(conditions) }));
  const phases = new Uint16Array(first);
  const points = phases.length / meta.window.length;
  const shares = meta.window.map((date, t): [number, Share] => [
    meta.nextIndex - meta.window.length + t,
    { ...date, phase: phases.subarray(t * points, (t + 1) * points) },
  ]);
  return { acquisitions: meta.nextIndex, shares: new Map(shares) };
}

/** AWNP, a tile's points in the network stage: the last of `acquisitions` by index, from a ring for each point. */
export function readPointsWindow(bytes: Uint8Array, acquisitions: number): Map<number, Share> {
  const { meta, first } = readBlob(bytes, z.object({ window: z.array(conditions) }));
  const rings = new Uint16Array(first);
  const shares = meta.window.map((date, t): [number, Share] => {
    const index = acquisitions - meta.window.length + t;
    const phase = new Uint16Array(rings.length / WINDOW_DATES);
    for (let point = 0; point < phase.length; point++)
      phase[point] = rings[point * WINDOW_DATES + (index % WINDOW_DATES)];
    return [index, { ...date, phase }];
  });
  return new Map(shares);
}

/** AWAR, a tile's report. */
export function readReport(bytes: Uint8Array): Share {
  const { meta, first } = readBlob(bytes, z.object({ conditions }));
  return { ...meta.conditions, phase: new Uint16Array(first) };
}

const siteSchema = z.object({
  timesMs: z.array(z.number()),
  baselineSchedule: z.object({ centre: z.object({ bperpM: z.number(), temperatureC: z.number() }) }).nullable(),
});
export type SiteState = z.infer<typeof siteSchema>;

/** AWNS. Its centre is the mean of the conditions in the window of the last start, and 0 where there were none. */
export const readSiteState = (bytes: Uint8Array): SiteState => readBlob(bytes, siteSchema).meta;

/** AWHE, the head of the results. */
export const readHead = (bytes: Uint8Array): { revision: number; estimator?: number; backlog: number } =>
  readBlob(bytes, z.object({ revision: z.int(), estimator: z.int().optional(), backlog: z.int() })).meta;

/** AWHR, a row of history: its phases wrapped again, and how far the baseline was from the centre. */
export function readRow(
  bytes: Uint8Array,
  {
    wavelengthM,
    slantRangeM = 850_000,
    incidenceDeg = 39,
  }: { wavelengthM: number; slantRangeM?: number; incidenceDeg?: number },
): { phase: Uint16Array; offCentreM: number } {
  const { meta, first } = readBlob(bytes, z.object({ radPerHeightM: z.number() }));
  const radPerM2 = (4 * Math.PI) / (wavelengthM * slantRangeM * Math.sin((incidenceDeg * Math.PI) / 180));
  const phase = Uint16Array.from(new Int32Array(first), (steps) =>
    steps === ROW_GAP ? PHASE_GAP : ((steps % PHASE_STEPS) + PHASE_STEPS) % PHASE_STEPS,
  );
  return { phase, offCentreM: meta.radPerHeightM / radPerM2 };
}
