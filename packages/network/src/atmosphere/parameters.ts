/**
 * The atmosphere filter's tuning. A *repeat* is the median time between acquisitions. "Simulated" values were chosen
 * on simulated ground, where the error is flat around them.
 */
export interface AtmosphereParameters {
  /** Points. A patch has at most so many, which makes its noise about a third of a point's. Simulated. */
  patchPoints: number;
  /** Patches times dates. Beyond it patches grow, which keeps the filter within some 200 MB. */
  mostCells: number;
  /** Probability. A point with less confidence is filtered, but is no sample of the atmosphere. Even odds. */
  leastConfidence: number;
  /** Share of a point's newest residual from its patch that its offset takes on: a memory of some five dates. */
  offsetGain: number;
  /** Standard deviations, beyond which a value has no further pull. Lets 99% of normal noise pass. */
  clipSigmas: number;
  /** mm. No point counts as quieter, so none outweighs its patch. About a corner reflector's noise. */
  leastNoiseMm: number;
  /** mm. The noise of a point that has no other in its patch to be compared with. Usual in C band. */
  lonePointNoiseMm: number;
  /**
   * Repeats: the bandwidths of the smoothing spline, from the stiffest. The first leaves a quarter of the atmosphere,
   * and keeps what lasts for months even where no test could find it. The last all but interpolates.
   */
  bandwidthsRepeats: readonly number[];
  /** Standard deviations at which a step, a change of rate or an outlier is taken. Once in some 500 quiet series of 100 dates. */
  breakSigmas: number;
  /** Breaks and outliers sought in one series. It bounds the time; a narrower spline takes what is left. */
  mostBreaks: number;
  /** Patches. So many of the nearest share their steps, and are blended at a point: the first ring around a patch. */
  ringPatches: number;
  /** Share of the patches. A step that so many have is allowed for on the whole site, as after an earthquake. Simulated. */
  siteStepShare: number;
  /** Patches, of the nearest, to which each date's local plane is fitted. Simulated. */
  planePatches: number;
  /** Widths of that fit's kernel, in distances between neighbouring patches. Cross-validation takes one. */
  kernelWidths: readonly number[];
  /** What a patch's fitted motion absorbs counts so many times, since its neighbours' absorbs the same. Simulated. */
  motionErrorFactor: number;
  /** mm/km of elevation. Refractivity changes by up to some 60 units with the weather, seen at a slant. */
  mostStratifiedMmPerKm: number;
  /** Dates. A shorter record cannot tell motion from the atmosphere, and is left as it is. */
  fewestDates: number;
}

export const ATMOSPHERE_PARAMETERS: AtmosphereParameters = {
  patchPoints: 12,
  mostCells: 2 ** 23,
  leastConfidence: 0.5,
  offsetGain: 0.2,
  clipSigmas: 2.6,
  leastNoiseMm: 0.3,
  lonePointNoiseMm: 2.5,
  bandwidthsRepeats: [4, 2.5, 1.6, 1, 0.6, 0.3],
  breakSigmas: 4.5,
  mostBreaks: 8,
  ringPatches: 6,
  siteStepShare: 0.15,
  planePatches: 24,
  kernelWidths: [0.7, 1, 1.5, 2.2, 3.3, 5],
  motionErrorFactor: 3,
  mostStratifiedMmPerKm: 80,
  fewestDates: 8,
};
