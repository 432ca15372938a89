import { radPerMm, type StackSettings } from "@arcwatch/core";
import type { ProcessNoise } from "./shared-gains.js";

/** How ground moves against its neighbours. A stepped hypothesis is steady after its step. */
export interface MotionModel {
  steady: ProcessNoise;
  agile: ProcessNoise;
  /** Probabilities per acquisition: that ground among calm neighbours begins to change its rate, and that it steps. */
  agileOnset: number;
  stepOnset: number;
  /** How often a fast rate sets in all at once, as a share of how often a step comes. */
  suddenPerStep: number;
  /** Variance of the change of rate at the onset. */
  kickRad2PerYear2: number;
  /** Standard deviation of the yearly terms. */
  seasonalSigmaMm: number;
}

/** Under `constant-rate` only the steady hypothesis lives, and nothing wanders. */
export function motionModel(settings: StackSettings): MotionModel {
  const adaptive = settings.model === "adaptive" ? 1 : 0;
  const rad2PerMm2 = adaptive * radPerMm(settings) ** 2;
  return {
    steady: { levelRad2PerYear: rad2PerMm2 * 2, rateRad2PerYear3: rad2PerMm2 * 0.3 },
    agile: { levelRad2PerYear: rad2PerMm2 * 8, rateRad2PerYear3: rad2PerMm2 * 4000 },
    agileOnset: adaptive * 1e-4,
    stepOnset: adaptive * 3e-4,
    kickRad2PerYear2: rad2PerMm2 * 40 ** 2,
    suddenPerStep: 0.2,
    seasonalSigmaMm: adaptive * 1,
  };
}
