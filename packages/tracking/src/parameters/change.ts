/** Of the tests for a change that begins a new trend. All were tuned on towns, unless a derivation is given. */
export const CHANGE = {
  /** For a point, a patch and a region: the sigmas that a change needs, those without its strongest date, and its dates. */
  changeNeeds: [
    { sigmas: 8, withoutPeak: 6.2, dates: 4 },
    { sigmas: 4.9, withoutPeak: 3.1, dates: 2 },
    { sigmas: 6.2, withoutPeak: 4.9, dates: 3 },
  ],
  /** rad². Added to the noise at those scales, so that very quiet ground does not make a trifle significant. */
  leastResidualNoiseRad2: [0.02, 0.004, 0.01],
  /** rad. A smaller change is none, however significant: 2 mm in C band. */
  leastChangeRad: 0.45,
  /** Shapes are fitted only where the newest residual has this share of that, and these variances of its noise. */
  seedShare: 0.7,
  seedVariances: 3,
  /** rad. Wrapped phase cannot show a step of much over half a cycle: a larger residual has built up date by date. */
  largestStepRad: 4,
  /** Dates' worth of residuals from which their noise is usable, and from which anything can be a change. */
  knownNoiseDates: 5,
  settledDates: 10,
  /** Dates. At five sigmas, Student's t with n degrees of freedom reaches about 1 + 7 / n times as far as the normal. */
  studentDates: 7,
  /** Dates. The memory of the residuals' noise, and the variances beyond which a residual is clipped for it. */
  residualNoiseDates: 60,
  residualClipVariances: 9,
  /** Share of that noise that is measured on sums of four dates, because real residuals last. */
  runShare: 0.4,
  /** Dates. The memory of the tails' weight, and the weight that a few events give a site with normal noise. */
  tailMemoryDates: 30,
  usualTailWeight: 1.12,
  /** A point belongs to a patch when it has itself moved by so many sigmas, and by this share of the patch's size. */
  memberSigmas: 2,
  memberShare: 0.5,
  /** Beside a change of so many dates, chance would in time mark still points too, so they need these sigmas. */
  oldChangeDates: 12,
  latecomerSigmas: 4,
  /** Sigmas from which a region's own motion is added to a member's. */
  regionSigmas: 3,
  /** Points. One runaway point moves the mean of its neighbourhood, but takes few others along. */
  fewestMembers: 5,
  /** Points that are losing coherence move too, but in no shape: the most of them for each member. */
  mostOutliersPerMember: 0.3,
  /** Probability of incoherence from which a point is one of those. */
  fadingChance: 0.1,
  /** Sigmas of misfit that make such a point, and the share more for each squared sigma of a large change. */
  misfitSigmas: 3.5,
  misfitPerSigma2: 0.02,
  /** Dates. So few of random phase can pass for a shape, but hardly for one of the same size at every point. */
  firstChangeDates: 3,
  /** Dates. Onsets this close are two estimates of one. */
  sameOnsetDates: 4,
  /** A change of so many dates, or so many rad, is measured well enough to become the new trend. */
  adoptDates: 8,
  adoptRad: 8,
  /** Dates for which a point stays marked after its change was last seen. */
  holdDates: 20,
};
