import type { SiteContext } from "../site-context.js";
import type { Neighbourhood } from "./neighbourhood.js";
import { Slopes } from "./slopes.js";

/**
 * Filters one date's wrapped residuals in space. Each point's phasor is added to its neighbours' mean phasor, which
 * counts as far as they agree. That removes most of the noise where the field is smooth, and fades where it is rough.
 */
export class PhaseFilter {
  /** After `apply`, for the living points: the phasor of the residual; */
  readonly cosines: Float64Array;
  readonly sines: Float64Array;
  /** and the filtered residual, within ±π, with its variance. */
  readonly filteredRad: Float64Array;
  readonly varianceRad2: Float32Array;
  readonly slopes: Slopes;

  constructor(
    private readonly site: SiteContext,
    private readonly neighbourhood: Neighbourhood,
  ) {
    this.cosines = new Float64Array(site.points);
    this.sines = new Float64Array(site.points);
    this.filteredRad = new Float64Array(site.points);
    this.varianceRad2 = new Float32Array(site.points);
    this.slopes = new Slopes(site);
  }

  apply(residualRad: Float64Array): void {
    const { site, neighbourhood, cosines, sines, filteredRad, varianceRad2, slopes } = this;
    const { living, noiseRad2 } = neighbourhood;
    const { ownWeight, nominalNoiseRad2, filteredNoiseShare, halfSayPower, roughPower, slopedPower } = site.parameters;
    slopes.clear();
    for (let point = 0; point < site.points; point++) {
      cosines[point] = living[point] ? Math.cos(residualRad[point]) : 0;
      sines[point] = living[point] ? Math.sin(residualRad[point]) : 0;
    }
    for (let point = 0; point < site.points; point++) {
      if (!living[point]) continue;
      let cosine = neighbourhood.mean(point, cosines) || 0;
      let sine = neighbourhood.mean(point, sines) || 0;
      // Neighbours that disagree may agree once a slope is taken out.
      if (cosine * cosine + sine * sine < roughPower && slopes.fit(point, residualRad, living)) {
        const levelRad = (other: number): number => residualRad[other] - slopes.riseRad(point, point, other);
        const levelCosine = neighbourhood.meanOf(point, (other) => Math.cos(levelRad(other)));
        const levelSine = neighbourhood.meanOf(point, (other) => Math.sin(levelRad(other)));
        if (levelCosine ** 2 + levelSine ** 2 > slopedPower) [cosine, sine] = [levelCosine, levelSine];
        else slopes.drop(point);
      }
      const power = cosine * cosine + sine * sine;
      const say = power / (power + halfSayPower + 1e-9);
      const own = (ownWeight * nominalNoiseRad2) / (nominalNoiseRad2 + noiseRad2[point]);
      const real = own * cosines[point] + say * cosine;
      const imaginary = own * sines[point] + say * sine;
      filteredRad[point] = Math.atan2(imaginary, real);
      varianceRad2[point] =
        filteredNoiseShare * Math.max(0, (say + own) ** 2 / (real * real + imaginary * imaginary + 1e-9) - 1);
    }
  }
}
