import { TAU } from "@arcwatch/core";

/** Student's t has four degrees of freedom here, and this share of the variance as its squared scale. */
const SCALE_SHARE = 0.8;

/** The chance that one date belongs on the next cycle, under heavy-tailed noise. */
export function chanceOfOtherCycle(residualRad: number, varianceRad2: number): number {
  const widthRad2 = 4 * SCALE_SHARE * varianceRad2;
  const otherRad = TAU - Math.abs(residualRad);
  const ratio = (widthRad2 + residualRad * residualRad) / (widthRad2 + otherRad * otherRad);
  const odds = ratio * ratio * Math.sqrt(ratio);
  return odds / (1 + odds);
}

/** Lone wrong dates count as a slip once they are more than two, and more than this share of the record. */
const TOLERATED_SHARE = 0.05;
/** Past this many, Poisson's terms need not be summed. */
const MANY_DATES = 200;

/** The chance that a record's wrong dates are too few to count as a slip, when `expected` of them are expected. */
export function chanceOfFewWrong(expected: number, dates: number): number {
  const tolerated = Math.max(2, Math.floor(TOLERATED_SHARE * dates));
  if (expected > MANY_DATES) return expected < tolerated ? 1 : 0;
  let term = Math.exp(-expected);
  let sum = term;
  for (let count = 1; count <= tolerated && sum < 1 - 1e-6; count++) {
    term *= expected / count;
    sum += term;
  }
  return sum;
}
