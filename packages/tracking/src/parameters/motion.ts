/** Of the points' trends and mean rates. */
export const MOTION = {
  /** rad²/yr³. The random walk of a trend's rate, which gives it a memory of about a year. Towns. */
  trendRateRad2PerYear3: 0.28,
  /** mm. The prior sigma of its yearly sine and cosine. Towns. */
  trendSeasonalSigmaMm: 4,
  /** rad. What a residual has beyond this, about a cycle, goes into the level alone. Grounds: mine. */
  trendBreakRad: 6,
  /** Dates. The memory of its noise, and the variances beyond which a residual is clipped for it. Towns. */
  trendNoiseDates: 100,
  trendClipVariances: 25,
  /** Dates in the running mean that measures lasting errors: two months of 12-day repeats. */
  runningDates: 5,
  /** An incoherent date's weight in a mean rate: just enough to give a rate to a point that has no other. */
  incoherentWeight: 1e-3,
};
