import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "@arcwatch/core";
import { parseJson, readText } from "@arcwatch/formats/toolkit";
import { z } from "zod";
import { conventionsSchema } from "../options.js";
import { referenceOrbitSchema } from "../orbit.js";

export const RECORD_FILE = "import.json";

const schema = z.object({
  version: z.literal(1),
  format: z.string(),
  conventions: conventionsSchema,
  /** Release 0.1.0 did not keep it. */
  bbox: z.tuple([z.number(), z.number(), z.number(), z.number()]).optional(),
  orbit: referenceOrbitSchema.optional(),
});

/** The flags of a stack's first import that a later delivery must not be read without. */
export type ImportRecord = z.infer<typeof schema>;

export async function readRecord(stackDir: string): Promise<ImportRecord | undefined> {
  const file = join(stackDir, RECORD_FILE);
  if (!existsSync(file)) return undefined;
  const parsed = schema.safeParse(parseJson(file, await readText(file)));
  if (parsed.success) return parsed.data;
  throw new InputError(
    `${file} is damaged or from a newer arcwatch; remove it, and repeat the sign, unit and --crs flags of the first import`,
  );
}

export function writeRecord(dir: string, record: Omit<ImportRecord, "version">): void {
  writeFileSync(join(dir, RECORD_FILE), `${JSON.stringify({ version: 1, ...record }, null, 2)}\n`);
}
