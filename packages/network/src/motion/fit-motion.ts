import { type FittedMotion, MS_PER_YEAR } from "@arcwatch/core";

/** The kernel's standard deviation, in usual repeats. The one that best predicts left-out dates is taken. */
const WIDTHS = [1.5, 2.5, 4, 7, 12, 24, 60];

interface Smoothed {
  fittedMm: Float64Array;
  /** Each fitted value's variance per unit of noise. */
  cofactors: Float64Array;
  /** Mean square of the residuals of values left out of their own fit. */
  leftOutMm2: number;
  noiseMm2: number;
}

function smooth(
  years: readonly number[],
  valuesMm: ArrayLike<number>,
  known: readonly number[],
  widthYears: number,
): Smoothed {
  const fittedMm = new Float64Array(years.length);
  const cofactors = new Float64Array(years.length);
  let [leftOutMm2, squaresMm2, freedom] = [0, 0, 0];
  years.forEach((centre, t) => {
    // The floor keeps a line through the nearest dates defined across a long gap.
    const weights = known.map((k) => Math.exp(-0.5 * ((years[k] - centre) / widthYears) ** 2) + 1e-9);
    const [s0, s1, s2] = [0, 1, 2].map((power) =>
      known.reduce((sum, k, i) => sum + weights[i] * (years[k] - centre) ** power, 0),
    );
    let own = 0;
    known.forEach((k, i) => {
      const share = (weights[i] * (s2 - s1 * (years[k] - centre))) / (s0 * s2 - s1 * s1);
      fittedMm[t] += share * valuesMm[k];
      cofactors[t] += share * share;
      if (k === t) own = share;
    });
    if (Number.isNaN(valuesMm[t])) return;
    const squareMm2 = (valuesMm[t] - fittedMm[t]) ** 2;
    leftOutMm2 += squareMm2 / Math.max(1e-6, (1 - own) ** 2);
    squaresMm2 += squareMm2;
    freedom += 1 - 2 * own + cofactors[t];
  });
  return { fittedMm, cofactors, leftOutMm2, noiseMm2: squaresMm2 / freedom };
}

/** The smooth motion under a point's displacements, by local linear regression; NaN with fewer than four values. */
export function fitMotion(timesMs: readonly number[], displacementMm: ArrayLike<number>): FittedMotion {
  const years = timesMs.map((timeMs) => (timeMs - timesMs[0]) / MS_PER_YEAR);
  const known = [...years.keys()].filter((t) => !Number.isNaN(displacementMm[t]));
  if (known.length < 4) {
    const unknown = new Float64Array(years.length).fill(Number.NaN);
    return { fittedMm: unknown, fittedSigmaMm: unknown.slice() };
  }
  const repeatYears = years[years.length - 1] / (years.length - 1);
  const best = WIDTHS.map((width) => smooth(years, displacementMm, known, width * repeatYears)).reduce((a, b) =>
    b.leftOutMm2 < a.leftOutMm2 ? b : a,
  );
  return {
    fittedMm: best.fittedMm,
    fittedSigmaMm: best.cofactors.map((cofactor) => Math.sqrt(cofactor * best.noiseMm2)),
  };
}
