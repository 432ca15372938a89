import {
  type ArraysOf,
  cosine,
  median,
  nearestCycle,
  PHASE_GAP,
  type PointField,
  RAD_PER_STEP,
  sine,
  TAU,
  wrap,
} from "@arcwatch/core";
import type { Observation } from "../detector.js";
import type { Ground } from "../ground.js";
import { PARAMETERS } from "../parameters.js";
import { consensus } from "./consensus.js";

const P = PARAMETERS.following;

export const FOLLOWER_COLUMNS = {
  /** The phase that the point is expected at, under the recent mean of the regressors. NaN before its first. */
  levelRad: "f32",
  /** The level's changes, summed with the decay of `FollowerClock.spanMs`. */
  travelRad: "f32",
  /** The point's last value in the record, without height and thermal expansion. */
  lastRad: "f32",
  /** Where the phase lies from the level while the point is not coherent. */
  probeRad: "f32",
  /** What the level holds that is no motion: the arbitrary phase at which the point began. */
  originRad: "f32",
  /** Mean cosine of its residual against its neighbours: lately, and over the dates on which it was coherent. */
  coherenceNow: "f32",
  coherence: "f32",
  /** The estimator's cycles less those chosen here, and the dates in a row on which that was another number. */
  cyclesApart: "i16",
  disputedDates: "u8",
  /** Dates on which it was coherent, up to 255. */
  coherentDates: "u8",
  /** Dates in a row without a phase, up to 255. */
  missedDates: "u8",
} as const;

export interface FollowerClock {
  dates: number;
  lastMs: number;
  lastStepMs: number;
  spanMs: number;
  /** Recent means of the site's regressors. */
  radPerHeightM: number;
  radPerThermalMmPerC: number;
}

export interface FollowerState {
  clock: FollowerClock;
  columns: ArraysOf<typeof FOLLOWER_COLUMNS>;
}

/** One acquisition, unwrapped. A point that gave no signal has moved as its neighbours did. */
export interface Followed {
  /** With the phase of height and thermal expansion at the site's mean regressors. */
  phaseRad: Float32Array;
  /** Motion since the last acquisition, beyond the point's slow rate. */
  shiftRad: Float32Array;
  isSignal: Uint8Array;
  radPerHeightM: number;
  radPerThermalMmPerC: number;
}

export function newFollowerState(count: number): FollowerState {
  const all = (value: number): Float32Array => new Float32Array(count).fill(value);
  return {
    clock: { dates: 0, lastMs: 0, lastStepMs: 0, spanMs: 0, radPerHeightM: 0, radPerThermalMmPerC: 0 },
    columns: {
      levelRad: all(Number.NaN),
      travelRad: all(0),
      lastRad: all(0),
      probeRad: all(0),
      originRad: all(0),
      coherenceNow: all(P.firstCoherence),
      coherence: all(P.firstCoherence),
      cyclesApart: new Int16Array(count),
      disputedDates: new Uint8Array(count),
      coherentDates: new Uint8Array(count),
      missedDates: new Uint8Array(count).fill(255),
    },
  };
}

/** Each point's inverse variance in 1/rad², and zero where it gives no signal now. */
export function weightsOf({ columns: { coherence, coherenceNow, missedDates } }: FollowerState): Float32Array {
  const weights = new Float32Array(coherence.length);
  for (let point = 0; point < weights.length; point++) {
    if (coherenceNow[point] < P.leastCoherence || missedDates[point] > P.bridgedDates) continue;
    const both = Math.max(P.leastCoherence, Math.min(coherence[point], coherenceNow[point] + P.coherenceSlack));
    weights[point] = 1 / (P.leastNoiseRad2 - 2 * Math.log(both));
  }
  return weights;
}

export const isCoherent = ({ coherent }: PointField, point: number): boolean => coherent[point] >= 128;

const meanOf = (values: readonly number[] = []): number => values.reduce((a, b) => a + b, 0) / values.length || 0;

/**
 * Unwraps an acquisition for the record. The estimator's cycles only vote for what a neighbourhood shares; what is a
 * point's own is its wrapped phase against that. So no slip or repair of single points looks like motion.
 * Returns nothing for an acquisition that is noise throughout.
 */
