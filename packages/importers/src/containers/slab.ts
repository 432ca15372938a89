/** A block of an array's values. */
export interface Slab {
  real: ArrayLike<number>;
  imaginary?: ArrayLike<number>;
}
