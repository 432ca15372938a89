import { areaSchema } from "@arcwatch/alerting/area";
import { z } from "zod";
import { call, callList } from "./http.js";

const silenceSchema = z.object({
  id: z.string(),
  stack: z.string(),
  area: areaSchema,
  from: z.string(),
  until: z.string(),
  by: z.string().optional(),
  comment: z.string().optional(),
  point_count: z.int(),
});
export type AreaSilence = z.infer<typeof silenceSchema>;

const pathOf = (stack: string): string => `stacks/${encodeURIComponent(stack)}/silences`;

export const listSilences = (stack: string): Promise<AreaSilence[]> => callList(silenceSchema, pathOf(stack));

export async function silenceArea({ stack, ...body }: Omit<AreaSilence, "id" | "point_count">): Promise<void> {
  await call(pathOf(stack), { method: "POST", body });
}

export async function endSilence({ stack, id }: AreaSilence): Promise<void> {
  await call(`${pathOf(stack)}/${id}`, { method: "DELETE" });
}
