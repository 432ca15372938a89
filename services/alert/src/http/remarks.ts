// What the routes that take a person's note have in common.
import { remarkSchema } from "@arcwatch/alerting";
import { MS_PER_DAY } from "@arcwatch/core";
import { z } from "zod";
import type { AlertContext } from "../context.js";
import { LIMITS } from "../limits.js";
import { collect } from "../stream/feed.js";
import type { Grant } from "../tokens.js";
import { HttpError } from "./errors.js";

type Remark = z.infer<typeof remarkSchema>;

/** With the time. A token's name comes first, so that nobody signs as another. */
export function signed<Note extends Remark>(note: Note, { name }: Grant): Note & { at: string } {
  const at = new Date().toISOString();
  if (name === undefined) return { ...note, at };
  const by = note.by && note.by !== name ? `${name} (${note.by})` : name;
  return { ...note, at, by: by.slice(0, remarkSchema.shape.by.unwrap().maxLength ?? undefined) };
}

export const timeSchema = z.iso.datetime({ offset: true });

export const silenceSchema = remarkSchema
  .extend({ hours: z.number().positive().optional(), until: timeSchema.optional() })
  .refine(({ hours, until }) => (hours === undefined) !== (until === undefined), "give either hours or until");

/** `hours` count from `fromMs`. */
export function endOfSilence(hours = 0, until?: string, fromMs = Date.now()): string {
  const untilMs = until === undefined ? fromMs + (hours / 24) * MS_PER_DAY : Date.parse(until);
  if (untilMs <= Date.now() || untilMs > Date.now() + LIMITS.silenceDays * MS_PER_DAY) {
    throw new HttpError(400, `a silence must end within the next ${LIMITS.silenceDays} days`);
  }
  if (untilMs <= fromMs) throw new HttpError(400, "a silence must end after it begins");
  return new Date(untilMs).toISOString();
}

/** Tells the open pages, and the stage: a silence that was lifted or shortened may have held something back. */
export async function marksChanged({ store, scheduler }: AlertContext, stack: string): Promise<void> {
  await collect(store, stack, true);
  await scheduler.recheck([stack]);
}
