import { radPerMm, type StackSettings } from "@arcwatch/core";
import type { Parameters } from "../parameters/index.js";
import type { ProcessNoise } from "./kalman.js";

/** How ground moves against its neighbours, in radians. A stepped hypothesis is steady after its step. */
export interface MotionModel {
  steady: ProcessNoise;
  variable: ProcessNoise;
  /** Probabilities per acquisition: that ground among calm neighbours begins to change its rate, and that it steps. */
  variableOnset: number;
  stepOnset: number;
  /** Variance of the change of rate at the onset. */
  onsetRad2PerYear2: number;
  /** Standard deviation of the yearly terms. */
  seasonalSigmaMm: number;
}

/** Under `constant-rate` only the steady hypothesis lives, and nothing wanders. */
export function motionModel(settings: StackSettings, parameters: Parameters): MotionModel {
  const adaptive = settings.model === "adaptive" ? 1 : 0;
  const rad2PerMm2 = adaptive * radPerMm(settings) ** 2;
  const process = (levelMm2PerYear: number, rateMm2PerYear3: number): ProcessNoise => ({
    levelRad2PerYear: rad2PerMm2 * levelMm2PerYear,
    rateRad2PerYear3: rad2PerMm2 * rateMm2PerYear3,
  });
  return {
    steady: process(parameters.steadyLevelMm2PerYear, parameters.steadyRateMm2PerYear3),
    variable: process(parameters.variableLevelMm2PerYear, parameters.variableRateMm2PerYear3),
    variableOnset: adaptive * parameters.variableOnset,
    stepOnset: adaptive * parameters.stepOnset,
    onsetRad2PerYear2: rad2PerMm2 * parameters.onsetSigmaMmPerYear ** 2,
    seasonalSigmaMm: adaptive * parameters.seasonalSigmaMm,
  };
}
