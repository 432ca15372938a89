// An offset on one burst shows as a seam: a jump of the same size all along a straight line through the site. Bursts
// end across the track and swaths along it, so the line runs roughly east or north.
import { RAD_PER_DEGREE, wrap } from "@arcwatch/core";
import type { Fault } from "@arcwatch/events";
import { Forecast, type SampledDate } from "./forecast.js";
import type { Sample } from "./sample.js";

type Seam = NonNullable<Fault["seam"]>;
type Line = Pick<Seam, "azimuthDeg" | "distanceM">;

const AZIMUTHS_DEG = [0, 90].flatMap((axisDeg) => Array.from({ length: 13 }, (_, i) => axisDeg + 4 * (i - 6)));
const FINE_TURNS_DEG = [0, -2, -1, 1, 2];
/** Lengths are in the sample's median arcs. */
const [POSITION_STEP, STRIP, SHORTEST_SEAM, MARGIN] = [0.2, 2.5, 6, 0.75];
const MOST_POSITIONS = 2000;
const FEWEST_PAIRS = 18;
const LEAST_JUMP_RAD = 0.6;
/**
 * Log odds of the jump, for pairs with von Mises noise; and the jump as a multiple of the root mean square of those
 * across other lines. The best of thousands of lines must show more than one where a seam has been before.
 */
const LEAST_EVIDENCE = { anywhere: { logOdds: 16, contrast: 7 }, again: { logOdds: 10, contrast: 3 } };
/** How far a third of the seam may differ from the whole. */
const MOST_UNEVEN_RAD = 0.6;
/** In strips from the seam, and from the centre for those at right angles to it. */
const OTHER_LINES = [-4, -3, -2, -1, 1, 2, 3, 4];
const LEAST_SHARE_BEYOND = 0.08;

/** The sample's points' distances from the centre in a direction. */
function project({ eastM, northM }: Pick<Sample, "eastM" | "northM">, azimuthDeg: number): Float32Array {
  const [east, north] = [Math.sin(azimuthDeg * RAD_PER_DEGREE), Math.cos(azimuthDeg * RAD_PER_DEGREE)];
  const distancesM = new Float32Array(eastM.length);
  for (let point = 0; point < eastM.length; point++) distancesM[point] = eastM[point] * east + northM[point] * north;
  return distancesM;
}

export function pointsBeyond(site: Pick<Sample, "eastM" | "northM">, { azimuthDeg, distanceM }: Line): number[] {
  const distancesM = project(site, azimuthDeg);
  return [...distancesM.keys()].filter((point) => distancesM[point] > distanceM);
}

/** Of the lines across one direction, that whose arcs gain most from a common jump: |Σ exp(i r)| − Σ cos r. */
function sweep(
  sample: Sample,
  cosines: Float32Array,
  sines: Float32Array,
  azimuthDeg: number,
): Line & { gain: number } {
  const { from, to } = sample;
  const distancesM = project(sample, azimuthDeg);
  const lowM = -sample.radiusM;
  const stepM = Math.max(POSITION_STEP * sample.arcLengthM, (2 * sample.radiusM) / MOST_POSITIONS, 1e-3);
  const positions = new Int32Array(distancesM.length);
  for (let point = 0; point < positions.length; point++) positions[point] = (distancesM[point] - lowM) / stepM;
  // An arc counts from the position of one end up to that of the other.
  const changes = new Float64Array(2 * Math.floor((2 * sample.radiusM) / stepM + 2));
  for (let arc = 0; arc < cosines.length; arc++) {
    const start = 2 * positions[from[arc]];
    const end = 2 * positions[to[arc]];
    const cosine = Math.sign(end - start) * cosines[arc];
    changes[start] += cosine;
    changes[end] -= cosine;
    changes[start + 1] += sines[arc];
    changes[end + 1] -= sines[arc];
  }
  const best = { azimuthDeg, distanceM: lowM, gain: 0 };
  for (let at = 0, cos = 0, sin = 0; at < changes.length; at += 2) {
    cos += changes[at];
    sin += changes[at + 1];
    const gain = Math.sqrt(cos * cos + sin * sin) - cos;
    if (gain <= best.gain) continue;
    best.gain = gain;
    best.distanceM = lowM + (at / 2 + 1) * stepM;
  }
  return best;
}

function likeliestLine(sample: Sample, residualsRad: Float32Array): Line {
  const [cosines, sines] = [new Float32Array(residualsRad.length), new Float32Array(residualsRad.length)];
  for (let arc = 0; arc < residualsRad.length; arc++) {
    cosines[arc] = Math.cos(residualsRad[arc]) || 0;
    sines[arc] = Math.sin(residualsRad[arc]) || 0;
  }
  const bestOf = (azimuthsDeg: number[]): Line =>
    azimuthsDeg.map((each) => sweep(sample, cosines, sines, each)).reduce((a, b) => (b.gain > a.gain ? b : a));
  const { azimuthDeg } = bestOf(AZIMUTHS_DEG);
  return bestOf(FINE_TURNS_DEG.map((turnDeg) => azimuthDeg + turnDeg));
}

/**
 * Pairs of points across a line, from its inner side to its outer, in their order along it. No point is in two, so their
 * noise is independent, which that of the sample's arcs is not.
 */
