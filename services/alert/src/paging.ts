import { digest } from "@arcwatch/alerting";
import { InputError } from "@arcwatch/core";
import { z } from "zod";
import { LIMITS } from "./limits.js";

export const pageQuerySchema = z.strictObject({
  limit: z.coerce.number().int().min(1).max(LIMITS.pageItems).default(100),
  cursor: z.string().max(2000).optional().describe("`next` of the page before"),
});
export type PageQuery = z.infer<typeof pageQuerySchema>;

export interface Page<Item> {
  items: Item[];
  next: string | null;
}

export const pageSchema = <Item extends z.ZodType>(item: Item) =>
  z.object({ items: z.array(item), next: z.string().nullable().describe("The cursor of the next page") });

export const BAD_CURSOR = "expected `next` of the page before";

/** Any text could pass for a key, so a cursor carries a checksum: one that was cut or made up must not skip items. */
export const cursorOf = (key: string): string => `${Buffer.from(key).toString("base64url")}.${digest(key).slice(0, 6)}`;

export function keyOfCursor(cursor = ""): string {
  const key = Buffer.from(cursor.split(".")[0], "base64url").toString();
  if (cursor !== "" && cursor !== cursorOf(key)) throw new InputError(`cursor: ${BAD_CURSOR}`);
  return key;
}

/** The cursor holds the last item's key, so an item that comes or goes between two pages shifts no other. */
export function takePage<Item>(
  all: readonly Item[],
  keyOf: (item: Item) => string,
  { limit, cursor }: PageQuery,
): Page<Item> {
  const after = keyOfCursor(cursor);
  const rest = all
    .map((item) => ({ item, key: keyOf(item) }))
    .filter(({ key }) => key > after)
    .sort((a, b) => (a.key < b.key ? -1 : 1));
  return {
    items: rest.slice(0, limit).map(({ item }) => item),
    next: rest.length > limit ? cursorOf(rest[limit - 1].key) : null,
  };
}
