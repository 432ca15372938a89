const UNIFORM_RAD2 = Math.PI ** 2 / 3;
const MOST_EXTRA_RAD2 = 8;

// A group's sums: its series, their squared wrapped residuals, their usual variances, and those within their sigma.
const COUNT = 0;
const SQUARES = 1;
const USUAL = 2;
const WITHIN = 3;
const SUMS = 4;

/** The variance of a normal variable whose wrapped values have this mean square, to some per cent. */
function unwrappedVariance(meanSquareRad2: number): number {
  const share = meanSquareRad2 / UNIFORM_RAD2;
  return share >= 1 ? Number.POSITIVE_INFINITY : meanSquareRad2 / Math.sqrt(1 - share ** 3);
}

/** The variance of a normal variable that lies within ±1 with this probability, by a series for the inverse of erf. */
function varianceOfShare(share: number): number {
  return 1 / ((Math.PI / 2) * (share * (1 + 0.262 * share ** 2 + 0.2 * share ** 4)) ** 2);
}

/** Measures how much noisier than usual one acquisition is, for each of some groups of series. */
export class DateNoise {
  private readonly sums: Float64Array;

  constructor(private readonly groups: number) {
    this.sums = new Float64Array(SUMS * (groups + 1));
  }

  add(group: number, residualRad: number, usualRad2: number): void {
    const { sums } = this;
    sums[SUMS * group + COUNT]++;
    sums[SUMS * group + SQUARES] += residualRad * residualRad;
    sums[SUMS * group + USUAL] += usualRad2;
    sums[SUMS * group + WITHIN] += Number(residualRad * residualRad < usualRad2);
  }

  /** The extra variance of each group, then of all together. A small group leans on the whole. */
  extraRad2(): Float64Array {
    const { sums, groups } = this;
    const all = SUMS * groups;
    sums.fill(0, all);
    for (let k = 0; k < all; k++) sums[all + (k % SUMS)] += sums[k];
    const lean = sums[all] > 0 ? Math.min(1, 10 / sums[all]) : 0;
    return Float64Array.from({ length: groups + 1 }, (_, group) => {
      const sum = (k: number): number => sums[SUMS * group + k] + (group < groups ? lean * sums[all + k] : 0);
      const count = sum(COUNT);
      if (count < 4) return 0;
      const usualRad2 = sum(USUAL) / count;
      // A patch of wild values raises the mean square but hardly the share, and must not pass for a noisy date.
      const seenRad2 = Math.min(
        unwrappedVariance(sum(SQUARES) / count),
        1.2 * usualRad2 * varianceOfShare(sum(WITHIN) / count),
      );
      const chance = 2 * Math.sqrt(2 / count);
      return Math.max(0, Math.min(MOST_EXTRA_RAD2, seenRad2 - usualRad2 * (1 + chance)));
    });
  }
}
