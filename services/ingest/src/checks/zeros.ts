import { PHASE_GAP, PHASE_STEPS, wrap } from "@arcwatch/core";
import type { Foreseen, SampledDate } from "./forecast.js";

/** The chance that a sound file has as many zeros as are taken for no data. */
const CHANCE = 1e-9;
/** Phases crowd about zero near the reference date, so zeros must also be this many times their neighbours. */
const LEAST_EXCESS = 3;
const NEIGHBOURING = { phases: 200, codes: 4 };
/** Made-up phases keep to a line within this. */
const NOISELESS_RAD = 0.005;
/** An arc is steady if its last dates all lie this near its forecast, and has jumped if a date lies that far off. */
const [STEADY_RAD, JUMP_RAD] = [1.1, 2];
const STEADY_DATES = 4;
const LEAST_JUMPS = { arcs: 5, share: 0.005, shareAtZeroBaseline: 0.1, timesUsual: 1.5 };

export function zerosOf(codes: Uint16Array): number[] {
  const zeros: number[] = [];
  for (let point = codes.indexOf(0); point >= 0; point = codes.indexOf(0, point + 1)) zeros.push(point);
  return zeros;
}

export const isAllZero = (codes: Uint16Array): boolean =>
  codes.every((code) => code === 0 || code === PHASE_GAP) && zerosOf(codes).length > 1;

/** How many points share a value near zero by chance, which depends on how the file was rounded. */
function usualTies(codes: Uint16Array): number {
  const counts = new Uint32Array(PHASE_STEPS + 1);
  for (const code of codes) counts[code]++;
  let [phases, values, pairs] = [0, 0, 0];
  for (let away = 1; 2 * away < PHASE_STEPS && (phases < NEIGHBOURING.phases || values < NEIGHBOURING.codes); away++) {
    for (const count of [counts[away], counts[PHASE_STEPS - away]]) {
      phases += count;
      values += Math.min(1, count);
      pairs += count * Math.max(0, count - 1);
    }
  }
  return (pairs + 1) / (phases + 1);
}

/** Whether `zeros` is more than chance gives, by Chernoff's bound on Poisson's tail. */
export function areZerosInExcess(codes: Uint16Array, zeros: number): boolean {
  if (zeros < 2) return false;
  const usual = usualTies(codes);
  return zeros > LEAST_EXCESS * usual && zeros - usual - zeros * Math.log(zeros / usual) < Math.log(CHANCE);
}

/** In a made-up stack without noise, still ground is rightly zero. Undefined while there are too few dates to say. */
export function isNoiseless(earlier: readonly SampledDate[], date: SampledDate): boolean | undefined {
  if (earlier.length < 2) return undefined;
  const [first, second] = earlier.slice(-2);
  const reach = (date.timeMs - second.timeMs) / (second.timeMs - first.timeMs);
  const missesRad = date.pointsRad
    .map((phaseRad, point) => {
      const expectedRad = second.pointsRad[point] + reach * wrap(second.pointsRad[point] - first.pointsRad[point]);
      return phaseRad === 0 ? Number.NaN : Math.abs(wrap(phaseRad - expectedRad));
    })
    .filter((missRad) => !Number.isNaN(missRad));
  return missesRad.length === 0 ? undefined : missesRad.sort()[missesRad.length >> 1] < NOISELESS_RAD;
}

function jumpsIn({ forecast, date }: Foreseen): { arcs: number; share: number } {
  const recent = forecast.dates.slice(-STEADY_DATES).map((each) => forecast.residualsRad(each));
  const steady = forecast
    .residualsRad(date)
    .filter((_, arc) => recent.every((each) => Math.abs(each[arc]) < STEADY_RAD));
  const arcs = steady.filter((residualRad) => Math.abs(residualRad) > JUMP_RAD).length;
  return { arcs, share: arcs / Math.max(1, steady.length) };
}

/** The reference date's own file is zero and goes on from the dates before it. Any other makes more steady arcs jump. */
export function canBeReferenceDate(zeros: Foreseen, usual: readonly Foreseen[]): boolean {
  const { arcs, share } = jumpsIn(zeros);
  const usualShare = Math.max(0, ...usual.map((each) => jumpsIn(each).share));
  // A baseline of zero speaks for it as well.
  const leastShare = zeros.date.bperpM === 0 ? LEAST_JUMPS.shareAtZeroBaseline : LEAST_JUMPS.share;
  return arcs < LEAST_JUMPS.arcs || share < leastShare + LEAST_JUMPS.timesUsual * usualShare;
}
