/** At most `most` of the items, evenly spread. Site indexes in order are spread over the ground too. */
export function sample<Item>(items: ArrayLike<Item>, most: number): Item[] {
  const length = Math.max(0, Math.min(most, items.length));
  return Array.from({ length }, (_, i) => items[Math.floor(((i + 0.5) * items.length) / length)]);
}
