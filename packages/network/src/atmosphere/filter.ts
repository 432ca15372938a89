import { median } from "@arcwatch/core";
import { ATMOSPHERE_PARAMETERS, type AtmosphereParameters } from "./parameters.js";
import { collectPatches, type FilterInput, nearest } from "./patch-set.js";
import { coherentMm, type DisplacementSeries } from "./patches.js";
import { Spline } from "./spline.js";
import { fillElevations, stratifiedMmPerM } from "./stratification.js";
import { Turbulence } from "./turbulence.js";

export { ATMOSPHERE_PARAMETERS, type AtmosphereParameters, type FilterInput };

/** A point's displacement less the atmosphere, in mm: 0 where the displacement begins, and NaN where it is not coherent. */
export type AtmosphereFilter = (point: number, series: DisplacementSeries) => Float64Array;

/** Estimates a site's atmosphere from its series. */
export async function estimateAtmosphere(
  input: FilterInput,
  parameters: AtmosphereParameters = ATMOSPHERE_PARAMETERS,
): Promise<AtmosphereFilter> {
  const dates = input.timesMs.length;
  if (dates < parameters.fewestDates) return (_, series) => coherentMm(series);
  const set = await collectPatches(input, parameters);
  const { patches } = set;
  const spline = new Spline(input.timesMs);
  const mmPerM = fillElevations(set)
    ? stratifiedMmPerM(set, input.timesMs, spline, parameters)
    : new Float64Array(dates);
  const datumM = median(patches.map(({ elevationM }) => elevationM));
  for (const { meanMm, elevationM } of patches) {
    for (let t = 0; t < dates; t++) meanMm[t] -= mmPerM[t] * (elevationM - datumM);
  }
  const turbulenceMm = await new Turbulence(set, spline, parameters).estimate();

  function delayAt(point: number): Float64Array {
    const own = set.patchOf[point];
    const around = [own, ...nearest(set, own, parameters.ringPatches)];
    const squaresM2 = around.map(
      (patch) => (patches[patch].eastM - input.eastM[point]) ** 2 + (patches[patch].northM - input.northM[point]) ** 2,
    );
    const weights = squaresM2.map((m2) => 1 / (1 + m2));
    const total = weights.reduce((sum, weight) => sum + weight);
    const givenM = input.elevationM?.[point] ?? Number.NaN;
    const riseM = (Number.isNaN(givenM) ? patches[own].elevationM : givenM) - datumM;
    const delayMm = new Float64Array(dates);
    for (let t = 0; t < dates; t++) delayMm[t] = mmPerM[t] * riseM;
    for (const [k, patch] of around.entries()) {
      const [share, patchMm] = [weights[k] / total, turbulenceMm[patch]];
      for (let t = 0; t < dates; t++) delayMm[t] += share * patchMm[t];
    }
    return delayMm;
  }

  const referenceMm = input.reference === undefined ? new Float64Array(dates) : delayAt(input.reference);
  return (point, series) => {
    const [valuesMm, delayMm] = [coherentMm(series), delayAt(point)];
    const origin = series.displacementMm.findIndex(Number.isFinite);
    const originMm = delayMm[origin] - referenceMm[origin];
    for (let t = 0; t < dates; t++) valuesMm[t] -= delayMm[t] - referenceMm[t] - originMm;
    return valuesMm;
  };
}
