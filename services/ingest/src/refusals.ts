import { join, sep } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { decodeRefusals, encodeRefusals, REFUSALS } from "@arcwatch/events";
import type { Stack } from "@arcwatch/formats";
import type { Ledger } from "@arcwatch/runtime";

const MOST_KEPT = 20;

/** Replaces the stack's standing refusals. Whoever may read the stack sees them, so paths are cut to its folder. */
export async function recordRefusals(ledger: Ledger, { dir, settings }: Stack, refusals: string[]): Promise<void> {
  const messages = [...new Set(refusals)].slice(-MOST_KEPT).map((text) => text.replaceAll(join(dir, sep), ""));
  const key = [REFUSALS, settings.id];
  const [before] = await ledger.read(key);
  if (isDeepStrictEqual(before ? decodeRefusals(before.value) : [], messages)) return;
  await ledger.write(key, messages.length > 0 ? encodeRefusals(messages) : null);
}
