const SLAB_LENGTH = 8192;

let slab = new ArrayBuffer(0);
let usedBytes = 0;

/**
 * A new array for short-lived work. An array with a buffer of its own takes 2 µs to make, and one cut from a shared
 * buffer a twentieth of that. Whoever keeps it also keeps that buffer's 64 kB.
 */
export function zeros(length: number): Float64Array<ArrayBuffer> {
  if (4 * length > SLAB_LENGTH) return new Float64Array(length);
  if (usedBytes + 8 * length > slab.byteLength) [slab, usedBytes] = [new ArrayBuffer(8 * SLAB_LENGTH), 0];
  const values = new Float64Array(slab, usedBytes, length);
  usedBytes += 8 * length;
  return values;
}

/** Made as by `zeros`. */
export function copyOf(values: ArrayLike<number>): Float64Array<ArrayBuffer> {
  const copy = zeros(values.length);
  copy.set(values);
  return copy;
}

/** At most `most` of the items, evenly spread. Site indexes in order are spread over the ground too. */
export function sample<Item>(items: ArrayLike<Item>, most: number): Item[] {
  const length = Math.max(0, Math.min(Math.floor(most), items.length));
  const chosen: Item[] = [];
  for (let k = 0; k < length; k++) chosen.push(items[Math.floor(((k + 0.5) * items.length) / length)]);
  return chosen;
}
