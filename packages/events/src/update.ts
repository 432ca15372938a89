import { blobCodec, emptyField, FormatError, type PointField, type SiteSummary } from "@arcwatch/core";
import { z } from "zod";

/** A stack after one acquisition. */
export interface PointUpdate {
  summary: SiteSummary;
  field: PointField;
}

/** Loose, so that a member which a later version adds passes through. */
export const summarySchema: z.ZodType<SiteSummary> = z.looseObject({
  timesMs: z.array(z.number()).min(1),
  pointCount: z.uint32(),
  trustedCount: z.uint32(),
  badAcquisitions: z.array(z.uint32()),
  reference: z.object({
    kind: z.enum(["point", "bridged", "median"]),
    id: z.string().optional(),
    lostAtMs: z.number().optional(),
  }),
  datumRad: z.array(z.number()),
  regressors: z.object({ radPerHeightM: z.array(z.number()), radPerThermalMmPerC: z.array(z.number()) }).optional(),
});

const FIELD_TYPES = {
  rateMmPerYear: "f32",
  rateSigmaMmPerYear: "f32",
  recentRateMmPerYear: "f32",
  recentRateSigmaMmPerYear: "f32",
  heightM: "f32",
  confidence: "f32",
  changeSize: "f32",
  changeOnset: "u16",
  change: "u8",
  status: "u8",
  thermalMmPerC: "f32",
  firstCoherent: "u16",
  lastCoherent: "u16",
  phase: "u16",
  cycles: "i16",
  coherent: "u8",
} as const;
/** Release 0.1.0 wrote the arrays up to `status`. */
const FEWEST_ARRAYS = 10;
const codec = blobCodec("AWUP", 1, summarySchema, FIELD_TYPES, FEWEST_ARRAYS);

export const encodeUpdate = ({ summary, field }: PointUpdate): Uint8Array => codec.encode(summary, field);

/** The field's arrays are views of `bytes`. */
export function decodeUpdate(bytes: Uint8Array): PointUpdate {
  const { meta: summary, arrays } = codec.decode(bytes);
  const given = Object.fromEntries(Object.entries(arrays).slice(0, FEWEST_ARRAYS));
  const field = arrays.phase.length > 0 ? arrays : { ...emptyField(arrays.status.length), ...given };
  for (const [name, { length }] of Object.entries(field)) {
    if (length !== summary.pointCount) {
      throw new FormatError(`damaged AWUP data: ${name} has ${length} values for ${summary.pointCount} points`);
    }
  }
  return { summary, field };
}
