/** Of `solveRecord`. */
export const SEARCH = {
  /** mm/yr. The rate's interval, unless the stack sets one. A third of what 12 days in C band can show. */
  rateLimitMmPerYear: 150,
  /** Share of the alias rate that the interval reaches at least. Grounds: ground radar. */
  leastRateLimitShare: 0.1,
  /** m. The same for residual height: a tall building that the elevation model lacks. */
  heightLimitM: 100,
  /** mm/°C. The same for thermal expansion: some 70 m of steel or concrete. */
  thermalLimitMmPerC: 0.8,
  /** Share of those two limits that is the sigma of their normal priors, so that the limits lie at four sigmas. */
  priorSigmaShare: 0.25,
  /** rad². The noise of a usual arc, for which the priors and the shared covariance are weighed. Towns. */
  nominalNoiseRad2: 0.4,
  /** rad². That of a point without an amplitude dispersion: half an arc's. */
  pointNoiseRad2: 0.2,
  /** rad². No series counts as quieter. About that of a corner reflector. */
  leastNoiseRad2: 0.01,
  /** Dates' worth of knowledge in those guesses, and more in one from amplitude dispersion (0 ignores it). Grounds. */
  noisePriorDates: 2,
  dispersionDates: 2,
  /** rad. A point's phase sigma per unit of dispersion. 1 for a strong scatterer (Ferretti et al. 2001), and raised for the air. */
  noisePerDispersionRad: 1.3,
  /** Odds that a series is coherent before its phases are seen: the processor has chosen its points. Towns. */
  coherentOdds: 10,
  /** rad, in root mean square over the dates, between the grid's nodes. A peak then loses under a tenth of its height. */
  nodeSpacingRad: 0.9,
  /** Share of the highest peak's power that a peak needs to be proposed, and the most peaks. Checked against the exact solver. */
  leastPeakShare: 0.45,
  mostPeaks: 8,
  /** The same for a series so noisy that lower peaks lie within the margin. They put eq. 22 within 0.02. */
  noisyPeakShare: 0.1,
  mostNoisyPeaks: 32,
  /** Nats behind the best candidate within which others are followed up, and the most such visits. Checked likewise. */
  marginNats: 7,
  mostVisits: 64,
  /** Nats that the other candidates add at most to the best one's evidence, if that has a posterior of 5% or more. */
  otherCandidatesNats: 3,
  /** rad², over the dates, by which a candidate's model must differ from the best one's to be a slip. Grounds. */
  otherSolutionRad2: 1.2,
};
