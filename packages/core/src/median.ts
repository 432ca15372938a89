// Of an even number of values, these take the upper of the two in the middle.
import { zeros } from "./arrays.js";

/** The median of the first `count` values, which it reorders; NaN of none. Hoare's selection, in linear time. */
export function medianInPlace(values: Float32Array | Float64Array, count: number = values.length): number {
  if (count === 0) return Number.NaN;
  const middle = count >> 1;
  let low = 0;
  let high = count - 1;
  while (low < high) {
    const pivot = values[middle];
    let i = low;
    let j = high;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const swapped = values[i];
      values[i++] = values[j];
      values[j--] = swapped;
    }
    if (j < middle) low = i;
    if (middle < i) high = j;
  }
  return values[middle];
}

/** The median of the values that are not NaN, or only of those whose entry in `usable` is above zero; NaN of none. */
export function median(values: ArrayLike<number>, usable?: ArrayLike<number>): number {
  const chosen = zeros(values.length);
  let count = 0;
  for (let k = 0; k < values.length; k++) {
    if ((!usable || usable[k] > 0) && !Number.isNaN(values[k])) chosen[count++] = values[k];
  }
  return medianInPlace(chosen, count);
}
