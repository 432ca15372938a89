// Silences of whole areas, as for planned works. They are in the ledger, since no replay could bring them back.
import { type AlertEvent, areaSchema, remarkSchema } from "@arcwatch/alerting";
import { InputError } from "@arcwatch/core";
import { jsonCodec, type Ledger, MAX_MESSAGE_BYTES } from "@arcwatch/runtime";
import { z } from "zod";

export const AREA_SILENCES = "silenced-area";

/** Motion that has spread well beyond the works is no longer explained by them. */
const LEAST_SHARE_INSIDE = 0.8;

export const areaSilenceSchema = remarkSchema.extend({
  id: z.string(),
  stack: z.string(),
  area: areaSchema,
  at: z.string(),
  from: z.string(),
  until: z.string(),
  point_count: z.int(),
});
export type AreaSilence = z.infer<typeof areaSilenceSchema>;

/** With the ids of the points that were in the area when it was made, so that no reader needs the stack's geometry. */
const recordSchema = z.object({ silence: areaSilenceSchema, points: z.array(z.string()) });
const codec = jsonCodec("AWSA", 1, recordSchema);
type SilenceRecord = z.infer<typeof recordSchema>;

export const hasEnded = ({ until }: { until: string }): boolean => Date.parse(until) <= Date.now();

/** Of one stack, or of all. */
export async function readAreaSilences(ledger: Ledger, stack?: string): Promise<SilenceRecord[]> {
  const records = await ledger.read(stack === undefined ? [AREA_SILENCES] : [AREA_SILENCES, stack]);
  return records.map(({ value }) => codec.decode(value));
}

export async function writeAreaSilence(ledger: Ledger, record: SilenceRecord): Promise<void> {
  const bytes = codec.encode(record);
  if (bytes.length > MAX_MESSAGE_BYTES) {
    throw new InputError(`area: its ${record.points.length} points are too many for one silence; silence it in parts`);
  }
  await ledger.write([AREA_SILENCES, record.silence.stack, record.silence.id], bytes);
}

export async function removeAreaSilence(ledger: Ledger, { stack, id }: AreaSilence): Promise<void> {
  await ledger.write([AREA_SILENCES, stack, id], null);
}

/** Returns what tells whether the silence holds an alert back. No works explain ground that is running away. */
export function coverOf({ silence, points }: SilenceRecord): (alert: AlertEvent) => boolean {
  const inside = new Set(points);
  return (alert) =>
    alert.stack === silence.stack &&
    alert.change !== "acceleration" &&
    alert.points.filter((id) => inside.has(id)).length >= Math.max(1, LEAST_SHARE_INSIDE * alert.points.length);
}
