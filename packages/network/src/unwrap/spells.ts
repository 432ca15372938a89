import { cosine, decay, TAU, zeros } from "@arcwatch/core";
import type { Parameters } from "@arcwatch/tracking";

/** The spells in which a series is coherent, by its wrapped residuals. */
export interface Spells {
  /** 1 on a date of such a spell. */
  coherent: Float64Array;
  /** How often the series fades or comes back, a late beginning included. */
  switches: number;
  /** The dates with a phase in the spell that lasts until the end; 0 if there is none. */
  lastDates: number;
  /** The probability that the series has faded by the end. */
  lost: number;
}

/** The likeliest path (Viterbi) of a chain that is either normal noise with outliers, or uniform. NaN is a gap. */
export function findSpells(parameters: Parameters, residualsRad: Float64Array, noiseRad2: number): Spells {
  const { outlierChance, spellNats, lossChance, returnChance } = parameters;
  const dates = residualsRad.length;
  const peak = (1 - outlierChance) * Math.sqrt(TAU / noiseRad2);
  const switchOdds = Math.exp(spellNats);
  const halfPrecision = 0.5 / noiseRad2;
  // By date: the odds of the best path that is coherent against the best that is not.
  const leads = zeros(dates);
  let lead = switchOdds;
  let lost = lossChance;
  for (let t = 0; t < dates; t++) {
    if (!Number.isNaN(residualsRad[t])) {
      const ratio = outlierChance + peak * decay(halfPrecision * residualsRad[t] * residualsRad[t]);
      lead = Math.max(1 / switchOdds, Math.min(switchOdds, lead)) * ratio;
      lost = lossChance + lost * (1 - lossChance - returnChance);
      lost /= lost + (1 - lost) * ratio;
    }
    leads[t] = lead;
  }
  const spells = { coherent: zeros(dates), switches: 0, lastDates: 0, lost };
  let isCoherent = lead > 1;
  let isLast = true;
  for (let t = dates - 1; t >= 0; t--) {
    if (Number.isNaN(residualsRad[t])) continue;
    if (isCoherent ? leads[t] < 1 / switchOdds : leads[t] > switchOdds) {
      isCoherent = !isCoherent;
      spells.switches++;
    }
    isLast &&= isCoherent;
    spells.coherent[t] = Number(isCoherent);
    spells.lastDates += Number(isLast);
  }
  if (!isCoherent) spells.switches++;
  return spells;
}

/**
 * The variance of what a model leaves that lasts from date to date, over the dates in `used`. For white residuals the
 * mean cosine of their steps is the square of their own mean cosine, and whatever lasts lowers only the second.
 */
export function lastingMisfitRad2(residualsRad: Float64Array, used: (t: number) => boolean): number {
  let [own, steps, count, formerRad] = [0, 0, 0, 0];
  for (let t = 0; t < residualsRad.length; t++) {
    if (Number.isNaN(residualsRad[t]) || !used(t)) continue;
    own += cosine(residualsRad[t]);
    steps += cosine(residualsRad[t] - formerRad);
    formerRad = residualsRad[t];
    count++;
  }
  return own > 0 ? Math.log(Math.max(1e-9, steps * count) / (own * own)) : Number.POSITIVE_INFINITY;
}
