import { wrap } from "@arcwatch/core";
import { type Ground, SPAN_M } from "./ground.js";
import type { Scenario } from "./options.js";
import type { Random } from "./random.js";

/** Noise of this size leaves a phase uniform on the circle. */
export const INCOHERENT_RAD = 10;
/** From this noise on, coherence is under a third. */
export const MOST_COHERENT_RAD = 1.5;

/** What the option `realNoise` adds. */
export const REAL_NOISE = {
  poorShare: 0.2,
  poorRad: [0.6, 0.95],
  /** This share of the phases has noise so many times as large. */
  outlierShare: 0.07,
  outlierScale: 2.2,
  /** Vegetation makes the noise larger by this share in summer, and smaller in winter. */
  summerExcess: 0.15,
  /** Standard deviation of the amplitudes of the points' own yearly cycles. */
  yearlyMm: 0.9,
} as const;

/** Concrete's expansion, as far as the line of sight sees it. */
const DECK_MM_PER_C_AND_M = 0.0065;

/** What each point keeps for life. */
export function drawScatterers(scenario: Scenario, { built, onStructure, eastM }: Ground, random: Random) {
  const each = (draw: (isBuilt: number) => number): Float64Array => Float64Array.from(built, draw);
  const incoherent = Uint8Array.from(built, () => Number(random.uniform() < scenario.incoherentShare));
  const noiseRad = each(() => {
    const isPoor = scenario.realNoise && random.uniform() < REAL_NOISE.poorShare;
    const [low, high] = isPoor ? REAL_NOISE.poorRad : scenario.noiseRad;
    return random.uniform(low, high);
  });
  // Each span grows from its western bearing, so the expansion jumps at a joint.
  const deckMmPerC = (i: number): number => DECK_MM_PER_C_AND_M * (eastM[i] - SPAN_M * Math.floor(eastM[i] / SPAN_M));
  return {
    incoherent,
    // Dispersion only hints at the noise, and does not give the incoherent points away.
    amplitudeDispersion: Float32Array.from(noiseRad, (noise) => Math.min(0.6, noise * random.uniform(0.8, 1.2))),
    noiseRad: noiseRad.map((noise, i) => (incoherent[i] ? INCOHERENT_RAD : noise)),
    steadyMmPerYear: each(() => scenario.rateScatterMmPerYear * random.normal()),
    heightM: each((isBuilt) => (1.5 * random.normal() + isBuilt * 15 * random.uniform() ** 3) * +scenario.baselines),
    thermalMmPerC: each((isBuilt) => isBuilt * 0.15 * random.uniform() ** 3).map(
      (own, i) => (scenario.layout === "viaduct" && onStructure[i] ? deckMmPerC(i) : own) * +scenario.temperatures,
    ),
    yearlyMm: each(() => (scenario.realNoise ? REAL_NOISE.yearlyMm * random.normal() : 0)),
  };
}

export function drawNoiseRad({ realNoise }: Scenario, sigmaRad: number, random: Random): number {
  const noiseRad = sigmaRad * random.normal();
  if (!realNoise) return noiseRad;
  // An outlier beyond half a cycle is the same phase as one within it, so the true cycle is the nearer one.
  return wrap(noiseRad * (random.uniform() < REAL_NOISE.outlierShare ? REAL_NOISE.outlierScale : 1));
}
