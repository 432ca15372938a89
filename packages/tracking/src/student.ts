import { TAU } from "@arcwatch/core";

/** The odds of `otherRad` against `residualRad` under Student's t with four degrees of freedom and this squared scale. */
export function studentOdds(residualRad: number, otherRad: number, scaleRad2: number): number {
  const ratio = (4 * scaleRad2 + residualRad * residualRad) / (4 * scaleRad2 + otherRad * otherRad);
  return ratio * ratio * Math.sqrt(ratio);
}

/** The chance that a phase with this wrapped residual belongs on the next cycle, under the same heavy tails. */
export function chanceOfOtherCycle(residualRad: number, scaleRad2: number): number {
  const odds = studentOdds(residualRad, TAU - Math.abs(residualRad), scaleRad2);
  return odds / (1 + odds);
}
