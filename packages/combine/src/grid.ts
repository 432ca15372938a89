import { METRES_PER_DEGREE, RAD_PER_DEGREE } from "@arcwatch/core";

export type Position = [lonDeg: number, latDeg: number];

/** More than the columns that go twice round the earth at the smallest cell. */
const COLUMNS = 2 ** 27;

/** Nearly square cells between meridians and parallels. A cell's key rises from west to east, and then northward. */
export class Grid {
  readonly #heightDeg: number;
  readonly #widthDeg: number;
  readonly #centreLonDeg: number;

  /** The centre is rounded, so that a site keeps its cells when its points change a little. */
  constructor(
    readonly cellM: number,
    [lonDeg, latDeg]: Position,
  ) {
    this.#heightDeg = cellM / METRES_PER_DEGREE;
    const parallelDeg = Math.min(89.5, Math.abs(Math.round(2 * latDeg) / 2));
    this.#widthDeg = this.#heightDeg / Math.cos(parallelDeg * RAD_PER_DEGREE);
    this.#centreLonDeg = lonDeg;
  }

  keyOf(lonDeg: number, latDeg: number): number {
    // A site on the antimeridian stays in one piece.
    const nearLonDeg = lonDeg - 360 * Math.round((lonDeg - this.#centreLonDeg) / 360);
    return Math.floor(latDeg / this.#heightDeg) * COLUMNS + Math.floor(nearLonDeg / this.#widthDeg);
  }

  centreOf(key: number): Position {
    const row = Math.round(key / COLUMNS);
    const lonDeg = (key - row * COLUMNS + 0.5) * this.#widthDeg;
    return [lonDeg - 360 * Math.round(lonDeg / 360), (row + 0.5) * this.#heightDeg];
  }

  /** A closed ring, anticlockwise. */
  outlineAround([lonDeg, latDeg]: Position): Position[] {
    return [
      [-1, -1],
      [1, -1],
      [1, 1],
      [-1, 1],
      [-1, -1],
    ].map(([east, north]) => [lonDeg + (east * this.#widthDeg) / 2, latDeg + (north * this.#heightDeg) / 2]);
  }
}

export function distanceM([lonA, latA]: Position, [lonB, latB]: Position): number {
  const eastDeg = lonA - lonB - 360 * Math.round((lonA - lonB) / 360);
  return METRES_PER_DEGREE * Math.hypot(eastDeg * Math.cos(latA * RAD_PER_DEGREE), latA - latB);
}
