/** Of the ties between connected components, and of confidence. */
export const TIES = {
  /** Nats from which an arc or a tie is taken as certain: one in a thousand. */
  firmNats: 7,
  /** Points. A component of no more carries no tie onward. Towns. */
  lonePoints: 3,
  /** rad². An arc whose unwrapped residuals scatter so much has even odds. Uniform noise has 3.3. Real. */
  tieScatterRad2: 2.5,
  /** Share of a point's jump that is left after a date, since its filter takes a jump over a few. Grounds. */
  jumpMemory: 0.7,
  /** Sigmas of an arc's scatter that a jump is reduced by. Real. */
  jumpScatters: 1,
  /** Radii of a neighbourhood beyond which an arc is long. Grounds: a railway. */
  longArcRadii: 2,
  /** Repeats beyond which an interval is long, and the sigmas that a change of rate across it is reduced by. Grounds: an outage. */
  longIntervalRepeats: 4,
  rateChangeSigmas: 2,
  /** Arcs in doubt at each end with which an arc lies along an edge. Grounds. */
  edgeArcs: 3,
  /** Dates. The memory of an arc's coherence. Grounds: a sliding block. */
  coherenceDates: 6,
  /** An arc is torn under the first coherence while its ends each have one over the second. Real. */
  tornCoherence: 0.55,
  soundCoherence: 0.7,
  /** Shares of torn arcs between which a tie's log-odds fall to zero, after so many sound ones are added. Real. */
  harmlessTornShare: 0.25,
  edgeTornShare: 0.75,
  soundPriorArcs: 2,
  /** A tie of fewer nats between components of so many points each is an edge, and stays one. Grounds: a sliding block. */
  edgeNats: 3,
  blockPoints: 16,
  /** Dates of its record that a tie in doubt may have read for each acquisition. Ties are few, and each holds many points. */
  tieCellsPerDate: 64,
  /** rad. A tie whose record has no larger step about one line has kept its cycles. Real. */
  steadyTieRad: 1.2,
  /** Nor may it change by so many rad from one date to the next more often than this. Real. */
  swingRad: 3,
  mostSwings: 2,
  /** Pairs of points in that record, whose mean has a quarter of one's noise. */
  tiePairs: 16,
  /** Share of the record that a pair of points must have seen to count for that. Real. */
  tiePairShare: 0.7,
  /** Arcs. The depth of a region's halo: three neighbourhoods' radii. */
  haloArcs: 6,
  /** Points on each side of a border that tie its two regions, and the fewest that both must trust. Their median is the tie. */
  borderPoints: 48,
  fewestBorderPoints: 3,
  /** Share of a series' variance that is the squared scale of its Student's t. Real. */
  tailScaleShare: 0.8,
  /** Dates without a coherent phase after which a point has no confidence: the fewest that a solve needs. */
  absentDates: 8,
  /** Share of fading neighbours from which a point's sudden motion may be noise. Towns. */
  fadingShare: 0.3,
  /** Odds that a point has ended on a date on which it and all its neighbours lack a phase. Grounds. */
  goneTogetherOdds: 0.01,
  /** Factor on the confidence of a solution on a bound of its interval, which may as well lie beyond it. */
  atBoundChance: 0.5,
};