function pairsAcross(
  sample: Sample,
  { azimuthDeg, distanceM }: Line,
): { from: number[]; to: number[]; lengthM: number } {
  const [distancesM, alongM] = [project(sample, azimuthDeg), project(sample, azimuthDeg + 90)];
  const reachM = STRIP * sample.arcLengthM;
  const [inner, outer] = [distanceM - reachM, distanceM].map((startM) =>
    [...distancesM.keys()]
      .filter((point) => distancesM[point] > startM && distancesM[point] <= startM + reachM)
      .sort((a, b) => alongM[a] - alongM[b]),
  );
  const [from, to]: number[][] = [[], []];
  for (let i = 0, o = 0; i < inner.length && o < outer.length; ) {
    const aheadM = alongM[outer[o]] - alongM[inner[i]];
    if (aheadM > reachM) i++;
    else if (aheadM < -reachM) o++;
    else {
      from.push(inner[i++]);
      to.push(outer[o++]);
    }
  }
  return { from, to, lengthM: alongM[from[from.length - 1]] - alongM[from[0]] };
}

/** The mean direction of those that are known, and the length of their mean phasor. */
function meanJump(jumpsRad: Float32Array): { jumpRad: number; strength: number; count: number } {
  const known = jumpsRad.filter((jumpRad) => !Number.isNaN(jumpRad));
  const cos = known.reduce((sum, jumpRad) => sum + Math.cos(jumpRad), 0);
  const sin = known.reduce((sum, jumpRad) => sum + Math.sin(jumpRad), 0);
  return {
    jumpRad: Math.atan2(sin, cos),
    strength: Math.hypot(cos, sin) / Math.max(1, known.length),
    count: known.length,
  };
}

/** The pairs' residuals against their forecast, and their change since the last date that each has. */
function jumpsOf(
  { from, to }: Pick<ReturnType<typeof pairsAcross>, "from" | "to">,
  forecast: Forecast,
  date: SampledDate,
): [Float32Array, Float32Array] {
  const paired = (each: SampledDate): SampledDate => ({
    ...each,
    arcsRad: Float32Array.from(from, (point, pair) => each.pointsRad[to[pair]] - each.pointsRad[point]),
  });
  const ofPairs = new Forecast(forecast.dates.map(paired), forecast.radPerM2);
  const jumpsRad = ofPairs.residualsRad(paired(date));
  const earlier = ofPairs.dates.map((each) => ofPairs.residualsRad(each));
  const lastRad = (pair: number): number => earlier.findLast((each) => !Number.isNaN(each[pair]))?.[pair] ?? Number.NaN;
  return [jumpsRad, jumpsRad.map((jumpRad, pair) => jumpRad - lastRad(pair))];
}

/** The jump across a line, if it is a seam. */
function jumpAcross(
  sample: Sample,
  line: Line,
  forecast: Forecast,
  date: SampledDate,
  least: typeof LEAST_EVIDENCE.again,
): number | undefined {
  const pairs = pairsAcross(sample, line);
  if (!(pairs.lengthM >= SHORTEST_SEAM * sample.arcLengthM)) return undefined;
  const [jumpsRad, sinceLastRad] = jumpsOf(pairs, forecast, date);
  const { jumpRad, strength, count } = meanJump(jumpsRad);
  const sizeRad = Math.abs(jumpRad);
  const concentration = (strength * (2 - strength ** 2)) / Math.max(0.01, 1 - strength ** 2);
  const logOdds = concentration * count * strength * (1 - Math.cos(jumpRad));
  if (count < FEWEST_PAIRS || sizeRad < LEAST_JUMP_RAD || logOdds < least.logOdds) return undefined;
  const isLike = (othersRad: Float32Array): boolean =>
    Math.abs(wrap(meanJump(othersRad).jumpRad - jumpRad)) < Math.min(MOST_UNEVEN_RAD, sizeRad / 2);
  const third = jumpsRad.length / 3;
  const isEven = [0, 1, 2].every((i) => isLike(jumpsRad.subarray(i * third, (i + 1) * third)));
  // A forecast takes some dates to follow a step of the ground, which must not be found again on each.
  if (!isEven || !isLike(sinceLastRad)) return undefined;
  // The atmosphere and a tilt make jumps across other lines too.
  const othersRad = [0, 90].flatMap((turnDeg) =>
    OTHER_LINES.flatMap((shift) => {
      const distanceM = (turnDeg === 0 ? line.distanceM : 0) + shift * STRIP * sample.arcLengthM;
      const other = meanJump(
        jumpsOf(pairsAcross(sample, { azimuthDeg: line.azimuthDeg + turnDeg, distanceM }), forecast, date)[0],
      );
      return other.count < FEWEST_PAIRS / 2 ? [] : [Math.abs(other.jumpRad)];
    }),
  );
  const usualRad = Math.sqrt(othersRad.reduce((sum, otherRad) => sum + otherRad ** 2, 0) / othersRad.length);
  return sizeRad > least.contrast * usualRad ? jumpRad : undefined;
}

/**
 * A seam, with its smaller side beyond it. One that is seen for the first time may yet prove a step of the ground, so it
 * is given no jump to take out. `former` is the last one that was found.
 */
export function findSeam(sample: Sample, forecast: Forecast, date: SampledDate, former?: Seam): Seam | undefined {
  const jumpRad = former && jumpAcross(sample, former, forecast, date, LEAST_EVIDENCE.again);
  if (former && jumpRad !== undefined) return { ...former, jumpRad };
  const line = likeliestLine(sample, forecast.residualsRad(date));
  const share = pointsBeyond(sample, line).length / sample.points.length;
  if (Math.min(share, 1 - share) < LEAST_SHARE_BEYOND) return undefined;
  if (jumpAcross(sample, line, forecast, date, LEAST_EVIDENCE.anywhere) === undefined) return undefined;
  const { azimuthDeg, distanceM } =
    share > 0.5 ? { azimuthDeg: line.azimuthDeg + 180, distanceM: -line.distanceM } : line;
  return { azimuthDeg, distanceM, marginM: MARGIN * sample.arcLengthM };
}
