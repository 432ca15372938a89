import type { Ground } from "./ground.js";
import type { Scenario } from "./options.js";
import type { Random } from "./random.js";

const SCALES_M = [8000, 4000, 2000, 1000, 500];
/** Turbulence: amplitude grows as the scale to this power. */
const ROUGHNESS = 5 / 6;
/** Variance that smooth interpolation keeps of a lattice of unit variance. */
const KEPT_VARIANCE = (26 / 35) ** 2;

const ease = (fraction: number): number => fraction * fraction * (3 - 2 * fraction);

/** One date's turbulent delay: random lattices of several scales, smoothly interpolated and summed. */
function turbulenceMm({ halfWidthM, eastM, northM }: Ground, sigmaMm: number, random: Random): Float64Array {
  const delayMm = new Float64Array(eastM.length);
  if (sigmaMm === 0) return delayMm;
  const variance = KEPT_VARIANCE * SCALES_M.reduce((sum, scaleM) => sum + scaleM ** (2 * ROUGHNESS), 0);
  // Streets at the town's edge may lie a little outside the site.
  const reachM = 1.1 * halfWidthM + 200;
  for (const scaleM of SCALES_M) {
    const amplitudeMm = (sigmaMm * scaleM ** ROUGHNESS) / Math.sqrt(variance);
    const side = Math.ceil((2 * reachM) / scaleM) + 3;
    const lattice = Float64Array.from({ length: side * side }, () => amplitudeMm * random.normal());
    const shiftEast = reachM / scaleM + random.uniform();
    const shiftNorth = reachM / scaleM + random.uniform();
    for (let i = 0; i < delayMm.length; i++) {
      const column = eastM[i] / scaleM + shiftEast;
      const row = northM[i] / scaleM + shiftNorth;
      const cell = Math.floor(row) * side + Math.floor(column);
      const right = ease(column - Math.floor(column));
      const south = lattice[cell] + right * (lattice[cell + 1] - lattice[cell]);
      const north = lattice[cell + side] + right * (lattice[cell + side + 1] - lattice[cell + side]);
      delayMm[i] += south + ease(row - Math.floor(row)) * (north - south);
    }
  }
  return delayMm;
}

/** One date's delay. `season` goes from -1 in winter to 1 in summer; `weather` and `lattices` are that date's streams. */
export function atmosphereMm(
  ground: Ground,
  scenario: Scenario,
  season: number,
  weather: Random,
  lattices: Random,
): Float64Array {
  const mmPerM = (scenario.stratifiedMmPerKm / 1000) * (season + Math.SQRT1_2 * weather.normal());
  // Summer's air is wetter, and some days are far rougher than others.
  const strength = scenario.realNoise ? Math.exp(0.25 * season + 0.35 * weather.normal()) : 1;
  const delayMm = turbulenceMm(ground, strength * scenario.atmosphereMm, lattices);
  const { elevationM } = ground;
  return elevationM ? delayMm.map((mm, i) => mm + mmPerM * elevationM[i]) : delayMm;
}
