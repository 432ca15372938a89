/** Of the unwrapping in space, and of the motion that a neighbourhood shares. */
export const SPACE = {
  /** Points in a neighbourhood. Their mean has a quarter of one's noise. Towns. */
  neighbours: 16,
  /** m over which the atmosphere's variance between two points grows by 1 rad². Real. */
  atmosphereMPerRad2: 1000,
  /** rad². Added to a neighbour's noise, so that no one point outweighs the rest. Real. */
  neighbourFloorRad2: 0.05,
  /** Factor on the weight of a stand-in, which may stand for several points. Grounds. */
  standInWeight: 0.25,
  /** rad². A noisier point is no stand-in. Grounds: a dike. */
  mostStandInRad2: 0.6,
  /** Share of the neighbours' mean square distance that damps the slope of a plane through them. Grounds: mine. */
  slopeRidge: 0.1,
  /** A noiseless point's own weight in the phase filter, against 1 for neighbours that agree. Real. */
  ownWeight: 0.6,
  /** The squared length of the neighbours' mean phasor at which they have half their say. Real. */
  halfSayPower: 0.2,
  /** rad². A filtered phase's variance per unit of its phasors' scatter. Real. */
  filteredNoiseShare: 0.3,
  /** Under the first squared length, as a share of what their noise leaves, a slope is sought, and it is kept if it lifts that over the second. Real. */
  roughPower: 0.5,
  slopedPower: 0.75,
  /** The same for a slope that is carried on from so many neighbours that have one. Grounds: earthquake. */
  carriedSlopePower: 0.35,
  slopedNeighbours: 3,
  /** Points that a slope must reach over: two neighbourhoods. Real. */
  fewestSlopedPoints: 32,
  /** Share of the arcs' mean square that a slope must explain. Grounds: earthquake. */
  slopeShare: 0.5,
  /** Radii of a neighbourhood. Longer arcs hardly count for its slope. Grounds: earthquake. */
  slopeArcRadii: 0.5,
  /** Share of the squared gradient at each end, times its squared length, that an arc's variance gains. Grounds: mine. */
  gradientShare: 0.5,
  /** rad. Over a steeper slope an arc's own filter has no vote, for it is near its alias. Grounds: earthquake. */
  mostVotingRiseRad: 1.5,
  /** An arc that differs from the network on so many dates running, each of at least this cost, has slipped. Towns. */
  slipDates: 4,
  sureArcCost: 9,
  /** rad. Beyond it, a point's residual has less and less pull on its neighbours' background. Real. */
  clipRad: 1.5,
  /** rad²/yr³. The random walk of a neighbourhood's rate when it is calm, and what it gains when it lags. Grounds: mine. */
  sharedRateRad2PerYear3: 100,
  quickRateRad2PerYear3: 30_000,
  /** The squared length of the mean phasors nearby under which a shared residual counts for less. Towns. */
  agreeingPower: 0.3,
  /** What each unit of quickness gives back of that. Grounds: mine. */
  quickBelief: 2,
  /** Sigmas of the usual shared residual at which that gain is full. Real. */
  lagSigmas: 2.5,
  /** Share of a date in the running mean that shows a lag. Grounds: mine. */
  lagShare: 0.6,
  /** Share of that lag which the next date is expected to show again, in full from this quickness on. Grounds: runaway. */
  lagGain: 1.2,
  lagQuickness: 0.2,
  /** Dates for which it must have had one sign, as the weather has not. Real. */
  lagDates: 5,
  /** rad. A quarter of a cycle, so that ground which stops gathering speed is not sent round. Grounds: mine. */
  mostLagRad: 1.6,
  /** Share of that gain, the quickness, which is left after a date. Grounds: mine. */
  quicknessMemory: 0.95,
  /** The quickness from which the points' own rates are left free to differ from the shared one. Grounds: mine. */
  looseQuickness: 0.01,
  /** rad². Added to the usual shared residual, and the variances of it at which a date is clipped for it. Real. */
  leastSharedRad2: 0.15,
  sharedClipVariances: 4,
  /** Sigmas beyond which a shared residual is a step, and is taken at once. Grounds: earthquake. */
  suddenSigmas: 6,
};