export function follow(ground: Ground, state: FollowerState, { summary, field }: Observation): Followed | undefined {
  const { count, tileStarts } = ground;
  const { clock, columns } = state;
  const { levelRad, travelRad, lastRad, probeRad, originRad, coherence, coherenceNow } = columns;
  const { cyclesApart, disputedDates, coherentDates, missedDates } = columns;
  const timeMs = summary.timesMs[summary.timesMs.length - 1];
  const radPerHeightM = meanOf(summary.regressors?.radPerHeightM);
  const radPerThermalMmPerC = meanOf(summary.regressors?.radPerThermalMmPerC);
  if (clock.dates === 0) Object.assign(clock, { lastMs: timeMs, radPerHeightM, radPerThermalMmPerC });
  const stepMs = timeMs - clock.lastMs;
  const slowShare = stepMs / (clock.spanMs + P.rateDoubtDates * clock.lastStepMs || Infinity);
  const heightSwing = radPerHeightM - clock.radPerHeightM;
  const thermalSwing = radPerThermalMmPerC - clock.radPerThermalMmPerC;

  const [swingRad, givenRad, residualRad] = [0, 1, 2].map(() => new Float32Array(count));
  tileStarts.forEach((start, tile) => {
    const perHeight = (summary.regressors?.radPerHeightM[tile] ?? 0) - radPerHeightM;
    const perThermal = (summary.regressors?.radPerThermalMmPerC[tile] ?? 0) - radPerThermalMmPerC;
    for (let point = start, end = tileStarts[tile + 1] ?? count; point < end; point++) {
      const heightM = field.heightM[point] || 0;
      const thermal = field.thermalMmPerC[point] || 0;
      const code = field.phase[point];
      const phaseRad =
        code === PHASE_GAP ? Number.NaN : code * RAD_PER_STEP + TAU * (field.cycles[point] - cyclesApart[point]);
      swingRad[point] = heightM * heightSwing + thermal * thermalSwing;
      givenRad[point] = phaseRad - heightM * perHeight - thermal * perThermal;
      residualRad[point] =
        givenRad[point] - levelRad[point] - travelRad[point] * slowShare - swingRad[point] - probeRad[point];
    }
  });
  const weights = weightsOf(state);
  let shared = consensus(ground, residualRad, weights);
  // A handful of points that disagree are no evidence of noise: half of them may have moved.
  if (shared.agreement < P.fullAgreement && count >= P.leastSitePoints) {
    // Snow hides most points at once, and the others still tell.
    for (let point = 0; point < count; point++) {
      if (!isCoherent(field, point)) givenRad[point] = residualRad[point] = Number.NaN;
    }
    shared = consensus(ground, residualRad, weights);
    if (!(shared.agreement >= P.leastAgreement)) return undefined;
  }
  const { meanRad, quality, ownRad } = shared;
  const commonRad = median(meanRad, weights) || 0;

  const [phaseRad, shiftRad] = [0, 1].map(() => new Float32Array(count));
  const isSignal = new Uint8Array(count);
  const decay = 1 - 1 / P.rateDates;
  const coherenceGain = Math.max(1 / P.coherenceNowDates, 1 / (clock.dates + 2));
  for (let point = 0; point < count; point++) {
    const isSeen = !Number.isNaN(givenRad[point]);
    // A neighbourhood that is noise has no motion to tell.
    const belief = Math.min(1, Math.max(0, (quality[point] - P.noQuality) / (P.fullQuality - P.noQuality)));
    const sharedRad = meanRad[point] - commonRad || 0;
    const slowRad = travelRad[point] * slowShare;
    if (isSeen && Number.isNaN(levelRad[point])) {
      residualRad[point] = meanRad[point] = commonRad + sharedRad;
      levelRad[point] = originRad[point] = givenRad[point] - residualRad[point] - swingRad[point];
    }
    missedDates[point] = isSeen ? 0 : Math.min(255, missedDates[point] + 1);
    if (Number.isNaN(levelRad[point])) continue;

    const cycles = nearestCycle(residualRad[point] - meanRad[point]) || 0;
    const apartRad = residualRad[point] - meanRad[point] - TAU * cycles || 0;
    const wasCoherent = coherenceNow[point] >= P.leastCoherence;
    const innovationRad = wasCoherent && isSeen ? sharedRad + apartRad : belief * sharedRad;
    const motionRad = levelRad[point] + slowRad + innovationRad - originRad[point];
    phaseRad[point] = motionRad + swingRad[point];
    shiftRad[point] = motionRad - slowRad - lastRad[point];
    lastRad[point] = motionRad + P.ownGain * swingRad[point];
    isSignal[point] = wasCoherent && missedDates[point] <= P.bridgedDates ? 1 : 0;

    const ownGain = wasCoherent ? Math.max(P.ownGain, 1 / (coherentDates[point] + 1)) : 0;
    const pullRad = belief * P.sharedGain * sharedRad + ownGain * sine(apartRad);
    levelRad[point] += slowRad + pullRad + P.ownGain * swingRad[point];
    travelRad[point] = decay * travelRad[point] + slowRad + pullRad;
    if (Number.isNaN(ownRad[point])) continue;

    disputedDates[point] = cycles === 0 ? 0 : disputedDates[point] + 1;
    if (disputedDates[point] >= P.disputedDates || !wasCoherent) {
      cyclesApart[point] += cycles;
      disputedDates[point] = 0;
    }
    const agreement = cosine(ownRad[point]);
    coherenceNow[point] += coherenceGain * (agreement - coherenceNow[point]);
    if (wasCoherent) {
      coherentDates[point] = Math.min(255, coherentDates[point] + 1);
      coherence[point] += (agreement - coherence[point]) / Math.min(P.coherenceDates, coherentDates[point] + 2);
      continue;
    }
    probeRad[point] = wrap(probeRad[point] + P.probeGain * ownRad[point]);
    if (coherenceNow[point] < P.leastCoherence) continue;
    levelRad[point] += probeRad[point];
    // A scatterer that is new has not moved by the phase at which it appears.
    if (coherentDates[point] < P.establishedDates) originRad[point] += probeRad[point];
    probeRad[point] = 0;
  }
  clock.dates++;
  clock.spanMs = decay * clock.spanMs + stepMs;
  [clock.lastMs, clock.lastStepMs] = [timeMs, stepMs];
  clock.radPerHeightM += P.ownGain * heightSwing;
  clock.radPerThermalMmPerC += P.ownGain * thermalSwing;
  return { phaseRad, shiftRad, isSignal, radPerHeightM, radPerThermalMmPerC };
}
