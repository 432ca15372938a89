/** Of the solves that start a point, bring it back and check it. */
export const LIFE = {
  /** Odds of coherence for a point that is solved before its neighbours have told what ground this is: even. */
  firstOdds: 1,
  /** Firm arcs with which a point far from any started one begins a component of its own. Grounds. */
  seedArcs: 3,
  /** Phases in the window with which a point starts after the site has. Grounds: new buildings. */
  lateStartDates: 12,
  /** Dates between two tries at an incoherent series: half the window. */
  retryDates: 12,
  /** Odds that such a series is back, and the probability of that at which it starts again. Towns. */
  returnOdds: 0.02,
  restartChance: 0.9,
  /** Probability of a slip in one that returns just as expected, and the years for which a change of its rate counts. Towns. */
  returnDoubt: 0.002,
  returnYears: 0.3,
  /** The quickness from which ground has moved too fast for a line through the record to tie its spells. Grounds: mine. */
  fastQuickness: 0.05,
  /** A site of which this share has had this quickness does not start a second time. Real. */
  fastSiteShare: 0.04,
  lastingQuickness: 0.5,

  /** Points. With fewer awake neighbours, the local reference reaches further. Grounds. */
  fewestNeighbours: 4,
  /** rad². The square beyond which a neighbour loses its weight in that reference. Towns. */
  neighbourOutlierRad2: 2,
  /** Dates over which a neighbour's level follows its drift from that reference. Grounds: winter. */
  driftDates: 10,
  /** Nats that each beginning or end of a spell of coherence costs. Grounds: winter. */
  spellNats: 5,
  /** rad². The most noise with which spells are told from uniform noise. Grounds: winter. */
  mostSpellNoiseRad2: 0.9,
  /** Per root of a date: how steeply a fit loses its evidence as its noise nears the most that is learned. Real. */
  tooNoisyPower: 1.2,
  /** The neighbours' mean cosine with which a date is in a solve's second try. Grounds: winter. */
  commonAgreement: 0.65,
  /** Share of the dates on which the first try must differ from that, for the second to be worth its time. */
  differingShare: 0.15,
  /** mm. The sigma of a point's yearly terms about its neighbours'. Grounds: winter. */
  ownYearlySigmaMm: 2,
  /** Probability of a slip in each sleep that a line through the record spans. Grounds: winter. */
  spellDoubt: 0.001,
  /** Incoherent dates that make a sleep, and the dates for which one is recent: over a year of 12-day repeats. Towns. */
  sleepDates: 4,
  sleepMemoryDates: 40,
  /** rad. After a sleep, a larger step against the site is as likely a slip: three quarters of a cycle. */
  sleepStepRad: 4.7,
  /** rad². The most lasting misfit with which one line explains a record. Real. */
  mostMisfitRad2: 0.3,
  /** Cycles against its neighbours that a point may gain over a long record. It bounds the grid. */
  recordCycles: 16,
  /** A point with more doubt than this has its record checked, at most every so many dates. Real. */
  reviewDoubt: 1e-3,
  leastReviewDates: 6,
  /** Dates of its record that such a point may have solved for each acquisition. It keeps the cost flat. */
  reviewCellsPerDate: 8,
};
