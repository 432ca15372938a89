/**
 * Every threshold of the alerts. None is in mm or metres of one site: sizes are sigmas of the ground's own noise, radians,
 * shares, and counts of points or of acquisitions ("dates").
 */
export const PARAMETERS = {
  /** Which points make one patch. */
  patches: {
    /** An arc joins neighbours up to this many times the usual length at its ends. */
    longestNearArc: 2.5,
    shortestSpacingM: 1,
    /** A patch reaches across so many unmeasured points in a row, and so far over ground that only nearly alerts. */
    bridgedPoints: 2,
    carriedM: 1000,
    leastPoints: 3,
    /** A small site needs one point in a patch for each so many of its own. */
    pointsPerLeastPoint: 50,
  },
  life: {
    calmDates: 3,
    unseenDays: 365,
    /** So many bad acquisitions in a row raise the area's alert, unless patches' alerts cover `toldShare` of it. */
    blindingDates: 5,
    toldShare: 0.7,
  },
  /** For updates without phases. */
  marks: { sameEventDates: 6, promptDates: 3, unevenShare: 0.5, agreeingShare: 0.75 },
  rates: {
    /** A rate must be past its threshold by `thresholdSigmas`, and away from rest by `motionSigmas`. */
    thresholdSigmas: 2,
    motionSigmas: 4.5,
    holdingShare: 0.8,
    displacementSigmas: 4,
    leastDates: 5,
    /** A patch is measured at its fastest points: at most so many, within this share of their speed. */
    corePoints: 16,
    coreShare: 0.7,
    referenceNeighbours: 12,
    /** Where this share of the site moves, its median may move too. */
    restlessShare: 0.25,
  },
  confidence: {
    measurable: 0.9,
    earningDates: 6,
    returningDates: 3,
    lostNeighbourShare: 1 / 3,
    /** Points lost within so many dates were lost together: `blockPoints` of them warn, and `fewPoints` inform. */
    togetherDates: 12,
    blockPoints: 10,
    fewPoints: 6,
    /** For that, a point must have fallen to this share of the rule's confidence. */
    goneShare: 0.4,
    /** Points that fade one by one are told from this number, or from this share of the area. */
    manyPoints: 40,
    fadedShare: 0.1,
    /** A loss is scattered with more survivors within it, or more lost points around it. */
    survivingShare: 0.15,
    /** So many of a demolished block may not yet have been seen to fade. */
    slowPoints: 2,
    aroundPoints: 25,
    lostAroundShare: 0.25,
    forgottenDays: 240,
    longestDays: 365,
    /** Losses a year apart, give or take so many days, are seasonal. */
    seasonDays: 75,
    yearlyBadDates: 3,
  },
  /** A forecast has moved once it differs by this share of the time that is left. */
  reminders: { forecastShare: 0.33 },
  /** The phase that a neighbourhood shares. Weights are in 1/rad². */
  consensus: {
    mostWeight: 8,
    leastWeight: 0.2,
    ownCloseness: 0.7,
    doubtWeight: 0.5,
    /** Neighbourhoods of this quality that differ by less than `easyArcRad` are on one cycle. */
    easyQuality: 0.6,
    easyArcRad: 0.7,
    leastRegionPoints: 6,
    /** Across a steeper border, the estimator's cycles decide. */
    plainBorderRad: 1.3,
    mostLayers: 4,
  },
  /** Each point's expected phase. A coherence is a mean cosine of residuals. */
  following: {
    firstCoherence: 0.7,
    leastCoherence: 0.45,
    coherenceSlack: 0.15,
    coherenceNowDates: 8,
    coherenceDates: 40,
    leastNoiseRad2: 0.03,
    bridgedDates: 2,
    /** Below the first, only the points that the estimator finds coherent count. Below the second, the date is noise. */
    fullAgreement: 0.35,
    leastAgreement: 0.3,
    leastSitePoints: 20,
    rateDates: 30,
    rateDoubtDates: 4,
    /** From the one quality to the other, a neighbourhood's motion counts from not at all to fully. */
    noQuality: 0.25,
    fullQuality: 0.55,
    ownGain: 0.25,
    sharedGain: 0.5,
    probeGain: 0.35,
    disputedDates: 3,
    establishedDates: 12,
  },
  record: {
    /** The newest `wholeDates` are all kept, and older ones are thinned. */
    mostDates: 128,
    wholeDates: 64,
    /** After so many coherent dates in a row that fit no point's past, the record begins anew. */
    strangeDates: 12,
  },
  /** Where to take a second look. */
  screen: {
    discCells: 3,
    ringCells: 11,
    leastCellPoints: 3,
    pointSigmas: 5,
    /** For a scale of `manyDiscs` or more. One of fewer needs `sigmasPerLog` less for each factor of e. */
    discSigmas: 3.2,
    manyDiscs: 1000,
    sigmasPerLog: 0.28,
    residualDecay: 0.92,
    slowGain: 0.2,
    quickGain: 0.5,
    memoryDates: 60,
    settledDates: 8,
    learningGain: 3,
    /** A date's variance over the usual one is measured on at least so many discs, and kept within these bounds. */
    leastDiscs: 100,
    leastNoise: 0.8,
    mostNoise: 6,
  },
  /** The model of one patch's series. */
  series: {
    leastNoiseRad: 0.01,
    leastRoughShare: 0.9,
    jumpSigmas: 5,
    outlierSigmas: 2.5,
    /** The newest dates are not yet taken for outliers. */
    freshDates: 2,
    /** The prior of the yearly cycle: in sigmas of one date, and in mm for what ground does whatever the radar. */
    seasonSigmas: 3,
    seasonMm: 4,
    firstTestedDate: 6,
    /** A bend within so many dates counts in today's rate, from these log odds on. */
    bendDates: 40,
    bendLogOdds: 8,
    /** Still ground, from the steadiest. Each must beat the one before by `wanderLogOdds`. */
    wanders: [
      { level: 0.004, rate: 1e-6 },
      { level: 0.05, rate: 1e-5 },
      { level: 0.5, rate: 1e-4 },
    ],
    wanderLogOdds: 1.5,
    /** Ground whose rate keeps changing. */
    restlessWanders: [
      { level: 0.01, rate: 3e-3 },
      { level: 0.01, rate: 0.1 },
      { level: 0.01, rate: 3 },
    ],
  },
  /** How a point's own motion is weighed against that of its neighbours. */
  outline: { preciseSigmas: 4, mostSigmas: 2, mostOwnShare: 1.5 },
  secondLook: {
    mostMeanPoints: 64,
    leastCoverage: 0.15,
    leastRingPoints: 24,
    ringShare: 2,
    smallSitePoints: 50,
    /** The record's first `earlyDates` are left out as soon as `enoughDates` remain. */
    earlyDates: 14,
    enoughDates: 44,
    /** Where the air gives `airyShare` times the points' own variance, so many on each side are weighted to cancel it. */
    airyShare: 3,
    contrastPoints: 32,
    airExponent: 0.8,
    /** An onset is at most `onsetDates` back, with `leastPastDates` before it, and `pastPerDate` for each date since. */
    onsetDates: 24,
    leastPastDates: 14,
    pastPerDate: 1.5,
    freshJumpDates: 8,
    /** Outlines are refined from the first, and judged from the second. */
    promisingSigmas: 3,
    refinedSigmas: 4.5,
    rounds: 3,
    memberShare: 0.45,
    /**
     * A round ends at `mostGrowth` times the patch's points, or `mostRefinedPoints` if that is more. Around a faint nominee, noise
     * alone can join half of a site, and the looks of a large site would then cost the square of its points.
     */
    mostGrowth: 16,
    mostRefinedPoints: 6000,
    firstRoundShare: 0.8,
    /** What a change needs. Few points need 1 + `fewPoints` / their number times as much, and at most `loneShare`. */
    sigmas: 6,
    fewPoints: 2.5,
    loneShare: 1.7,
    leastPatchPoints: 5,
    /** It needs `pastShare` times the most of its own past, up to `mostPastShare` times the usual. */
    pastShare: 1.5,
    mostPastShare: 2,
    withoutPeakShare: 0.65,
    recentDates: 20,
    usualNoisiness: 1.25,
    mostScatter: 2.5,
    /** On its first date a step needs these sigmas, and these multiples of its own past and of the site's largest jump. */
    atOnceSigmas: 11,
    atOncePastShare: 2.5,
    atOnceSiteShare: 1.5,
    /** Neighbours must still agree by this share of what they did over the dates before, or by these sigmas. */
    agreementDates: 12,
    agreementShare: 0.6,
    agreementSigmas: 5,
    /** The median point must show this share of the size. */
    typicalShare: 0.5,
    /** Up to so many points are noise if this share of those around them go the other way, by these sigmas and this share of the size. */
    chancePoints: 24,
    opposedShare: 0.1,
    opposedSigmas: 3,
    opposedSizeShare: 0.2,
    /** This share of the points must have had a signal `agreementDates` before the onset. */
    oldShare: 0.6,
    /** A jump is a slip where phasors of this length differ by less than `wholeCycleRad`. */
    concentrated: 0.4,
    wholeCycleRad: 1.2,
    /** Against `farShare` times as much ground, `leastFarShare` of the size must remain. */
    farShare: 5,
    leastFarShare: 0.3,
  },
  changes: {
    /** The second looks of one acquisition, and the shares of them that go to lone points and to earlier suspects. */
    leastLooks: 24,
    pointsPerLook: 500,
    loneShare: 0.15,
    suspectShare: 0.2,
    /** What a look counts as that leads to ground which another has found. */
    repeatedLookShare: 0.25,
    mostSuspectPoints: 2000,
    leastScore: 0.5,
    plausibleConfidence: 0.5,
    /** A smaller step, or a smaller motion of a few dates, must be beyond doubt. */
    leastStepRad: 1.2,
    /** After it last spread, a change explains all that happens on it for `busyDates`, and ends after `newDates`. */
    busyDates: 6,
    newDates: 32,
    grownShare: 1.25,
    /** One that has not spread for so many dates, and whose median point has this share of its core's motion, is a block. */
    settledDates: 5,
    blockShare: 0.8,
    /** Ground beside it that had made less of its motion when the block had made half is another event. */
    newcomerShare: 0.2,
    newcomerSigmas: 2,
    sameOnsetDates: 4,
    /** It has passed when it is back within this share of its most. For `echoDates` more, its return is no new change. */
    passedShare: 0.33,
    passedDates: 3,
    echoDates: 12,
    leastCorePoints: 4,
    corePoints: 24,
    coreShare: 0.7,
    /** From `clearSigmas` on it is outlined again: points join at `outlineShare` of the core, and leave at `stayingShare`. */
    clearSigmas: 7,
    outlineSigmas: 4.5,
    outlineShare: 0.25,
    stayingShare: 0.1,
    /** Patches can be one event within `reach` times their radii, or anywhere if one covers `wideShare` of the site. */
    reach: 2.5,
    /** A busy change takes in what moves its way within the first, and a wide one whatever is this share of its size within `reach`. */
    frontReach: 1.5,
    sideEffectShare: 0.15,
    largerShare: 1.5,
    widerShare: 2.5,
    overlapShare: 0.2,
    wideShare: 0.08,
    leastWidePoints: 100,
  },
  /** The margin that a change needs: `medianShare` times the site's usual best near miss, from `least` to `most`. */
  bar: {
    medianShare: 1.85,
    least: 0.95,
    most: 1.9,
    dates: 60,
    assumedScore: 0.65,
    assumedScores: 6,
    pointsPerScore: 15000,
    briefDates: 6,
    longDates: 9,
    beyondDoubt: 2.5,
    /** From the one to the other of these sigmas beyond its earlier range, ground needs from the one share of that to the other. */
    inRangeSigmas: 2,
    outOfRangeSigmas: 6,
    firstYearSigmas: 4.5,
    inRangeShare: 1.4,
    outOfRangeShare: 0.9,
  },
  runaway: {
    leastDates: 4,
    convexShare: 1.15,
    /** Of the curve against the best line: to fire, even if the newest date is an outlier, and to go on firing. */
    logOdds: 5,
    holdingLogOdds: 2,
    /** To fire while the curve points to no date of failure, and there is time to wait. */
    distantLogOdds: 8,
    /** What the line pays for the roughest noise, and for an outlier. */
    roughLogOdds: 3,
    outlierLogOdds: 3,
    /** Today's speed over that at the onset, and over the line's. */
    speedShare: 2,
    beyondLineShare: 1.4,
    lagSigmas: 3,
    /** The newest step must be this share of the largest, as it is not after an earthquake. */
    newestStepShare: 0.5,
    /** It ends after so many dates without growth, once the change has for `quietDates` neither grown nor spread. */
    calmDates: 10,
    quietDates: 16,
    /** The mean cosine between a point's steps and its neighbours' with which it has not broken up. */
    intactAgreement: 0.6,
    /** The times to failure that are tried, in usual intervals between dates. */
    nearestIntervals: 0.08,
    farthestIntervals: 120,
    horizons: 28,
    forecastTemper: 2,
    /** The window spans 90%, and errs early. */
    earlyShare: 0.02,
    lateShare: 0.92,
  },
  /** Steps of a change that may have passed half a cycle. */
  dealiasing: {
    dates: 8,
    fastRad: 0.8,
    /** The shape of the slope is known after so many dates and so much motion. */
    leastPatternDates: 4,
    leastPatternRad: 2,
    /** The prior of a step, as shares of the one before. */
    usualGrowth: 1.3,
    fasterSpread: 0.7,
    slowerSpread: 0.25,
    leastSpreadRad: 0.6,
    mostGrowth: 4,
    mostCycles: 4,
    fitLogOdds: 25,
    keepLogOdds: 2,
  },
};
