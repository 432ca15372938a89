// For inner loops, where these take about a third of the time of `Math`'s. NaN gives NaN.
import { wrap } from "./circle.js";

/** Within 1e-7, by the sine's series about a quarter cycle. */
export function cosine(rad: number): number {
  const x = Math.PI / 2 - Math.abs(wrap(rad));
  const s = x * x;
  return x * (1 - s * (1 / 6 - s * (1 / 120 - s * (1 / 5040 - s * (1 / 362_880 - s * (1 / 39_916_800))))));
}

export function sine(rad: number): number {
  return cosine(rad - Math.PI / 2);
}

/** `Math.atan2` within 2e-5 rad (Abramowitz and Stegun 4.4.47). */
export function angleRad(y: number, x: number): number {
  const across = Math.abs(y);
  const along = Math.abs(x);
  // The tangent of the angle from the diagonal lies within ±1.
  const t = (across - along) / (across + along + 1e-300);
  const s = t * t;
  const rad = Math.PI / 4 + t * (0.999866 - s * (0.3302995 - s * (0.180141 - s * (0.085133 - s * 0.0208351))));
  return (x < 0 ? Math.PI - rad : rad) * (y < 0 ? -1 : 1);
}

/** exp(−x) for x ≥ 0, within 1e-5. */
export function decay(x: number): number {
  const y = x * (1 / 16);
  let growth = 1 + y * (1 + y * (1 / 2 + y * (1 / 6 + y * (1 / 24))));
  growth *= growth;
  growth *= growth;
  growth *= growth;
  return 1 / (growth * growth);
}
