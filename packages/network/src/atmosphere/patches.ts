import { medianInPlace } from "@arcwatch/core";
import type { AtmosphereParameters } from "./parameters.js";

/** A point's record. NaN is a gap; without `coherent`, every other date counts. */
export interface DisplacementSeries {
  displacementMm: Float64Array;
  coherent?: Uint8Array;
}

export interface Places {
  eastM: ArrayLike<number>;
  northM: ArrayLike<number>;
}

/** The mean of a few neighbouring points. They share the atmosphere, and not their noise. */
export interface PatchMean {
  /** By date, up to a constant; NaN where no point was coherent. */
  meanMm: Float32Array;
  /** By date, in 1/mm²: the inverse of the variance that the points' noise gives the mean. */
  weight: Float32Array;
  /** By member: its usual part in the mean, in 1/mm². */
  pointWeights: number[];
}

/** The median of a normal variable's size, in standard deviations. */
const MEDIAN_SIZE_SIGMAS = 0.6745;

/** Halves the points' bounding box until each part has at most `most` of them, so that no patch spans a wide gap. */
export function splitIntoPatches(points: number[], places: Places, most: number): number[][] {
  if (points.length <= most) return [points];
  const [east, north] = [places.eastM, places.northM].map((axisM) => {
    let [lowM, highM] = [Infinity, -Infinity];
    for (const point of points) [lowM, highM] = [Math.min(lowM, axisM[point]), Math.max(highM, axisM[point])];
    return { axisM, lengthM: highM - lowM, middleM: (lowM + highM) / 2 };
  });
  const { axisM, middleM } = east.lengthM >= north.lengthM ? east : north;
  const parts = [points.filter((point) => axisM[point] < middleM), points.filter((point) => axisM[point] >= middleM)];
  return parts[0].length === 0 ? [points] : parts.flatMap((part) => splitIntoPatches(part, places, most));
}

export function coherentMm({ displacementMm, coherent }: DisplacementSeries): Float64Array {
  const valuesMm = displacementMm.slice();
  if (coherent) for (let t = 0; t < valuesMm.length; t++) if (!coherent[t]) valuesMm[t] = Number.NaN;
  return valuesMm;
}

/** Each point's noise, from how its change between dates differs from the others'. NaN where that cannot be told. */
function noiseMm(membersMm: readonly Float64Array[], dates: number): number[] {
  const sums = new Float64Array(dates);
  const counts = new Float64Array(dates);
  for (const valuesMm of membersMm) {
    for (let t = 1; t < dates; t++) {
      const changeMm = valuesMm[t] - valuesMm[t - 1];
      if (Number.isNaN(changeMm)) continue;
      sums[t] += changeMm;
      counts[t]++;
    }
  }
  const sizes = new Float64Array(dates);
  return membersMm.map((valuesMm) => {
    let count = 0;
    for (let t = 1; t < dates; t++) {
      const apartMm = valuesMm[t] - valuesMm[t - 1] - sums[t] / counts[t];
      if (counts[t] > 1 && !Number.isNaN(apartMm)) sizes[count++] = (apartMm * apartMm) / (2 - 2 / counts[t]);
    }
    return Math.sqrt(medianInPlace(sizes, count)) / MEDIAN_SIZE_SIGMAS;
  });
}

/**
 * The weighted mean of the points' series, each less a running offset, so that it does not jump when a point comes or
 * goes.
 */
export function averagePatch(
  membersMm: readonly Float64Array[],
  dates: number,
  parameters: AtmosphereParameters,
): PatchMean {
  const { offsetGain, clipSigmas, leastNoiseMm, lonePointNoiseMm } = parameters;
  const ownMm = noiseMm(membersMm, dates);
  const typicalMm = medianInPlace(Float64Array.from(ownMm.filter(Number.isFinite)));
  // A point's estimate is rough, and holds some of the others' noise, so it is drawn towards the patch's.
  const sigmasMm = ownMm.map((mm) =>
    Number.isNaN(mm) ? lonePointNoiseMm : Math.max(leastNoiseMm, Math.sqrt((3 * mm * mm + typicalMm * typicalMm) / 4)),
  );
  const pointWeights = sigmasMm.map((mm) => 1 / (mm * mm));
  const meanMm = new Float32Array(dates).fill(Number.NaN);
  const weight = new Float32Array(dates);
  const offsetsMm = new Float64Array(membersMm.length).fill(Number.NaN);
  const levelsMm = new Float64Array(membersMm.length);
  let levelMm = 0;
  for (let t = 0; t < dates; t++) {
    let count = 0;
    for (let m = 0; m < membersMm.length; m++) {
      const valueMm = membersMm[m][t] - offsetsMm[m];
      if (!Number.isNaN(valueMm)) levelsMm[count++] = valueMm;
    }
    if (count > 0) {
      const centreMm = medianInPlace(levelsMm, count);
      let [sum, total] = [0, 0];
      for (let m = 0; m < membersMm.length; m++) {
        const apartMm = membersMm[m][t] - offsetsMm[m] - centreMm;
        if (Number.isNaN(apartMm)) continue;
        const limitMm = clipSigmas * sigmasMm[m];
        sum += pointWeights[m] * Math.max(-limitMm, Math.min(limitMm, apartMm));
        total += pointWeights[m];
      }
      levelMm = centreMm + sum / total;
    }
    for (let m = 0; m < membersMm.length; m++) {
      const apartMm = membersMm[m][t] - levelMm;
      if (Number.isNaN(apartMm)) continue;
      offsetsMm[m] = Number.isNaN(offsetsMm[m]) ? apartMm : offsetsMm[m] + offsetGain * (apartMm - offsetsMm[m]);
      meanMm[t] = levelMm;
      weight[t] += pointWeights[m];
    }
  }
  return { meanMm, weight, pointWeights };
}
