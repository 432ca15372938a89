/** Of the filters that follow arcs and points: `Tracker`, its kernel, and `DateNoise`. */
export const FILTER = {
  /** mm²/yr and mm²/yr³. The random walks of level and rate under the steady hypothesis. Towns. */
  steadyLevelMm2PerYear: 2,
  steadyRateMm2PerYear3: 0.3,
  /** The same under the variable-rate one, whose rate wanders by 63 mm/yr in a year. Towns. */
  variableLevelMm2PerYear: 8,
  variableRateMm2PerYear3: 4000,
  /** Probabilities per date that a variable rate sets in, and that it goes on. Towns. */
  variableOnset: 1e-4,
  variablePersistence: 0.96,
  /** mm/yr. The sigma of the change of rate at that onset. Towns. */
  onsetSigmaMmPerYear: 40,
  /** Factor on that onset where all neighbours have a variable rate. Towns. */
  neighbourOdds: 500,
  /** Probability per date of a step, and its sigma in rad. Towns. */
  stepOnset: 3e-4,
  stepSigmaRad: 1.3,
  /** Odds, on an arc, that what looks like a step is the first date of a fast rate. Towns. */
  suddenPerStep: 0.2,
  /** Variances of the noise. A smaller residual starts no step. Towns. */
  surpriseVariances: 3,
  /** Probability under which an old step is dropped: a tenth of that of a new one. */
  negligibleStep: 3e-5,
  /** Nats by which the steady hypothesis may trail before it takes over the likeliest one's state. Towns. */
  abandonNats: 16,
  /** Its odds after that, against a variable rate. Towns. */
  keptSteadyOdds: 0.01,
  /** Dates for which a change of rate may explain a lead over the steady hypothesis: the window. */
  sustainedDates: 24,
  /** A hypothesis within so many rad of a whole cycle from the steady one, and so many rad a date of its rate, is taken back, */
  roundTripRad: 1,
  atRestRadPerDate: 0.08,
  /** which leaves this probability of a slip. Towns. */
  roundTripDoubt: 0.05,
  /** mm. The prior sigma of the yearly sine and cosine between neighbours. Towns. */
  seasonalSigmaMm: 1,
  /** Factor on a start's covariance, because the filter then takes the same dates a second time. */
  reuseInflation: 2,
  /** Probability that a coherent series' phase is uniform noise on one date. Real. */
  outlierChance: 0.04,
  /** Probabilities per date that a series loses coherence, and that it regains it. Towns. */
  lossChance: 2e-4,
  returnChance: 0.02,
  /** Share of the points that lose it while their record grows e-fold, which takes the place of the first. Real. */
  lossShare: 0.02,
  /** Dates. The memory of a series' noise, and the variances beyond which a residual is clipped for it. Towns. */
  noiseMemoryDates: 40,
  noiseClipVariances: 12,
  /** rad². The most noise that is learned for an arc and a point. Uniform noise has 3.3. Towns. */
  mostArcNoiseRad2: 2,
  mostPointNoiseRad2: 1.4,
  /** Share of that from which a series counts as incoherent. Real. */
  coherentNoiseShare: 0.85,
  /** rad². So does one whose level has this variance, which puts half a cycle at two sigmas. */
  mostLevelRad2: 2.5,
  /** m. Arcs up to this length share an estimate of each date's noise, and so does each doubling. Towns. */
  shortestClassM: 50,
  /** Points that share such an estimate, which makes its sampling error about a twentieth. */
  noiseGroupPoints: 256,
  /** Series' worth with which a group leans on the whole; with fewer, no date is called noisy. Grounds: six reflectors. */
  dateNoisePriorSeries: 10,
  /** Sigmas of sampling error that a date's signal is given the benefit of. Grounds. */
  dateNoiseSigmas: 2,
  /** `DateQuality.signal` under which a date is a gap, and under which it is reported as bad. Grounds: winter. */
  uselessSignal: 0.1,
  badSignal: 0.12,
  /** Over a start's dates, the signal that its fit lends to noise: about the leverage of its terms. Grounds. */
  fittedSignalDates: { middle: 5, ends: 9 },
};
